/** Learns an opcode's forms by varying the bits of each operand and watching the printed text. */
import {
  gather,
  scatter,
  valuesOf,
  type Field,
  type Form,
} from '../../../server/src/targets/aarch64/fields';
import { NUMBER_STYLES, type NumberStyle } from '../../../server/src/targets/aarch64/numbers';
import { splitText } from '../../../server/src/targets/aarch64/template';
import { groupBy, range } from '../../collections';
import { Random } from '../../random';
import type { Tables } from '../facts';
import { FEW_GAPS, linearFields, tableField, type Group } from './field-fitting';
import { sweep, SYSTEM_OPCODE, widthOf, type Layout } from './layout';
import type { Sample, Sampler } from './samples';

export interface LearntForm {
  readonly form: Form;
  readonly seed: Sample;
  /** How many words it has. A narrower form is an alias of a wider one, and goes first. */
  readonly size: number;
}

/** Wider groups are first tried as sums of their bits. */
const ALWAYS_SWEPT_BITS = 9;
const MOST_SWEPT_BITS = 16;
const RANDOM_CORNERS = 16;

const unionOf = (masks: readonly number[]): number => masks.reduce((a, b) => (a | b) >>> 0, 0);

export class FormLearner {
  private readonly masks: number[] = [];
  private readonly pending: Sample[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly tables: Tables,
    private readonly sampler: Sampler,
  ) {
    const masks = layout.slots.map(({ mask }) => mask);
    if (SYSTEM_OPCODE.test(layout.facts.name)) {
      masks.push(unionOf(layout.slots.map((slot) => ('base' in slot ? slot.mask : 0))));
    }
    for (const mask of masks.filter(Boolean)) {
      const joined = unionOf([mask, ...this.masks.filter((it) => it & mask)]);
      this.masks = [...this.masks.filter((it) => !(it & mask)), joined];
    }
  }

  /** Narrowest first. Each sample that no form explains is the seed of another. */
  async learn(): Promise<LearntForm[]> {
    const { masks, layout, pending } = this;
    const ends = (word: number, mask: number): number[] =>
      [0, -1].map((index) => scatter(index, mask, word));
    // An alias may need two operands at their ends, as `mov x0, sp` does, or several alike.
    const corners = masks.flatMap((mask, at) =>
      masks.slice(0, at).flatMap((other) => ends(layout.word, mask).flatMap((w) => ends(w, other))),
    );
    corners.push(...ends(layout.word, unionOf(masks)));
    // Another may need one operand at an end and only some values of a wide one, as `mov` of a mask.
    const random = new Random(layout.word);
    for (const wide of masks.filter((mask) => widthOf(mask) > ALWAYS_SWEPT_BITS)) {
      const words = range(RANDOM_CORNERS).map(() =>
        scatter(random.below(2 ** 26), wide, layout.word),
      );
      corners.push(...words.flatMap((word) => masks.flatMap((mask) => ends(word, mask))));
    }
    const starts = await this.sampler.samples([layout.word, ...corners]);
    const forms: LearntForm[] = [];
    const explains = ({ form }: LearntForm, { template, word, values }: Sample): boolean =>
      form.template === template && valuesOf(form, word)?.join() === values.join();
    for (const start of starts) {
      if (start) pending.push(start);
      for (const sample of pending) {
        if (!forms.some((it) => explains(it, sample))) forms.push(await this.formAround(sample));
      }
      pending.length = 0;
    }
    return forms.sort((a, b) => a.size - b.size);
  }

  private async formAround(seed: Sample): Promise<LearntForm> {
    const groups = await this.groupsOf(seed);
    const varying = groups.filter(({ holes }) => holes.length > 0);
    const fields = varying
      .flatMap((group): Field[] => {
        const linear = widthOf(group.mask) > ALWAYS_SWEPT_BITS ? linearFields(group) : undefined;
        return linear ?? [tableField(group, this.layout, this.tables)];
      })
      .sort((a, b) => a.holes[0] - b.holes[0]);
    const fixed = [...seed.values.entries()].filter(
      ([hole]) => !fields.some(({ holes }) => holes.includes(hole)),
    );
    const styles = range(seed.values.length).flatMap((hole) => {
      const samples = varying.find(({ holes }) => holes.includes(hole))?.kept ?? [seed];
      const pair = stylesOf(samples, hole);
      return pair.every((style) => style === 'decimal') ? [] : [[hole, pair] as const];
    });
    const unshown = groups.filter(
      (it) => it.holes.length + it.strays.length === 0 && it.kept.length > 1,
    );
    const form: Form = {
      opcode: this.layout.example.opcode,
      word: (seed.word & ~unionOf([...fields, ...unshown].map(({ mask }) => mask))) >>> 0,
      unshown: unionOf(unshown.map(({ mask }) => mask)) || undefined,
      template: seed.template,
      fields,
      constants: fixed.length > 0 ? Object.fromEntries(fixed) : undefined,
      styles: styles.length > 0 ? Object.fromEntries(styles) : undefined,
    };
    const sizeOf = (field: Field): number =>
      'table' in field ? field.table.entries.filter(Boolean).length : 2 ** widthOf(field.mask);
    return { form, seed, size: fields.reduce((size, field) => size * sizeOf(field), 1) };
  }

  /** Groups that can be varied independently of each other. */
  private async groupsOf(seed: Sample): Promise<Group[]> {
    let groups = await Promise.all(this.masks.map((mask) => this.vary(seed, mask)));
    const join = async (parts: readonly Group[]): Promise<void> => {
      const joined = await this.vary(seed, unionOf(parts.map(({ mask }) => mask)));
      groups = [...groups.filter((it) => !parts.includes(it)), joined];
    };
    const fitsSweep = (parts: readonly Group[]): boolean =>
      widthOf(unionOf(parts.map(({ mask }) => mask))) <= MOST_SWEPT_BITS;

    // Like operands that are both held back may move together, as in `mov v0.8b, v1.8b`.
    const isNumber = (mask: number): boolean =>
      this.layout.slots.some((slot) => slot.mask === mask && 'base' in slot);
    const held = groups.filter(
      ({ strays, mask }) => widthOf(mask) > 3 && strays.length > (isNumber(mask) ? 0 : FEW_GAPS),
    );
    for (const parts of groupBy(held, ({ mask }) => widthOf(mask)).values()) {
      if (parts.length > 1 && fitsSweep(parts)) await join(parts);
    }
    for (const hole of range(seed.values.length)) {
      const parts = groups.filter(({ holes }) => holes.includes(hole));
      if (parts.length < 2) continue;
      if (fitsSweep(parts)) await join(parts);
      else {
        // As for `mov` of a shifted constant: each value of the narrower group is its own form.
        const [, ...narrower] = parts.sort((a, b) => widthOf(b.mask) - widthOf(a.mask));
        groups = groups.filter((it) => !narrower.includes(it));
        this.pending.push(...narrower.flatMap(({ kept }) => kept));
      }
    }
    return groups;
  }

  private async vary(seed: Sample, mask: number): Promise<Group> {
    const groupOf = async (words: readonly number[]): Promise<Group> => {
      const samples = (await this.sampler.samples(words)).filter((it) => it !== undefined);
      const kept = samples.filter(({ template }) => template === seed.template);
      const strays = samples.filter(({ template }) => template !== seed.template);
      const holes = range(seed.values.length).filter((hole) =>
        kept.some(({ values }) => values[hole] !== seed.values[hole]),
      );
      return { mask, kept, strays, holes };
    };
    const width = widthOf(mask);
    let group: Group | undefined;
    if (width > ALWAYS_SWEPT_BITS && !SYSTEM_OPCODE.test(this.layout.facts.name)) {
      const random = new Random(width);
      const centres = [gather(seed.word, mask), ...range(2).map(() => random.below(2 ** width))];
      const near = centres.flatMap((it) => [it, ...range(width).map((bit) => it ^ (1 << bit))]);
      group = await groupOf([...near, 0, -1].map((index) => scatter(index, mask, seed.word)));
      const isOneOperand = this.masks.includes(mask);
      const isStuck = group.holes.length === 0 && isOneOperand;
      if (!isStuck && !(isOneOperand && linearFields(group))) group = undefined;
    }
    if (!group && width > MOST_SWEPT_BITS) throw new Error(`no rule for the bits of ${seed.text}`);
    group ??= await groupOf(sweep(seed.word, mask));
    for (const stray of group.strays) this.pending.push(stray);
    return group;
  }
}

function stylesOf(samples: readonly Sample[], hole: number): [NumberStyle, NumberStyle] {
  const find = (spellingOf: (sample: Sample) => string): NumberStyle => {
    const styles = Object.keys(NUMBER_STYLES) as NumberStyle[];
    const isFloat = samples[0].values[hole].includes('.');
    const found = styles
      .filter((style) => style.startsWith('float') === isFloat)
      .find((style) =>
        samples.every((it) => NUMBER_STYLES[style](it.values[hole]) === spellingOf(it)),
      );
    if (found === undefined) throw new Error(`no number style fits ${samples[0].hexText}`);
    return found;
  };
  const isRegister = !samples[0].template.includes('#');
  if (isRegister && samples[0].text === samples[0].hexText) return ['decimal', 'decimal'];
  return [
    find(({ spellings }) => spellings[hole]),
    find((it) => (it.hexText === it.text ? it.spellings : splitText(it.hexText).values)[hole]),
  ];
}
