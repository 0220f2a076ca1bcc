/** Finds the extensions that a text needs. The assembler's complaint names candidates, and trials decide. */
import type { Instruction } from '../../../server/src/model/instruction';
import type { Needs, Width } from '../../../server/src/targets/riscv/records';
import { askGrouped } from '../probe';
import { EXACT, isSame, type Workbench } from './workbench';

export interface Trial {
  readonly width: Width;
  readonly text: string;
  /** What the text must assemble to. */
  readonly instruction: Instruction;
  /** Candidates besides those of the complaint. */
  readonly hints?: readonly string[];
}

const LARGEST_SET = 3;

/** For each trial, the smallest sets of extensions with which it succeeds. */
export async function findFeatureSets(
  bench: Workbench,
  trials: readonly Trial[],
): Promise<string[][][]> {
  const known = new Set(bench.extensions);
  const implied = new Map(bench.tables.features.map(({ name, implies }) => [name, implies]));
  const entailedBy = (name: string): string[] => [
    name,
    ...(implied.get(name) ?? []).flatMap(entailedBy),
  ];
  const complaints = await bench.parse(
    trials.map(({ width, text }) => ({ setting: { width, features: [EXACT] }, subject: text })),
  );
  const candidates = trials.map(({ hints = [] }, at) => {
    const complaint = complaints[at];
    const words = typeof complaint === 'string' ? complaint.replaceAll(/\([^)]*\)/g, '') : '';
    const names = (words.toLowerCase().match(/[a-z][-\w]*/g) ?? [])
      .flatMap((name) => [name, `experimental-${name}`])
      .filter((name) => known.has(name));
    const named = [...new Set([...names, ...hints])];
    // A complaint may name no extension, and a macro may stand in without any complaint.
    const isSilent =
      named.length === 0 && typeof complaint === 'string' && !/RV\d\d/.test(complaint);
    return isSilent ? [...known].map((name) => [name]) : subsetsOf(named);
  });
  const answers = await askGrouped(
    trials.map(({ width, text }, at) =>
      candidates[at].map((set) => ({
        setting: { width, features: [EXACT, ...set] },
        subject: text,
      })),
    ),
    (questions) => bench.parse(questions),
  );
  return trials.map(({ instruction }, at) => {
    const enough = candidates[at].filter((_, row) => isSame(answers[at][row], instruction));
    // Alternatives that the complaint names are kept, as `v` is beside the `zve32x` that it implies.
    const isScan = candidates[at].length === known.size;
    const covers = (set: string[], part: string[]): boolean =>
      part.every((it) => (isScan ? set.flatMap(entailedBy) : set).includes(it));
    return enough.filter((set) => !enough.some((other) => other !== set && covers(set, other)));
  });
}

function subsetsOf(names: readonly string[]): string[][] {
  return names.reduce<string[][]>(
    (sets, name) => [
      ...sets,
      ...sets.filter(({ length }) => length < LARGEST_SET).map((set) => [...set, name]),
    ],
    [[]],
  );
}

/** A set that serves only one width gets that width as a feature. */
export function mergeWidths(found: readonly { width: Width; sets: Needs }[]): Needs {
  const merged = found.flatMap(({ width, sets }) =>
    sets.map((set) => {
      const isCommon = found.some(
        (other) => other.width !== width && other.sets.some((it) => it.join() === set.join()),
      );
      return isCommon ? set : [`${width}bit`, ...set];
    }),
  );
  return [...new Map(merged.map((set) => [set.join(), set])).values()];
}
