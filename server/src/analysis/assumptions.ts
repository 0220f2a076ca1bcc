import { plural } from '../report/text/format';
import type { Region } from './regions';
import type { Setup } from './setup';

/** In a few words each: where the simulation of a region departs from how it would really run. */
export function assumptionsOf(
  { instructions, omittedLines }: Region,
  { options }: Setup,
): string[] {
  const flows = instructions.map(({ value }) => value.flow);
  const branches = flows.slice(0, -1).filter((flow) => flow !== 'next' && flow !== 'call').length;
  const calls = flows.filter((flow) => flow === 'call').length;
  const notes: string[] = [];
  if (branches > 0)
    notes.push(
      `${plural(branches, 'inner branch', 'inner branches')}: all arms simulated in a row`,
    );
  if (calls > 0)
    notes.push(
      `${plural(calls, 'call')} taken as ${plural(options['call-latency'], 'cycle')}${calls > 1 ? ' each' : ''}`,
    );
  if (omittedLines.length === 1) notes.push(`line ${omittedLines[0] + 1} left out`);
  if (omittedLines.length > 1) notes.push(`${plural(omittedLines.length, 'line')} left out`);
  return notes;
}
