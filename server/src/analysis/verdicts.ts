import { paceOf, verdictOf, type Verdict } from '../report/explain/limits';
import type { Machine } from '../sim/machine';
import { SimulationError } from '../sim/run';
import type { Region } from './regions';
import type { Setup } from './setup';
import { knobsOf, traceRegion } from './simulation';

/** A longer region is not simulated while someone types. */
export const MAX_REGION_LENGTH = 10_000;
const REMEMBERED = 2000;

export type Outcome = Verdict | SimulationError;

/** Judges regions. One is simulated only if none with the same instructions has been lately. */
export class Verdicts {
  /** How many regions have been simulated so far. */
  simulations = 0;
  /** By the instructions' signatures, from the oldest on. */
  private readonly bySetup = new WeakMap<Setup, Map<string, Outcome>>();
  private readonly byRegion = new WeakMap<Region, Outcome>();

  /** Undefined if the region would have to be simulated. */
  known(setup: Setup, region: Region): Outcome | undefined {
    const outcome = this.byRegion.get(region) ?? this.bySetup.get(setup)?.get(keyOf(region));
    if (outcome) this.byRegion.set(region, outcome);
    return outcome;
  }

  /** The region must have instructions. */
  of(setup: Setup, region: Region): Outcome {
    const known = this.known(setup, region);
    if (known) return known;
    this.simulations++;
    const outcome = judge(setup, region);
    const outcomes = this.bySetup.get(setup) ?? new Map<string, Outcome>();
    this.bySetup.set(setup, outcomes.set(keyOf(region), outcome));
    if (outcomes.size > REMEMBERED) outcomes.delete([...outcomes.keys()][0]);
    this.byRegion.set(region, outcome);
    return outcome;
  }
}

function keyOf({ instructions }: Region): string {
  return instructions.map(({ value }) => value.signature).join('');
}

/** `machine` replaces the CPU's own. */
export function judge(setup: Setup, region: Region, machine = setup.model.machine): Outcome {
  const { length } = region.instructions;
  if (length > MAX_REGION_LENGTH) {
    return new SimulationError(
      `it has more than ${MAX_REGION_LENGTH.toLocaleString('en-US')} instructions`,
      0,
    );
  }
  const trace = (on: Machine, knobs = knobsOf(setup)): ReturnType<typeof traceRegion> => {
    // The window has to turn over a few times, and more must follow so that the end is not felt.
    const window = Math.ceil(Math.max(on.reorderBufferSize, 64) / length);
    const traced = Math.max(4 * window, Math.min(48, Math.ceil(20_000 / length)), 6);
    return traceRegion(setup, region, { ...knobs, iterations: traced + window + 1 }, traced, on);
  };
  const unlimited = { ...knobsOf(setup), registerFileSize: 0, loadQueueSize: 0, storeQueueSize: 0 };
  try {
    return verdictOf(trace(machine), () => paceOf(trace(withLargerWindow(machine), unlimited)));
  } catch (error) {
    if (error instanceof SimulationError) return error;
    throw error;
  }
}

function withLargerWindow(machine: Machine): Machine {
  return {
    ...machine,
    reorderBufferSize: 4 * machine.reorderBufferSize,
    resources: machine.resources.map((it) => ({
      ...it,
      bufferSize: it.bufferSize > 0 ? 4 * it.bufferSize : it.bufferSize,
    })),
    registerFiles: machine.registerFiles.map((it) => ({ ...it, size: 4 * it.size })),
  };
}
