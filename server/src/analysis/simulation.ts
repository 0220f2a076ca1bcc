import type { Knobs, Recording, Run } from '../sim/run';
import { simulate } from '../sim/simulate';
import type { Region } from './regions';
import type { Setup } from './setup';

export function knobsOf({ options }: Setup): Knobs {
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
): Run {
  const { target, options, initialMode } = setup;
  const { isa } = target;
  const instructions = region.instructions.map(({ value }) => value.instruction);
  const workload = {
    machine: setup.model.machine,
    operations: region.instructions.map(({ value }) => value.operation),
    partsOf: (register: number): readonly number[] => isa.register(register).parts,
    customHazard: options['disable-cb']
      ? undefined
      : target.customHazard?.(instructions, initialMode),
  };
  return simulate(workload, knobs, recording);
}
