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
  const { isa } = setup.target;
  const workload = {
    machine: setup.model.machine,
    operations: region.instructions.map(({ value }) => value.operation),
    partsOf: (register: number): readonly number[] => isa.register(register).parts,
  };
  return simulate(workload, knobs, recording);
}
