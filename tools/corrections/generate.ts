/** `npm run corrections`: writes each ISA's corrections.pack from the measurements, the published facts and libLLVM 22. */
import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Document, parseFlags } from '../../server/src/analysis';
import { formKey, type Basis, type CoreRecord } from '../../server/src/refined/records';
import { TARGETS } from '../../server/src/targets/registry';
import { measuredCpus, readData } from '../measure/data';
import { catalogue, documentOn } from '../measure/form-list';
import { COPIES } from '../measure/mechanisms';
import { PackWriter } from '../models/pack-writer';
import { outputOf } from '../processes';
import { ROOT } from '../root';
import { evexVariants } from './evex-variants';
import { FormDemands } from './form-demands';
import { bypassOf } from './form-latencies';
import { FormTable } from './form-table';
import { cyclesIn, measuredFacts } from './measured-core';
import { measuredForms, type FormCorrection } from './measured-forms';
import { BACK_ENDS, FUSING_FEATURES, publishedFacts, type Facts } from './published';
import { FORWARDED_LOAD_PASSES } from './tuned';

/** By ISA: an integer load, a vector or floating-point load, and a store. */
const SAMPLES: Record<string, string> = {
  x86: 'movl (%esi), %eax\nmovaps (%esi), %xmm0\nmovl %eax, (%esi)',
  aarch64: 'ldr x0, [x1]\nldr d0, [x1]\nstr x0, [x1]',
  riscv: 'lw a0, 0(a1)\nlw a0, 0(a1)\nsw a0, 0(a1)',
};
/** Where nothing is known, a failed forwarding takes this much longer than a load: the least of the published figures. */
const ASSUMED_FAILURE = 6;

function modelOf(isaName: string, cpu: string): CoreRecord['model'] {
  const overrides = parseFlags([`-mcpu=${cpu}`], 'command').flags;
  const entry = TARGETS.find(({ name }) => name === isaName) ?? TARGETS[0];
  const features = catalogue.target(entry).isa.featuresOf(cpu);
  const { name } =
    entry.architectures.find(({ feature }) => !feature || features.has(feature)) ??
    entry.architectures[0];
  const document = new Document(catalogue, SAMPLES[isaName], {
    overrides: [...overrides, { name: 'march', value: name }],
  });
  // A model may have no timing for one of them.
  const [integerLoad = 0, vectorLoad = integerLoad, store = 1] = [0, 1, 2].map(
    (line) => document.instructionsOn(line).at(0)?.operation.latency,
  );
  return { integerLoad, vectorLoad, store };
}

/** What LLVM's tuning features say of each CPU. */
async function fusionOf(
  isaName: string,
  triple: string,
  cpus: readonly string[],
): Promise<Map<string, Facts>> {
  const features = FUSING_FEATURES[isaName] ?? {};
  const [source, program] = [
    join(ROOT, 'tools/corrections/tuning.cpp'),
    join(ROOT, '.cache/tuning'),
  ];
  if (!existsSync(program) || statSync(program).mtimeMs < statSync(source).mtimeMs) {
    const flags = (await outputOf('llvm-config-22', ['--cxxflags', '--ldflags']))
      .trim()
      .split(/\s+/);
    mkdirSync(join(ROOT, '.cache'), { recursive: true });
    await outputOf('g++', [...flags, source, '-lLLVM-22', '-o', program]);
  }
  const lines = await outputOf(program, [triple, ...Object.keys(features)], cpus.join('\n'));
  const facts = new Map<string, Facts>();
  for (const [cpu, ...own] of lines.split('\n').map((line) => line.split(' '))) {
    if (own.length === 0) continue;
    const pairs = Object.fromEntries(own.flatMap((it) => Object.entries(features[it])));
    const basis: Basis = { kind: 'published', source: `LLVM 22's feature ${own.join(' and ')}` };
    facts.set(cpu, { macroFusion: { pairs, basis } });
  }
  return facts;
}

const packs = new Map(Object.keys(SAMPLES).map((name) => [name, new PackWriter()]));

function writeForms(table: string, forms: Iterable<FormCorrection>): void {
  const pack = packs.get('x86');
  let count = 0;
  for (const [name, schedClass, record] of forms) {
    pack?.set(formKey(table, name, schedClass), pack.share('timing', record));
    count++;
  }
  console.log(`${table}: ${count} forms corrected`);
}

const measured = new Map<string, Facts>();
for (const cpu of measuredCpus('mechanisms')) {
  const basis: Basis = { kind: 'measured', source: cpu };
  const mechanisms = readData(cpu, 'mechanisms');
  const facts = measuredFacts(mechanisms, basis);
  const vectorLoadsPerCycle = Math.round(COPIES / cyclesIn(mechanisms, 'vector loads'));
  const table = new FormTable(cpu, readData(cpu, 'forms'));
  const denseFetch = facts.takenBranches?.refetch
    ? (1.1 * cyclesIn(mechanisms, 'slots 16')) / 16
    : 0;
  const demands = new FormDemands(table, facts.width?.uops ?? 0, vectorLoadsPerCycle, denseFetch);
  const forms = [...measuredForms(table, demands, modelOf('x86', cpu).store, basis)];
  const { setup } = documentOn(cpu, '');
  const names = new Set(table.forms.map(({ name }) => name));
  const variants = setup.features.has('avx512f') ? evexVariants(setup, names, forms) : [];
  writeForms(cpu, [...forms, ...variants]);
  const { resources, vectorLoad: resource } = demands;
  const cycles = bypassOf(table);
  const splits =
    cyclesIn(mechanisms, 'loads across lines') > 1.5 * cyclesIn(mechanisms, 'vector loads');
  const passes = FORWARDED_LOAD_PASSES[cpu];
  measured.set(cpu, {
    ...facts,
    backEnd: BACK_ENDS[cpu],
    forwardedLoads: passes ? { resource: demands.loadUnit, cycles: passes, basis } : undefined,
    splitLoads: splits ? { resource, basis } : undefined,
    bypass: cycles > 0 ? { cycles, basis } : undefined,
    forms: { table: cpu, resources },
  });
}

const published = publishedFacts(measured.get('znver3') ?? {});
for (const entry of TARGETS) {
  const pack = packs.get(entry.name);
  if (pack === undefined) continue;
  const cpus = catalogue.target(entry).isa.cpuNames();
  const fusion = await fusionOf(entry.name, entry.architectures[0].tripleNames[0], cpus);
  for (const cpu of cpus) {
    const model = modelOf(entry.name, cpu);
    const failed = Math.max(model.integerLoad, model.vectorLoad) + ASSUMED_FAILURE;
    const record: CoreRecord = {
      model,
      forwarding: {
        failed,
        basis: { kind: 'assumed', source: `${ASSUMED_FAILURE} cycles more than a load` },
      },
      ...fusion.get(cpu),
      ...published[entry.name]?.find(([names]) => names.test(cpu))?.[1],
      ...measured.get(cpu),
    };
    pack.set(`cpu/${cpu}`, pack.share('core', record));
  }
  pack.set('about', "Generated by 'npm run corrections'. Do not edit.");
  writeFileSync(join(ROOT, 'server/models', entry.name, 'corrections.pack'), pack.bytes());
}
