import { wave64Of, type Profile } from '../../../server/src/targets/amdgpu/records';
import { groupBy, range } from '../../../tools/collections';
import type { Random } from '../../../tools/random';
import { BatchMaker, sampleEvenly, type SetBlock, type Setting } from '../batch-maker';
import type { Batch } from '../compare';
import type { Corpus } from '../corpus';
import { randomKnobs } from '../knobs';
import { everySpelling, Writer, type Spelling } from './made-up-code';
import { blocksOf, compileAll } from './real-code';

export const corpus: Corpus = { requiredRealBlocks: 2000, perModel: false, batches };

const REAL_BLOCKS = 2400;
const SEQUENCES_PER_PROFILE = 40;
const ALL_VIEWS = ['-all-views', '-show-encoding'];

/** Each form is tried on the first of these that has it. */
const FORM_PROFILES =
  `gfx1250 gfx1200 gfx1100 gfx1030 gfx950 gfx90a gfx908 gfx803 gfx700 gfx600 gfx1200/64
  gfx1100/64 gfx1030/64 gfx1251 gfx1151 gfx1013 gfx942 gfx900 gfx810 gfx1011`.split(/\s+/);
const SEQUENCE_PROFILES =
  'gfx600 gfx803 gfx90a gfx942 gfx950 gfx1010 gfx1030/64 gfx1100 gfx1200 gfx1250'.split(' ');

/** LLVM's assembler gives these an operand too few, on which llvm-mca crashes. */
const CRASHES_ORACLE = /^BUFFER_LOAD_(?:[US]BYTE|SHORT)_D16/;

const cpuOf = (profile: Profile): string => profile.split('/')[0];

function settingOf(profile: Profile, ...features: string[]): Setting {
  const all = [...features, ...(profile.includes('/') ? ['+wavefrontsize64'] : [])];
  const flags = ['-mtriple=amdgcn-amd-amdhsa', ...(all.length > 0 ? [`-mattr=${all.join()}`] : [])];
  return { flags, preamble: '', cpus: [cpuOf(profile)] };
}

/** Without the feature, llvm-mca refuses halves such as `v0.l` on GFX12. */
const madeUpSettingOf = (profile: Profile): Setting =>
  profile.startsWith('gfx12') ? settingOf(profile, '+real-true16') : settingOf(profile);

async function batches(
  random: Random,
  scale: number,
  wanted: (suite: string) => boolean,
): Promise<Batch[]> {
  // llvm-mca looks ahead past an instruction, and would see a marker after `;` several times.
  const maker = new BatchMaker('amdgpu', '#', random);
  const all: Batch[] = [];
  if (wanted('real blocks') || wanted('whole files')) {
    const files = (await compileAll(scale)).map((file) => ({
      ...file,
      setting: settingOf(file.wave64 ? wave64Of(file.cpu) : file.cpu),
    }));
    const sources = files.map((file) =>
      blocksOf(file).map((lines): SetBlock => ({
        lines,
        origin: file.origin,
        setting: file.setting,
      })),
    );
    const real = sampleEvenly(sources, REAL_BLOCKS * scale, random);
    all.push(
      ...maker.spread('real blocks', real, 400, () => [
        ...ALL_VIEWS,
        `-iterations=${random.pick([10, 25, 100])}`,
      ]),
      ...files
        .slice(0, 9)
        .map(({ setting, cpu, origin, text }) => maker.wholeFile(setting, cpu, origin, text)),
    );
  }
  const spellings =
    wanted('forms') || wanted('knobs')
      ? everySpelling(maker.isa.pack).filter(
          ({ form }) => !CRASHES_ORACLE.test(maker.isa.opcode(form.opcode).name),
        )
      : [];
  if (wanted('forms'))
    all.push(
      ...formBatches(
        maker,
        spellings.filter(() => random.below(1 / scale) === 0),
        random,
      ),
    );
  for (const profile of wanted('knobs') ? SEQUENCE_PROFILES : []) {
    const sequences = randomSequences(
      maker,
      spellings,
      profile,
      Math.ceil(SEQUENCES_PER_PROFILE * scale),
      random,
    );
    const flags = (): string[] => [
      ...ALL_VIEWS,
      ...(random.oneIn(4) ? ['-json'] : []),
      ...randomKnobs(random),
    ];
    all.push(
      ...maker.spread('knobs', sequences, SEQUENCES_PER_PROFILE / 2, flags).map(withoutHangs),
    );
  }
  return all;
}

/** If loads and stores may alias, llvm-mca never ends on some sequences with a scalar atomic. */
function withoutHangs(batch: Batch): Batch {
  if (!batch.flags.includes('-noalias=false')) return batch;
  const isSafe = (line: string): boolean => !/^s_(?:buffer_)?atomic/.test(line);
  return { ...batch, blocks: batch.blocks.filter(({ lines }) => lines.every(isSafe)) };
}

/** A plain instance of each form, and a varied one, which the assembler may well refuse. The thousands of image forms have few shapes, so one in five is varied. */
function formBatches(maker: BatchMaker, spellings: readonly Spelling[], random: Random): Batch[] {
  const byProfile = groupBy(
    spellings,
    ({ profiles }) => FORM_PROFILES.find((it) => profiles.includes(it)) ?? profiles[0],
  );
  return [...byProfile].flatMap(([profile, group]) => {
    const writer = new Writer(maker.isa.pack, profile, random, 50);
    const lines = group.flatMap((it) =>
      (it.stem.startsWith('image') && !random.oneIn(5) ? [true] : [true, false]).map((plain) =>
        writer.write(it, plain),
      ),
    );
    return maker.singly('forms', madeUpSettingOf(profile), cpuOf(profile), lines);
  });
}

/** Every kind of instruction is as likely as another, so that waits and memory meet often. */
function randomSequences(
  maker: BatchMaker,
  spellings: readonly Spelling[],
  profile: Profile,
  count: number,
  random: Random,
): SetBlock[] {
  const own = spellings.filter(
    ({ profiles, stem }) => profiles.includes(profile) && !stem.includes('::'),
  );
  const kinds = [
    ...groupBy(
      own,
      ({ stem }) => /^(?:s_waitcnt|s_load|v_[ms]w?[fm]ma|v_cmp|[a-z]+)/.exec(stem)?.[0],
    ).values(),
  ];
  const waits = own.filter(({ stem }) => /^s_wait.*cnt$/.test(stem));
  const writer = new Writer(maker.isa.pack, profile, random, 6);
  const setting = madeUpSettingOf(profile);
  const line = (): string => {
    if (!random.oneIn(5)) return writer.write(random.pick(random.pick(kinds)), true);
    const wait = random.pick(waits);
    const count = random.below(3);
    if (wait.stem === 's_waitcnt')
      return `s_waitcnt ${random.pick(['vmcnt', 'lgkmcnt', 'expcnt'])}(${count})`;
    return `${wait.stem} ${wait.form.shape.operands.length > 1 ? 'null, ' : ''}${count}`;
  };
  return range(count).map(() => ({
    lines: range(2 + random.below(9)).map(line),
    origin: 'random',
    setting,
  }));
}
