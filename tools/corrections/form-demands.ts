import { plainResource } from '../../server/src/refined/core';
import { shareUnits, throughputOf, unitsOf, useOf } from '../../server/src/refined/demands';
import type { Demand, Machine, Resource } from '../../server/src/sim/machine';
import { uniqueBy } from '../collections';
import { COPIES, PROBES, type ProbeName } from '../measure/experiments';
import type { Form, FormTable } from './form-table';
import { MULTIPLY_DISPLACES } from './tuned';
import { UnitFitter, type Observation, type Uses } from './units';

const MEMORY_SAMPLES = [
  'mov (%rsi), %rax',
  'movaps (%rsi), %xmm0',
  'mov %rax, (%rsi)',
  'movaps %xmm0, (%rsi)',
];

/** Finds each form's uops and units, from its throughput alone and among probes. */
export class FormDemands {
  /** Those that the model lacks. */
  readonly resources: readonly Resource[];
  private readonly machine: Machine;
  private readonly fitter: UnitFitter;
  private readonly found = new Map<Form, Uses>();

  constructor(
    private readonly table: FormTable,
    private readonly width: number,
    vectorLoadsPerCycle: number,
    /** The cycles that fetching may take for each instruction of dense code, or 0 if it keeps up. */
    private readonly denseFetch: number,
  ) {
    this.resources = [
      plainResource('VectorLoad', vectorLoadsPerCycle),
      plainResource('VectorStore', 2 * Math.round(1 / (table.formOf('VMOVUPSmr').throughput ?? 1))),
      plainResource('Divider', 2),
      plainResource('Unpipelined', 2),
    ];
    this.machine = { ...table.machine, resources: [...table.machine.resources, ...this.resources] };
    this.fitter = new UnitFitter(this.machine);
  }

  get vectorLoad(): number {
    return this.named('VectorLoad');
  }

  /** What the model's loads and stores share. */
  get loadUnit(): number {
    const [load, , store] = MEMORY_SAMPLES.map((it) => this.table.sample(it).operation.demand.uses);
    return (load.find((it) => store.some(({ resource }) => resource === it.resource)) ?? load[0])
      .resource;
  }

  /** Among enough no-ops, a form takes as long as its share of the slots. */
  uopsOf({ mixes, fillers, throughput = 0, example }: Form): number {
    const slot = [mixes.slot, mixes.spacedSlot].sort((a, b) => (a?.[1] ?? 0) - (b?.[1] ?? 0))[0];
    const { width } = this;
    const { uops } = example.operation;
    if (slot === undefined || slot[1] < 1.12 * throughput)
      return Math.max(1, Math.min(uops, Math.floor(throughput * width + 0.1) - fillers));
    const slots = Math.max(1, Math.round(slot[1] * width - 0.2) - slot[0] - fillers);
    // No-ops may slow fetching too, so the other mixes give a bound.
    const most = Object.values(mixes).map(
      ([probes, cycles]) => Math.round(cycles * width) - probes - fillers,
    );
    const found = Math.max(1, Math.min(slots, ...most));
    // Several uops leave a slot empty now and then, as they do in the simulation.
    return uops > 1 && found === uops + 1 ? uops : found;
  }

  demandOf(form: Form): Demand {
    const cycles = new Map<number, number>();
    for (const use of [...this.memoryUsesOf(form), ...this.workOf(form)])
      cycles.set(use.resource, (cycles.get(use.resource) ?? 0) + use.cycles);
    const { machine } = this;
    const sizeOf = (resource: number): number => machine.resources[resource].members.length;
    const resources = [...cycles.keys()].sort((a, b) => sizeOf(a) - sizeOf(b) || a - b);
    return {
      uses: resources.map((resource) => useOf(resource, cycles.get(resource) ?? 0)),
      buffers: form.example.operation.demand.buffers,
      groups: [],
      groupsOverlap: resources.some((a) =>
        resources.some((b) => a < b && shareUnits(machine, a, b)),
      ),
    };
  }

  isAsModelled({ example: { operation } }: Form, { uses }: Demand): boolean {
    const own = operation.demand.uses;
    return (
      this.spell(uses) === this.spell(own) &&
      throughputOf(this.machine, own) === throughputOf(this.table.modelled, own)
    );
  }

  /** Equal for uses of the same units. */
  private spell(uses: Uses): string {
    return uses
      .map((it) => `${unitsOf(this.machine, it.resource).join()}:${it.cycles}`)
      .sort()
      .join(' ');
  }

  /** Each load and store takes its units for one cycle. A vector load needs no unit that computes. */
  private memoryUsesOf({ access }: Form): Uses {
    const once = (sample: number): number[] =>
      this.table
        .sample(MEMORY_SAMPLES[sample])
        .operation.demand.uses.map(({ resource }) => resource);
    const resources = new Set([
      ...(access?.loads
        ? [...once(0), ...(access.isVector ? [this.named('VectorLoad')] : [])]
        : []),
      ...(access?.stores ? [...once(2), ...(access.isVector ? once(3) : [])] : []),
    ]);
    // Some other forms keep a vector store from its port for half of the time.
    const port = access?.stores && access.isVector ? [useOf(this.named('VectorStore'), 2)] : [];
    return [...[...resources].map((resource) => useOf(resource, 1)), ...port];
  }

  private workOf(form: Form): Uses {
    let uses = this.found.get(form);
    if (uses !== undefined) return uses;
    const sibling = this.table.siblingOf(form);
    const forMemory = MEMORY_SAMPLES.flatMap((it) => this.table.sample(it).operation.demand.uses);
    const modelled = form.example.operation.demand.uses.filter(
      ({ resource }) => !form.access || !forMemory.some((it) => it.resource === resource),
    );
    const known = [
      ...(form.access?.isMove ? [[]] : []),
      ...(sibling ? [this.workOf(sibling)] : []),
      modelled,
    ];
    const slowUnit = this.named(/DIV|SQRT/.test(form.name) ? 'Divider' : 'Unpipelined');
    uses = this.fitter.fit(
      this.observationsOf(form),
      this.memoryUsesOf(form),
      known,
      this.groupsFor(form),
      slowUnit,
    );
    if (/^IMUL\d+r[rm]/.test(form.name) && uses.length === 2) {
      const [{ resource: simple }] = this.usesOfProbe('simple');
      uses = [...this.usesOfProbe('imul'), useOf(simple, MULTIPLY_DISPLACES)];
    }
    this.found.set(form, uses);
    return uses;
  }

  private observationsOf(form: Form): Observation[] {
    const { throughput = 0, mixes, fillers } = form;
    const floorOf = (probes: number, cycles: number): number => {
      const slots = this.uopsOf(form) + fillers + probes + 1 / COPIES;
      // A time that fetching can explain is only an upper bound for the units.
      return Math.max(
        slots / this.width,
        Math.min(cycles, (1 + fillers + probes) * this.denseFetch),
      );
    };
    const mixed = Object.entries(mixes).flatMap(([probe, [count, cycles]]) => {
      const uses = this.usesOfProbe(probe as ProbeName);
      const others = uses.map(({ resource, cycles }) => useOf(resource, count * cycles));
      // Slower than one after the other: the probe has made a chain with the form.
      const isChained = cycles > 1.3 * (throughput + this.fitter.bound(others));
      return probe === 'slot' || probe === 'spacedSlot' || isChained
        ? []
        : [{ others, floor: floorOf(count, cycles), cycles }];
    });
    return [{ others: [], floor: floorOf(0, throughput), cycles: throughput }, ...mixed];
  }

  private usesOfProbe(probe: ProbeName): Uses {
    if (probe === 'store') return this.memoryUsesOf(this.table.formOf('VMOVUPSmr'));
    const { throughput = 0 } = this.table.formOf('VPSHUFDri');
    // On some cores, simple shuffles run wherever an addition does.
    if (probe === 'shuffle' && throughput < 0.3)
      return this.table.formOf('VPADDDrr').example.operation.demand.uses;
    // A model may have lea on the address units, though it runs wherever add does.
    return this.table.sample(probe === 'simple' ? 'add $1, %rdx' : PROBES[probe]).operation.demand
      .uses;
  }

  /** The sets of units that the model gives to simple forms of the same kind. */
  private groupsFor({ text }: Form): number[] {
    const isVector = (it: string): boolean => it.includes('mm');
    const simple = this.table.forms.filter(
      (it) =>
        !it.access &&
        isVector(it.text) === isVector(text) &&
        it.example.operation.demand.uses.length === 1,
    );
    const resources = simple.map(({ example }) => example.operation.demand.uses[0].resource);
    const forLoads = this.table
      .sample(MEMORY_SAMPLES[0])
      .operation.demand.uses.map((it) => it.resource);
    // No probe of a vector form shows whether it takes an integer unit.
    const [{ resource: integer }] = this.usesOfProbe('simple');
    const isUnprobed = (it: number): boolean =>
      isVector(text) && shareUnits(this.machine, it, integer);
    const groups = uniqueBy(
      resources.filter((it) => !forLoads.includes(it) && !isUnprobed(it)),
      (it) => unitsOf(this.machine, it).join(),
    );
    return isVector(text) ? [...groups, this.named('VectorStore')] : groups;
  }

  private named(name: string): number {
    return this.machine.resources.findIndex((it) => it.name === name);
  }
}
