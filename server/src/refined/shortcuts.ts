/** A value that stays in one kind of unit, as from one of Zen 5's additions to the next, arrives early. */
import { altered } from '../sim/operation';
import { wholeOf, type Core } from './core';
import { cyclesInWords } from './correction';
import type { Corrected } from './forwarding';
import type { Step } from './step';

/** Corrects `block` in place. */
export function correctShortcuts(core: Core, steps: readonly Step[], block: Corrected[]): void {
  if (!steps.some(({ shortcut }) => shortcut)) return;

  // The first round finds what the previous iteration leaves in each register.
  const early = new Set<number>();
  const isEarly = ({ register }: { register: number }): boolean =>
    early.has(wholeOf(core, register));
  for (const isLast of [false, true]) {
    steps.forEach(({ shortcut, meaning, operation: { reads, writes } }, index) => {
      if (isLast && shortcut && reads.some(isEarly)) {
        const { cycles, basis } = shortcut;
        const { operation, corrections } = block[index];
        const quickened = operation.reads.map((read) =>
          isEarly(read) ? { ...read, advances: [[0, cycles] as const] } : read,
        );
        const effect = `a source from the same kind of unit arrives ${cyclesInWords(cycles)} early`;
        block[index] = {
          operation: altered(operation, { reads: quickened }),
          corrections: [...corrections, { name: 'Shortcut', effect, basis }],
        };
      }
      if (writes.length === 0) return;
      const result = wholeOf(core, writes[0].register);
      if (meaning.idiom === 'vector move' ? isEarly(reads[0]) : shortcut) early.add(result);
      else early.delete(result);
    });
  }
}
