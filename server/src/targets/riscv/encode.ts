import type { Instruction, Operand } from '../../model/instruction';
import type { Lexicon, Profile } from './lexicon';
import { LANDING_PADS, type Field } from './records';

export function encode(
  lexicon: Lexicon,
  { opcode, operands }: Instruction,
  { features }: Profile,
): number[] {
  const { base, guardedBase = base, fields } = lexicon.layoutOf(opcode);
  let bits = BigInt(`0x${features.has(LANDING_PADS) ? guardedBase : base}`);
  operands.forEach((operand, slot) => {
    const field = lexicon.pack.get<Field>(`field/${fields[slot]}`);
    bits ^= flippedBits(field, numberOf(lexicon, operand));
  });
  return Array.from({ length: base.length / 2 }, (_, at) =>
    Number((bits >> BigInt(8 * at)) & 0xffn),
  );
}

/** What a linker fills in is zero. An absent mask sets the `vm` bit. */
function numberOf(lexicon: Lexicon, operand: Operand): bigint {
  if (typeof operand === 'number') return operand === 0 ? 1n : BigInt(lexicon.encodingOf(operand));
  return typeof operand === 'bigint' ? operand : 0n;
}

export function flippedBits(field: Field, value: bigint): bigint {
  if ('byValue' in field) return BigInt(`0x${field.byValue[String(value)] ?? 0}`);
  return field.byBit.reduce(
    (bits, flipped, bit) => ((value >> BigInt(bit)) & 1n ? bits ^ BigInt(`0x${flipped}`) : bits),
    0n,
  );
}
