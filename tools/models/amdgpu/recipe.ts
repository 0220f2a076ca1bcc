import { wave64Of, type Gpu, type Profile } from '../../../server/src/targets/amdgpu/records';
import { range, uniqueBy } from '../../collections';
import type { Tables } from '../facts';
import type { PackWriter } from '../pack-writer';
import type { LearntOpcode, Recipe } from '../recipe';
import { Bench, isOpcode } from './bench';
import { cpusOf, DIALECTS, TRIPLE, WAVE_DEPENDENT } from './dialects';
import { FormTable } from './form-table';
import { writeNames } from './names';
import { Registers } from './registers';
import { findSeed, type Seed } from './seeds';
import { learnWaits } from './waits';

export const recipe: Recipe = {
  name: 'amdgpu',
  triple: TRIPLE,
  cpu: 'gfx900',
  modelNames: 'gfx600 gfx900 gfx90a gfx942 gfx950 gfx1030 gfx1100 gfx1200 gfx1250'.split(' '),
  learnSyntax,
};

/** The CPUs of one set of features, at one wave size. */
interface Member {
  readonly bench: Bench;
  readonly profiles: readonly Profile[];
}

/** What another CPU of the same dialect may not say. */
const PARTICULAR_COMPLAINT =
  /not supported on this|not valid for this|another opcode|invalid instruction/;

async function learnSyntax(
  program: string,
  tables: Tables,
  pack: PackWriter,
): Promise<LearntOpcode[]> {
  const registers = await Registers.learn(tables, new Bench(program, 'gfx900'));
  const richest = DIALECTS.map((dialect) => new Bench(program, dialect.richest));
  await registers.write(pack, richest);
  const add = tables.opcodes.find(({ name }) => name === 'V_ADD_F32_e64_vi');
  const forms = new FormTable(pack, registers, add?.operands[1].type ?? -1);
  const everySeed: Seed[] = [];
  const gpus: { bench: Bench; cpus: readonly string[]; gpu: Omit<Gpu, 'names'> }[] = [];

  for (const [index, dialect] of DIALECTS.entries()) {
    const groups = cpusOf(dialect, tables);
    const choosesWaveSize = dialect.choosesWaveSize ?? false;
    const opcodes = range(tables.opcodes.length).filter(
      (opcode) =>
        !tables.opcodes[opcode].pseudo && dialect.opcodes.test(tables.opcodes[opcode].name),
    );
    for (const wave64 of choosesWaveSize ? [false, true] : [false]) {
      const members = groups.map((cpus) => ({
        bench: new Bench(program, cpus[0], wave64),
        profiles: wave64 ? cpus.map(wave64Of) : cpus,
      }));
      const depends = (opcode: number): boolean => WAVE_DEPENDENT.test(tables.opcodes[opcode].name);
      const seeds = await findSeeds(
        members,
        wave64 ? opcodes.filter(depends) : opcodes,
        tables,
        registers,
      );
      const [profiles, { waits, counters }] = await Promise.all([
        profilesOf(members, seeds),
        learnWaits(members[0].bench, seeds),
      ]);
      await forms.add(
        seeds.map((seed, at) => {
          const servesBoth = choosesWaveSize && !depends(seed.instruction.opcode);
          const all = servesBoth ? [...profiles[at], ...profiles[at].map(wave64Of)] : profiles[at];
          return { ...seed, profiles: all, counters: counters[at] };
        }),
      );
      everySeed.push(...seeds);
      if (wave64) continue;
      const gpu = { dialect: index, choosesWaveSize, waits: pack.share('waits', waits) };
      gpus.push(...members.map(({ bench, profiles: cpus }) => ({ bench, cpus, gpu })));
    }
    console.log(`amdgpu: learnt the syntax of ${dialect.richest} and its kin`);
  }

  for (const [index, dialect] of DIALECTS.entries()) {
    const cpus = cpusOf(dialect, tables).flat();
    await forms.addAliases(
      richest[index],
      dialect.choosesWaveSize ? [...cpus, ...cpus.map(wave64Of)] : cpus,
    );
  }
  forms.write();
  const names = await writeNames(
    gpus.map(({ bench }) => bench),
    pack,
  );
  gpus.forEach(({ cpus, gpu }, at) => {
    for (const cpu of cpus) pack.set<Gpu>(`gpu/${cpu}`, { ...gpu, names: names[at] });
  });

  return uniqueBy(everySeed, ({ instruction }) => instruction.opcode).map(
    ({ instruction, facts }) => {
      // The assembler gives a few opcodes more operands than they declare.
      const operands = instruction.operands.slice(0, facts.operands.length);
      const choices = operands.map((operand) => [operand]);
      return { example: { ...instruction, operands }, features: [], choices, flagBits: [] };
    },
  );
}

/** Each opcode's seed comes from the first CPU that has it. */
async function findSeeds(
  members: readonly Member[],
  opcodes: readonly number[],
  tables: Tables,
  registers: Registers,
): Promise<Seed[]> {
  const seeds: Seed[] = [];
  let missing = opcodes;
  for (const { bench } of members) {
    const results = await Promise.all(missing.map((it) => findSeed(bench, it, tables, registers)));
    seeds.push(...results.filter((it) => typeof it !== 'string'));
    missing = missing.filter((_, at) => {
      const result = results[at];
      return typeof result === 'string' && PARTICULAR_COMPLAINT.test(result);
    });
  }
  return seeds;
}

/** For each seed, the profiles whose assembler makes the same opcode of its text. */
async function profilesOf(
  members: readonly Member[],
  seeds: readonly Seed[],
): Promise<Profile[][]> {
  const profiles = seeds.map((): Profile[] => []);
  for (const member of members) {
    const parsed = await member.bench.parse(seeds.map(({ text }) => text));
    seeds.forEach(({ instruction }, at) => {
      if (isOpcode(parsed[at], instruction.opcode)) profiles[at].push(...member.profiles);
    });
  }
  return profiles;
}
