import type { CodeLens } from 'vscode-languageserver';
import type { RegionSummary, Setup } from '../analysis';
import { rounded } from '../report/text/format';
import { SimulationError } from '../sim/run';
import { rangeOf, type OpenFile } from './open-file';
import { plural } from './wording';

/** A lens above each region's marker, or above the first instruction of an unmarked file. */
export function lensesOf({ document, summaries }: OpenFile): CodeLens[] {
  return summaries.update().flatMap((summary) => {
    const anchor = summary.region.begin ?? summary.region.instructions.at(0);
    if (anchor === undefined) return [];
    const title = titleOf(summary, document.setup);
    return [{ range: rangeOf(anchor.line, anchor.value), command: { title, command: '' } }];
  });
}

function titleOf({ region, outcome }: RegionSummary, { cpu, options }: Setup): string {
  const parts: string[] = [];
  if (outcome === undefined) parts.push('No instructions');
  else if (outcome instanceof SimulationError) parts.push(`Not simulated: ${outcome.message}`);
  else {
    const { cycles, iterations, instructionsPerCycle } = outcome;
    parts.push(
      `${rounded(cycles / iterations, 2)} cycles per iteration`,
      `IPC ${rounded(instructionsPerCycle, 2)}`,
      cpu,
    );
    if (iterations < options.iterations) parts.push(`${plural(iterations, 'iteration')} only`);
  }
  if (region.begin === undefined)
    parts.push(region.end ? 'from the start of the file' : 'whole file as one loop');
  const { length } = region.omittedLines;
  if (length > 0)
    parts.push(
      length === 1
        ? `line ${region.omittedLines[0] + 1} left out`
        : `${plural(length, 'line')} left out`,
    );
  return parts.join(' · ');
}
