/** Works out where each operand of a text went, by comparing the text with LLVM's instruction. */
import type { Instruction, StoredOperand } from '../../../server/src/model/instruction';
import type { Pattern, RegisterSet } from '../../../server/src/targets/x86/records';
import type { Register } from '../../../server/src/targets/x86/registers';
import type {
  WrittenAddress,
  WrittenOperand,
  WrittenStatement,
} from '../../../server/src/targets/x86/written';
import { storeOperand, type PackWriter } from '../pack-writer';
import { hasVectorIndex } from './examples';
import type { Slot } from './slots';
import type { Workbench } from './workbench';

const ADDRESS_WIDTHS = { memory: 5, offset: 2, source: 2, destination: 1 };

export interface Placement {
  /** Their `ranges` and `sizes` are still empty. */
  readonly patterns: Pattern[];
  readonly slots: (StoredOperand | null)[];
}

export class Placer {
  private readonly sets = new Map<string, number>();

  constructor(
    private readonly bench: Workbench,
    private readonly pack: PackWriter,
  ) {}

  /** Undefined if an address went nowhere, so that no general form follows from the text. */
  place({ operands }: WrittenStatement, instruction: Instruction): Placement | undefined {
    const patterns = operands.map((operand) => this.patternOf(operand, operands, instruction));
    if (!patterns.every((pattern) => pattern !== undefined)) return undefined;
    const filled = new Set(patterns.flatMap(slotsFilledBy));
    // LLVM takes any immediate for a rounding mode, and then crashes on it.
    const rounding = this.bench.slotsOf(instruction.opcode).find(({ kind }) => kind === 'rounding');
    if (rounding && !filled.has(rounding.at)) return undefined;
    const slots = instruction.operands.map((value, at) =>
      filled.has(at) ? null : storeOperand(value),
    );
    return { patterns, slots };
  }

  private patternOf(
    operand: WrittenOperand,
    all: readonly WrittenOperand[],
    instruction: Instruction,
  ): Pattern | undefined {
    const slots = this.bench.slotsOf(instruction.opcode);
    switch (operand.kind) {
      case 'token':
        return { kind: 'token', text: operand.text };
      case 'address':
        return this.addressPattern(operand, slots);
      case 'rounding':
      case 'conditionFlags': {
        const slot = slots.find(({ kind }) => kind === operand.kind);
        return slot && { kind: operand.kind, slot: slot.at };
      }
      case 'immediate': {
        const { value } = operand;
        const slot = slots.find(
          (it) => it.kind === 'immediate' && instruction.operands[it.at] === value,
        );
        if (slot) return { kind: 'immediate', slot: slot.at, ranges: 0 };
        return typeof value === 'bigint'
          ? { kind: 'fixedImmediate', value: String(value) }
          : undefined;
      }
      default: {
        const { register } = operand;
        const repeated = all.some(
          (it) => it !== operand && 'register' in it && it.register === register,
        );
        const holders = slots.filter(
          ({ kind, at }) =>
            (kind === 'register' || kind === 'tied') &&
            this.overlap(register.id, Number(instruction.operands[at])),
        );
        if (repeated || holders.length === 0)
          return { kind: 'fixedRegister', register: register.id };
        const set = this.setFor(register, holders[0].members, operand.kind === 'mask');
        return { kind: operand.kind, slots: holders.map(({ at }) => at), set };
      }
    }
  }

  private addressPattern(address: WrittenAddress, slots: readonly Slot[]): Pattern | undefined {
    const stringKind = address.base?.name.endsWith('si') ? 'source' : 'destination';
    for (const slot of slots) {
      const { kind, at } = slot;
      if (kind === 'target') return { kind, slot: at };
      if (kind !== 'memory' && kind !== 'offset' && kind !== stringKind) continue;
      if (!hasVectorIndex(this.bench, slot)) return { kind, slot: at, sizes: 0 };
      const index = this.pack.share<RegisterSet>('set', { written: slot.members });
      return { kind, slot: at, sizes: 0, index };
    }
    return undefined;
  }

  /** Some operands are written at one width and stored at another, as in `pmovmskb %xmm0, %rax`. */
  private setFor(sample: Register, members: readonly number[], isMask: boolean): number {
    const key = `${sample.kind} ${isMask} ${members.join()}`;
    let set = this.sets.get(key);
    if (set === undefined) {
      const all = this.bench.registers.all;
      const usable = members.filter(
        (id) => all[id].kind !== 'rip' && !(isMask && all[id].encoding === 0),
      );
      const pairs = members.includes(sample.id)
        ? usable.map((id) => [id, id])
        : all
            .filter(({ kind }) => kind === sample.kind)
            .flatMap(({ id }) => usable.filter((it) => this.overlap(id, it)).map((it) => [id, it]));
      const [written, stored] = [pairs.map(([id]) => id), pairs.map(([, id]) => id)];
      const record = members.includes(sample.id) ? { written } : { written, stored };
      this.sets.set(key, (set = this.pack.share<RegisterSet>('set', record)));
    }
    return set;
  }

  private overlap(first: number, second: number): boolean {
    const { registers } = this.bench.tables;
    return (
      first === second ||
      registers[first].parts.includes(second) ||
      registers[second].parts.includes(first)
    );
  }
}

function slotsFilledBy(pattern: Pattern): readonly number[] {
  if ('slots' in pattern) return pattern.slots;
  if (!('slot' in pattern)) return [];
  const width = 'sizes' in pattern ? ADDRESS_WIDTHS[pattern.kind] : 1;
  return Array.from({ length: width }, (_, offset) => pattern.slot + offset);
}
