/** Learns how one immediate slot is written, from what LLVM prints for its values. */
import type { Instruction } from '../../../server/src/model/instruction';
import type {
  Field,
  NumberPiece,
  SpecialSyntax,
  Words,
} from '../../../server/src/targets/amdgpu/records';
import { range, uniqueBy } from '../../collections';
import { isOpcode, withOperand, type Parsed } from './bench';
import { isRegister, replacePart, textsOf, without, withoutLists } from './parts';
import type { Seed } from './seeds';

/** A piece of a shape whose table is not in the pack yet. */
export type Immediate =
  | NumberPiece
  | { readonly kind: 'special'; readonly slot: number; readonly syntax: SpecialSyntax }
  | { readonly kind: 'attribute'; readonly slot: number; readonly channelSlot: number }
  | { readonly kind: 'lanes'; readonly slot: number; readonly name: string }
  | { readonly kind: 'choice'; readonly slot: number; readonly words: Words }
  | {
      readonly kind: 'words';
      readonly slot: number;
      readonly words: Words;
      readonly required: boolean;
      readonly requiredBits: number;
    };

export interface LearntImmediate {
  readonly piece: Immediate;
  /** What the slot holds if nothing is written for it. */
  readonly initial: bigint;
  /** A value that makes it print, and what it prints. */
  readonly loud: readonly [value: bigint, texts: readonly string[]];
}

const SPECIALS: readonly (readonly [RegExp, SpecialSyntax])[] = [
  [/^(?:vm|exp|lgkm)cnt\(/, 'waitcnt'],
  [/^depctr_/, 'depctr'],
  [/^instid0/, 'delay'],
  [/^hwreg/, 'hwreg'],
  [/^sendmsg/, 'sendmsg'],
  [/^gpr_idx/, 'gpr_idx'],
];
const NUMBER = /^(?:(\w+):)?(?:-?\d+|0x[\da-f]+|swizzle\(.*)$/;
const LARGEST_TABLE_BITS = 9;

/** By CPU and the texts of the single bits. Many shapes have the same modifiers. */
const tables = new Map<string, Promise<Words>>();

/** Undefined if the slot never shows. */
export async function learnImmediate(
  seed: Seed,
  slot: number,
  field: Field,
): Promise<LearntImmediate | undefined> {
  const { bench, instruction } = seed;
  // The bit that makes an atomic return its value may be part of the opcode.
  const isSet = (bit: number): boolean =>
    (((instruction.operands[slot] as bigint) >> BigInt(bit)) & 1n) === 1n;
  const encoded = range(32).filter((bit) => field.bits.at(bit)?.length || isSet(bit));
  const masks = (encoded.length > 0 ? encoded : [0]).map((bit) => 2 ** bit);
  const printAt = async (values: readonly (number | bigint)[]): Promise<string[][]> =>
    (await bench.print(values.map((it) => withOperand(instruction, slot, BigInt(it))))).map(
      (text) => textsOf(text).filter((it) => !isRegister(it) && it !== 'off'),
    );
  const values = [0, 1, ...masks, Number(instruction.operands[slot])];
  const samples = await printAt(values);
  const isNamed = (texts: readonly string[]): boolean => !texts.some((it) => it.includes('/*'));
  const common = samples
    .filter((texts, at) => at === 0 || isNamed(texts))
    .reduce((shared, texts) => without(shared, without(shared, texts)));
  const shown = samples.map((texts) => without(texts, common));
  const first = shown.findIndex((texts, at) => at > 0 && texts.length > 0 && isNamed(texts));
  if (first < 0 && shown[0].length === 0) return undefined;

  const loud = [BigInt(values[Math.max(first, 0)]), shown[Math.max(first, 0)]] as const;
  const [text] = loud[1];
  const written = shown[shown.length - 1];
  const found = (piece: Immediate, initial = 0n): LearntImmediate => ({ piece, initial, loud });
  const syntax = SPECIALS.find(([pattern]) => pattern.test(text))?.[1];
  if (syntax) return found({ kind: 'special', slot, syntax });
  if (text.startsWith('attr')) {
    const isChannel = text.startsWith('attr0');
    return isChannel ? undefined : found({ kind: 'attribute', slot, channelSlot: slot + 1 });
  }
  if (masks.length === 24 && text.includes(':[')) {
    return found({ kind: 'lanes', slot, name: text.split(':')[0] });
  }

  const [dropped] = await bench.parse([
    written.reduce((rest, word) => replacePart(rest, word, ''), await printedOf(seed)),
  ]);
  const isOptional = isOpcode(dropped, instruction.opcode);
  const number = NUMBER.exec(text);
  if (number && (number[1] === undefined || number[1].startsWith('offset'))) {
    const piece = await learnNumber(seed, slot, masks, number[1] ?? '', shown, common);
    return found({ ...piece, required: !isOptional && !piece.omitsZero });
  }

  const key = JSON.stringify([bench.cpu, masks, shown]);
  const table =
    tables.get(key) ??
    listWords(masks, async (all) => (await printAt(all)).map((it) => without(it, common)));
  tables.set(key, table);
  const all = await table;
  if (shown[0].length > 0 && !text.includes(':'))
    return found({ kind: 'choice', slot, words: all });

  const words =
    all.length === 1
      ? await checkWord(seed, slot, all[0], written)
      : await withoutForeignFlags(seed, slot, all);
  if (words.length === 0) return undefined;
  const isSilentAtZero = shown[0].length === 0;
  const selectsOpcode =
    !isOptional && (typeof dropped !== 'string' || dropped.includes('must use'));
  const piece: Immediate = {
    kind: 'words',
    slot,
    words,
    required: !isOptional && !isSilentAtZero,
    requiredBits: selectsOpcode && isSilentAtZero ? Number(instruction.operands[slot]) : 0,
  };
  return found(piece, isOptional ? (dropped.operands[slot] as bigint) : 0n);
}

export async function printedOf({ bench, instruction }: Seed): Promise<string> {
  return withoutLists((await bench.print([instruction]))[0]);
}

async function listWords(
  masks: readonly number[],
  printAt: (values: readonly number[]) => Promise<string[][]>,
): Promise<Words> {
  const values = masks
    .slice(0, LARGEST_TABLE_BITS)
    .reduce((sums, mask) => [...sums, ...sums.map((it) => it + mask)], [0]);
  const texts = await printAt(values);
  const entries = values.map((value, at) => [value, texts[at].join(' ')] as const);
  // The printer's answer to a value that has no name is a comment, or worse.
  const named = entries.filter(
    ([, text]) => /^[a-z][\w:[\], ]*$/.test(text) && !/invalid_/.test(text),
  );
  return uniqueBy(named, ([, text]) => text);
}

/** Many values may print as a lone word. The assembler knows which is meant, and if the CPU has it. */
async function checkWord(
  seed: Seed,
  slot: number,
  entry: Words[number],
  written: readonly string[],
): Promise<Words> {
  if (written.length > 0) return [entry];
  const loud: Instruction = withOperand(seed.instruction, slot, BigInt(entry[0]));
  const [parsed] = await seed.bench.parse([await printedOf({ ...seed, instruction: loud })]);
  if (isOpcode(parsed, loud.opcode)) return [[Number(parsed.operands[slot]) || entry[0], entry[1]]];
  return isUnsupported(parsed) ? [] : [entry];
}

/** The printer knows cache flags that only later CPUs have. */
async function withoutForeignFlags(seed: Seed, slot: number, words: Words): Promise<Words> {
  const { bench, instruction } = seed;
  const flags = words.filter(([, text]) => /^\w+$/.test(text) && !text.startsWith('row_'));
  const texts = await bench.print(
    flags.map(([value]) =>
      withOperand(instruction, slot, BigInt(value) | (instruction.operands[slot] as bigint)),
    ),
  );
  const parsed = await bench.parse(texts);
  const foreign = flags.filter((_, at) => isUnsupported(parsed[at])).map(([, text]) => text);
  return words.filter(([, text]) => !text.split(' ').some((word) => foreign.includes(word)));
}

const isUnsupported = (parsed: Parsed): boolean =>
  typeof parsed === 'string' && parsed.includes('not supported on this GPU');

async function learnNumber(
  seed: Seed,
  slot: number,
  masks: readonly number[],
  name: string,
  shown: readonly string[][],
  common: readonly string[],
): Promise<NumberPiece> {
  const { bench, instruction } = seed;
  const prefix = name === '' ? '' : `${name}:`;
  // Unlike 0 and 1, this number appears nowhere else in the statement.
  const marked = await printedOf({ ...seed, instruction: withOperand(instruction, slot, 67n) });
  const own =
    without(
      textsOf(marked).filter((it) => !isRegister(it) && it !== 'off'),
      common,
    ).at(0) ?? '';
  const span = 2 * Math.max(...masks);
  const tries = [span - 1, 'symbol', -span / 2];
  const parsed = await bench.parse(tries.map((it) => replacePart(marked, own, `${prefix}${it}`)));
  const [largest, symbol, least] = parsed.map((it) =>
    isOpcode(it, instruction.opcode) ? it.operands[slot] : undefined,
  );
  const [leastText] = await bench.print([withOperand(instruction, slot, least ?? 0n)]);
  const isHex = (text = ''): boolean => text.startsWith(`${prefix}0x`);
  const style = own.includes('swizzle')
    ? 'swizzle'
    : isHex(shown[1][0])
      ? 'hex'
      : isHex(own)
        ? 'mixed'
        : 'decimal';
  return {
    kind: 'number',
    slot,
    name,
    style,
    min: least === undefined ? 0 : -span / 2,
    max: isUnsupported(parsed[0]) ? 0 : largest === undefined ? span / 2 - 1 : span - 1,
    printedBits:
      least === undefined || leastText.includes('-') ? 0 : /0x[\da-f]{8}/.test(leastText) ? 32 : 16,
    omitsZero: shown[0].length === 0,
    required: true,
    takesSymbol: typeof symbol === 'object',
  };
}
