import type { RegionDetails } from '../../server/src/lsp/protocol';
import { plural } from '../../server/src/report/text/format';

export { rounded } from '../../server/src/report/text/format';

export function cyclesText(count: number): string {
  return plural(count, 'cycle');
}

export function instructionText({ report }: RegionDetails, index: number): string {
  return report.instructions[index].replaceAll(/\t+/g, ' ');
}

/** Counted from 1, as the editor shows it. */
export function lineOf({ report }: RegionDetails, index: number): number {
  return report.sourceLines?.[index] ?? 0;
}

export function limitsText({ limits }: RegionDetails['verdict']): string {
  return limits.map(({ text }) => text).join(', and by ');
}
