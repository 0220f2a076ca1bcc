/** Compiles the kernels, finds the loop in which each spends its time, and measures it. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { uniqueBy } from '../collections';
import { mapOnAllCores, outputOf } from '../processes';
import { Random } from '../random';
import { buildLibrary, callRunner, FREE_CORE, measure, MEASURE, type Subject } from './bench';
import type { MeasuredLoop } from './data';
import { COUNTERS, hotLoopOf, withCounters, type HotLoop } from './hot-loop';

const KERNELS = join(MEASURE, 'kernels');
/** Its name sorts last, so that it does not move the split of the others. */
const UNSEEN = 'unseen.c';
const SEED = 'cyclelens';
const BUILDS_PER_KERNEL = 4;
const OPTIMISED = [
  'gcc -O1',
  'gcc -O2',
  'gcc -Os',
  'gcc -O3',
  'gcc -O3 -march=x86-64-v3 -ffast-math',
  'clang-22 -O1',
  'clang-22 -O2',
  'clang-22 -O3 -march=x86-64-v3 -ffast-math',
];
const UNOPTIMISED = ['gcc -O0', 'clang-22 -O0'];
const AVX512 = ['gcc', 'clang-22'].map(
  (it) => `${it} -O3 -march=x86-64-v4 -mprefer-vector-width=512 -ffast-math`,
);
const BUILDS = [...OPTIMISED, ...UNOPTIMISED, ...AVX512];
const COMMON_FLAGS =
  '-S -fPIC -fno-math-errno -fno-strict-aliasing -fno-asynchronous-unwind-tables';

interface Candidate extends Subject {
  readonly kernel: string;
  readonly file: string;
  readonly build: string;
}

const hashOf = (text: string): number =>
  createHash('sha256').update(`${SEED} ${text}`).digest().readUInt32BE();
const familyOf = (kernel: string): string => kernel.split('__')[0];
const prefixOf = (build: string): string => `build${BUILDS.indexOf(build)}_`;

export async function measureLoops(hasAvx512: boolean): Promise<MeasuredLoop[]> {
  const candidates = readdirSync(KERNELS)
    .sort()
    .flatMap(candidatesIn)
    .filter(({ build }) => hasAvx512 || !AVX512.includes(build));
  const units = uniqueBy(candidates, ({ file, build }) => file + build);
  const listings = await mapOnAllCores(units, compile);
  const counted = await buildLibrary('counted', [...listings.map(withCounters), COUNTERS]);
  const counts = await callRunner([counted], candidates);

  const found = candidates.flatMap((candidate, at) => {
    const unit = units.findIndex(
      (it) => it.file === candidate.file && it.build === candidate.build,
    );
    const loop = hotLoopOf(listings[unit], candidate.symbol, counts[at].split(' ').map(Number));
    return loop ? [{ ...candidate, ...loop, unit }] : [];
  });
  const loops = uniqueBy(found, ({ text }) => text.join().replace(/\.L\w+/g, ''));
  console.error(
    `${candidates.length} builds, ${found.length} with one straight loop, ${loops.length} distinct`,
  );
  const aligned = listings.map((lines, unit) =>
    withAlignment(
      lines,
      loops.filter((it) => it.unit === unit),
    ),
  );
  const outcomes = await measure(await buildLibrary('loops', aligned), loops, FREE_CORE);
  const heldOut = heldOutFamilies(candidates);
  return loops.map(({ kernel, file, build, text }, at) => ({
    kernel,
    build,
    half: file === UNSEEN ? 'unseen' : heldOut.has(familyOf(kernel)) ? 'held-out' : 'tuning',
    ...outcomes[at],
    text,
  }));
}

function candidatesIn(file: string): Candidate[] {
  const source = readFileSync(join(KERNELS, file), 'utf8');
  const heads = source.matchAll(/^(KERNEL|ALIASED|ASSEMBLY)\((\w+), (\w+), (\d+)/gm);
  return [...heads].flatMap(([, kind, kernel, fill, length]) => {
    const random = new Random(hashOf(kernel));
    const compiled = random.shuffled(OPTIMISED).slice(0, BUILDS_PER_KERNEL);
    if (random.oneIn(4)) compiled.push(random.pick(UNOPTIMISED));
    compiled.push(random.pick(AVX512));
    return (kind === 'ASSEMBLY' ? ['gcc -O2'] : compiled).map((build) => {
      const symbol = prefixOf(build) + kernel;
      return { kernel, file, build, symbol, fill, length: Number(length) };
    });
  });
}

/** Of each file's families, every other one in the order of their hashes. */
function heldOutFamilies(candidates: readonly Candidate[]): Set<string> {
  const families = uniqueBy(candidates, ({ kernel }) => familyOf(kernel))
    .map(({ file, kernel }) => ({ file, name: familyOf(kernel) }))
    .sort((a, b) => a.file.localeCompare(b.file, 'en') || hashOf(a.name) - hashOf(b.name));
  return new Set(families.filter((_, at) => at % 2 === 0).map(({ name }) => name));
}

/** One statement a line, without comments. */
async function compile({ file, build }: Candidate): Promise<string[]> {
  const [compiler, ...flags] = `${build} ${COMMON_FLAGS} -DPREFIX=${prefixOf(build)}`.split(' ');
  const listing = await outputOf(compiler, [...flags, join(KERNELS, file), '-o', '-']);
  return listing
    .split('\n')
    .flatMap((line) => (line.includes('"') ? [line] : line.replace(/#.*/, '').split(';')))
    .map((line) => line.trim().replaceAll('\t', ' '))
    .filter(Boolean);
}

/** Where a loop lies matters, and neither tool is told. So each starts a cache line. */
function withAlignment(lines: readonly string[], loops: readonly HotLoop[]): string {
  const starts = new Set(loops.map(({ start }) => start));
  return lines.map((line, at) => (starts.has(at) ? `.p2align 6\n${line}` : line)).join('\n');
}
