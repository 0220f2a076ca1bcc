import { groupBy } from '../../../tools/collections';
import { DIALECTS, TRIPLES, type Dialect } from '../../../tools/models/x86/workbench';
import type { Random } from '../../../tools/random';
import { BatchMaker, sampleEvenly, type SetBlock, type Setting } from '../batch-maker';
import type { Batch } from '../compare';
import type { Corpus } from '../corpus';
import { randomKnobs } from '../knobs';
import { CRASHES_ORACLE, decodedBytes, everyForm, randomSequences } from './made-up-code';
import { blocksOfCompiled, blocksOfLibraries, compileAll, type DialectBlock } from './real-code';

export const corpus: Corpus = { requiredRealBlocks: 20_000, perModel: true, batches };

const REAL_BLOCKS = 21_000;
const SEQUENCES_PER_DIALECT = 850;

const NEEDS_AVX512 = /zmm|\bk[0-7]\b|mm(?:1[6-9]|[23]\d)/;
const AVX512_MODELS = /haswell|icelake|sandybridge|sapphirerapids|avx512|znver4/;
/** On these models llvm-mca never ends if it has to issue one of these. */
const HANGS_ORACLE =
  /dpps|xsave|xsetbv|rdmsr|aeskeygen|vp2intersectd|vcvtu?[dq]q2ph|vcvtne2?ps2bf16/;
const HANGING_MODELS = /alderlake|sapphirerapids/;

async function batches(
  random: Random,
  scale: number,
  wanted: (suite: string) => boolean,
): Promise<Batch[]> {
  const maker = new BatchMaker('x86', '#', random);
  const settingOf = settingsFor(maker);
  const placed = (block: DialectBlock): SetBlock => ({
    ...block,
    setting: settingOf(block, block.lines),
  });
  const models = [...new Set(maker.isa.cpuNames().map((cpu) => maker.modelOf(cpu)))];
  const all: Batch[] = [];

  if (['real blocks', 'all views', 'knobs', 'JSON', 'tables', 'whole files'].some(wanted)) {
    const compiled = await compileAll();
    const sources = [...(await blocksOfLibraries()), ...compiled.map(blocksOfCompiled)];
    const real = sampleEvenly(sources, REAL_BLOCKS * scale, random).map(placed);
    const sequences = DIALECTS.flatMap((dialect) =>
      randomSequences(dialect, SEQUENCES_PER_DIALECT * scale, random).map((lines) =>
        placed({ ...dialect, lines, origin: 'random' }),
      ),
    );
    /** Half real and half made up. */
    const mixed = (count: number): SetBlock[] =>
      [real, sequences].flatMap((blocks) => random.shuffled(blocks).slice(0, (count * scale) / 2));
    const tableFlags = (): string[] => [
      random.pick(['-instruction-tables', '-instruction-tables=full']),
      ...random.pick([[], ['-json'], ['-show-barriers']]),
    ];
    all.push(
      ...maker.spread('real blocks', real, 400 * scale, () => ['-timeline']),
      ...maker.spread('all views', mixed(4000), 60, () => ['-all-views', '-show-encoding']),
      ...maker.spread('knobs', mixed(4000), 30, () => [
        '-all-views',
        '-show-encoding',
        ...randomKnobs(random),
      ]),
      ...maker.spread('JSON', mixed(1500), 30, () => [
        '-all-views',
        '-json',
        ...randomKnobs(random),
      ]),
      ...maker.spread('tables', mixed(1000), 40, tableFlags),
      ...compiled.map((file, at) =>
        maker.wholeFile(settingOf(file), models[at % models.length], file.origin, file.text),
      ),
    );
  }

  const singly = (
    suite: string,
    dialect: Dialect,
    cpu: string,
    lines: readonly string[],
  ): Batch[] =>
    [...groupBy(lines, (line) => CRASHES_ORACLE.test(line))].flatMap(([crashes, group]) =>
      maker.singly(suite, settingOf(dialect), cpu, group, [
        crashes ? '-disable-cb' : '-show-barriers',
      ]),
    );
  for (const dialect of wanted('forms') ? DIALECTS : []) {
    const forms = everyForm(dialect, random).filter(() => random.below(1 / scale) === 0);
    all.push(
      ...singly(
        'forms',
        dialect,
        'sapphirerapids',
        forms.map(({ text }) => text),
      ),
    );
    if (dialect !== DIALECTS[0]) continue;
    // The other models need each opcode only once: timing does not depend on the spelling.
    const byOpcode = [...groupBy(forms, ({ opcode }) => opcode).values()];
    for (const model of models.filter((it) => it !== 'sapphirerapids')) {
      all.push(
        ...singly(
          'forms',
          dialect,
          model,
          byOpcode.map((group) => random.pick(group).text),
        ),
      );
    }
  }
  for (const dialect of wanted('decoded bytes') ? DIALECTS : []) {
    const decoded = await decodedBytes(dialect, Math.ceil(12 * scale), random);
    all.push(...singly('decoded bytes', dialect, 'sapphirerapids', decoded));
  }
  return all;
}

/** Gives one object for each combination of a dialect and the CPUs that suit some lines. */
function settingsFor(maker: BatchMaker): (dialect: Dialect, lines?: readonly string[]) => Setting {
  const settings = new Map<string, Setting>();
  return ({ syntax, bits }, lines = []) => {
    const [wide, hangs] = [NEEDS_AVX512, HANGS_ORACLE].map((it) =>
      lines.some((line) => it.test(line)),
    );
    const key = [syntax, bits, wide, hangs].join();
    const suits = (model: string): boolean =>
      (!wide || AVX512_MODELS.test(model)) && !(hangs && HANGING_MODELS.test(model));
    const setting = settings.get(key) ?? {
      flags: [`-mtriple=${TRIPLES[bits]}`],
      preamble: syntax === 'intel' ? '.intel_syntax noprefix' : '',
      cpus: maker.isa.cpuNames().filter((cpu) => suits(maker.modelOf(cpu))),
    };
    settings.set(key, setting);
    return setting;
  };
}
