/** The delay of a value on its way between the floating-point and the integer vector units. */
import { altered, type Read } from '../sim/operation';
import type { Core } from './core';
import { cyclesInWords } from './correction';
import type { Corrected } from './forwarding';
import { followMarks, keptByCopies } from './marks';
import type { Domain } from './records';
import type { Step } from './step';

/** Corrects `block` in place. */
export function correctBypasses(core: Core, steps: readonly Step[], block: Corrected[]): void {
  const { bypass } = core.record;
  const has = (wanted: Domain): boolean => steps.some(({ domain }) => domain === wanted);
  if (bypass === undefined || !has('float') || !has('integer')) return;

  const domainOf = keptByCopies(({ domain }) => domain);
  followMarks(core, steps, domainOf, ({ domain, operation: { reads } }, index, domains) => {
    const crosses = (read: Read): boolean => (domains(read) ?? domain) !== domain;
    if (!domain || !reads.some(crosses)) return;
    const { operation, corrections } = block[index];
    const slowed = operation.reads.map((read) =>
      crosses(read) ? { ...read, advances: [[0, -bypass.cycles] as const] } : read,
    );
    const units = domain === 'float' ? 'an integer' : 'a floating-point';
    const effect = `a source from ${units} unit takes ${cyclesInWords(bypass.cycles)} more`;
    block[index] = {
      operation: altered(operation, { reads: slowed }),
      corrections: [...corrections, { name: 'Bypass delay', effect, basis: bypass.basis }],
    };
  });
}
