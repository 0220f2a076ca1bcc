import type { Instruction } from '../../model/instruction';
import type { Pack } from '../../model/pack';
import { spellValue, type Value } from '../../source/value';
import { inlineCodeOf, LITERAL_CODE, literalOf, WIDE_LITERAL_CODE } from './constants';
import { formOf } from './forms';
import type { Constants, Field, RegisterFile, Shape } from './records';
import { spellingOf } from './registers';

const VCC_CODE = 106;

/** A form's bytes, with the bits that each operand flips, and then the literal if there is one. */
export function encode({ operands, flags }: Instruction, pack: Pack): number[] {
  const { shape, bytes } = formOf(pack, flags);
  const flipped = new Set<number>();
  let literal: number[] = [];
  operands.forEach((operand, slot) => {
    const field = pack.get<Field>(`field/${shape.fields[slot]}`);
    const constants = constantsOf(shape, slot, pack);
    let value: bigint;
    let file: RegisterFile = 's';
    if (typeof operand === 'number') {
      const spelling = operand === 0 ? undefined : spellingOf(pack, operand);
      [value, file] = [BigInt(spelling?.[1] ?? 0), spelling?.[2] ?? 's'];
    } else if (constants && field.files) {
      let code = inlineCodeOf(operand, constants);
      if (code === undefined) {
        const { pattern, isWide } = literalOf(operand, constants);
        code = isWide ? WIDE_LITERAL_CODE : LITERAL_CODE;
        literal = Array.from({ length: isWide ? 8 : 4 }, (_, at) =>
          Number((pattern >> BigInt(8 * at)) & 255n),
        );
      }
      value = BigInt(code);
    } else if (typeof operand === 'bigint') value = operand;
    else value = constants ? literalOf(operand, constants).pattern : 0n;

    const isVcc = field.vcc !== undefined && file === 's' && value === BigInt(VCC_CODE);
    const places = isVcc
      ? field.vcc
      : field.bits.filter((_, bit) => (value >> BigInt(bit)) & 1n).flat();
    for (const place of [...places, ...(field.files?.[file] ?? [])]) flipped.add(place);
  });
  const encoding = (bytes.match(/../g) ?? []).map((byte) => parseInt(byte, 16));
  for (const place of flipped) encoding[place >> 3] ^= 1 << (place & 7);
  // A source shares the literal of an instruction that always has one. For parity, the few
  // instructions of three words that LLVM's assembler lets have a literal go without it.
  return encoding.length > 8 || shape.operands.some(({ kind }) => kind === 'literal')
    ? encoding
    : [...encoding, ...literal];
}

function constantsOf({ operands }: Shape, slot: number, pack: Pack): Constants | undefined {
  for (const piece of operands) {
    if (piece.kind !== 'source' && piece.kind !== 'literal') continue;
    const holdsSlot =
      piece.slot === slot || (piece.kind === 'source' && piece.copies.includes(slot));
    if (holdsSlot && piece.constants !== undefined) return pack.get(`constants/${piece.constants}`);
  }
  return undefined;
}

/** The different literals that an instruction asks for. Its encoding has room for one. */
export function literalsOf({ operands, flags }: Instruction, pack: Pack): string[] {
  const literals = formOf(pack, flags).shape.operands.flatMap((piece) => {
    if (
      (piece.kind !== 'source' && piece.kind !== 'literal') ||
      typeof operands[piece.slot] === 'number'
    )
      return [];
    const value = operands[piece.slot] as Value;
    const constants = pack.get<Constants>(`constants/${piece.constants}`);
    if (piece.kind === 'source' && inlineCodeOf(value, constants) !== undefined) return [];
    return [
      typeof value === 'object'
        ? spellValue(value)
        : String(BigInt.asUintN(32, literalOf(value, constants).pattern)),
    ];
  });
  return [...new Set(literals)];
}
