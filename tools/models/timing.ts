/** Learns how timing depends on operands, by calling LLVM's predicates on varied instructions. */
import { timingKey } from '../../server/src/model/cpu-model';
import { decide, type Test } from '../../server/src/model/decision';
import type { Instruction, Operand } from '../../server/src/model/instruction';
import type { TimingChoice, TimingRecord } from '../../server/src/model/records';
import { groupBy, range, uniqueBy } from '../collections';
import { Random } from '../random';
import { learnDecision, type Observation } from './decision-tree';
import type { ModelFacts, OpcodeFacts, Tables, TimingFacts } from './facts';
import { storeOperand, type PackWriter } from './pack-writer';
import { askGrouped, spellInstruction, type Probe } from './probe';
import type { LearntOpcode } from './recipe';

export interface Model {
  /** Also a CPU that uses it. */
  readonly name: string;
  readonly facts: ModelFacts;
  readonly pack: PackWriter;
}

/** An opcode under its own scheduling class, or under one that an instrument gives it. */
type Subject = LearntOpcode & { readonly otherClass?: number };

const RANDOM_SAMPLES = 400;
const CHECKING_SAMPLES = 200;

export async function writeTimings(
  models: readonly Model[],
  tables: Tables,
  probe: Probe,
  learnt: readonly LearntOpcode[],
): Promise<void> {
  const cpus = models.map(({ name }) => name);
  const factsOf = ({ example }: LearntOpcode): OpcodeFacts => tables.opcodes[example.opcode];
  const classOf = (subject: Subject): number => subject.otherClass ?? factsOf(subject).schedClass;
  const isVariant = (schedClass: number): boolean =>
    models.some(({ facts }) => facts.classes[schedClass] === 'variant');
  const ask = (subjects: readonly Subject[], groups: Instruction[][]): Promise<TimingFacts[][][]> =>
    askGrouped(
      groups.map((group, at) =>
        group.map((instruction) => ({ instruction, schedClass: classOf(subjects[at]) })),
      ),
      (questions) => probe.timings(cpus, questions),
    );

  // Idioms show on equal registers; all else that depends on operands has a variant class.
  const glances = await ask(
    learnt,
    learnt.map((it) => [it.example, allAlike(it, factsOf(it))]),
  );
  const notable = learnt.flatMap((opcode, index): Subject[] => {
    const { schedClass } = factsOf(opcode);
    const plain = JSON.stringify({ schedClass });
    const isIdiom = glances[index]
      .flat()
      .some((facts) => JSON.stringify(choiceOf(facts)) !== plain);
    const others = (opcode.otherClasses ?? []).filter((it) => it !== schedClass && isVariant(it));
    return [
      ...(isIdiom || isVariant(schedClass) ? [opcode] : []),
      ...others.map((otherClass) => ({ ...opcode, otherClass })),
    ];
  });

  // A result that needs a rare value shows in few samples, so the search goes on around each result.
  const broad = notable.map((opcode) =>
    samplesAround([opcode.example, allAlike(opcode, factsOf(opcode))], opcode, factsOf(opcode)),
  );
  const broadAnswers = await ask(notable, broad);
  const samples = notable.map((opcode, index) => {
    const firstOfEachResult = uniqueBy(range(broad[index].length), (row) =>
      broadAnswers[index][row].join(),
    );
    const centres = firstOfEachResult.map((row) => broad[index][row]);
    return [...broad[index], ...samplesAround(centres, opcode, factsOf(opcode))];
  });
  const answers = await ask(notable, samples);
  notable.forEach((opcode, index) => {
    const [{ name }, schedClass] = [factsOf(opcode), classOf(opcode)];
    const tests = opcode.testsRanges
      ? testsOfSets(opcode, samples[index], answers[index])
      : testsOf(opcode);
    const learnColumn = (column: number): TimingRecord => {
      const results = answers[index].map((row) => row[column]);
      const isFixed = results.every((it) => it.every((fact, at) => fact === results[0][at]));
      if (isFixed) return { result: choiceOf(results[0]) };
      const observations = samples[index].map((instruction, row) => {
        const result = choiceOf(results[row]);
        return { instruction, result, key: JSON.stringify(result) };
      });
      return learnAndCheck(observations, tests, `${name} on ${models[column].name}`);
    };
    models.forEach((model, column) => {
      const decision = learnColumn(column);
      if (JSON.stringify(decision) === JSON.stringify({ result: { schedClass } })) return;
      model.pack.set<TimingRecord>(timingKey(opcode.example.opcode, opcode.otherClass), decision);
    });
  });
}

/** The last observations are kept from the learner, and must come out right all the same. */
function learnAndCheck(
  observations: readonly Observation<TimingChoice>[],
  tests: readonly Test[],
  subject: string,
): TimingRecord {
  const decision = learnDecision(observations.slice(0, -CHECKING_SAMPLES), tests);
  for (const { instruction, key } of observations.slice(-CHECKING_SAMPLES)) {
    if (JSON.stringify(decide(decision, instruction)) === key) continue;
    throw new Error(`the timing of ${subject} is wrong for ${spellInstruction(instruction)}`);
  }
  return decision;
}

function choiceOf([schedClass, zeroIdiom, move, independentReads]: TimingFacts): TimingChoice {
  return {
    schedClass,
    ...(zeroIdiom ? { zeroIdiom: true } : {}),
    ...(move ? { eliminableMove: true } : {}),
    ...(independentReads >= 0 ? { independentReads } : {}),
  };
}

function instanceOf(
  { example }: LearntOpcode,
  facts: OpcodeFacts,
  values: readonly Operand[],
  flags = 0,
): Instruction {
  const operands = values.map((value, slot) => values[facts.operands[slot].tiedTo] ?? value);
  return { opcode: example.opcode, operands, flags };
}

/** Slots of one register class have the same first choice. */
function allAlike(opcode: LearntOpcode, facts: OpcodeFacts): Instruction {
  return instanceOf(
    opcode,
    facts,
    opcode.choices.map(([first]) => first),
  );
}

/** Every change of one slot, and then random changes of about half of the slots. */
function samplesAround(
  centres: readonly Instruction[],
  opcode: LearntOpcode,
  facts: OpcodeFacts,
): Instruction[] {
  const { example, choices, flagBits } = opcode;
  const random = new Random(example.opcode + centres.length);
  const single = centres.flatMap(({ operands, flags }) =>
    choices.flatMap((values, slot) =>
      values.map((value) => instanceOf(opcode, facts, operands.with(slot, value), flags)),
    ),
  );
  const mixed = range(RANDOM_SAMPLES + CHECKING_SAMPLES).map(() => {
    const values = random
      .pick(centres)
      .operands.map((value, slot) => (random.oneIn(2) ? value : random.pick(choices[slot])));
    const flags = flagBits.reduce((bits, bit) => (random.oneIn(2) ? bits | bit : bits), 0);
    return instanceOf(opcode, facts, values, flags);
  });
  return [...single, ...mixed];
}

function testsOf({ choices, flagBits }: LearntOpcode): Test[] {
  const slots = range(choices.length);
  const registerSlots = slots.filter((slot) => typeof choices[slot][0] === 'number');
  return [
    ...registerSlots.flatMap((second, at) =>
      registerSlots.slice(0, at).map((first): Test => ({ kind: 'same', slots: [first, second] })),
    ),
    ...flagBits.map((bit): Test => ({ kind: 'flag', bit })),
    ...slots.flatMap((slot) =>
      choices[slot].map((value): Test =>
        typeof value === 'object'
          ? { kind: 'symbolic', slot }
          : { kind: 'oneOf', slot, values: [storeOperand(value)] },
      ),
    ),
  ];
}

/** One test for each set of a slot's constants that no sample tells apart on any model. */
function testsOfSets(
  opcode: LearntOpcode,
  samples: readonly Instruction[],
  answers: readonly TimingFacts[][],
): Test[] {
  const sets = opcode.choices.flatMap((values, slot): Test[] => {
    if (typeof values[0] !== 'bigint') return [];
    const sweeps = groupBy(range(samples.length), (row) =>
      spellInstruction({ ...samples[row], operands: samples[row].operands.with(slot, 0n) }),
    );
    const complete = [...sweeps.values()]
      .map((rows) => new Map(rows.map((row) => [samples[row].operands[slot], answers[row]])))
      .filter(({ size }) => size === values.length);
    const alike = groupBy(values, (value) => complete.map((it) => it.get(value)).join());
    // The largest set is not tested, so that it also stands for the constants that were not tried.
    return [...alike.values()]
      .sort((a, b) => a.length - b.length)
      .slice(0, -1)
      .map((set) => ({ kind: 'oneOf', slot, values: set.map(storeOperand) }));
  });
  const registers = opcode.choices.map((values) => (typeof values[0] === 'bigint' ? [] : values));
  return [...sets, ...testsOf({ ...opcode, choices: registers })];
}
