import {
  LMULS,
  SEWS,
  WIDTHS,
  type InstrumentedRecord,
  type Lmul,
  type Sew,
  type Width,
} from '../../../server/src/targets/riscv/records';
import { groupBy, range, uniqueBy } from '../../../tools/collections';
import { FormWriter, type NamedForm } from '../../../tools/models/riscv/instances';
import type { Random } from '../../../tools/random';
import { BatchMaker, sampleEvenly, type SetBlock, type Setting } from '../batch-maker';
import type { Batch } from '../compare';
import type { Corpus } from '../corpus';
import { randomKnobs } from '../knobs';
import { MACRO_LINES, randomConstant, RV64_MACRO_LINES } from './made-up-code';
import { blocksOfCompiled, blocksOfLibraries, compileAll, type SourcedBlock } from './real-code';

export const corpus: Corpus = { requiredRealBlocks: 5000, perModel: false, batches };

const REAL_BLOCKS = 5300;
const SEQUENCES_PER_MODEL = 30;
const CONSTANTS_PER_FILE = 400;
const ALL_VIEWS = ['-all-views', '-show-encoding'];

/** These exclude the floating-point registers or their compressed loads, so they are on alone. */
const EXCLUSIVE = /inx|^zcm[pt]$|^zclsd$|^xwchc$|^xq/;
const VECTOR_LINE = /^v[a-z]/;

async function batches(
  random: Random,
  scale: number,
  wanted: (suite: string) => boolean,
): Promise<Batch[]> {
  const maker = new Maker(random, scale);
  const compiled = ['real blocks', 'whole files'].some(wanted) ? await compileAll() : [];
  const all: Batch[] = [];
  if (wanted('real blocks')) {
    const sources = [
      ...(await blocksOfLibraries()),
      ...(await Promise.all(compiled.map(blocksOfCompiled))),
    ];
    all.push(...maker.real(sampleEvenly(sources, REAL_BLOCKS * scale, random)));
  }
  if (wanted('whole files')) {
    for (const { width, features, origin, text } of compiled) {
      const setting = maker.settingOf(width, features);
      all.push(maker.wholeFile(setting, random.pick(setting.cpus), origin, text));
    }
    all.push(...maker.macroFiles());
  }
  if (wanted('forms')) all.push(...maker.everyForm(), ...maker.everyOpcode());
  if (wanted('knobs')) all.push(...maker.sequences());
  return all;
}

class Maker extends BatchMaker {
  private readonly settings = new Map<string, Setting>();
  private readonly writer: FormWriter;

  constructor(
    private readonly chance: Random,
    private readonly scale: number,
  ) {
    super('riscv', '#', chance);
    this.writer = new FormWriter(this.isa.pack, chance);
  }

  /** Its CPUs are those whose models time the floats and vectors among the features. */
  settingOf(width: Width, features: string): Setting {
    const needed = Object.entries({ '+d': 'FADD_D', '+v': 'VADD_VV', '+zbb': 'CLZ' })
      .filter(([feature]) => features.split(',').includes(feature))
      .map(([, name]) => this.writer.lexicon.opcodeNamed(name));
    const setting = this.settings.get(width + features) ?? {
      // A CPU such as generic-ooo has no width of its own.
      flags: [`-mtriple=riscv${width}`, `-mattr=+${width}bit,${features}`],
      preamble: '',
      cpus: this.cpusOf(width).filter((cpu) => needed.every((it) => this.times(cpu, it))),
    };
    this.settings.set(width + features, setting);
    return setting;
  }

  real(blocks: readonly SourcedBlock[]): Batch[] {
    const placed = blocks.map((block): SetBlock => {
      const setting = this.settingOf(block.width, block.features);
      if (!block.lines.some((line) => VECTOR_LINE.test(line))) return { ...block, setting };
      // Without these a block would inherit the last one's, which its loads may not be legal under.
      return { ...block, setting, lines: [...instruments('M1', 'E32'), ...block.lines] };
    });
    return this.spread('real blocks', placed, 250 * this.scale, () => [
      ...ALL_VIEWS,
      `-iterations=${this.chance.pick([5, 12, 20, 30])}`,
    ]);
  }

  /** Unmarked, because llvm-mca drops the expansions of macros from marked regions. */
  override wholeFile(setting: Setting, cpu: string, origin: string, text: string): Batch {
    return { ...super.wholeFile(setting, cpu, origin, text), unmarked: true };
  }

  macroFiles(): Batch[] {
    const variants: readonly (readonly [Width, string, string])[] = [
      [32, 'sifive-e76', ''],
      [64, 'sifive-u74', ''],
      [64, 'sifive-u74', ',+zba'],
      [64, 'sifive-u74', ',+zbb,+zbkb'],
      [64, 'sifive-u74', ',+zbs'],
      [64, 'sifive-p870', ''],
    ];
    return variants.map(([width, cpu, extra]) => {
      const constants = range(CONSTANTS_PER_FILE).map(
        () => `li a0, ${randomConstant(width, this.chance)}`,
      );
      const text = [MACRO_LINES, width === 64 ? RV64_MACRO_LINES : '', ...constants].join('\n');
      return this.wholeFile(this.settingOf(width, `+d,+v${extra}`), cpu, 'macros', text);
    });
  }

  /** Each form twice in each width, under as few sets of extensions as can be on together. */
  everyForm(): Batch[] {
    return WIDTHS.flatMap((width) => {
      // LLVM does not start with Xwchc on RV64.
      const forms = this.writer
        .formsOf(width)
        .filter(({ features }) => width === 32 || !features.includes('xwchc'))
        .filter(() => this.chance.below(1 / this.scale) === 0);
      const groups = groupBy(forms, ({ features }) => {
        const exclusive = features.find((it) => EXCLUSIVE.test(it)) ?? '';
        return /inx|xq/.exec(exclusive)?.[0] ?? exclusive.slice(0, 3);
      });
      return [...groups].flatMap(([kind, group]) => {
        const features = new Set(group.flatMap((it) => it.features));
        if (kind !== '') features.delete('d');
        const flags = [...features].map((it) => `+${it}`).join();
        const setting = {
          ...this.settingOf(width, flags),
          preamble: instruments('M1', 'E32').join('\n'),
        };
        const cpu = kind !== '' ? 'sifive-7-series' : width === 64 ? 'sifive-p870' : 'andes-a45';
        // What sets the vector type goes after the others, to leave them under a legal one. What has
        // no timing goes last: after a skipped line, llvm-mca's table has the wrong instruments.
        const rank = ({ opcode, mnemonic }: NamedForm): number =>
          this.times(cpu, opcode, 'M1') ? Number(mnemonic.startsWith('vset')) : 2;
        const lines = [...group, ...group]
          .map(({ form }) => form)
          .sort((a, b) => rank(a) - rank(b))
          .map((form) => this.writer.write(form, width));
        return this.singly('forms', setting, cpu, lines);
      });
    });
  }

  /** Each opcode on each model, and each vector opcode under every LMUL and SEW on one model in turn. */
  everyOpcode(): Batch[] {
    const types = LMULS.flatMap((lmul) => SEWS.map((sew) => [lmul, sew] as const));
    const models = this.modelsWithWidth();
    const vectorModels = models.filter(({ cpu }) =>
      this.times(cpu, this.writer.lexicon.opcodeNamed('VADD_VV')),
    );
    return models.flatMap((model) => {
      const { cpu, width } = model;
      const { setting, forms } = this.standardForms(cpu, width);
      const once = uniqueBy(forms, ({ opcode }) => opcode).filter(
        ({ mnemonic }) => !mnemonic.startsWith('vset') && this.chance.below(1 / this.scale) === 0,
      );
      const lines = once.map((form) => this.writer.write(form, width));
      const vector = once.filter(({ opcode }) => this.isa.pack.find(`instrumented/${opcode}`));
      const turn = vectorModels.indexOf(model);
      const typed = types.flatMap(([lmul, sew], at) => {
        const own = vector.filter(({ opcode }) => (at + opcode) % vectorModels.length === turn);
        const legal = own.filter(
          ({ mnemonic, opcode }) =>
            isLegal(mnemonic, lmul, sew) && this.times(cpu, opcode, lmul, sew),
        );
        const texts = legal.map((form) => this.writer.write(form, width));
        return texts.length === 0 ? [] : [typeSetting(lmul, sew), ...texts];
      });
      return this.singly('forms', setting, cpu, [...lines, ...typed]);
    });
  }

  sequences(): Batch[] {
    const { chance } = this;
    return this.modelsWithWidth().flatMap(({ cpu, width }) => {
      const { setting, forms } = this.standardForms(cpu, width);
      // On a narrow in-order CPU, llvm-mca may never end if one of these follows a store.
      const usable = forms.filter(
        ({ mnemonic }) => !/^(?:vset|(?:call|tail|jump)$)/.test(mnemonic),
      );
      const hasVectors = forms.some(({ mnemonic }) => mnemonic === 'vsetvli');
      const kinds = [
        ...groupBy(
          usable,
          ({ mnemonic }) => /^(?:[vf]|[ls][bhwd]u?$|c\.)?/.exec(mnemonic)?.[0][0],
        ).values(),
      ];
      const blocks = range(Math.ceil(SEQUENCES_PER_MODEL * this.scale)).map((): SetBlock => {
        const [lmul, sew] = [chance.pick(LMULS), chance.pick(SEWS)];
        const lines = range(2 + chance.below(12))
          .map(() => chance.pick(chance.pick(kinds)))
          .filter(
            ({ mnemonic, opcode }) =>
              isLegal(mnemonic, lmul, sew) && this.times(cpu, opcode, lmul, sew),
          )
          .map((form) => this.writer.write(form, width, true));
        return {
          origin: 'random',
          setting,
          lines: [
            ...(hasVectors && chance.oneIn(2) ? [typeSetting(lmul, sew)] : instruments(lmul, sew)),
            ...lines,
          ],
        };
      });
      return this.spread('knobs', blocks, blocks.length, () => [
        ...ALL_VIEWS,
        '-iterations=20',
        ...(chance.oneIn(5) ? ['-json'] : []),
        ...randomKnobs(chance, ['iterations', 'output-asm-variant']),
      ]);
    });
  }

  /** The forms that a CPU's model times, with the extensions that they need. */
  private standardForms(cpu: string, width: Width): { setting: Setting; forms: NamedForm[] } {
    const timed = this.writer
      .formsOf(width)
      .filter(
        ({ form, features }) =>
          this.times(cpu, form.opcode) && !features.some((it) => EXCLUSIVE.test(it)),
      );
    const features = [...new Set(timed.flatMap((it) => it.features))].map((it) => `+${it}`);
    const setting: Setting = { ...this.settingOf(width, features.join()), cpus: [cpu] };
    return { setting, forms: timed.map(({ form }) => form) };
  }

  private modelsWithWidth(): { cpu: string; width: Width }[] {
    const all = WIDTHS.flatMap((width) => this.cpusOf(width).map((cpu) => ({ cpu, width })));
    return uniqueBy(all, ({ cpu }) => this.modelOf(cpu));
  }

  private cpusOf(width: Width): string[] {
    return this.isa.cpuNames().filter((cpu) => this.isa.featuresOf(cpu).has(`${width}bit`));
  }

  private times(cpu: string, opcode: number, lmul?: Lmul, sew: Sew = 'E32'): boolean {
    const operands = this.writer.lexicon.domainsOf(opcode, 64).map(() => 0);
    const rows = this.isa.pack.find<InstrumentedRecord>(`instrumented/${opcode}`);
    const otherClass = lmul && rows?.[LMULS.indexOf(lmul)][SEWS.indexOf(sew)];
    const { schedClass } = this.isa.opcode(opcode);
    const model = this.isa.model(this.modelOf(cpu));
    return model.timingOf({ opcode, operands, flags: 0 }, schedClass, otherClass) !== undefined;
  }
}

function typeSetting(lmul: string, sew: string): string {
  return `vsetvli a0, a1, ${sew}, ${lmul}, ta, ma`.toLowerCase();
}

function instruments(lmul: string, sew: string): string[] {
  return [`# LLVM-MCA-RISCV-LMUL ${lmul}`, `# LLVM-MCA-RISCV-SEW ${sew}`];
}

/** The specification reserves a load or store whose group is beyond 1/8 to 8 registers. llvm-mca may crash on it. */
function isLegal(mnemonic: string, lmul: string, sew: string): boolean {
  const element = /^v[ls](?:m\.|.*ei?(\d+))/.exec(mnemonic);
  if (!element) return true;
  const registers = lmul.startsWith('MF') ? 1 / Number(lmul[2]) : Number(lmul[1]);
  const group = (registers * Number(element[1] ?? 8)) / Number(sew.slice(1));
  return group >= 1 / 8 && group <= 8;
}
