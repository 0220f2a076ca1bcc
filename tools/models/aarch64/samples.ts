import { canonicalNumber } from '../../../server/src/targets/aarch64/numbers';
import { splitText } from '../../../server/src/targets/aarch64/template';
import type { Oracle } from './oracle';

/** A word as one of LLVM's printers gives it. */
export interface Sample {
  readonly word: number;
  readonly text: string;
  /** With -print-imm-hex. */
  readonly hexText: string;
  readonly template: string;
  /** As they are printed. */
  readonly spellings: readonly string[];
  readonly values: readonly string[];
}

/** Bit 0 is the variant, and bit 1 turns aliases off. */
export type Printer = 0 | 1 | 2 | 3;

/** Prints words of one opcode, each only once. A word of another opcode has no sample. */
export class Sampler {
  private readonly known = new Map<number, Sample | undefined>();

  constructor(
    private readonly oracle: Oracle,
    private readonly opcode: number,
    readonly printer: Printer,
  ) {}

  async samples(words: readonly number[]): Promise<(Sample | undefined)[]> {
    const { oracle, opcode, printer, known } = this;
    const fresh = words.filter((word) => !known.has(word));
    if (fresh.length > 0) {
      const texts = await oracle.ask<string>('word-texts', opcode, printer, fresh.join(' '));
      const each = texts.split(';');
      fresh.forEach((word, at) => known.set(word, sampleOf(word, each[at])));
    }
    return words.map((word) => known.get(word));
  }
}

function sampleOf(word: number, texts: string): Sample | undefined {
  if (texts === '') return undefined;
  const [text, hexText = text] = texts.split('|');
  const { template, values: spellings } = splitText(text);
  const values = spellings.map((it) => (it[0] <= '9' ? canonicalNumber(it) : it));
  return { word, text, hexText, template, spellings, values };
}
