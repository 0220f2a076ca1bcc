import { paceOf, verdictOf, type Verdict } from '../report/explain/limits';
import type { Machine } from '../sim/machine';
import { SimulationError } from '../sim/run';
import type { Region } from './regions';
import type { Setup } from './setup';
import { knobsOf, simulateRegion, traceRegion } from './simulation';

/** A longer region is not simulated while someone types. */
export const MAX_REGION_LENGTH = 10_000;
const REMEMBERED = 2000;
const LONG_RUN_ITERATIONS = 1200;
const LONG_RUN_INSTRUCTIONS = 24_000;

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

export function judge(setup: Setup, region: Region): Outcome {
  const { machine } = setup.model;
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
    const run = trace(machine);
    return verdictOf(run, lastingPace(setup, region, paceOf(run)), () =>
      paceOf(trace(withLargerWindow(machine), unlimited)),
    );
  } catch (error) {
    if (error instanceof SimulationError) return error;
    throw error;
  }
}

/**
 * Some loops take hundreds of iterations to settle, or retire in long bursts, so the pace of the
 * short traced run is checked against a long one. It stands if they agree, since it is then exact.
 */
function lastingPace(setup: Setup, region: Region, traced: number): number {
  const fitting = Math.min(LONG_RUN_ITERATIONS, LONG_RUN_INSTRUCTIONS / region.instructions.length);
  // A multiple of 12 holds the common periods whole.
  const count = 12 * Math.floor(fitting / 12);
  if (count === 0) return traced;
  const recording = { timelineIterations: 0, statistics: false, bottlenecks: false };
  const cyclesOf = (iterations: number): number =>
    simulateRegion(setup, region, { ...knobsOf(setup), iterations }, recording).cycles;
  const pace = (cyclesOf(2 * count) - cyclesOf(count)) / count;
  return Math.abs(pace - traced) < 0.003 * pace ? traced : pace;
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
