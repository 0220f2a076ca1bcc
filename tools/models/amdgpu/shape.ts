/** Learns the operands and modifiers of an opcode, in the order in which LLVM prints them. */
import type { Instruction } from '../../../server/src/model/instruction';
import type {
  Constants,
  Field,
  ModifierPiece,
  OperandPiece,
  Shape,
  SourcePiece,
} from '../../../server/src/targets/amdgpu/records';
import { range } from '../../collections';
import { storeOperand, type PackWriter } from '../pack-writer';
import { withOperand, type Parsed } from './bench';
import { learnConstants, takesConstant } from './constants';
import { learnImmediate, printedOf, type Immediate, type LearntImmediate } from './immediates';
import { holdsCode, learnFields, type SlotKind } from './layout';
import { isRegister, partsOf, replacePart, textsOf } from './parts';
import type { Registers } from './registers';
import type { Seed } from './seeds';
import { learnModifierBits, sideEffectOf, toggled, type ModifierBits } from './sources';

/** Stands in a slot that must hold a constant, so that it can be found in the text. */
const MARK = 61n;

interface LearntSource {
  readonly piece:
    Omit<SourcePiece, 'constants'> | { readonly kind: 'literal'; readonly slot: number };
  readonly constants?: Constants;
  readonly text: string;
}

/**
 * Learners run concurrently, but the numbers of shared records must not depend on who finishes
 * first. So the result is a function that writes the shape.
 */
export async function learnShape(
  given: Seed,
  kinds: readonly SlotKind[],
  registers: Registers,
): Promise<(pack: PackWriter) => Shape> {
  const operands = given.instruction.operands.map((it, slot) =>
    typeof it === 'bigint' && ['source', 'literal'].includes(kinds[slot]) ? MARK : it,
  );
  const seed = { ...given, instruction: { ...given.instruction, operands } };
  const slots = range(kinds.length);
  const [fields, bits, printed] = await Promise.all([
    learnFields(seed, kinds, registers),
    learnModifierBits(seed, kinds),
    printedOf(seed),
  ]);
  const [allSources, allImmediates] = await Promise.all([
    Promise.all(
      slots
        .filter((slot) => holdsCode(kinds[slot]) || kinds[slot] === 'literal')
        .map((slot) => learnSource(seed, slot, kinds, fields[slot], bits, printed, registers)),
    ),
    Promise.all(
      slots
        .filter((slot) => kinds[slot] === 'immediate')
        .map((slot) => learnImmediate(seed, slot, fields[slot])),
    ),
  ]);
  const sources = allSources.filter((it) => it !== undefined);
  const immediates = allImmediates.filter((it) => it !== undefined);

  let loud: Instruction = seed.instruction;
  for (const {
    piece,
    loud: [value],
  } of immediates)
    loud = withOperand(loud, piece.slot, value);
  for (const { elements } of bits.lists) {
    const bit = elements.find((it) => typeof it !== 'number');
    if (bit) loud = toggled(loud, bit);
  }
  const [loudText] = await seed.bench.print([loud]);
  const endsInSpace = (await seed.bench.endsInSpace(seed.instruction)) || undefined;
  const defaults = operands.map((operand, slot) => {
    const isWritten = sources.some(
      ({ piece }) =>
        piece.slot === slot || (piece.kind === 'source' && piece.copies.includes(slot)),
    );
    return isWritten
      ? 0
      : storeOperand(immediates.find(({ piece }) => piece.slot === slot)?.initial ?? operand);
  });
  return (pack) => ({
    defaults,
    endsInSpace,
    ...arrange(loudText, sources, immediates, bits, pack),
    fields: fields.map((field) => pack.share('field', field)),
  });
}

/** Undefined if the slot is not written, or repeats an earlier one. */
async function learnSource(
  seed: Seed,
  slot: number,
  kinds: readonly SlotKind[],
  field: Field,
  { wrappers }: ModifierBits,
  printed: string,
  registers: Registers,
): Promise<LearntSource | undefined> {
  const { operands } = seed.instruction;
  const operand = operands[slot];
  const same = range(operands.length).filter(
    (it) => operands[it] === operand && kinds[it] !== 'immediate',
  );
  const spellings =
    typeof operand === 'number'
      ? [registers.names[operand]]
      : [`${MARK}`, `0x${MARK.toString(16)}`];
  const text = spellings.find((it) => textsOf(printed).includes(it));
  // Seeds never choose vcc, so the assembler has put it there, and it is part of the syntax.
  if (text === undefined || text === 'vcc' || (same[0] !== slot && kinds[slot] !== 'literal'))
    return undefined;

  // Both halves of a dual-issue pair may have a literal, which must be the same.
  const textWith = (other: string): string =>
    kinds[slot] === 'literal' ? printed.replaceAll(text, other) : replacePart(printed, text, other);
  const isSource = kinds[slot] !== 'register';
  const [constants, [literal], high, enable] = await Promise.all([
    isSource ? learnConstants(seed, slot, field, textWith) : undefined,
    seed.bench.parse(isSource ? [textWith('0x1234')] : []),
    text.endsWith('.l') ? sideEffectOf(seed, textWith(text.replace('.l', '.h'))) : undefined,
    printed.startsWith('exp') ? sideEffectOf(seed, textWith('off')) : undefined,
  ]);
  if (kinds[slot] === 'literal') return { piece: { kind: 'literal', slot }, constants, text };
  const piece: LearntSource['piece'] = {
    kind: 'source',
    slot,
    copies: same.slice(1),
    takesLiteral:
      isSource && (takesConstant(seed, literal, slot) || clashesWithOwnLiteral(literal))
        ? true
        : undefined,
    neg: wrappers.get(`-${text}`),
    abs: wrappers.get(`|${text}|`),
    sext: wrappers.get(`sext(${text})`),
    high,
    enable,
  };
  return { piece, constants, text };
}

/** The source of an instruction that always has a literal may share it. */
const clashesWithOwnLiteral = (parsed: Parsed): boolean =>
  typeof parsed === 'string' && parsed.includes('unique literal');

/** Goes through a text in which everything shows, and finds the piece that printed each part. */
function arrange(
  loudText: string,
  sources: readonly LearntSource[],
  immediates: readonly LearntImmediate[],
  { lists }: ModifierBits,
  pack: PackWriter,
): Pick<Shape, 'operands' | 'modifiers'> {
  const operands: Shape['operands'][number][] = [];
  const modifiers: ModifierPiece[] = [];
  const [sourcesLeft, immediatesLeft] = [[...sources], [...immediates]];
  const take = <T>(from: T[], test: (item: T) => boolean): T | undefined => {
    const at = from.findIndex(test);
    return at < 0 ? undefined : from.splice(at, 1)[0];
  };
  const stored = (piece: Immediate): OperandPiece | ModifierPiece =>
    piece.kind === 'words' || piece.kind === 'choice'
      ? { ...piece, words: pack.share('words', piece.words) }
      : piece;

  for (const [index, { text, before }] of partsOf(loudText).entries()) {
    // A compressed export prints each of its registers twice.
    const source =
      take(sourcesLeft, (it) => it.text === text) ?? take(sourcesLeft, () => isRegister(text));
    const immediate = source ? undefined : take(immediatesLeft, ({ loud }) => loud[1][0] === text);
    const list = lists.find(({ name }) => text.startsWith(`${name}:`));
    const last = operands.at(-1);
    if (source) {
      const constants = source.constants && pack.share('constants', source.constants);
      operands.push({ ...source.piece, constants, before } as Shape['operands'][number]);
    } else if (immediate) {
      const piece = stored(immediate.piece);
      const isModifier =
        ['words', 'lanes'].includes(piece.kind) || (piece.kind === 'number' && piece.name !== '');
      if (isModifier) modifiers.push(piece as ModifierPiece);
      else operands.push({ ...(piece as OperandPiece), before });
    } else if (list) modifiers.push(list);
    else if (immediates.some(({ loud }) => loud[1].includes(text))) continue;
    else if (last?.kind === 'text' && last.text === '::')
      operands.push({ kind: 'partner', before });
    else if (before.includes(',') || /^[[\]:]/.test(text) || (index === 0 && text !== 'gds')) {
      operands.push({ kind: 'text', text, before });
    } else modifiers.push({ kind: 'word', text });
  }
  return { operands, modifiers };
}
