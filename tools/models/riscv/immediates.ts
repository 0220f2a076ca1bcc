/** Learns what each immediate may be, by printing values and seeing which the assembler takes back. */
import type { ImmediateDomain, Notation } from '../../../server/src/targets/riscv/records';
import { groupBy, range } from '../../collections';
import { askGrouped, SYMBOL } from '../probe';
import { wrapSymbol, type Example } from './examples';
import { changed } from './fields';
import { SPECIFIERS } from './spellings';
import { atomsOf, isSame, type Workbench } from './workbench';

export interface ImmediateSlot {
  readonly example: Example;
  readonly slot: number;
  /** Slots with the same key take the same values, so only one of them is tried. */
  readonly key: string;
}

export interface LearntImmediate {
  readonly domain: ImmediateDomain;
  /** The values that were tried and taken. */
  readonly taken: readonly bigint[];
}

/** All small values, and those around each power of two, where ranges end. */
const PROBES = [
  ...new Set([
    ...range(110).map((it) => it - 40),
    ...range(33).flatMap((power) =>
      [-64, -33, -32, -16, -8, -4, -2, -1, 0, 1].flatMap((it) => [
        2 ** power + it,
        it - 2 ** power,
      ]),
    ),
  ]),
].sort((a, b) => a - b);

/** The printer looks these up in tables, and must not be given anything beyond them. */
const TABLE_SIZES: Partial<Record<Notation, number>> = {
  rounding: 8,
  fence: 16,
  float: 32,
  list: 16,
};

export async function learnImmediates(
  bench: Workbench,
  slots: readonly ImmediateSlot[],
): Promise<LearntImmediate[]> {
  const notations = await findNotations(bench, slots);
  // The rounding mode that is left out differs between opcodes whose slots look alike.
  const keyOf = (at: number): string =>
    `${slots[at].key} ${notations[at] === 'rounding' ? slots[at].example.instruction.opcode : notations[at]}`;
  const firsts = [...groupBy(slots.keys(), keyOf).values()].map(([first]) => first);
  const tried = firsts.map((at) => {
    const size = TABLE_SIZES[notations[at]];
    return isSymbolic(slots[at]) ? [] : size === undefined ? PROBES : range(size);
  });
  const instances = firsts.map((at, index) =>
    tried[index].map((it) => changed(slots[at].example.instruction, slots[at].slot, BigInt(it))),
  );
  const texts = await askGrouped(
    firsts.map((at, index) =>
      instances[index].map((subject) => ({ setting: slots[at].example.setting, subject })),
    ),
    (questions) => bench.print(questions),
  );
  const answers = await askGrouped(
    firsts.map((at, index) => {
      const { setting, specifier, text } = slots[at].example;
      const lines = [
        ...texts[index].map((it) => wrapSymbol(it, specifier)),
        text.replace(/,[^,]*$/, ''),
      ];
      return lines.map((subject) => ({ setting, subject }));
    }),
    (questions) => bench.parse(questions),
  );
  const byKey = new Map(
    firsts.map((at, index) => {
      const [notation, { example, slot }] = [notations[at], slots[at]];
      const rows = range(tried[index].length).filter((row) =>
        isSame(answers[index][row], instances[index][row]),
      );
      const taken = rows.map((row) => tried[index][row]);
      const place = atomsOf(example.text).length - 1;
      const nameIn = (text: string): string =>
        atomsOf(text)[notation === 'list' ? 1 : notation === 'fence' ? 2 * slot + 1 : place] ?? '';
      const shortened = answers[index][tried[index].length];
      const omitted =
        notation === 'rounding' && typeof shortened !== 'string'
          ? Number(shortened.operands[slot])
          : undefined;
      const names = rows.map(
        (row) => [tried[index][row], nameIn(texts[index][row]) || 'rne'] as const,
      );
      const named = notation in TABLE_SIZES ? Object.fromEntries(names) : undefined;
      return [
        keyOf(at),
        { notation, ...rangesOf(taken, tried[index]), names: named, omitted, taken },
      ];
    }),
  );
  const specifiers = await findSpecifiers(bench, slots, notations);
  return slots.map((_, at) => {
    const found = byKey.get(keyOf(at));
    if (found === undefined) throw new Error(`no values were tried for ${slots[at].example.text}`);
    const { taken, ...rest } = found;
    return {
      domain: { kind: 'immediate', ...rest, specifiers: specifiers[at] },
      taken: taken.map(BigInt),
    };
  });
}

function isSymbolic({ example, slot }: ImmediateSlot): boolean {
  return typeof example.instruction.operands[slot] === 'object';
}

/** By how the value 1 is printed, or 2 where the example has 1. */
async function findNotations(
  bench: Workbench,
  slots: readonly ImmediateSlot[],
): Promise<Notation[]> {
  const texts = await bench.print(
    slots.map(({ example: { instruction, setting }, slot }) => ({
      setting,
      subject: changed(instruction, slot, instruction.operands[slot] === 1n ? 2n : 1n),
    })),
  );
  return slots.map((it, at): Notation => {
    const { example, slot } = it;
    if (example.text.includes('{'))
      return slot === 0 ? 'list' : /, -/.test(example.text) ? 'push' : 'pop';
    const before = atomsOf(example.text);
    const atom = atomsOf(texts[at]).find((text, place) => text !== before[place]) ?? '0';
    if (/^\d+$/.test(atom) || isSymbolic(it)) return 'integer';
    if (/^r(?:tz|dn)$/.test(atom)) return 'rounding';
    if (/^[iorw]+$/.test(atom)) return 'fence';
    return atom === 'min' ? 'float' : atom.includes(',') ? 'vtype' : 'csr';
  });
}

function rangesOf(
  taken: readonly number[],
  tried: readonly number[],
): Pick<ImmediateDomain, 'ranges' | 'step'> {
  const step =
    [64, 32, 16, 8, 4, 2].find(
      (it) => taken.length > 2 && taken.every((value) => value % it === 0),
    ) ?? 1;
  const ranges: [number, number][] = [];
  let isOpen = false;
  for (const value of tried.filter((it) => it % step === 0)) {
    const isTaken = taken.includes(value);
    if (isTaken && isOpen) ranges[ranges.length - 1][1] = value;
    else if (isTaken) ranges.push([value, value]);
    isOpen = isTaken;
  }
  return { ranges, step };
}

async function findSpecifiers(
  bench: Workbench,
  slots: readonly ImmediateSlot[],
  notations: readonly Notation[],
): Promise<string[][]> {
  const instances = slots.map(({ example, slot }, at) =>
    notations[at] === 'integer' ? [changed(example.instruction, slot, SYMBOL)] : [],
  );
  const texts = await askGrouped(
    slots.map(({ example: { setting } }, at) =>
      instances[at].map((subject) => ({ setting, subject })),
    ),
    (questions) => bench.print(questions),
  );
  const candidates = ['', ...SPECIFIERS];
  const answers = await askGrouped(
    slots.map(({ example: { setting, specifier } }, at) =>
      texts[at].flatMap((text) =>
        candidates.map((it) => {
          // The example's own symbol, if it has another, comes last and keeps its specifier.
          const own = specifier && !isSymbolic(slots[at]) ? `${specifier}(symbol)` : undefined;
          const subject = wrapSymbol(text, it);
          return { setting, subject: own ? subject.replace(/symbol$/, own) : subject };
        }),
      ),
    ),
    (questions) => bench.parse(questions),
  );
  return answers.map((group, at) =>
    candidates.filter((_, row) => row < group.length && isSame(group[row], instances[at][0])),
  );
}
