/** Finds a word of each opcode, and which of its bits each operand has. */
import type { Instruction } from '../../../server/src/model/instruction';
import { gather, operandIn, scatter } from '../../../server/src/targets/aarch64/fields';
import type { Slot } from '../../../server/src/targets/aarch64/records';
import { range } from '../../collections';
import type { OpcodeFacts, Tables } from '../facts';
import { readInstruction, spellInstruction } from '../probe';
import type { Oracle } from './oracle';

export interface Layout {
  readonly facts: OpcodeFacts;
  readonly example: Instruction;
  /** The example's. */
  readonly word: number;
  /** A register is 0 where the bits make no instruction of this opcode. */
  readonly slots: readonly Slot[];
}

/** Most opcodes take 1 in every immediate; the rest take one of the others. */
const IMMEDIATES = [1n, 0n, 8n, 24n, 264n, 3n, 27n];

/** Their names are scattered over all their immediates, so that only a full sweep finds them. */
export const SYSTEM_OPCODE = /^(?:SYS|MR?RS|MSR)/;

type Flip = [bit: number, slot: number, weight: number];

export const widthOf = (mask: number): number => 32 - Math.clz32(gather(mask, mask));

/** The word with each value of the bits under `mask`. */
export function sweep(word: number, mask: number): number[] {
  return range(2 ** widthOf(mask)).map((index) => scatter(index, mask, word));
}

/** Undefined for an opcode that no word decodes to. */
export async function learnLayout(
  oracle: Oracle,
  tables: Tables,
  opcode: number,
): Promise<Layout | undefined> {
  const facts = tables.opcodes[opcode];
  const membersOf = (slot: number): number[] =>
    tables.registerClasses[facts.operands[slot].registerClass]?.members ?? [];
  let found: [number, string] | null | undefined;
  for (const immediate of IMMEDIATES) {
    const operands = facts.operands.map(({ registerClass, tiedTo }, own) => {
      const slot = tiedTo < 0 ? own : tiedTo;
      return registerClass < 0 ? immediate : membersOf(slot)[(slot + 1) % membersOf(slot).length];
    });
    found ??= await oracle.ask('word-round-trip', spellInstruction({ opcode, operands, flags: 0 }));
  }
  if (!found) return undefined;

  const [word, example] = [found[0], readInstruction(found[1])];
  let flips = await oracle.ask<Flip[]>('word-flips', word);
  if (SYSTEM_OPCODE.test(facts.name)) {
    const ofRegisters = flips.filter(([, slot]) => typeof example.operands[slot] === 'number');
    flips = [...ofRegisters, ...(await encodedFlips(oracle, example, word))];
  }
  const learnSlot = async (value: unknown, slot: number): Promise<Slot> => {
    const own = flips.filter((flip) => flip[1] === slot).sort((a, b) => a[0] - b[0]);
    const mask = own.reduce((bits, [bit]) => bits + 2 ** bit, 0);
    if (typeof value === 'bigint') {
      const base = own.reduce((sum, [bit, , it]) => sum - it * ((word >> bit) & 1), Number(value));
      return { mask, base, weights: own.map(([, , weight]) => weight) };
    }
    const words = sweep(word, mask);
    const seen = await oracle.ask<(number | null)[]>('word-slot', opcode, slot, words.join(' '));
    const encodingOf = (id: number): number => tables.registers[id].encoding;
    const numbered = (encoding: number): number | undefined =>
      membersOf(slot).find((id) => encodingOf(id) === encoding);
    // The decoder gives a few 64-bit vector operands the 128-bit register, unlike the assembler.
    const asAssembled = (id: number): number =>
      membersOf(slot).includes(id) ? id : (numbered(encodingOf(id)) ?? id);
    // Some opcodes do not decode with a register twice, which hides those of the other operands.
    const isPlain = seen.every((id, index) => id === null || encodingOf(id) === index);
    const hidden = (index: number): number => (isPlain && index < 31 ? (numbered(index) ?? 0) : 0);
    return { mask, registers: seen.map((id, at) => (id === null ? hidden(at) : asAssembled(id))) };
  };
  const slots = await Promise.all(example.operands.map(learnSlot));
  const operands = slots.map((slot) => operandIn(word, slot));
  return { facts, example: { ...example, operands }, word, slots };
}

/** The encoder also shows the bits of an immediate whose valid values are no neighbours. */
async function encodedFlips(oracle: Oracle, example: Instruction, word: number): Promise<Flip[]> {
  const flips = example.operands.flatMap((value, slot) =>
    range(typeof value === 'bigint' ? 16 : 0).map(async (bit): Promise<Flip[]> => {
      const operands = example.operands.with(slot, (value as bigint) ^ (1n << BigInt(bit)));
      const hex = await oracle.ask<string>('encode', spellInstruction({ ...example, operands }));
      const changed = Buffer.from(hex, 'hex').readInt32LE() ^ word;
      return changed === 0 ? [] : [[31 - Math.clz32(changed), slot, 2 ** bit]];
    }),
  );
  return (await Promise.all(flips)).flat();
}
