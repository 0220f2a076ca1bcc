/**
 * `npm run test:parity [-- --isa NAME --suite NAME --seed N --scale 0.1 --show N]`: compares whole
 * reports with those of llvm-mca-22, and fails if too few are equal.
 */
import { parseArgs } from 'node:util';
import { ISA_NAMES } from '../../server/src/targets/registry';
import { groupBy } from '../../tools/collections';
import { mapOnAllCores } from '../../tools/processes';
import { Random } from '../../tools/random';
import { compareBatch, type Verdict } from './compare';
import type { Corpus } from './corpus';

const REQUIRED_SHARE = 0.999;
const EXACT_SUITES = ['forms', 'whole files'];

const { values: options } = parseArgs({
  options: {
    isa: { type: 'string' },
    suite: { type: 'string', multiple: true },
    seed: { type: 'string', default: '1' },
    scale: { type: 'string', default: '1' },
    show: { type: 'string', default: '3' },
  },
});

const count = (group: readonly Verdict[], ...outcomes: Verdict['outcome'][]): number =>
  group.filter(({ outcome }) => outcomes.includes(outcome)).length;
const compared = (group: readonly Verdict[]): number =>
  count(group, 'identical', 'equal', 'different');
const shareOf = (group: readonly Verdict[]): number =>
  count(group, 'identical', 'equal') / compared(group);

function printTable(heading: string, groups: Map<string, Verdict[]>): void {
  if (groups.size === 0) return;
  const row = (name: string, ...cells: (string | number)[]): void =>
    console.log(name.padEnd(24) + cells.map((cell) => String(cell).padStart(11)).join(''));
  console.log();
  row(
    heading,
    'compared',
    'different',
    'equal',
    'identical',
    'unread',
    'untimed',
    'crashed',
    'unsteady',
  );
  for (const [name, group] of groups) {
    const others = (['identical', 'unread', 'untimed', 'crashed', 'unsteady'] as const).map((it) =>
      count(group, it),
    );
    row(
      name,
      compared(group),
      count(group, 'different'),
      `${(100 * shareOf(group)).toFixed(3)}%`,
      ...others,
    );
  }
}

function printShortestMisses(suite: string, group: readonly Verdict[]): void {
  const misses = group.filter(({ outcome }) => outcome === 'different' || outcome === 'crashed');
  misses.sort((a, b) => a.block.lines.length - b.block.lines.length);
  for (const { batch, block, difference } of misses.slice(0, Number(options.show))) {
    const source = [batch.preamble, ...block.lines.slice(0, 20)].join('\n').trim();
    console.log(`\n--- ${suite}, ${block.origin}: ${batch.flags.join(' ')}`);
    console.log(`${source}\n${difference ?? 'llvm-mca crashed or hung'}`);
  }
}

/** Prints an ISA's results, and gives each check with whether it holds. */
async function checkIsa(isa: string): Promise<[string, boolean][]> {
  const started = Date.now();
  const { corpus } = (await import(`./${isa}/corpus.ts`)) as { corpus: Corpus };
  const wanted = (suite: string): boolean => options.suite?.includes(suite) ?? true;
  const all = await corpus.batches(new Random(Number(options.seed)), Number(options.scale), wanted);
  const verdicts = (
    await mapOnAllCores(
      all.filter(({ suite }) => wanted(suite)),
      compareBatch,
    )
  ).flat();

  const bySuite = groupBy(verdicts, ({ batch }) => batch.suite);
  const real = bySuite.get('real blocks') ?? [];
  const others = verdicts.filter(({ batch }) => !batch.byRow && batch.suite !== 'real blocks');
  printTable(`${isa}, in ${Math.round((Date.now() - started) / 1000)} s`, bySuite);
  const checks = [...bySuite].map(([suite, group]): [string, boolean] => [
    suite,
    shareOf(group) >= (EXACT_SUITES.includes(suite) ? 1 : REQUIRED_SHARE),
  ]);
  for (const [kind, reports] of Object.entries({ 'real blocks': real, 'other reports': others })) {
    const byModel = groupBy(reports, ({ batch }) => batch.model);
    printTable(`${isa}: ${kind}`, byModel);
    for (const [model, group] of corpus.perModel ? byModel : []) {
      checks.push([`${kind} on ${model}`, shareOf(group) >= REQUIRED_SHARE]);
    }
  }
  if (options.scale === '1' && wanted('real blocks')) {
    checks.push([
      `${corpus.requiredRealBlocks} real blocks`,
      compared(real) >= corpus.requiredRealBlocks,
    ]);
  }
  for (const [suite, group] of bySuite) printShortestMisses(suite, group);
  return checks.map(([name, holds]) => [`${isa}: ${name}`, holds]);
}

const checks: [string, boolean][] = [];
for (const isa of options.isa ? [options.isa] : ISA_NAMES) checks.push(...(await checkIsa(isa)));
const failed = checks.filter(([, holds]) => !holds);
for (const [name] of failed) console.log(`FAILED: ${name}`);
console.log(`\nparity: ${checks.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 || checks.length === 0 ? 1 : 0;
