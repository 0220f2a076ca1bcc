/** `npm run accuracy [-- tuning|held-out]`: the tables of docs/accuracy.md, from the committed measurements. Needs llvm-mca-22. */
import { join } from 'node:path';
import { groupBy } from '../collections';
import { outputOf } from '../processes';
import { ROOT } from '../root';
import { describeRepeatability, type Measurement } from './bench';
import { measuredCpus, readData, type MeasuredLoop } from './data';

/** The difference between the two runs leaves out the time to fill the pipeline. */
const ITERATIONS = [240, 480];
const WORST_SHOWN = 8;
const TOOLS = {
  'llvm-mca-22': ['llvm-mca-22'],
  'cyclelens -refined': [process.execPath, join(ROOT, 'dist', 'cyclelens.cjs'), '-refined'],
};

type Loop = MeasuredLoop & Measurement;

async function pacesOf(command: string[], cpu: string, loops: readonly Loop[]): Promise<number[]> {
  const regions = loops.map(({ text }) =>
    ['# LLVM-MCA-BEGIN', ...text.filter((it) => !it.endsWith(':')), '# LLVM-MCA-END\n'].join('\n'),
  );
  const totals: number[][] = [];
  for (const count of ITERATIONS) {
    const flags = `-mtriple=x86_64 -mcpu=${cpu} -iterations=${count} -all-views=false -summary-view`;
    const report = await outputOf(
      command[0],
      [...command.slice(1), ...flags.split(' ')],
      regions.join(''),
    );
    totals.push([...report.matchAll(/^Total Cycles: +(\d+)/gm)].map(([, it]) => Number(it)));
  }
  if (totals.some(({ length }) => length !== loops.length))
    throw new Error(`${command.join(' ')} did not report on every loop`);
  return loops.map((_, at) => (totals[1][at] - totals[0][at]) / (ITERATIONS[1] - ITERATIONS[0]));
}

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, it) => sum + it, 0) / values.length;
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Equal values share the mean of their ranks. */
function ranksOf(values: readonly number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  return values.map((it) => (sorted.indexOf(it) + sorted.lastIndexOf(it) - sorted.length + 1) / 2);
}

function spearman(first: readonly number[], second: readonly number[]): number {
  const [x, y] = [ranksOf(first), ranksOf(second)];
  const product = (a: number[], b: number[]): number => meanOf(a.map((it, at) => it * b[at]));
  return product(x, y) / Math.sqrt(product(x, x) * product(y, y));
}

function printTable(
  heading: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  for (const row of [heading, heading.map(() => '---'), ...rows])
    console.log(`| ${row.join(' | ')} |`);
  console.log();
}

function kindOf({ build, text }: Loop): string {
  if (build.endsWith('-O0')) return 'Unoptimised';
  if (text.some((line) => line.includes('%zmm'))) return 'With 512-bit registers';
  return text.some((line) => /%[xy]mm/.test(line)) ? 'With vector registers' : 'Integer only';
}

const half = process.argv.at(2) ?? 'unseen';
for (const cpu of measuredCpus('loops')) {
  const all = readData(cpu, 'loops');
  const loops = all.filter((it): it is Loop => it.half === half && 'cycles' in it);
  console.log(`${cpu}: ${describeRepeatability(all)} The ${half} set has ${loops.length}.\n`);
  const measured = loops.map(({ cycles }) => cycles);
  const paces = await Promise.all(Object.values(TOOLS).map((it) => pacesOf(it, cpu, loops)));
  const errors = paces.map((own) => own.map((pace, at) => Math.abs(pace / measured[at] - 1)));
  const names = Object.keys(TOOLS);

  printTable(
    ['', 'Mean error', 'Median error', 'Within 10%', 'Rank correlation'],
    errors.map((own, tool) => [
      names[tool],
      percent(meanOf(own)),
      percent(own.toSorted((a, b) => a - b)[own.length >> 1]),
      percent(meanOf(own.map((it) => Number(it <= 0.1)))),
      spearman(paces[tool], measured).toFixed(3),
    ]),
  );
  printTable(
    ['Mean error', 'Loops', ...names],
    [...groupBy(loops.keys(), (at) => kindOf(loops[at]))].map(([kind, members]) => [
      kind,
      members.length,
      ...errors.map((own) => percent(meanOf(members.map((at) => own[at])))),
    ]),
  );
  const worst = [...loops.keys()].sort((a, b) => errors[1][b] - errors[1][a]);
  printTable(
    ['Kernel', 'Build', 'Measured', ...names],
    worst
      .slice(0, WORST_SHOWN)
      .map((at) => [
        `\`${loops[at].kernel}\``,
        loops[at].build,
        ...[measured, ...paces].map((own) => own[at].toFixed(2)),
      ]),
  );
}
