import { CostedInstruction } from './costing';
import type { TracedRun } from '../report/explain/traced-run';
import type { Knobs, Recording, Run } from '../sim/run';
import { simulate } from '../sim/simulate';
import type { Region } from './regions';
import type { Setup } from './setup';

export function knobsOf({ options }: Pick<Setup, 'options'>): Knobs {
  return {
    iterations: options.iterations,
    dispatchWidth: options.dispatch,
    retireWidth: options['max-retire-per-cycle'],
    registerFileSize: options['register-file-size'],
    loadQueueSize: options.lqueue,
    storeQueueSize: options.squeue,
    microOpQueueSize: options['micro-op-queue-size'],
    decoderThroughput: options['decoder-throughput'],
    noAlias: options.noalias,
  };
}

/** Throws SimulationError if the run cannot be finished. */
export function simulateRegion(
  setup: Setup,
  region: Region,
  knobs: Knobs,
  recording: Recording,
  machine = setup.model.machine,
): Run {
  const { target, options, initialMode } = setup;
  const instructions = region.instructions.map(({ value }) => value.instruction);
  const workload = {
    machine,
    operations: CostedInstruction.operationsOf(region.instructions),
    partsOf: (register: number): readonly number[] => target.isa.register(register).parts,
    customHazard: options['disable-cb']
      ? undefined
      : target.customHazard?.(instructions, initialMode),
  };
  return simulate(workload, knobs, recording);
}

/** Simulates with the first `iterations` recorded in detail. */
export function traceRegion(
  setup: Setup,
  region: Region,
  knobs: Knobs,
  iterations: number,
  machine = setup.model.machine,
): TracedRun {
  const { target, initialMode: mode } = setup;
  const recording = {
    timelineIterations: iterations,
    trace: true,
    statistics: false,
    bottlenecks: false,
  };
  const { timeline = [], trace = [] } = simulateRegion(setup, region, knobs, recording, machine);
  const style = {
    variant: target.variantOf(region.instructions[0].value.mode),
    hexImmediates: false,
    mode,
  };
  const operations = CostedInstruction.operationsOf(region.instructions);
  return {
    machine,
    knobs,
    operations,
    timeline,
    trace,
    registerName: (register) => target.registerName(register, style),
  };
}
