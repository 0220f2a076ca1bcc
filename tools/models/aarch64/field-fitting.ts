/** Turns the samples of one group of bits into fields. */
import {
  entryOf,
  gather,
  operandIn,
  scatter,
  Table,
  type Field,
} from '../../../server/src/targets/aarch64/fields';
import { isInteger } from '../../../server/src/targets/aarch64/numbers';
import type { LinearField, Slot } from '../../../server/src/targets/aarch64/records';
import { range } from '../../collections';
import type { Tables } from '../facts';
import { sweep, widthOf, type Layout } from './layout';
import type { Sample } from './samples';

/** Some bits of a seed's word, and what varying them shows. */
export interface Group {
  readonly mask: number;
  /** The samples with the seed's template. */
  readonly kept: readonly Sample[];
  /** The samples with another. */
  readonly strays: readonly Sample[];
  /** The holes whose values vary. */
  readonly holes: readonly number[];
}

/** Registers that turn an instruction into an alias, or that another operand has taken. */
export const FEW_GAPS = 3;

/** Undefined unless each bit adds a fixed amount to one hole in all samples. */
export function linearFields({ mask, kept, strays, holes }: Group): LinearField[] | undefined {
  if (!kept.every(({ values }) => holes.every((it) => isInteger(values[it])))) return undefined;
  if (strays.length > kept.length) return undefined;
  const byWord = new Map(kept.map((sample) => [sample.word, sample]));
  const steps = range(widthOf(mask)).map((at) => {
    const bit = scatter(2 ** at, mask);
    const clear = kept.find(({ word }) => !(word & bit) && byWord.has((word | bit) >>> 0));
    const set = clear && byWord.get((clear.word | bit) >>> 0);
    const moved = holes.filter((hole) => set?.values[hole] !== clear?.values[hole]);
    if (!clear || !set || moved.length !== 1) return undefined;
    const [hole] = moved;
    return { bit, hole, weight: BigInt(set.values[hole]) - BigInt(clear.values[hole]) };
  });
  if (steps.includes(undefined)) return undefined;

  const fields = holes.map((hole): LinearField => {
    const own = steps.flatMap((step) => (step?.hole === hole ? [step] : []));
    const [{ word, values }] = kept;
    const base = own.reduce((sum, it) => (word & it.bit ? sum - it.weight : sum), 0n);
    const ends = holes.length === 1 ? [0, gather(mask, mask)] : [];
    return {
      mask: own.reduce((bits, { bit }) => bits + bit, 0),
      holes: [hole],
      base: String(base + BigInt(values[hole])),
      weights: own.map(({ weight }) => String(weight)),
      except: ends.filter((index) => strays.some((it) => gather(it.word, mask) === index)),
    };
  });
  const fits = ({ word, values }: Sample): boolean =>
    fields.every((it) => entryOf(it, gather(word, it.mask)) === values[it.holes[0]]);
  return kept.every(fits) ? fields : undefined;
}

/** Also has the entries that the assembler takes but the printer spells otherwise. */
export function tableField(group: Group, layout: Layout, tables: Tables): Field {
  const { mask, kept, strays, holes } = group;
  const words = sweep(kept[0].word, mask);
  const entries = words.map(() => '');
  for (const { word, values } of kept) {
    entries[gather(word, mask)] = holes.map((hole) => values[hole]).join();
  }

  const valueIn = (word: number, slot: Slot): string => {
    const operand = operandIn(word, slot);
    if (typeof operand === 'bigint') return String(operand);
    const { name, encoding } = tables.registers[operand];
    return operand === 0 ? '' : (/(?:SP|ZR)$/.exec(name)?.[0].toLowerCase() ?? String(encoding));
  };
  const slot = layout.slots.find(
    (it) =>
      it.mask === mask &&
      kept.every(({ word, values }) => holes.every((hole) => values[hole] === valueIn(word, it))),
  );
  const numbered = (template: string): string => template.replaceAll(/#%|\?/g, '%');
  const named = strays.filter((it) => numbered(it.template) === numbered(kept[0].template));
  const isRegister = slot && 'registers' in slot && words.length - kept.length <= FEW_GAPS;
  // Every hint can be written by its number, also those that decode as opcodes of their own.
  for (const word of isRegister || layout.facts.name === 'HINT'
    ? words
    : named.map((it) => it.word)) {
    const value = slot ? valueIn(word, slot) : '';
    if (value !== '') entries[gather(word, mask)] ||= holes.map(() => value).join();
  }
  return { mask, holes, table: new Table({ entries: entries.join(' ').trimEnd() }) };
}
