/** Learns where the operands go in an encoding. */
import type { Instruction } from '../../../server/src/model/instruction';
import type { Field } from '../../../server/src/targets/amdgpu/records';
import { range } from '../../collections';
import { spellInstruction } from '../probe';
import type { Registers } from './registers';
import type { Seed } from './seeds';

/** LLVM's number for the first of a target's own operand types. They all take constants. */
const FIRST_TARGET_TYPE = 13;
const VCC_CODE = 106;

export type SlotKind = 'register' | 'source' | 'literal' | 'modifiers' | 'immediate';

export function kindsOf({ facts, instruction }: Seed, modifiersType: number): SlotKind[] {
  return instruction.operands.map((operand, slot) => {
    const { type, registerClass } = facts.operands[slot] ?? { type: 0 };
    // The two modifier slots of a scaled matrix product have no type of their own.
    const isScale = facts.name.startsWith('V_MFMA_SCALE') && slot >= facts.operands.length - 2;
    if (type === modifiersType || isScale) return 'modifiers';
    const takesConstant = type >= FIRST_TARGET_TYPE && type < modifiersType;
    if (typeof operand === 'number') return takesConstant ? 'source' : 'register';
    if (!takesConstant || registerClass >= 0) return 'immediate';
    // A barrier's number is an inline constant with no register as its alternative.
    return facts.name.includes('BARRIER') ? 'source' : 'literal';
  });
}

export const holdsCode = (kind: SlotKind): boolean => kind === 'register' || kind === 'source';

/** With s0 or 0 in every slot. The encoder does not mind a register of the wrong class. */
export function blankOf(
  { instruction }: Seed,
  kinds: readonly SlotKind[],
  registers: Registers,
): Instruction {
  return {
    ...instruction,
    operands: kinds.map((it) => (holdsCode(it) ? registers.idOf('s0') : 0n)),
  };
}

export async function learnFields(
  seed: Seed,
  kinds: readonly SlotKind[],
  registers: Registers,
): Promise<Field[]> {
  const names = ['v0', 'a0', 'v0.h', 'vcc', ...range(8).map((bit) => `v${1 << bit}`)];
  const blank = spellInstruction(blankOf(seed, kinds, registers));
  const [slots] = await seed.bench.ask<number[][][]>([
    `flips ${names.map((name) => registers.idOf(name)).join()};${blank}`,
  ]);
  if (slots === undefined) throw new Error(`LLVM cannot encode ${seed.text}`);
  return slots.map((flips, slot): Field => {
    if (!holdsCode(kinds[slot]) || flips.length === 0) return { bits: flips };
    const [v = [], a = [], h = [], vcc = []] = flips;
    const bits = range(8).map((bit) => (flips[4 + bit] ?? []).filter((it) => !v.includes(it)));
    const byCode = bits.flatMap((places, bit) => ((VCC_CODE >> bit) & 1 ? places : []));
    const isRegular = byCode.toSorted((x, y) => x - y).join() === vcc.join();
    return { bits, files: { s: [], v, a, h }, ...(isRegular ? {} : { vcc }) };
  });
}
