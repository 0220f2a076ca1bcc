import type { Operation, Read, Write } from '../sim/operation';
import type { Timing } from './cpu-model';
import { decide } from './decision';
import type { Instruction, Operand } from './instruction';
import type { Isa, Opcode } from './isa';

export interface LoweringOptions {
  /** For a call: its latency, which no model can know. */
  readonly callLatency?: number;
  /** Replaces the latency of the instruction and of all its writes. */
  readonly latency?: number;
  /** Whether the target's own adjustments apply: barriers and ignored writes. */
  readonly customBehaviour: boolean;
  /**
   * This or an earlier instance of the opcode. Where that has a constant or a constant register, this one's
   * read makes no dependency, and its write goes to the first operand and takes no time.
   */
  readonly describedBy: Instruction;
}

/** Turns an instruction and its timing on one CPU into what the simulator runs. */
export function lower(
  isa: Isa,
  instruction: Instruction,
  timing: Timing,
  options: LoweringOptions,
): Operation {
  const opcode = isa.opcode(instruction.opcode);
  const { schedClass, choice } = timing;
  const { customBehaviour, describedBy } = options;
  const latency = options.latency ?? options.callLatency ?? schedClass.latency;
  const isLost = (slot: number): boolean => isConstant(isa, describedBy.operands[slot]);
  const reads = readsOf(instruction, opcode, timing, isLost);
  const writes = writtenRegisters(instruction, opcode).map((register, index): Write => {
    const lost = index < opcode.definitions && isLost(index);
    const [declared, kind] = lost ? [0, 0] : (schedClass.writes[index] ?? [-1, 0]);
    return {
      register: lost ? (instruction.operands[0] as number) : register,
      latency: options.latency ?? (declared < 0 ? latency : declared),
      kind,
      clearsEnclosing: opcode.clearingWrites.includes(index),
    };
  });
  const ignored =
    customBehaviour && opcode.ignoredWrites ? decide(opcode.ignoredWrites, instruction) : [];
  const varies = ({ register }: Read | Write): boolean => !isConstant(isa, register);
  return {
    uops: schedClass.uops,
    latency,
    demand: schedClass.demand,
    reads: reads.filter(varies),
    writes: writes.filter((write, index) => varies(write) && !ignored.includes(index)),
    mayLoad: opcode.is.mayLoad === true,
    mayStore: opcode.is.mayStore === true,
    loadBarrier: customBehaviour && opcode.is.loadBarrier === true,
    storeBarrier: customBehaviour && opcode.is.storeBarrier === true,
    beginsGroup: schedClass.beginsGroup,
    endsGroup: schedClass.endsGroup,
    retiresOutOfOrder: schedClass.retiresOutOfOrder,
    zeroIdiom: choice.zeroIdiom === true,
    eliminableMove: choice.eliminableMove === true,
  };
}

/** Whether it is a constant, or a register that always holds one. */
export function isConstant(isa: Isa, operand: Operand): boolean {
  return typeof operand !== 'number' || isa.register(operand).constant;
}

function writtenRegisters({ operands }: Instruction, opcode: Opcode): number[] {
  const explicit = operands.filter((operand) => typeof operand === 'number');
  return explicit.slice(0, opcode.definitions).concat(opcode.implicitWrites);
}

function readsOf(
  { operands }: Instruction,
  opcode: Opcode,
  timing: Timing,
  isLost: (slot: number) => boolean,
): Read[] {
  const explicit = operands.slice(opcode.definitions);
  const mask = timing.choice.independentReads;
  const reads: Read[] = [];
  [...explicit, ...opcode.implicitReads].forEach((register, index) => {
    if (typeof register !== 'number' || register === 0) return;
    if (index < explicit.length && isLost(opcode.definitions + index)) return;
    reads.push({
      register,
      independent: mask === 0 ? index < explicit.length : (((mask ?? 0) >> index) & 1) === 1,
      advances: timing.schedClass.advances
        .filter(([read]) => read === index)
        .map(([, kind, cycles]) => [kind, cycles]),
    });
  });
  return reads;
}
