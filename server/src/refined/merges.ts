/** A scalar result is merged into a vector register, but need not wait for one whose upper part is known to be zero. */
import { altered } from '../sim/operation';
import type { Core } from './core';
import type { Corrected } from './forwarding';
import { followMarks, type Marks } from './marks';
import type { Step } from './step';

/** Corrects `block` in place. */
export function correctMerges(core: Core, steps: readonly Step[], block: Corrected[]): void {
  const { zeroMerges } = core.record;
  if (zeroMerges === undefined || !steps.some(({ meaning }) => meaning.upper === 'merges')) return;

  followMarks(core, steps, leavesZero, (step, index, isZero) => {
    if (step.meaning.upper !== 'merges' || !leavesZero(step, isZero)) return;
    const { operation, corrections } = block[index];
    const freed = operation.reads.with(0, { ...operation.reads[0], independent: true });
    const effect = 'the upper part of the register is known to be zero, so it is not waited for';
    block[index] = {
      operation: altered(operation, { reads: freed }),
      corrections: [...corrections, { name: 'No merge', effect, basis: zeroMerges.basis }],
    };
  });
}

function leavesZero({ meaning: { upper }, operation }: Step, isZero: Marks<boolean>): boolean {
  return upper === 'clears' || (upper !== undefined && isZero(operation.reads[0]) === true);
}
