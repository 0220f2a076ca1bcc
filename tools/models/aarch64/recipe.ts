import type { Operand } from '../../../server/src/model/instruction';
import { operandIn, scatter, type Field } from '../../../server/src/targets/aarch64/fields';
import type { Needs, Slot, SyntaxRecord } from '../../../server/src/targets/aarch64/records';
import { range } from '../../collections';
import type { Tables } from '../facts';
import { writeRegisters } from '../isa-pack';
import type { PackWriter } from '../pack-writer';
import { Probe, readInstruction } from '../probe';
import type { CpuAliases, LearntOpcode, Recipe } from '../recipe';
import { FormLearner, type LearntForm } from './form-learner';
import { FormWriter, type FinishedForm } from './form-writer';
import { learnLayout, widthOf, type Layout } from './layout';
import { Oracle } from './oracle';
import { Sampler, type Printer } from './samples';
import { learnSymbolicForms } from './symbolic-forms';

/** The printer asks for a version in a few places where `all` does not count. */
const FEATURES = '+all,+v9.6a';

export const recipe: Recipe = {
  name: 'aarch64',
  triple: 'aarch64',
  features: FEATURES,
  modelNames: `cortex-a53 cortex-a55 cortex-a57 cortex-a510 cortex-a320 neoverse-n1 neoverse-n2
    neoverse-n3 neoverse-v1 neoverse-v2 neoverse-v3 neoverse-v3ae apple-a7 exynos-m3 exynos-m4
    exynos-m5 thunderx thunderx2t99 thunderx3t110 a64fx ampere1 ampere1b`.split(/\s+/),
  cpuAliases: async (probe) => (await probe.askSurely<CpuAliases>(['aarch64-cpu-aliases']))[0],
  learnSyntax,
};

interface LearntSyntax {
  readonly layout: Layout;
  readonly needs: Needs;
  /** By printer. Empty where it prints as an earlier one does. */
  readonly forms: readonly (readonly FinishedForm[])[];
  readonly symbolic: readonly FinishedForm[];
}

async function learnSyntax(
  program: string,
  tables: Tables,
  pack: PackWriter,
): Promise<LearntOpcode[]> {
  const probe = new Probe(program, recipe.triple, '', FEATURES);
  const oracle = new Oracle(probe);
  const ids = range(tables.registers.length);
  pack.set('register-names', ['', ...(await probe.registerNames(0, ids.slice(1)))]);
  pack.set('architectures', await oracle.ask('aarch64-architectures'));
  // The upper halves that no instruction can name make no dependency in llvm-mca.
  const registers = tables.registers.map((register) => ({
    ...register,
    parts: register.parts.filter((part) => !tables.registers[part].artificial),
  }));
  writeRegisters(pack, { ...tables, registers });
  const opcodes = range(tables.opcodes.length).filter((it) => !tables.opcodes[it].pseudo);
  const all = await oracle.map(opcodes, (opcode) => learnOpcode(oracle, tables, opcode));
  const learnt = all.filter((it) => it !== undefined);
  const unseen = opcodes.filter((_, at) => !all[at]).map((it) => tables.opcodes[it].name);
  if (unseen.length > 0) throw new Error(`no word decodes to ${unseen.join(', ')}`);
  console.log('aarch64: learnt the syntax');

  const commonness = commonnessIn(tables);
  const writer = new FormWriter(pack);
  for (const { layout, needs, forms, symbolic } of learnt) {
    const [generic, apple, plain, plainApple] = forms.map((it) => it.map((one) => writer.add(one)));
    for (const form of symbolic) writer.add(form);
    const printed = [[...generic, ...plain]];
    if (apple.length > 0) printed.push([...apple, ...plainApple]);
    pack.set<SyntaxRecord>(`syntax/${layout.example.opcode}`, {
      slots: layout.slots.map((slot) => pack.share('slot', slot)),
      printed: printed.map((ids) => [...new Set(ids)]),
      needs: needs.map((list) => list.toSorted((a, b) => commonness(b) - commonness(a))),
    });
  }
  writer.finish();
  return learnt.map(({ layout: { example, slots } }) => ({
    example,
    // What it needs has alternatives, so its `syntax` record says it.
    features: [],
    choices: slots.map((slot, at) => timingChoicesOf(slot, example.operands[at])),
    flagBits: [],
    testsRanges: true,
  }));
}

/** How many CPUs have each feature. */
function commonnessIn({ cpus, features }: Tables): (feature: string) => number {
  const implied = new Map(features.map(({ name, implies }) => [name, implies]));
  const withImplied = (name: string): string[] => [
    name,
    ...(implied.get(name) ?? []).flatMap(withImplied),
  ];
  const sets = cpus.map((cpu) => new Set(cpu.features.flatMap(withImplied)));
  return (feature) => sets.filter((set) => set.has(feature)).length;
}

async function learnOpcode(
  oracle: Oracle,
  tables: Tables,
  opcode: number,
): Promise<LearntSyntax | undefined> {
  const layout = await learnLayout(oracle, tables, opcode);
  if (!layout) return undefined;
  const samplers = ([0, 1, 2, 3] as const).map((it) => new Sampler(oracle, opcode, it));
  const generic = await new FormLearner(layout, tables, samplers[0]).learn();
  const seeds = generic.map(({ seed }) => seed.word);
  const texts = (await Promise.all(samplers.map((it) => it.samples(seeds)))).map((samples) =>
    samples.map((sample) => sample?.text).join(),
  );
  const forms = samplers.map(async (sampler, printer) => {
    if (texts.indexOf(texts[printer]) < printer) return [];
    const own = printer === 0 ? generic : await new FormLearner(layout, tables, sampler).learn();
    return Promise.all(own.map((form) => finish(oracle, sampler.printer, form)));
  });
  const [needs, symbolic, ...finished] = await Promise.all([
    oracle.ask<Needs>('word-opcode-needs', layout.word),
    learnSymbolicForms(oracle, layout, generic),
    ...forms,
  ]);
  return { layout, needs, forms: finished, symbolic };
}

/** Adds the features without which LLVM prints a number for a name, or `hint` for an alias. */
async function finish(oracle: Oracle, printer: Printer, learnt: LearntForm): Promise<FinishedForm> {
  const { form, seed, size } = learnt;
  const needsOf = (word: number): Promise<Needs> => oracle.ask('word-text-needs', printer, word);
  const marks = form.template.replaceAll(/[^%?]/g, '');
  const entryNeeds = new Map<Field, Map<number, Needs>>();
  for (const field of form.fields) {
    if (!('table' in field) || !field.holes.some((hole) => marks[hole] === '?')) continue;
    const indexes = field.table.entries.flatMap((entry, index) => (entry === '' ? [] : [index]));
    const all = await Promise.all(indexes.map((it) => needsOf(scatter(it, field.mask, seed.word))));
    const pairs = indexes.map((index, at) => [index, all[at]] as const);
    entryNeeds.set(field, new Map(pairs.filter(([, needs]) => needs.length > 0)));
  }
  const needs = entryNeeds.size > 0 ? [] : await needsOf(seed.word);
  // A refusal alone says little, because the seed may use a register twice.
  const answer = await oracle.ask<[string] | null>('word-assemble', seed.text);
  const isReadBack =
    !form.unshown && (!answer || readInstruction(answer[0]).opcode === form.opcode);
  return {
    form: needs.length > 0 ? { ...form, needs } : form,
    entryNeeds,
    rank: size,
    written: isReadBack ? form.template : undefined,
  };
}

/** Shifts and extensions have at most this many bits. Of wider numbers, only zero is special. */
const TIMED_BITS = 8;

function timingChoicesOf(slot: Slot, example: Operand): Operand[] {
  if ('registers' in slot) {
    // The last three are the frame pointer, the link register, and the zero register or sp.
    const { registers } = slot;
    return [...new Set([...registers.slice(0, 2), ...registers.slice(-3), example])].filter(
      Boolean,
    );
  }
  const width = widthOf(slot.mask);
  const indexes = width <= TIMED_BITS ? range(2 ** width) : [0, 1, 2, 77, 100, -2, -1];
  return [...new Set([...indexes.map((it) => operandIn(scatter(it, slot.mask), slot)), example])];
}
