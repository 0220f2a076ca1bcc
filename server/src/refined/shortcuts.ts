/** A value that stays in one kind of unit, as from one of Zen 5's additions to the next, arrives early. */
import { altered } from '../sim/operation';
import type { Core } from './core';
import { cyclesInWords } from './correction';
import type { Corrected } from './forwarding';
import { followMarks, keptByCopies } from './marks';
import type { Step } from './step';

/** Corrects `block` in place. */
export function correctShortcuts(core: Core, steps: readonly Step[], block: Corrected[]): void {
  if (!steps.some(({ shortcut }) => shortcut)) return;

  const hasShortcut = keptByCopies(({ shortcut }) => shortcut !== undefined);
  followMarks(core, steps, hasShortcut, ({ shortcut, operation: { reads } }, index, isEarly) => {
    if (!shortcut || !reads.some(isEarly)) return;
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
  });
}
