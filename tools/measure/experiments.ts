/** Writes the loops that measure one instruction form. */
import type { Isa } from '../../server/src/model/isa';
import { range } from '../collections';
import { exampleOf, placesOf, type ListedForm, type Speller } from './form-list';
import type { Snippet } from './snippets';

/** Each runs on a known set of units. They write only registers that the forms do not. */
export const PROBES = {
  multiply: 'vmulps %xmm2, %xmm2, %xmm3',
  add: 'vaddps %xmm2, %xmm2, %xmm3',
  shuffle: 'vpshufd $1, %xmm2, %xmm3',
  integerMultiply: 'vpmullw %xmm2, %xmm2, %xmm3',
  store: 'vmovups %xmm2, 2048(%rdx)',
  simple: 'lea 1(%r8), %rdx',
  imul: 'imul $3, %r8, %rdx',
  shift: 'rorx $3, %r8, %rdx',
  slot: 'nop',
  /** For a core that fetches dense code slowly. */
  spacedSlot: 'nopw 1(%rax,%rax)',
} as const;
export type ProbeName = keyof typeof PROBES;

/** A value that passes between floating-point and integer vector units may take longer. */
const PARTNERS = { withFloat: 'vaddps', withInteger: 'vpaddd' } as const;

const PROBES_PER_CYCLE: Partial<Record<ProbeName, number>> = {
  slot: 8,
  spacedSlot: 8,
  simple: 4,
  imul: 1,
  store: 1,
};
/** A division's time depends on its operands. These give a quotient of half the register's width. */
const DIVISION = {
  32: 'mov $0x7654321, %r9d; mov $0x7ff, %r8d',
  64: 'movabs $0x123456789abcdef, %r9; mov $0x3456789, %r8d',
};

const DESTINATIONS: Record<string, readonly number[]> = {
  general: [3, 5, 9, 10, 11, 12, 13, 14, 15],
  vector: range(12).map((it) => it + 4),
  mask: [3, 4, 5, 6, 7],
};
/** Enough to go round each set of destinations evenly. */
export const COPIES = 36;
const CHAIN_PAIRS = 6;
const MOST_PROBES = 40;

type Test =
  | 'throughput'
  | 'latency'
  | 'highLatency'
  | 'roundTrip'
  | 'fromFlags'
  | keyof typeof PARTNERS
  | ProbeName;
export interface Experiment extends Snippet {
  readonly form: number;
  readonly test: Test;
  readonly copies: number;
  readonly probes?: number;
  /** The cycles of each copy that are not the form's. */
  readonly less?: number;
}

const domainOf = (kind: string): string =>
  kind.startsWith('gpr') ? 'general' : kind === 'mask' ? 'mask' : 'vector';
const sourceAt = (place: number, kind: string): number =>
  domainOf(kind) === 'general' ? [8, 0, 0][place] : Math.min(2, place + 1);

type Draft = Omit<Experiment, 'form'>;

export class ExperimentWriter {
  private readonly places: readonly string[];
  private readonly isGather: boolean;
  /** Put before each copy, to cut a chain through a fixed register or to renew a gather's mask. */
  private readonly filler: string;
  private readonly fixedWrites: readonly string[];

  constructor(
    private readonly isa: Isa,
    private readonly speller: Speller,
    private readonly form: ListedForm,
  ) {
    const { implicitReads, implicitWrites } = isa.opcode(form.example.instruction.opcode);
    const nameOf = (register: number): string => isa.register(register).name;
    this.places = placesOf(form.template);
    this.fixedWrites = implicitWrites.map(nameOf);
    this.isGather = form.template.includes('gather');
    const feedsItself = implicitReads.some((it) => implicitWrites.includes(it));
    this.filler = feedsItself ? 'xor %eax, %eax;' : '';
    if (this.isDivision) this.filler = 'mov %r9, %rax; xor %edx, %edx;';
    if (this.isGather) this.filler = 'vpcmpeqd %ymm1, %ymm1, %ymm1;';
  }

  get fillers(): number {
    return this.filler.split(';').length - 1;
  }

  private get isDivision(): boolean {
    return /^i?div <gpr/.test(this.form.template);
  }

  private get setup(): string {
    if (this.isDivision) return DIVISION[this.places[0] === 'gpr64' ? 64 : 32];
    return this.isGather ? 'vpxor %xmm0, %xmm0, %xmm0' : '';
  }

  alone(): Draft[] {
    return [{ test: 'throughput', ...this.independent(COPIES, '') }, ...this.chains()];
  }

  /** With about as much work for the probe's units as the form has for its own. */
  mixed(throughput: number): Draft[] {
    const usesVectors = /<[xyz]mm>/.test(this.form.template);
    const tests: ProbeName[] = usesVectors
      ? ['multiply', 'add', 'shuffle', 'integerMultiply', 'store']
      : ['simple', 'imul', 'shift'];
    if (throughput > 0.4) tests.push('slot', 'spacedSlot');
    return tests.map((test) => {
      const perCycle = PROBES_PER_CYCLE[test] ?? 2;
      const probes = Math.min(MOST_PROBES, Math.max(1, Math.round(throughput * perCycle)));
      const copies = probes > 8 ? COPIES / 6 : COPIES / 2;
      return { test, probes, ...this.independent(copies, `${PROBES[test]};`.repeat(probes)) };
    });
  }

  private independent(copies: number, between: string): Snippet & { copies: number } {
    const last = this.places.length - 1;
    const { template } = this.form;
    const stride = template.includes('zmm') ? 64 : template.includes('mm>') ? 32 : 8;
    const lines = range(copies).map((copy) => {
      const text = this.speller.spell(template, (place, kind) => {
        const pool = DESTINATIONS[domainOf(kind)];
        return place === last && !this.isDivision
          ? pool[copy % pool.length]
          : sourceAt(place, kind);
      });
      return `${this.filler}${text.replace('(%rsi)', `${stride * copy}(%rsi)`)};${between}`;
    });
    return {
      setup: this.setup,
      body: lines.join('\n'),
      copies,
    };
  }

  private chains(): Draft[] {
    const { places, form, speller, fixedWrites } = this;
    const { opcode, operands } = form.example.instruction;
    const chain = (test: Test, pair: string, perPair = 2): Draft => ({
      test,
      body: `${pair}\n`.repeat(CHAIN_PAIRS),
      copies: perPair * CHAIN_PAIRS,
    });
    // The `or` keeps the dividend large, and its cycle is taken off again.
    if (this.isDivision) {
      const link = `or %r9, %rax; xor %edx, %edx; ${exampleOf(speller, form.template)}`;
      return [{ ...chain('latency', link, 1), setup: `${this.setup}; mov %r9, %rax`, less: 1 }];
    }
    // A chain of floating-point divisions soon holds only zeros or infinities, which take less time.
    if (this.isGather || /div|sqrt/.test(form.template)) return [];
    if (this.isa.opcode(opcode).definitions === 0) {
      const text = exampleOf(speller, form.template);
      if (!fixedWrites.some((name) => /^[ER]AX$/.test(name))) return [];
      const high = chain('highLatency', `${text}; mov %rdx, %rax`, 1);
      return [chain('latency', text, 1), ...(text.includes('mul') ? [high] : [])];
    }
    const last = places.length - 1;
    const own = domainOf(places[last]);
    const link = (source: number, from: number, to: number): string =>
      speller.spell(form.template, (place, kind) =>
        place === last ? to : place === source ? from : sourceAt(place, kind),
      );
    const sources = places.slice(0, form.template.startsWith('mulx') ? -2 : -1).map(domainOf);
    const [a, b] = own === 'mask' ? [4, 5] : [10, 11];
    const [same, other] = [sources.lastIndexOf(own), sources.findIndex((it) => it !== own)];
    const drafts: Draft[] = [];
    if (same >= 0) drafts.push(chain('latency', `${link(same, a, b)}; ${link(same, b, a)}`));
    else if (operands.lastIndexOf(operands[0]) > 0)
      drafts.push(chain('latency', link(-1, a, a), 1));
    if (form.template.startsWith('cmov'))
      drafts.push({ ...chain('fromFlags', `cmp %r8, %r10; ${link(-1, a, a)}`, 1), less: 1 });
    if (own === 'vector' && drafts.length > 0) {
      const width = form.template.includes('ymm') ? 'y' : 'x';
      for (const [test, partner] of Object.entries(PARTNERS)) {
        const back = `${partner} %${width}mm1, %${width}mm${a}, %${width}mm${same >= 0 ? b : a}`;
        drafts.push(chain(test as Test, `${link(same, same >= 0 ? b : a, a)}; ${back}`, 1));
      }
    }
    if (other >= 0 && own !== 'mask' && sources[other] !== 'mask') {
      const back = own === 'general' ? 'vmovq %r10, %xmm10' : 'vmovq %xmm10, %r10';
      drafts.push(chain('roundTrip', `${link(other, a, a)}; ${back}`, 1));
    }
    return drafts;
  }
}
