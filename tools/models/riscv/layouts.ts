/** Writes each opcode's layout: what its slots hold, what it needs and how it is encoded. */
import type { Instruction } from '../../../server/src/model/instruction';
import {
  WIDTHS,
  type Domain,
  type Layout,
  type RegistersRecord,
} from '../../../server/src/targets/riscv/records';
import { groupBy } from '../../collections';
import type { PackWriter } from '../pack-writer';
import { askGrouped } from '../probe';
import { wrapSymbol, type Example } from './examples';
import { isMaskSlot, learnEncodings, tabulateOddFields } from './fields';
import { learnImmediates } from './immediates';
import { mergeWidths } from './needs';
import type { Workbench } from './workbench';

/** A field that needs a table has few values, so a few of a wide range are enough to check it. */
const MOST_TABULATED = 70;

/** Gives the examples again, now with immediates that differ from each other. */
export async function writeLayouts(
  bench: Workbench,
  registers: RegistersRecord,
  examples: readonly Example[],
  pack: PackWriter,
): Promise<Example[]> {
  const { opcodes, registerClasses } = bench.tables;
  const groups = [...groupBy(examples, ({ instruction }) => instruction.opcode).values()];
  const encodings = await learnEncodings(
    bench,
    groups.map(([first]) => first),
  );
  const slots = groups.flatMap((group, at) =>
    group.flatMap((example) => {
      const { opcode, operands } = example.instruction;
      return operands.flatMap((operand, slot) => {
        if (typeof operand === 'number') return [];
        const encoding = encodings[at];
        const field = encoding.fields[slot];
        const bits = 'byBit' in field ? field.byBit.map((it) => Number(it !== '0')).join('') : '';
        const start = typeof operand === 'bigint' ? operand : '';
        const key = [
          example.setting.width,
          opcodes[opcode].operands[slot].type,
          bits,
          start,
        ].join();
        return [{ example, slot, key, encoding }];
      });
    }),
  );
  const immediates = await learnImmediates(bench, slots);
  await tabulateOddFields(
    bench,
    slots.flatMap(({ encoding, slot, example }, at) => {
      const { taken } = immediates[at];
      const values = taken.length > MOST_TABULATED ? [taken[0], ...taken.slice(-2)] : taken;
      const isFirst = groups[encodings.indexOf(encoding)][0] === example;
      return isFirst ? [{ encoding, slot, values }] : [];
    }),
  );

  const bySlot = groupBy(slots.keys(), (at) => slots[at].example);
  const immediateOf = (example: Example, slot: number): (typeof immediates)[number] | undefined =>
    immediates[bySlot.get(example)?.find((at) => slots[at].slot === slot) ?? -1];
  const domainsOf = (example: Example): Domain[] =>
    example.instruction.operands.map((operand, slot) => {
      if (isMaskSlot(example, slot)) return { kind: 'mask', register: operand as number };
      const { registerClass } = opcodes[example.instruction.opcode].operands[slot];
      return (
        immediateOf(example, slot)?.domain ?? {
          kind: 'register',
          members: registerClasses[registerClass].members,
        }
      );
    });
  const distinct = await findDistinctPairs(
    bench,
    registers,
    groups.map(([first]) => first),
  );

  groups.forEach((group, at) => {
    const { opcode } = group[0].instruction;
    const [wide, narrow] = WIDTHS.map((width) =>
      domainsOf(group.find(({ setting }) => setting.width === width) ?? group[0]).map((it) =>
        pack.share('domain', it),
      ),
    );
    const needs = mergeWidths(group.map(({ setting: { width }, sets }) => ({ width, sets })));
    pack.set(`opcode-named/${opcodes[opcode].name}`, opcode);
    pack.set<Layout>(`layout/${opcode}`, {
      domains: { 32: narrow, 64: wide },
      needs: pack.share('needs', needs),
      distinct: distinct[at].length > 0 ? distinct[at] : undefined,
      base: encodings[at].base,
      guardedBase: encodings[at].guardedBase,
      fields: encodings[at].fields.map((field) => pack.share('field', field)),
    });
  });

  const varied = examples.map((example): Instruction => {
    const operands = [...example.instruction.operands];
    operands.forEach((operand, slot) => {
      const isShared = operands.some((it, other) => other !== slot && it === operand);
      const taken = isShared ? immediateOf(example, slot)?.taken : undefined;
      operands[slot] = taken?.find((it) => it > 0n && !operands.includes(it)) ?? operand;
    });
    return { ...example.instruction, operands };
  });
  const texts = await bench.print(
    examples.map(({ setting }, at) => ({ setting, subject: varied[at] })),
  );
  return examples.map((example, at) => ({
    ...example,
    instruction: varied[at],
    text: wrapSymbol(texts[at], example.specifier),
  }));
}

/** The pairs of slots in which the assembler refuses the same register. */
async function findDistinctPairs(
  bench: Workbench,
  registers: RegistersRecord,
  examples: readonly Example[],
): Promise<[number, number][][]> {
  const { opcodes, registerClasses } = bench.tables;
  const trials = examples.map(({ instruction }) => {
    const facts = opcodes[instruction.opcode].operands;
    const free = [...facts.keys()].filter(
      (it) => facts[it].registerClass >= 0 && facts[it].tiedTo < 0,
    );
    return free.flatMap((second, at) =>
      free.slice(0, at).flatMap((first) => {
        const [name] = registers[instruction.operands[second] as number];
        const { members } = registerClasses[facts[first].registerClass];
        const same = members.find((id) => registers[id][0] === name);
        if (same === undefined) return [];
        const operands = instruction.operands.map((it, slot) =>
          slot === first || facts[slot].tiedTo === first ? same : it,
        );
        return [
          { pair: [first, second] as [number, number], subject: { ...instruction, operands } },
        ];
      }),
    );
  });
  const texts = await askGrouped(
    trials.map((group, at) =>
      group.map(({ subject }) => ({ setting: examples[at].setting, subject })),
    ),
    (questions) => bench.print(questions),
  );
  const answers = await askGrouped(
    examples.map(({ setting, specifier }, at) =>
      texts[at].map((text) => ({ setting, subject: wrapSymbol(text, specifier) })),
    ),
    (questions) => bench.parse(questions),
  );
  return trials.map((group, at) =>
    group.filter((_, row) => typeof answers[at][row] === 'string').map(({ pair }) => pair),
  );
}
