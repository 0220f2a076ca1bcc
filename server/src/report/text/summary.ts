import type { Summary } from '../views/summary';
import { lines, rounded } from './format';

export function printSummary(summary: Summary): string {
  return lines([
    `Iterations:        ${summary.iterations}`,
    `Instructions:      ${summary.instructions}`,
    `Total Cycles:      ${summary.cycles}`,
    `Total uOps:        ${summary.uops}`,
    '',
    `Dispatch Width:    ${summary.dispatchWidth}`,
    `uOps Per Cycle:    ${rounded(summary.uopsPerCycle, 2)}`,
    `IPC:               ${rounded(summary.instructionsPerCycle, 2)}`,
    `Block RThroughput: ${rounded(summary.blockThroughput, 1)}`,
  ]);
}
