import type { Machine } from '../../sim/machine';
import type { Operation } from '../../sim/operation';
import type { Knobs, Run } from '../../sim/run';

export interface Summary {
  readonly iterations: number;
  readonly instructions: number;
  readonly cycles: number;
  readonly uops: number;
  readonly dispatchWidth: number;
  readonly uopsPerCycle: number;
  readonly instructionsPerCycle: number;
  /** The cycles per iteration that dispatch and the units allow if nothing depends on anything. */
  readonly blockThroughput: number;
}

export function summaryOf(
  machine: Machine,
  operations: readonly Operation[],
  knobs: Knobs,
  run: Run,
): Summary {
  const { iterations } = knobs;
  const { cycles } = run;
  const unretired = new Set(run.unretired);
  const retired = operations.filter((_, index) => !unretired.has(index));
  const blockUops = retired.reduce((sum, { uops }) => sum + uops, 0);
  const dispatchWidth = knobs.dispatchWidth || machine.issueWidth;

  const cyclesByResource = machine.resources.map(() => 0);
  for (const { demand } of retired) {
    for (const use of demand.uses) cyclesByResource[use.resource] += use.cycles;
  }
  const limits = cyclesByResource.map(
    (total, resource) => total / machine.resources[resource].units,
  );
  const [instructions, uops] = [operations.length * iterations, blockUops * iterations];
  return {
    iterations,
    instructions,
    cycles,
    uops,
    dispatchWidth,
    uopsPerCycle: uops / cycles,
    instructionsPerCycle: instructions / cycles,
    blockThroughput: Math.max(blockUops / dispatchWidth, ...limits),
  };
}
