/** Learns which instructions the assembler replaces by shorter ones, by watching it do so. */
import type { Instruction } from '../../../server/src/model/instruction';
import type { Lexicon, Profile } from '../../../server/src/targets/riscv/lexicon';
import { compress } from '../../../server/src/targets/riscv/patterns';
import { WIDTHS, type Compression } from '../../../server/src/targets/riscv/records';
import { groupBy } from '../../collections';
import { storeOperand, type PackWriter } from '../pack-writer';
import { askGrouped } from '../probe';
import type { Example } from './examples';
import { profileOf } from './forms';
import { learnRules } from './rules';
import { samplesOf } from './samples';
import { isSame, type Workbench } from './workbench';

interface Observation {
  readonly text: string;
  readonly profile: Profile;
  readonly instruction: Instruction;
  readonly emitted: Instruction;
}

export async function writeCompressions(
  bench: Workbench,
  lexicon: Lexicon,
  examples: readonly Example[],
  pack: PackWriter,
): Promise<void> {
  // A vendor's short forms can hide the standard's, and the other way round.
  const standard = bench.extensions.filter((it) => !/^(?:experimental-)?x/.test(it));
  const vendors = [['xwchc'], ['zcb', 'zce']].map((off) =>
    bench.extensions.filter((it) => !off.includes(it)),
  );
  const settings = WIDTHS.flatMap((width) =>
    [standard, ...vendors].map((features) => ({ width, features })),
  );
  const profiles = settings.map(profileOf);
  const lengthOf = ({ opcode }: Instruction): number => lexicon.layoutOf(opcode).base.length;

  const observe = async (
    subjects: readonly Example[],
    isThorough: boolean,
  ): Promise<Observation[]> => {
    const samples = subjects.map((it) =>
      samplesOf(it, bench.tables.opcodes[it.instruction.opcode], lexicon, isThorough),
    );
    const texts = await askGrouped(
      subjects.map(({ setting }, at) => samples[at].map((subject) => ({ setting, subject }))),
      (questions) => bench.print(questions),
    );
    const questions = subjects.flatMap((example, at) => {
      const { width } = example.setting;
      const { needs } = lexicon.layoutOf(example.instruction.opcode);
      const usable = [...settings.keys()].filter(
        (it) => settings[it].width === width && lexicon.meets(needs, profiles[it]),
      );
      return usable.flatMap((index) =>
        samples[at].map((instruction, row) => ({
          setting: settings[index],
          profile: profiles[index],
          subject: texts[at][row],
          instruction,
        })),
      );
    });
    const answers = await bench.parse(questions);
    return questions.flatMap(({ subject: text, profile, instruction }, at) => {
      const emitted = answers[at];
      if (typeof emitted === 'string' || !lexicon.pack.find(`layout/${emitted.opcode}`)) return [];
      const isRelevant = isSame(emitted, instruction) || lengthOf(emitted) < lengthOf(instruction);
      return isRelevant ? [{ text, profile, instruction, emitted }] : [];
    });
  };

  const candidates = examples.filter(
    ({ instruction, text }) => lengthOf(instruction) > 4 && !/\bv\d|symbol|^csr/.test(text),
  );
  const glances = await observe(candidates, false);
  const notable = new Set(
    glances.flatMap((it) => (isSame(it.emitted, it.instruction) ? [] : [it.instruction.opcode])),
  );
  const closer = await observe(
    candidates.filter((it) => notable.has(it.instruction.opcode)),
    true,
  );
  for (const [opcode, observations] of groupBy(closer, ({ instruction }) => instruction.opcode)) {
    const rules = learnRules<Observation, Compression>(
      observations,
      (known, { instruction, emitted, profile }) =>
        isSame(compress(lexicon, instruction, profile, known), emitted),
      ruleOf,
    );
    pack.set<Compression[]>(
      `compress/${opcode}`,
      rules.map(({ rule }) => rule),
    );
  }
}

/** An operand that the short instruction has too is free, and any other is fixed. */
function ruleOf({ instruction, emitted }: Observation): Compression {
  const from = instruction.operands;
  const entryOf = (operand: (typeof from)[number]): Compression['pattern'][number] =>
    from.includes(operand) && emitted.operands.includes(operand)
      ? from.indexOf(operand)
      : [storeOperand(operand)];
  return {
    pattern: from.map(entryOf),
    opcode: emitted.opcode,
    result: emitted.operands.map(entryOf),
  };
}
