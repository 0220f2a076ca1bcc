/** When a load gets its data: from the cache, or from a store that is still under way. */
import { altered, type Operation, type Read, type StoreLink } from '../sim/operation';
import type { Core } from './core';
import { cyclesInWords, type Correction } from './correction';
import { lengthened, withUse } from './demands';
import type { FedLoad } from './sources';
import { WORD } from './stores';
import { delayed, isAddress, type Step } from './step';

export interface Corrected {
  readonly operation: Operation;
  readonly corrections: readonly Correction[];
}

const LOAD_AHEAD: Correction = {
  name: 'Separate load',
  effect: 'the load does not wait for the other sources; the timeline shows the work after it',
};

const isLate = ({ advances }: Read): boolean => advances.some(([, cycles]) => cycles > 0);

/**
 * llvm-mca starts a load together with the work on its data, so never before the producers of the
 * other sources have started. Here such an operation is the work alone, and the load is a delay on its address.
 */
function leadOf({ machine, semantics }: Core, step: Step): number {
  const { meaning, operation, loadCycles } = step;
  const hasWork = meaning.accesses?.some(({ loads, isMove }) => loads && !isMove);
  const merges = operation.writes.some(
    ({ register }) => semantics.generalRegister(register)?.isNarrow,
  );
  const hasOthers =
    operation.mayStore ||
    merges ||
    operation.reads.some((it) => isLate(it) || !isAddress(meaning, it));
  return hasWork && hasOthers && !machine.inOrder ? loadCycles : 0;
}

function withLead({ meaning, operation }: Step, lead: number): Operation {
  if (lead === 0) return operation;
  const reads = operation.reads.map((read): Read => {
    if (isLate(read)) return { ...read, advances: [] };
    return isAddress(meaning, read) ? { ...read, advances: [[0, -lead]] } : read;
  });
  return altered(delayed(operation, -lead), { reads });
}

/** For an instruction that reads no store. */
export function fromCache(core: Core, step: Step): Corrected {
  const lead = leadOf(core, step);
  const corrections = lead > 0 ? [...step.corrections, LOAD_AHEAD] : step.corrections;
  return { operation: withLead(step, lead), corrections };
}

/** `loads` are those of one instruction. */
export function fromStores(
  core: Core,
  steps: readonly Step[],
  loads: readonly FedLoad[],
): Corrected {
  const step = steps[loads[0].index];
  const paths = loads.map((load) => ({ load, ...pathOf(core, step, load, steps.length) }));
  const quickest = Math.min(...paths.map(({ cycles }) => cycles));
  const lead = Math.max(leadOf(core, step), step.loadCycles - quickest);
  const follows = paths.flatMap(({ load, cycles }) =>
    load.sources.map(({ index, distance }): StoreLink => {
      // An instruction that changes memory in place has its data only when it ends.
      const store = steps[index];
      const end = store.operation.latency - core.record.model.store;
      const dataAt = store.operation.mayLoad
        ? Math.max(end, store.loadCycles + 1) - leadOf(core, store)
        : 0;
      return { distance, latency: dataAt + cycles - (step.loadCycles - lead) };
    }),
  );
  const operation = withLead(step, lead);

  // A failure ends once the stores are in the cache, so one covers all iterations back to them.
  const { blocking = 0 } = core.record.forwarding;
  const failure = paths.find(({ fails }) => fails)?.load.sources[0];
  const blocked = failure ? Math.round(blocking / Math.max(1, failure.iterations)) : 0;
  let { demand } = operation;
  if (blocked > 0) demand = withUse(demand, core.failedForward, blocked);
  // A store further back has mostly reached the cache.
  const isRecent = loads.some(({ sources }) => sources[0].iterations <= 1);
  if (core.forwardingPort >= 0 && isRecent) demand = withUse(demand, core.forwardingPort, 1);
  const { forwardedLoads } = core.record;
  if (forwardedLoads && isRecent)
    demand = lengthened(demand, forwardedLoads.resource, forwardedLoads.cycles - 1);
  const named = paths.map(
    ({
      load: {
        sources: [{ index, iterations }],
      },
      correction,
    }) => ({
      ...correction,
      store: { index, iterations },
    }),
  );
  return {
    operation: altered(operation, { demand, follows }),
    corrections: [...named, ...fromCache(core, step).corrections],
  };
}

interface Path {
  /** From the store's data to the load's. */
  readonly cycles: number;
  readonly fails: boolean;
  readonly correction: Correction;
}

function pathOf(
  { record }: Core,
  step: Step,
  { access, sources, hasFixedAddress }: FedLoad,
  length: number,
): Path {
  const { forwarding, memoryRenaming: renaming, loads } = record;
  const { basis, integer, vector, wide = vector, widest = wide, failed, joinsHalves } = forwarding;
  const [{ offset, distance, access: store }] = sources;
  const { size, isVector, isMove, stores, extendsSign } = access;

  const isWithin = offset >= 0 && offset + size <= store.size;
  const hasHalves =
    size >= 8 && sources.every((it) => it.offset % (size / 2) === 0 && it.access.size >= size / 2);
  if (!isWithin && !(joinsHalves && hasHalves)) {
    const splitsWord = store.size < WORD || offset % WORD !== 0;
    const cycles = Math.max((splitsWord && forwarding.failedInWord) || failed, step.loadCycles);
    const effect = `that store holds only a part of the bytes, so they take ${cyclesInWords(cycles)}`;
    return { cycles, fails: true, correction: { name: 'Failed store forwarding', effect, basis } };
  }
  // Only the last time that a store ran is remembered.
  const isOfLastRun = distance <= length;
  const isRenamed =
    renaming?.sizes.includes(size) &&
    isWithin &&
    offset === 0 &&
    !(isVector || store.isVector || extendsSign || access.isAtomic) &&
    (stores
      ? renaming.updates
      : isMove || (access.index ? renaming.indexedWork : renaming.plainWork)) &&
    isOfLastRun &&
    (hasFixedAddress || renaming.moving);
  if (isRenamed) {
    const effect = 'the value is passed on in a register, in no time';
    const correction = { name: 'Memory renaming', effect, basis: renaming?.basis };
    return { cycles: 0, fails: false, correction };
  }
  const known = !isVector ? integer : size > 32 ? widest : size > 16 ? wide : vector;
  const cycles =
    known === undefined ? step.loadCycles : known + ((extendsSign && loads?.signExtension) || 0);
  const effect = `the value takes ${cyclesInWords(cycles)}`;
  const own =
    known === undefined
      ? ({ kind: 'assumed', source: 'as long as a load from the cache' } as const)
      : basis;
  return { cycles, fails: false, correction: { name: 'Store forwarding', effect, basis: own } };
}
