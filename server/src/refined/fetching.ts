/** How long the code between two taken branches takes to fetch. A cycle fetches from one cache line only. */
import { LINE_BYTES, type Core } from './core';
import type { Corrected } from './forwarding';
import type { Step } from './step';

/** It is 1 where dispatch is the narrower, so as not to disturb. */
export function fetchCycles(
  { record, machine }: Core,
  steps: readonly Step[],
  run: readonly Corrected[],
): number {
  const { fetchWidth, refetch = 0 } = record.takenBranches ?? {};
  if (fetchWidth === undefined) return 1;
  const uopsByLine: number[] = [];
  let [end, uops] = [0, 0];
  steps.forEach(({ bytes }, index) => {
    const first = Math.floor(end / LINE_BYTES);
    const last = Math.floor(Math.max(0, (end += bytes) - 1) / LINE_BYTES);
    // An instruction in two lines goes with the second on Zen 3, and with the first on Zen 5.
    const line = refetch > 0 ? first : last;
    uopsByLine[last] ??= 0;
    uopsByLine[line] = (uopsByLine[line] ?? 0) + run[index].operation.uops;
    uops += run[index].operation.uops;
  });
  let [cycles, hidden] = [0, 0];
  for (const own of uopsByLine) {
    const further = Math.max(0, Math.ceil(own / fetchWidth) - 1);
    cycles += 1 + Math.max(0, further - hidden) * (1 + refetch);
    hidden = refetch > 0 && hidden === 0 ? further : 0;
  }
  return cycles > uops / machine.issueWidth ? cycles : 1;
}
