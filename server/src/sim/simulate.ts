import { compile } from './block';
import { FrontEnd } from './front-end';
import { InOrderPipeline } from './in-order';
import { OutOfOrderPipeline } from './out-of-order';
import type { Parts } from './pipeline';
import { Recorders } from './recorders';
import { RegisterFiles } from './register-files';
import { Resources } from './resources';
import { SimulationError, type Knobs, type Recording, type Run, type Workload } from './run';
import { SteadyState } from './steady-state';
import { NOT_YET, Window } from './window';

/** Cycles and sequence numbers are 32-bit. Extrapolated ones do not count towards this. */
const MAX_SIMULATED = 2 ** 30;
const TOO_LONG = `the run takes more than ${MAX_SIMULATED} cycles or instructions`;

/** Runs a block in a loop. Throws SimulationError if the run could not end. */
export function simulate(workload: Workload, knobs: Knobs, recording: Recording): Run {
  const endless = workload.operations.findIndex(({ latency }) => latency >= MAX_SIMULATED);
  if (endless >= 0) throw new SimulationError(TOO_LONG, endless);
  const parts = assembleParts(workload, knobs, recording);
  const { machine, window, frontEnd, recorders } = parts;
  const pipeline = machine.inOrder
    ? new InOrderPipeline(parts, workload.customHazard)
    : new OutOfOrderPipeline(parts);
  const steadyState = new SteadyState(parts, pipeline);

  do {
    const moved = pipeline.runCycle();
    recorders.statistics?.endCycle(window.now);
    if (!recording.exhaustive) steadyState.observe();
    const next = moved ? window.now + 1 : pipeline.nextEvent();
    if (next === NOT_YET) {
      throw new SimulationError(
        'this instruction needs more units than the model has',
        pipeline.stuckStep(),
      );
    }
    if (Math.max(next, window.next) >= MAX_SIMULATED) throw new SimulationError(TOO_LONG, 0);
    window.now = recorders.needEveryCycle ? window.now + 1 : next;
  } while (frontEnd.taken < frontEnd.total || !pipeline.isEmpty());

  return {
    cycles: window.now + steadyState.skippedCycles,
    pressure: recorders.pressure,
    unretired: recorders.unretired,
    extrapolated: steadyState.skippedIterations,
    timeline: recording.timelineIterations > 0 ? recorders.timeline : undefined,
    trace: recorders.tracer?.instances,
    statistics: recorders.statistics?.result(),
    bottlenecks: recorders.bottlenecks?.result(),
  };
}

function assembleParts(workload: Workload, knobs: Knobs, recording: Recording): Parts {
  const { machine } = workload;
  const block = compile(workload);
  const units = {
    machine,
    block,
    knobs,
    window: new Window(block.steps, machine.inOrder ? 1 : machine.reorderBufferSize),
    frontEnd: new FrontEnd(
      block.steps,
      machine.inOrder ? { ...knobs, microOpQueueSize: 0 } : knobs,
    ),
    resources: new Resources(machine, block.demands),
    registerFiles: new RegisterFiles(machine, block, knobs.registerFileSize),
  };
  return { ...units, recorders: new Recorders(units, recording) };
}
