import type { Machine } from '../sim/machine';
import { altered, type Operation } from '../sim/operation';
import { addressesOf, planOf, type Plan } from './addresses';
import { correctBranches } from './branches';
import { correctBypasses } from './bypass';
import type { Core } from './core';
import type { Correction } from './correction';
import { fromCache, fromStores, type Corrected } from './forwarding';
import { correctMerges } from './merges';
import { correctShortcuts } from './shortcuts';
import { fedLoadsOf, type Place } from './sources';
import { correctSplitLoads } from './split-loads';
import { stepOf, type Step, type Subject } from './step';
import { correctStores } from './stores';

/** How far back an in-order CPU can still be waiting for a store, in instructions. */
const LEAST_WINDOW = 64;

/** A block as the simulator is to run it. */
export interface Refinement {
  readonly machine: Machine;
  readonly operations: readonly Operation[];
  /** By instruction. */
  readonly corrections: readonly (readonly Correction[])[];
}

interface Prepared {
  readonly step: Step;
  readonly alone: Corrected;
  plan?: Plan;
}

/** Refines blocks for one CPU. What it works out for an instruction serves every later block. */
export class Refiner {
  private readonly prepared = new WeakMap<Subject, Prepared>();

  /** With `noAlias`, addresses that are not known to overlap are taken not to. */
  constructor(
    readonly core: Core,
    private readonly noAlias: boolean,
  ) {}

  stepOf(subject: Subject): Step {
    return this.prepare(subject).step;
  }

  refine(subjects: readonly Subject[]): Refinement {
    const { core } = this;
    const prepared = subjects.map((subject) => this.prepare(subject));
    const steps = prepared.map(({ step }) => step);
    const block = prepared.map(({ alone }) => alone);
    const places = placesOf(steps);
    const addresses = this.addressesOf(prepared, places);
    const fed = addresses ? fedLoadsOf(places, addresses, steps.length, this.window) : [];
    for (let from = 0, to = 1; from < fed.length; from = to++) {
      while (fed[to]?.index === fed[from].index) to++;
      block[fed[from].index] = fromStores(core, steps, fed.slice(from, to));
    }
    if (addresses) correctStores(core, places, addresses, block);
    if (addresses) correctSplitLoads(core, places, addresses, block);
    correctBypasses(core, steps, block);
    correctShortcuts(core, steps, block);
    correctMerges(core, steps, block);
    correctBranches(core, steps, block);

    // llvm-mca starts stores in order and after all earlier loads. Only a barrier needs that.
    const isFree =
      this.noAlias &&
      !block.some(({ operation }) => operation.loadBarrier || operation.storeBarrier);
    return {
      machine: core.machine,
      operations: block.map(({ operation }, index) =>
        isFree && steps[index].meaning.accesses
          ? altered(operation, { unordered: true })
          : operation,
      ),
      corrections: block.map(({ corrections }) => corrections),
    };
  }

  /** Whether some load reads a store of the block. It is quicker than refining, and keeps nothing. */
  readsOwnStores(subjects: readonly Subject[]): boolean {
    const { semantics } = this.core;
    const steps = subjects.map((subject) => ({
      subject,
      meaning: semantics.meaningOf(subject.instruction),
    }));
    const places = placesOf(steps);
    const addresses = addressesOf(
      steps.map((it) => planOf(semantics, it)),
      places.length,
    );
    return fedLoadsOf(places, addresses, steps.length, this.window).length > 0;
  }

  private get window(): number {
    return Math.max(LEAST_WINDOW, this.core.machine.reorderBufferSize);
  }

  private prepare(subject: Subject): Prepared {
    let prepared = this.prepared.get(subject);
    if (prepared === undefined) {
      const step = stepOf(this.core, subject);
      this.prepared.set(subject, (prepared = { step, alone: fromCache(this.core, step) }));
    }
    return prepared;
  }

  /** Undefined if they do not matter. */
  private addressesOf(
    block: readonly Prepared[],
    places: readonly Place[],
  ): Int32Array | undefined {
    const { splitLoads } = this.core.record;
    if (!places.some(({ access }) => access.stores || (splitLoads && access.isVector)))
      return undefined;
    const plans = block.map((it) => (it.plan ??= planOf(this.core.semantics, it.step)));
    return addressesOf(plans, places.length);
  }
}

function placesOf(steps: readonly Pick<Step, 'meaning'>[]): Place[] {
  const places: Place[] = [];
  steps.forEach(({ meaning }, index) => {
    for (const access of meaning.accesses ?? []) places.push({ index, access });
  });
  return places;
}
