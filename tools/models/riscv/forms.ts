/** Learns how each opcode is printed, with its aliases, and every way in which it may be written. */
import type { Instruction } from '../../../server/src/model/instruction';
import {
  isOptional,
  isWidth,
  type Lexicon,
  type Profile,
} from '../../../server/src/targets/riscv/lexicon';
import { print, spellOperand, type Printing } from '../../../server/src/targets/riscv/print';
import {
  WIDTHS,
  type Form,
  type Pattern,
  type Piece,
  type Spelling,
  type Width,
} from '../../../server/src/targets/riscv/records';
import { groupBy, uniqueBy } from '../../collections';
import { storeOperand, type PackWriter } from '../pack-writer';
import { askGrouped } from '../probe';
import type { Example } from './examples';
import { findFeatureSets, mergeWidths } from './needs';
import { learnRules } from './rules';
import { samplesOf } from './samples';
import { INPUT_SPELLINGS } from './spellings';
import { atomsOf, EXACT, type Setting, type Workbench } from './workbench';

type Template = Omit<Spelling, 'needs'>;

/** A text and what it stands for. */
interface Sighting {
  readonly text: string;
  readonly instruction: Instruction;
  readonly width: Width;
}

interface Reading extends Sighting {
  readonly needs: number;
  /** One set that meets them. */
  readonly features: readonly string[];
}

export function profileOf({ width, features }: Setting): Profile {
  return { width, features: new Set([`${width}bit`, ...features]) };
}

export async function writeForms(
  bench: Workbench,
  lexicon: Lexicon,
  examples: readonly Example[],
  pack: PackWriter,
): Promise<void> {
  const everything = (width: Width): Setting => ({ width, features: bench.extensions });
  const settings = { 32: everything(32), 64: everything(64) };
  const printingOf = (width: Width): Printing => ({
    lexicon,
    profile: profileOf(settings[width]),
    hexImmediates: false,
  });
  const printings = { 32: printingOf(32), 64: printingOf(64) };
  const templateOf = (it: Sighting): Template => findTemplate(it, printings[it.width]);
  const firsts = uniqueBy(examples, ({ instruction }) => instruction.opcode);
  const plain = new Map(
    firsts.map((it) => [
      it.instruction.opcode,
      { ...templateOf({ ...it, width: it.setting.width }), needs: [] },
    ]),
  );
  const isPredicted = (
    rules: readonly Spelling[],
    { text, instruction, width }: Sighting,
  ): boolean => {
    const last = plain.get(instruction.opcode);
    return print(instruction, printings[width], last ? [...rules, last] : rules) === text;
  };
  const spelt = await bench.parse(
    WIDTHS.flatMap((width) => {
      const setting = { width, features: [EXACT, ...bench.extensions] };
      return INPUT_SPELLINGS.map((subject) => ({ setting, subject }));
    }),
  );
  const oddOnes = spelt.filter((it) => typeof it !== 'string');
  const observe = async (
    subjects: readonly Example[],
    isThorough: boolean,
  ): Promise<Sighting[][]> => {
    const samples = subjects.map((it) => [
      ...samplesOf(it, bench.tables.opcodes[it.instruction.opcode], lexicon, isThorough),
      ...oddOnes.filter(({ opcode }) => opcode === it.instruction.opcode),
    ]);
    const texts = await askGrouped(
      subjects.map(({ setting }, at) =>
        samples[at].map((subject) => ({ setting: settings[setting.width], subject })),
      ),
      (questions) => bench.print(questions, true),
    );
    return subjects.map(({ setting: { width } }, at) =>
      samples[at].map((instruction, row) => ({ instruction, width, text: texts[at][row] })),
    );
  };

  const numeric = examples.filter(({ instruction }) =>
    instruction.operands.every((it) => typeof it !== 'object'),
  );
  const glances = await observe(numeric, false);
  const notable = new Set(
    glances.flat().flatMap((it) => (isPredicted([], it) ? [] : [it.instruction.opcode])),
  );
  const narrowFirst = examples.toSorted((a, b) => a.setting.width - b.setting.width);
  const closer = await observe(
    narrowFirst.filter((it) => notable.has(it.instruction.opcode)),
    true,
  );

  // A width can have an alias that the other lacks, so each is learnt alone and its needs tell
  // them apart. RV32 has the more particular aliases, so its rules go first.
  const aliases = closer.flatMap((sightings) =>
    learnRules<Sighting, Spelling>(sightings, isPredicted, (it) => ({
      ...templateOf(it),
      needs: [],
    })),
  );

  const texts = [...new Set([...aliases.map(({ origin }) => origin.text), ...INPUT_SPELLINGS])];
  const readings = await readTexts(bench, lexicon, texts, pack);
  const printed = groupBy(aliases, ({ origin }) => origin.instruction.opcode);
  const yielding = await findYielding(bench, readings);
  for (const [opcode, last] of plain) {
    const own = lexicon.layoutOf(opcode).needs;
    const spellings = (printed.get(opcode) ?? []).map(({ rule, origin }): Spelling => {
      const same = readings.filter(({ text }) => text === origin.text);
      const reading = same.find((it) => it.instruction.opcode === opcode);
      // A compressed instruction is printed as the one that it stands for, given its own extension.
      return {
        ...rule,
        needs: reading ? [reading.needs] : [own, ...(same.length === 1 ? [same[0].needs] : [])],
      };
    });
    const lastOfEach = uniqueBy(spellings.toReversed(), (it) => JSON.stringify(it)).reverse();
    pack.set<Spelling[]>(`print/${opcode}`, [
      ...yielding
        .filter((it) => it.instruction.opcode === opcode)
        .map((it) => ({ ...templateOf(it), needs: [it.needs], unless: it.unless })),
      ...lastOfEach,
      last,
    ]);
  }

  const forms = [
    ...[...plain].map(([opcode, it]) => ({ ...it, opcode, needs: lexicon.layoutOf(opcode).needs })),
    ...readings.map((it) => ({
      ...templateOf(it),
      opcode: it.instruction.opcode,
      needs: it.needs,
    })),
  ].filter(({ pieces }) => {
    // A text with one register twice, as a compressed instruction prints, is a case of another form.
    const slots = pieces.filter((it) => typeof it === 'number');
    return new Set(slots).size === slots.length;
  });
  for (const [mnemonic, group] of groupBy(forms, (it) => it.mnemonic)) {
    const records = group.map(({ opcode, pattern, pieces, needs }) => ({
      opcode,
      pattern,
      pieces,
      needs,
    }));
    pack.set<Form[]>(
      `form/${mnemonic}`,
      uniqueBy(records, ({ opcode, pieces }) => [opcode, ...pieces].join()),
    );
  }
}

/** What each text can assemble to, with the extensions that make it so. */
async function readTexts(
  bench: Workbench,
  lexicon: Lexicon,
  texts: readonly string[],
  pack: PackWriter,
): Promise<Reading[]> {
  // Floats in integer registers exclude all that entails F, and Zbb hides a spelling of Zbkb.
  const inIntegers = ['zbkb', ...bench.extensions.filter((it) => it.endsWith('inx'))];
  const questions = [bench.extensions, inIntegers].flatMap((features) =>
    WIDTHS.flatMap((width) => {
      const setting = { width, features: [EXACT, ...features] };
      return texts.map((subject) => ({ setting, subject }));
    }),
  );
  const answers = await bench.parse(questions);
  const trials = questions.flatMap(({ setting: { width }, subject: text }, at) => {
    const instruction = answers[at];
    if (typeof instruction === 'string' || !lexicon.pack.find(`layout/${instruction.opcode}`))
      return [];
    const hints = lexicon.needs(lexicon.layoutOf(instruction.opcode).needs).flat();
    return [{ width, text, instruction, hints: hints.filter((it) => !isWidth(it)) }];
  });
  const sets = await findFeatureSets(bench, trials);
  const groups = groupBy(
    trials.keys(),
    (at) => `${trials[at].instruction.opcode} ${trials[at].text}`,
  );
  return [...groups.values()].flatMap((group) => {
    const needs = mergeWidths(group.map((at) => ({ width: trials[at].width, sets: sets[at] })));
    return needs.length === 0
      ? []
      : [{ ...trials[group[0]], needs: pack.share('needs', needs), features: needs[0] }];
  });
}

/** The spellings that are printed only while an opcode with a better claim to them is off. */
async function findYielding(
  bench: Workbench,
  readings: readonly Reading[],
): Promise<(Reading & { unless: number })[]> {
  const contested = readings.flatMap((it) => {
    const rival = readings.find(({ text, width }) => text === it.text && width === it.width);
    return rival && rival !== it ? [{ ...it, unless: rival.needs }] : [];
  });
  const texts = await bench.print(
    contested.map(({ width, features, instruction }) => ({
      setting: { width, features },
      subject: instruction,
    })),
    true,
  );
  return contested.filter(({ text }, at) => text === texts[at].replace('\t', ' '));
}

/** An operand that shows in the text is free, and any other is fixed. */
function findTemplate({ text, instruction }: Sighting, printing: Printing): Template {
  const { opcode, operands } = instruction;
  const domains = printing.lexicon.domainsOf(opcode, printing.profile.width);
  const [mnemonic, ...atoms] = atomsOf(text.replace(/%\w+\(symbol\)/, 'symbol'));
  const spelt = domains.map((domain, slot) => spellOperand(domain, operands, slot, printing));
  const pattern: Pattern = operands.map((operand, slot) =>
    atoms.includes(spelt[slot]) ? spelt.indexOf(spelt[slot]) : [storeOperand(operand)],
  );
  const pieces = atoms.map((atom): Piece => (spelt.includes(atom) ? spelt.indexOf(atom) : atom));
  const isOwnComma = (next: Piece | undefined): boolean =>
    typeof next === 'number' && isOptional(domains[next]);
  return { mnemonic, pattern, pieces: pieces.filter((_, at) => !isOwnComma(pieces[at + 1])) };
}
