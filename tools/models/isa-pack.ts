import type { Decision } from '../../server/src/model/decision';
import type { Instruction } from '../../server/src/model/instruction';
import type {
  CpusRecord,
  FeaturesRecord,
  OpcodeFlag,
  OpcodeRecord,
  OpcodeTraits,
  RegisterRecord,
} from '../../server/src/model/records';
import { learnDecision } from './decision-tree';
import type { Effects, Tables } from './facts';
import type { PackWriter } from './pack-writer';
import type { Probe } from './probe';
import type { LearntOpcode } from './recipe';

const FLAGS: readonly OpcodeFlag[] = [
  'mayLoad',
  'mayStore',
  'sideEffects',
  'call',
  'return',
  'branch',
  'barrier',
  'loadBarrier',
  'storeBarrier',
];

/** LLVM's post-processing crashes on a few instructions that write nothing, such as `push %fs`. */
const NO_EFFECTS: Effects = {
  clearingWrites: [],
  ignoredWrites: [],
  loadBarrier: false,
  storeBarrier: false,
};

/** `modelNames` is by LLVM's number for the model. */
export function writeCpus(pack: PackWriter, tables: Tables, modelNames: Map<number, string>): void {
  const cpus = tables.cpus.map(({ name, model }) => [name, modelNames.get(model) ?? null] as const);
  pack.set<CpusRecord>('cpus', Object.fromEntries(cpus));
  for (const { name, features } of tables.cpus) pack.set(`cpu/${name}`, features);
  const features = tables.features.map(({ name, implies }) => [name, implies] as const);
  pack.set<FeaturesRecord>('features', Object.fromEntries(features));
}

export function writeRegisters(pack: PackWriter, tables: Tables): void {
  tables.registers.forEach(({ name, parts, constant }, id) => {
    pack.set<RegisterRecord>(`register/${id}`, { name, parts, constant });
  });
}

export async function writeOpcodes(
  pack: PackWriter,
  tables: Tables,
  probe: Probe,
  learnt: readonly LearntOpcode[],
): Promise<void> {
  const allEffects = await probe.effects(learnt.map(({ example }) => example));
  for (const [index, { example, features }] of learnt.entries()) {
    const facts = { ...tables.opcodes[example.opcode], ...(allEffects[index] ?? NO_EFFECTS) };
    const ignoresWrites = facts.ignoredWrites.length > 0;
    const traits = pack.share<OpcodeTraits>('traits', {
      definitions: facts.definitions,
      implicitReads: facts.implicitReads,
      implicitWrites: facts.implicitWrites,
      clearingWrites: facts.clearingWrites,
      ignoredWrites: ignoresWrites ? await learnIgnoredWrites(example, tables, probe) : undefined,
      flags: FLAGS.filter((flag) => facts[flag]),
      features,
    });
    pack.set<OpcodeRecord>(`opcode/${example.opcode}`, [facts.name, facts.schedClass, traits]);
  }
}

/** Which write is ignored can depend on the destination, as it does in `pop %rsp`. */
async function learnIgnoredWrites(
  example: Instruction,
  { opcodes, registerClasses }: Tables,
  probe: Probe,
): Promise<Decision<number[]>> {
  const { definitions, operands } = opcodes[example.opcode];
  const destinations = definitions > 0 ? registerClasses[operands[0].registerClass].members : [];
  const samples = [
    example,
    ...destinations.map((it) => ({ ...example, operands: example.operands.with(0, it) })),
  ];
  const observations = (await probe.effects(samples)).map((effects = NO_EFFECTS, at) => ({
    instruction: samples[at],
    result: effects.ignoredWrites,
    key: effects.ignoredWrites.join(),
  }));
  return learnDecision(
    observations,
    destinations.map((it) => ({ kind: 'oneOf', slot: 0, values: [it] })),
  );
}
