import type { Timing } from '../../../server/src/model/cpu-model';
import type { Isa } from '../../../server/src/model/isa';
import type { Form } from '../../../server/src/targets/aarch64/fields';
import { Forms, isMet } from '../../../server/src/targets/aarch64/forms';
import { AARCH64 } from '../../../server/src/targets/aarch64/recognise';
import { groupBy, range } from '../../../tools/collections';
import type { Random } from '../../../tools/random';
import { BatchMaker, sampleEvenly, type SetBlock, type Setting } from '../batch-maker';
import type { Batch } from '../compare';
import type { Corpus } from '../corpus';
import { randomKnobs } from '../knobs';
import { allForms, decodedWords, instanceOf } from './made-up-code';
import { blocksOfCompiled, blocksOfLibraries, compileAll, type RealBlock } from './real-code';
import { INPUT_ONLY_SPELLINGS } from './spellings';

export const corpus: Corpus = { requiredRealBlocks: 5000, perModel: false, batches };

const REAL_BLOCKS = 5400;
const SEQUENCES_PER_MODEL = 20;
const RANDOM_WORDS = 20_000;
const WIDEST_CPU = AARCH64.defaultCpu;

const [ELF, APPLE] = ['-mtriple=aarch64', '-mtriple=arm64-apple-macos'];
const ALL_VIEWS = ['-all-views', '-show-encoding'];
const USES_SVE = /\b[zp]\d+\b|^(?:cnt|[su]?q?inc|[su]?q?dec)[bhwd]\b|^(?:addvl|addpl|rdvl)\b/;

async function batches(
  random: Random,
  scale: number,
  wanted: (suite: string) => boolean,
): Promise<Batch[]> {
  const maker = new BatchMaker('aarch64', '//', random);
  const { isa } = maker;
  const cpus = isa.cpuNames();
  const models = [...new Set(cpus.map((cpu) => maker.modelOf(cpu)))];
  const settingOf = (flags: string[], on = cpus): Setting => ({ flags, preamble: '', cpus: on });
  const [elf, apple] = [settingOf([ELF]), settingOf([APPLE])];
  const sve = settingOf(
    [ELF],
    cpus.filter((cpu) => isa.featuresOf(cpu).has('sve2')),
  );
  const all: Batch[] = [];

  if (['real blocks', 'JSON', 'whole files'].some(wanted)) {
    const compiled = await compileAll();
    const sources = [...(await blocksOfLibraries()), ...compiled.map(blocksOfCompiled)];
    const placed = (block: RealBlock): SetBlock => {
      const usesSve = block.lines.some((line) => USES_SVE.test(line));
      return { ...block, setting: block.apple ? apple : usesSve ? sve : elf };
    };
    const real = sampleEvenly(sources, REAL_BLOCKS * scale, random).map(placed);
    const iterations = (): string => `-iterations=${random.pick([10, 20, 30, 100])}`;
    all.push(
      ...maker.spread('real blocks', real, 190, () => [...ALL_VIEWS, iterations()]),
      ...maker.spread('JSON', real.slice(0, 120 * scale), 120, () => ['-all-views', '-json']),
      ...compiled.map(({ apple: isApple, origin, text }) => {
        const cpu = /-mcpu=(\S+)/.exec(origin)?.[1] ?? (isApple ? 'apple-a14' : WIDEST_CPU);
        return maker.wholeFile(isApple ? apple : elf, cpu, origin, text);
      }),
    );
  }

  const forms = allForms(isa);
  const syntax = new Forms(isa.pack);
  const everything = settingOf([ELF, '-mattr=+all']);
  if (wanted('random sequences')) {
    for (const model of models.filter(() => random.below(1 / scale) === 0)) {
      const features = isa.featuresOf(model);
      const usable = forms.filter(({ opcode }) => isMet(syntax.needsOf(opcode), features));
      const scalar = usable.filter(({ template }) => !/[vzp]%/.test(template));
      const setting = settingOf([ELF], [model]);
      const line = (): string =>
        instanceOf(random.pick(random.pick([usable, scalar])), random, true).text;
      const blocks = range(SEQUENCES_PER_MODEL).map(() => ({
        origin: 'random',
        setting,
        lines: range(2 + random.below(9)).map(line),
      }));
      const flags = (): string[] => [...ALL_VIEWS, '-iterations=20', ...randomKnobs(random)];
      all.push(...maker.spread('random sequences', blocks, SEQUENCES_PER_MODEL, flags));
    }
  }

  if (wanted('forms')) {
    const chosen = forms.filter(() => random.below(1 / scale) === 0);
    const timingCpus = [WIDEST_CPU, 'a64fx', ...models];
    const cpuOf = (form: Form): string =>
      timingCpus.find((cpu) => timingOf(isa, maker.modelOf(cpu), form)) ?? WIDEST_CPU;
    const textOf = (form: Form): string => instanceOf(form, random).text;
    const byOpcode = [...groupBy(chosen, ({ opcode }) => opcode).values()];
    const onePerOpcode = (): string[] => byOpcode.map((group) => textOf(random.pick(group)));
    all.push(
      ...[...groupBy(chosen, cpuOf)].flatMap(([cpu, group]) =>
        maker.singly('forms', everything, cpu, group.map(textOf)),
      ),
      ...maker.singly('forms', everything, WIDEST_CPU, INPUT_ONLY_SPELLINGS),
      ...maker.singly('forms', everything, 'cortex-a510', onePerOpcode(), [
        '-output-asm-variant=1',
        '-print-imm-hex',
      ]),
    );
  }
  for (const model of wanted('forms') ? models : []) {
    // The other models need only the opcodes whose timing depends on their operands.
    const own = forms.filter(
      (form) => isVariant(isa, model, form) && random.below(1 / scale) === 0,
    );
    const lines = own.flatMap((form) =>
      [false, true].map((it) => instanceOf(form, random, it).text),
    );
    all.push(...maker.singly('forms', everything, model, lines));
  }
  if (wanted('decoded words')) {
    const lines = await decodedWords(RANDOM_WORDS * scale, random);
    all.push(...maker.singly('decoded words', everything, WIDEST_CPU, lines));
  }
  return all;
}

function timingOf(isa: Isa, model: string, { opcode }: Form): Timing | undefined {
  return isa
    .model(model)
    .timingOf({ opcode, operands: [], flags: 0 }, isa.opcode(opcode).schedClass);
}

function isVariant(isa: Isa, model: string, form: Form): boolean {
  const own = isa.opcode(form.opcode).schedClass;
  return (timingOf(isa, model, form)?.choice.schedClass ?? own) !== own;
}
