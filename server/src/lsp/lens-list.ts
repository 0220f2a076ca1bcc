/**
 * The list of a file's lenses. The protocol wants all of them after every edit, so each region's are kept
 * as JSON, and only those in sight have their text while someone types.
 */
import type { CodeLens, Command, Range } from 'vscode-languageserver';
import { unmoved, type Region } from '../analysis';
import type { Work } from '../sim/work';
import { commandOf } from './lenses';
import { rangeOf, type OpenFile } from './open-file';
import { sourceCommandOf } from './source-links';
import { JsonText } from './stdio';

/** One request simulates this many regions. The client resolves the others as they come into view. */
const EAGER_SIMULATIONS = 50;
/** An unresolved lens's data counts its file, its region's index and whether it is for the source line. */
const PER_FILE = 2 ** 23;

/** Whether each region's instructions name a source line. */
const HAS_SOURCE = new WeakMap<Region, boolean>();
/** By index: the unresolved lenses of the region that was last there. */
const UNRESOLVED = new WeakMap<OpenFile, { region: Region; json: string }[]>();

/** A lens above each region's marker or label, or else above its first instruction. */
export function* lensesOf(file: OpenFile): Work<JsonText> {
  const { document, verdicts } = file;
  const regions = document.regions();
  const limit = verdicts.simulations + EAGER_SIMULATIONS;
  const areFew = regions.length <= EAGER_SIMULATIONS;
  const isTyping = !areFew && !file.hasFreshLenses;
  const lenses: string[] = [];
  for (let index = 0; index < regions.length; index++) {
    if (isTyping) index = addOutOfSight(lenses, file, regions, index);
    const region = regions.at(index);
    const range = region && placeOf(region);
    if (region === undefined || range === undefined) continue;

    const hadSource = HAS_SOURCE.get(unmoved(region));
    const source = areFew || hadSource === undefined ? sourceCommandOf(file, region) : undefined;
    if (areFew || hadSource === undefined) HAS_SOURCE.set(unmoved(region), source !== undefined);
    const isWanted =
      file.isNear(region) ||
      (!isTyping && (verdicts.simulations < limit || file.knownOutcomeOf(region)));
    const data = file.id * PER_FILE + 2 * index;
    lenses.push(jsonOf(range, isWanted ? yield* commandOf(file, region) : data));
    if (HAS_SOURCE.get(unmoved(region))) lenses.push(jsonOf(range, source ?? data + 1));
    yield;
  }
  file.hasFreshLenses = true;
  return new JsonText(`[${lenses.join()}]`);
}

export function fileOfLens(
  { data }: CodeLens,
  files: ReadonlyMap<string, OpenFile>,
): OpenFile | undefined {
  return [...files.values()].find(({ id }) => id === Math.floor(Number(data) / PER_FILE));
}

export function* resolveLens(file: OpenFile, lens: CodeLens): Work<CodeLens> {
  yield* file.reading();
  const data = Number(lens.data) % PER_FILE;
  const region = file.document.regions().at(data >> 1);
  // After an edit, the index may be another region's.
  if (!region || placeOf(region)?.start.line !== lens.range.start.line) return lens;
  const command = data % 2 === 0 ? yield* commandOf(file, region) : sourceCommandOf(file, region);
  return { ...lens, command: command ?? { title: '', command: '' } };
}

/** Adds unresolved lenses from the region `first` on. Gives the index of the first that needs more. */
function addOutOfSight(
  lenses: string[],
  file: OpenFile,
  regions: readonly Region[],
  first: number,
): number {
  const known = UNRESOLVED.get(file) ?? [];
  UNRESOLVED.set(file, known);
  for (let index = first; index < regions.length; index++) {
    const region = regions[index];
    if (file.isNear(region)) return index;
    if (known[index]?.region !== region) {
      const range = placeOf(region);
      const hasSource = HAS_SOURCE.get(unmoved(region));
      if (range === undefined || hasSource === undefined) return index;
      const data = file.id * PER_FILE + 2 * index;
      const json = jsonOf(range, data) + (hasSource ? `,${jsonOf(range, data + 1)}` : '');
      known[index] = { region, json };
    }
    lenses.push(known[index].json);
  }
  return regions.length;
}

function placeOf(region: Region): Range | undefined {
  const anchor = region.head ?? region.instructions.at(0);
  return anchor && rangeOf(anchor.line, anchor.value);
}

/** In ASCII: one other character would make the whole list slower to encode and to decode. */
function jsonOf(range: Range, content: Command | number): string {
  const lens: CodeLens =
    typeof content === 'number' ? { range, data: content } : { range, command: content };
  return JSON.stringify(lens).replace(
    /[^ -~]/g,
    (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
