/** The delay of a value on its way between the floating-point and the integer vector units. */
import { altered } from '../sim/operation';
import { wholeOf, type Core } from './core';
import { cyclesInWords } from './correction';
import type { Corrected } from './forwarding';
import type { Domain } from './records';
import type { Step } from './step';

/** Corrects `block` in place. */
export function correctBypasses(core: Core, steps: readonly Step[], block: Corrected[]): void {
  const { bypass } = core.record;
  const has = (wanted: Domain): boolean => steps.some(({ domain }) => domain === wanted);
  if (bypass === undefined || !has('float') || !has('integer')) return;

  // The first round finds what the previous iteration leaves in each register.
  const domains = new Map<number, Domain | undefined>();
  for (const isLast of [false, true]) {
    steps.forEach(({ domain, meaning, operation: { reads, writes } }, index) => {
      const crosses = ({ register }: { register: number }): boolean =>
        (domains.get(wholeOf(core, register)) ?? domain) !== domain;
      if (isLast && domain && reads.some(crosses)) {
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
      }
      const isCopy = meaning.idiom === 'vector move';
      const result = isCopy ? domains.get(wholeOf(core, reads[0].register)) : domain;
      if (writes.length > 0) domains.set(wholeOf(core, writes[0].register), result);
    });
  }
}
