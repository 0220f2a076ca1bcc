/** Puts the named modifiers of a statement into the slots of a form. They may come in any order. */
import { didYouMean } from '../../source/problems';
import { suggest } from '../../source/suggest';
import type { Draft } from './draft';
import { textOfValue } from './gpu';
import type { ModifierPiece, Words, WordsPiece } from './records';
import { readSwizzle } from './swizzle';
import type { Written } from './written';

/** Spellings that LLVM reads but never prints. An empty result stands for a modifier's default. */
const INPUT_SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^bound_ctrl:0$/, 'bound_ctrl:1'],
  [/^dim:(?!SQ_)/, 'dim:SQ_RSRC_IMG_'],
  [/^(?:mul|div):1$/, ''],
  [/^(?:th:TH_(?:DEFAULT|[A-Z]+_RT)|scope:SCOPE_CU)$/, ''],
  [/^matrix_\w+:MATRIX_(?:FMT_FP8|SCALE_ROW0|SCALE_FMT_E8)$/, ''],
  [/^(?:\w+:0|neg:\[0,0,0\]|no[a-z]\w+)$/, ''],
];

const indexes = new WeakMap<Words, Map<string, number>>();

/** Each word, with its numbers in decimal, and the least value that prints it. */
function indexOf(words: Words): Map<string, number> {
  let index = indexes.get(words);
  if (index === undefined) {
    const entries = words.flatMap(([value, text]) =>
      text
        .split(' ')
        .map((word) => [word.replace(/0x[\da-f]+/, (it) => String(Number(it))), value] as const),
    );
    indexes.set(words, (index = new Map(entries.reverse())));
  }
  return index;
}

const nameIn = (word: string): string => word.split(':')[0];

function wordOf(written: Written): string {
  if (written.kind !== 'setting') return written.text;
  const { name, value } = written;
  return `${name}:${typeof value === 'object' ? `[${value.join()}]` : value}`;
}

function namesOf(piece: ModifierPiece, { gpu }: Draft): string[] {
  if (piece.kind === 'word') return [piece.text];
  if (piece.kind !== 'words') return [piece.name];
  const names = new Set([...indexOf(gpu.words(piece.words)).keys()].map(nameIn));
  return [...names];
}

export class ModifierFitter {
  private readonly filled = new Set<ModifierPiece>();
  private readonly seen = new Set<string>();

  constructor(private readonly draft: Draft) {}

  /** Gives the reason if the form does not take the modifier. */
  fit(written: Written): string | undefined {
    const { draft } = this;
    const { modifiers } = draft.form.shape;
    const word = wordOf(written);
    const name = nameIn(word);
    if (this.seen.has(name)) return `'${name}' is given twice`;
    this.seen.add(name);
    const piece = modifiers.find((it) =>
      namesOf(it, draft).some((own) => own === name || `no${own}` === word),
    );
    if (piece === undefined) {
      if (!/^[a-z]\w*$/i.test(name) || (written.kind === 'source' && written.register))
        return 'too many operands';
      const known = modifiers.flatMap((it) => namesOf(it, draft));
      return `this instruction does not take '${name}' on ${draft.gpu.cpu}${didYouMean(suggest(name, known))}`;
    }
    if (piece.kind === 'words') return this.fitWord(piece, word);
    if (piece.kind === 'word' && word !== name) return `'${name}' takes no value`;
    if (piece.kind !== 'word' || word === piece.text) this.filled.add(piece);
    if (piece.kind === 'word') return undefined;
    if (written.kind !== 'setting') return `expected ':' and a value after '${name}'`;
    const { value, call } = written;
    if (piece.kind === 'number') {
      const number = call && piece.style === 'swizzle' ? BigInt(readSwizzle(call)) : value;
      return draft.setNumber(piece, typeof number === 'bigint' ? number : undefined);
    }
    const values =
      typeof value === 'object'
        ? value.map((it) => (typeof it === 'bigint' ? Number(it) : -1))
        : [];
    if (piece.kind === 'lanes') {
      if (values.length !== 8 || values.some((it) => it < 0 || it > 7))
        return `'${name}' takes a list of eight lanes from 0 to 7`;
      draft.operands[piece.slot] = BigInt(
        values.reduce((bits, lane, at) => bits | (lane << (3 * at)), 0),
      );
      return undefined;
    }
    if (values.length === 0 || values.length > 4 || values.some((it) => it !== 0 && it !== 1)) {
      return `'${name}' takes a list of ${piece.elements.length} zeros or ones`;
    }
    piece.elements.forEach((bit, at) => {
      if (typeof bit !== 'number' && !this.isSetByRegister(bit))
        draft.setBit(bit, values[at] === 1);
    });
    return undefined;
  }

  /** What the form needs and has not been given, if anything. */
  lack(): string | undefined {
    const { draft } = this;
    const missing = draft.form.shape.modifiers.find((piece) => {
      if (piece.kind === 'words' && piece.requiredBits !== 0)
        return (Number(draft.operands[piece.slot]) & piece.requiredBits) === 0;
      const isRequired =
        piece.kind === 'word' ||
        piece.kind === 'lanes' ||
        (piece.kind !== 'list' && piece.required);
      return isRequired && !this.filled.has(piece);
    });
    if (missing === undefined) return undefined;
    const word =
      missing.kind === 'words'
        ? textOfValue(draft.gpu.words(missing.words), missing.requiredBits)
        : undefined;
    return `these operands need a modifier such as '${word ?? namesOf(missing, draft)[0]}'`;
  }

  /** The half that a 16-bit register names overrides `op_sel`. */
  private isSetByRegister([slot, mask]: readonly [number, number]): boolean {
    const { form, operands } = this.draft;
    return form.shape.operands.some(
      (it) =>
        it.kind === 'source' &&
        it.high?.[0] === slot &&
        it.high[1] === mask &&
        this.isHalf(operands[it.slot]),
    );
  }

  private isHalf(operand: unknown): boolean {
    return (
      typeof operand === 'number' &&
      this.draft.gpu.pack.get<string[]>(`spelling/${operand}`)[0].includes('.')
    );
  }

  private fitWord(piece: WordsPiece, word: string): string | undefined {
    const { operands, gpu, form } = this.draft;
    const words = gpu.words(piece.words);
    const index = indexOf(words);
    const [pattern, usual = word] = INPUT_SPELLINGS.find(([it]) => it.test(word)) ?? [];
    const respelt = pattern && !index.has(word) ? word.replace(pattern, usual) : word;
    const numbered = /^format:(\d+)$/.exec(word);
    const value = numbered && Number(numbered[1]) < 128 ? Number(numbered[1]) : index.get(respelt);
    if (value === undefined) {
      if (respelt === '') return undefined;
      const like = [...index.keys()].filter((it) => nameIn(it) === nameIn(word));
      return `'${word}' is not valid on ${gpu.cpu}; an example is '${suggest(word, like) ?? like.at(-1)}'`;
    }
    const joined = this.filled.has(piece) ? Number(operands[piece.slot]) | value : value;
    const text = words.find(([own]) => own === joined)?.[1] ?? '';
    if (this.filled.has(piece) && !text.includes(' '))
      return `'${word}' clashes with an earlier modifier of ${form.mnemonic}`;
    this.filled.add(piece);
    operands[piece.slot] = BigInt(joined);
    return undefined;
  }
}
