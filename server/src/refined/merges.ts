/** A scalar result is merged into a vector register, but need not wait for one whose upper part is known to be zero. */
import { altered } from '../sim/operation';
import { wholeOf, type Core } from './core';
import type { Corrected } from './forwarding';
import type { Step } from './step';

/** Corrects `block` in place. */
export function correctMerges(core: Core, steps: readonly Step[], block: Corrected[]): void {
  const { zeroMerges } = core.record;
  if (zeroMerges === undefined || !steps.some(({ meaning }) => meaning.upper === 'merges')) return;

  // The first round finds what the previous iteration leaves in each register.
  const zeroed = new Set<number>();
  for (const isLast of [false, true]) {
    steps.forEach(({ meaning: { upper }, operation: { reads, writes } }, index) => {
      const isZero = upper === 'clears' || (upper && zeroed.has(wholeOf(core, reads[0].register)));
      if (isZero) zeroed.add(wholeOf(core, writes[0].register));
      else if (writes.length > 0) zeroed.delete(wholeOf(core, writes[0].register));
      if (!isLast || !isZero || upper !== 'merges') return;

      const { operation, corrections } = block[index];
      const freed = operation.reads.with(0, { ...operation.reads[0], independent: true });
      const effect = 'the upper part of the register is known to be zero, so it is not waited for';
      block[index] = {
        operation: altered(operation, { reads: freed }),
        corrections: [...corrections, { name: 'No merge', effect, basis: zeroMerges.basis }],
      };
    });
  }
}
