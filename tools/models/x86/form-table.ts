/** Turns seeds into general forms, and orders the forms as LLVM's assembler prefers them. */
import { Pack } from '../../../server/src/model/pack';
import { Forms } from '../../../server/src/targets/x86/forms';
import {
  IMMEDIATE_RANGES,
  MEMORY_SIZES,
  Prefix,
  type Bits,
  type Form,
  type FormsRecord,
  type Pattern,
  type Shape,
} from '../../../server/src/targets/x86/records';
import type { WrittenStatement } from '../../../server/src/targets/x86/written';
import { groupBy } from '../../collections';
import type { PackWriter } from '../pack-writer';
import { inOrderOfPrecedence } from '../precedence';
import { askGrouped } from '../probe';
import type { Seed } from './seeds';
import type { Placer } from './shape';
import type { Dialect, Workbench } from './workbench';

interface Entry {
  /** The key of the pack's record. */
  readonly key: string;
  readonly opcode: number;
  shape: Shape;
  /** Statements for which LLVM chose this form. */
  readonly wins: { readonly statement: WrittenStatement; readonly bits: Bits }[];
}

interface Fresh {
  readonly entry: Entry;
  readonly text: string;
  readonly statement: WrittenStatement;
}

export class FormTable {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly bench: Workbench,
    private readonly placer: Placer,
    private readonly pack: PackWriter,
  ) {}

  /** Each opcode that some form gives, with the modes in which it does. */
  opcodes(): Map<number, Set<Bits>> {
    const byOpcode = groupBy(this.entries.values(), ({ opcode }) => opcode);
    const modesOf = (entries: Entry[]): Set<Bits> =>
      new Set(entries.flatMap(({ wins }) => wins.map(({ bits }) => bits)));
    const sorted = [...byOpcode].sort(([first], [second]) => first - second);
    return new Map(sorted.map(([opcode, entries]) => [opcode, modesOf(entries)]));
  }

  async add(seeds: readonly Seed[], dialect: Dialect): Promise<void> {
    const fresh = seeds.flatMap((seed) => this.record(seed, dialect) ?? []);
    if (fresh.length > 0) await this.add(await this.generalise(fresh, dialect), dialect);
  }

  /** Writes the forms. The pack must already hold their opcodes' encodings. */
  write(): void {
    const formOf = new Map([...this.entries.values()].map((entry) => [entry, this.formOf(entry)]));
    const forms = new Forms(new Pack(this.pack.bytes()), this.bench.registers);
    for (const [key, rivals] of groupBy(formOf, ([{ key }]) => key)) {
      const beatenBy = new Map(rivals.map(([, form]) => [form, new Set<Form>()]));
      for (const [{ wins }, winner] of rivals) {
        for (const [loser, winners] of beatenBy) {
          const competes = wins.some(({ statement, bits }) =>
            forms.accepts(loser, statement, bits),
          );
          if (loser !== winner && competes) winners.add(winner);
        }
      }
      const describe = (form: Form): string =>
        `${key} ${this.bench.nameOf({ opcode: form[0] })} ${JSON.stringify(forms.shapeOf(form))}`;
      this.pack.set<FormsRecord>(
        key,
        inOrderOfPrecedence([...beatenBy.keys()], beatenBy, describe),
      );
    }
  }

  private formOf({ opcode, shape, wins }: Entry): Form {
    const modes = new Set(wins.map(({ bits }) => bits));
    const shared = this.pack.share<Shape>('shape', shape);
    return modes.size === 1 ? [opcode, shared, wins[0].bits] : [opcode, shared];
  }

  /** Files a seed under its form, and tells of the form if it is new. */
  private record({ text, instructions }: Seed, dialect: Dialect): Fresh | undefined {
    const instruction = instructions[instructions.length - 1];
    const statement = this.bench.read(text, dialect);
    const placement = statement && this.placer.place(statement, instruction);
    if (!statement || !placement) return undefined;

    const isBranch = placement.patterns.some(({ kind }) => kind === 'target');
    const needs = statement.prefixes & (Prefix.nf | (isBranch ? Prefix.disp32 : 0));
    const shape: Shape = {
      ...placement,
      ...(needs ? { needs } : {}),
      ...(instructions.length > 1 ? { after: instructions[0].opcode } : {}),
    };
    const key = `${dialect.syntax}/${statement.mnemonic}`;
    const identity = `${key} ${instruction.opcode} ${JSON.stringify(shape)}`;
    const known = this.entries.get(identity);
    const entry = known ?? { key, opcode: instruction.opcode, shape, wins: [] };
    entry.wins.push({ statement, bits: dialect.bits });
    this.entries.set(identity, entry);
    return known ? undefined : { entry, text, statement };
  }

  /**
   * Finds which immediates and memory sizes give each new form, by trying them all. Those that give
   * another opcode are returned as seeds.
   */
  private async generalise(fresh: readonly Fresh[], dialect: Dialect): Promise<Seed[]> {
    const questions = fresh.flatMap(({ entry, text, statement }) =>
      entry.shape.patterns.map((pattern, at) => {
        const { start, end } = statement.operands[at];
        const replacements = replacementsFor(pattern, text.slice(start, end), dialect);
        return {
          entry,
          at,
          texts: replacements.map((it) => text.slice(0, start) + it + text.slice(end)),
        };
      }),
    );
    const answers = await askGrouped(
      questions.map(({ texts }) => texts),
      (texts) => this.bench.parse(texts, dialect),
    );
    return questions.flatMap(({ entry, at, texts }, index) => {
      const opcodes = answers[index].map((instructions) => instructions.at(-1)?.opcode);
      const bits = opcodes.reduce<number>(
        (all, it, bit) => (it === entry.opcode ? all | (1 << bit) : all),
        0,
      );
      const { patterns } = entry.shape;
      const pattern = patterns[at];
      if (pattern.kind === 'immediate') {
        entry.shape = { ...entry.shape, patterns: patterns.with(at, { ...pattern, ranges: bits }) };
      } else if ('sizes' in pattern) {
        const sizes = dialect.syntax === 'att' ? 1 : bits;
        entry.shape = { ...entry.shape, patterns: patterns.with(at, { ...pattern, sizes }) };
      }
      return texts
        .map((text, choice) => ({ text, instructions: answers[index][choice] }))
        .filter((_, choice) => opcodes[choice] !== undefined && opcodes[choice] !== entry.opcode);
    });
  }
}

/** One spelling for each bit of the pattern's `ranges` or `sizes`. */
function replacementsFor(pattern: Pattern, written: string, { syntax }: Dialect): string[] {
  if (pattern.kind === 'immediate') {
    // Nine past the start of a range is clear of the values that have forms of their own.
    const numbers = IMMEDIATE_RANGES.map((first) => String(first + 9n));
    if (syntax === 'intel') return [...numbers, 'offset symbol'];
    return [...numbers, 'symbol'].map((value) => `$${value}`);
  }
  if (!('sizes' in pattern) || syntax === 'att') return [];
  const address = written.replace(/^\w+ ptr /, '');
  return MEMORY_SIZES.map((size) => (size ? `${size} ptr ${address}` : address));
}
