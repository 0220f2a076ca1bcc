import type { Machine } from '../sim/machine';
import { decide } from './decision';
import type { Instruction } from './instruction';
import type { Pack } from './pack';
import type { ClassesRecord, SchedClass, TimingChoice, TimingRecord } from './records';

export interface Timing {
  readonly choice: TimingChoice;
  readonly schedClass: SchedClass;
}

/** One scheduling model, which several CPU names may share. */
export class CpuModel {
  readonly machine: Machine;
  private readonly classes: ClassesRecord;
  private readonly decisions = new Map<string, TimingRecord>();

  constructor(
    readonly name: string,
    private readonly pack: Pack,
  ) {
    this.machine = pack.get<Machine>('machine');
    this.classes = pack.get<ClassesRecord>('classes');
  }

  /** Undefined if the model has no timing for the instruction. `otherClass` replaces the opcode's. */
  timingOf(instruction: Instruction, opcodeClass: number, otherClass?: number): Timing | undefined {
    const key = timingKey(instruction.opcode, otherClass === opcodeClass ? undefined : otherClass);
    let decision = this.decisions.get(key);
    if (decision === undefined) {
      decision = this.pack.find<TimingRecord>(key) ?? {
        result: { schedClass: otherClass ?? opcodeClass },
      };
      this.decisions.set(key, decision);
    }
    const choice = decide(decision, instruction);
    const record = this.classes[choice.schedClass];
    return record < 0 ? undefined : { choice, schedClass: this.pack.at('class', record) };
  }
}

export function timingKey(opcode: number, otherClass?: number): string {
  return otherClass === undefined ? `timing/${opcode}` : `timing/${opcode}/${otherClass}`;
}
