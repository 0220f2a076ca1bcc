import type { Instruction } from '../../../server/src/model/instruction';
import { WIDTHS, type Width } from '../../../server/src/targets/riscv/records';
import { chunks, groupBy } from '../../collections';
import type { Tables } from '../facts';
import { Probe, readInstruction, spellInstruction } from '../probe';

/** The width and extensions under which LLVM is asked. */
export interface Setting {
  readonly width: Width;
  readonly features: readonly string[];
}

export interface Question<T> {
  readonly setting: Setting;
  readonly subject: T;
}

/** An instruction, or the assembler's complaint. */
export type Parsed = Instruction | string;

/** Turns automatic compression off. */
export const EXACT = 'exact-asm';

const LINES_PER_REQUEST = 2000;

/** LLVM's assembler and printer, under any setting. */
export class Workbench {
  readonly probes: Readonly<Record<Width, Probe>>;

  constructor(
    private readonly program: string,
    readonly tables: Tables,
  ) {
    const probeOf = (width: Width): Probe => new Probe(program, `riscv${width}`);
    this.probes = { 32: probeOf(32), 64: probeOf(64) };
  }

  probeWith(feature: string): Probe {
    return new Probe(this.program, 'riscv64', '', `+${feature}`);
  }

  /** The features that are extensions, except those that take registers away. */
  get extensions(): string[] {
    return this.tables.features
      .map(({ name }) => name)
      .filter((name) => /^(?:experimental-)?(?:[a-df-z]|[sxz][a-z\d]+)$/.test(name));
  }

  async parse(questions: readonly Question<string>[]): Promise<Parsed[]> {
    const answers = await this.ask(questions, 'assemble-all', '');
    return answers.map((it = '!') => (it.startsWith('!') ? it.slice(1) : readInstruction(it)));
  }

  /** Nothing where the printer crashes. */
  async print(questions: readonly Question<Instruction>[], aliases = false): Promise<string[]> {
    const spelt = questions.map((it) => ({ ...it, subject: spellInstruction(it.subject) }));
    const answers = await this.ask(spelt, 'print-all', aliases ? 'aliases ' : 'no-aliases ');
    return answers.map((it) => it ?? '');
  }

  private async ask(
    questions: readonly Question<string>[],
    request: string,
    option: string,
    size = LINES_PER_REQUEST,
  ): Promise<(string | undefined)[]> {
    const answers: (string | undefined)[] = questions.map(() => undefined);
    const keys = new Map<Setting, string>();
    const featuresOf = (setting: Setting): string => {
      if (!keys.has(setting))
        keys.set(setting, ['i', ...setting.features].map((it) => `+${it}`).join());
      return keys.get(setting) ?? '';
    };
    for (const width of WIDTHS) {
      const indexes = [...questions.keys()].filter((at) => questions[at].setting.width === width);
      const batches = [...groupBy(indexes, (at) => featuresOf(questions[at].setting))].flatMap(
        ([features, group]) => chunks(group, size).map((part) => ({ features, part })),
      );
      const replies = await this.probes[width].ask<string[]>(
        batches.map(
          ({ features, part }) =>
            `${request} ${features} ${option}${part.map((at) => questions[at].subject).join('|')}`,
        ),
      );
      for (const [index, { part }] of batches.entries()) {
        const again = (): Promise<(string | undefined)[]> =>
          this.ask(
            part.map((at) => questions[at]),
            request,
            option,
            Math.ceil(part.length / 16),
          );
        const reply = replies[index] ?? (part.length > 1 ? await again() : []);
        part.forEach((at, row) => (answers[at] = reply[row]));
      }
    }
    return answers;
  }
}

export function isSame(parsed: Parsed, instruction: Instruction): boolean {
  return typeof parsed !== 'string' && spellInstruction(parsed) === spellInstruction(instruction);
}

/** The mnemonic, and then the operands and their punctuation. A list or a vector type is one atom. */
export function atomsOf(text: string): string[] {
  return text.match(/\{.*\}|\be\d+\w*, m\w+, t[au], m[au]|%\w+\(\w+\)|[-\w.+]+|\S/g) ?? [];
}
