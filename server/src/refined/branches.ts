/** Fusion with a branch, and the limit on taken branches. */
import { altered } from '../sim/operation';
import type { Core } from './core';
import { apartFrom, NO_DEMAND, overlapsInPart, withUse } from './demands';
import { fetchCycles } from './fetching';
import type { Corrected } from './forwarding';
import type { Step } from './step';

/** Corrects `block` in place. */
export function correctBranches(core: Core, steps: readonly Step[], block: Corrected[]): void {
  const { macroFusion, takenBranches } = core.record;
  let fetched = 0;
  steps.forEach(({ subject: { flow }, meaning }, index) => {
    if (flow === 'next') return;
    const branch = block[index];
    let { operation, corrections } = branch;

    const partners = index > 0 && macroFusion?.pairs[steps[index - 1].meaning.fusesAs ?? ''];
    if (partners && partners.includes(meaning.fusesAs ?? '')) {
      const { basis } = macroFusion;
      const first = block[index - 1];
      // The pair runs on the branch's unit, and a load keeps its own. But where only some branch
      // units can also compute, it takes the place of the computation.
      let { demand } = first.operation;
      if (overlapsInPart(core.machine, operation.demand, demand))
        operation = altered(operation, { demand: NO_DEMAND });
      else if (first.operation.mayLoad) demand = apartFrom(core.machine, demand, operation.demand);
      else demand = NO_DEMAND;
      const fusion = (other: string): Corrected['corrections'] => [
        { name: 'Macro-fusion', effect: `one uop together with the ${other}`, basis },
      ];
      block[index - 1] = {
        operation: altered(first.operation, {
          uops: Math.max(0, first.operation.uops - 1),
          demand,
        }),
        corrections: [...first.corrections, ...fusion('branch after it')],
      };
      corrections = [...corrections, ...fusion('instruction before it')];
    }

    // As all arms are simulated in a row, only the last conditional branch is taken.
    if (takenBranches && (flow !== 'branch' || index === steps.length - 1)) {
      const { perCycle, basis } = takenBranches;
      const cycles = fetchCycles(
        core,
        steps.slice(fetched, index + 1),
        block.slice(fetched, index + 1),
      );
      const isAlone = fetched === 0 && index === steps.length - 1;
      const turns = isAlone ? perCycle * cycles : perCycle * (cycles - 1) + 1;
      fetched = index + 1;
      operation = altered(operation, {
        demand: withUse(operation.demand, core.takenBranch, turns),
      });
      const effect =
        cycles > 1
          ? `the code up to it takes ${cycles} cycles to fetch, if it starts a cache line`
          : `the front end follows at most ${isAlone ? 1 : perCycle} a cycle`;
      corrections = [...corrections, { name: 'Taken branch', effect, basis }];
    }
    block[index] = { operation, corrections };
  });
}
