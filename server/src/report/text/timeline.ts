import { statesOf, type TimelineRow, type TimelineView, type Waits } from '../views/timeline';
import { lines, padTo } from './format';

const MARGIN = 10;

export function printTimeline(view: TimelineView, instructions: readonly string[]): string {
  const { rows, lastCycle } = view;
  const grid = ''.padEnd(lastCycle + 1, '.    ');
  const closedGrid = `${grid.slice(0, -1)}.`;
  const printRow = (row: TimelineRow): string => {
    const cells =
      ''.padEnd(row.dispatched, '.    ') + statesOf(row) + closedGrid.slice(row.retired + 1);
    return `${padTo(`[${row.iteration},${row.instruction}]`, MARGIN)}${cells}   ${instructions[row.instruction]}`;
  };
  return (
    lines([
      '\n\nTimeline view:',
      ...(lastCycle >= 10 ? [' '.repeat(MARGIN) + printAxis(lastCycle, 1)] : []),
      padTo('Index', MARGIN) + printAxis(lastCycle, 0),
      ...(rows.length > 0 ? [''] : []),
      ...rows.map(printRow),
      ...(view.isTruncated ? ['Truncated display due to cycle limit'] : []),
    ]) + printWaits(view, instructions)
  );
}

/** The decades take turns on two lines. */
function printAxis(lastCycle: number, parity: number): string {
  const [digits, gap] = ['0123456789', ' '.repeat(10)];
  return ''.padEnd(lastCycle + 1, parity === 0 ? digits + gap : gap + digits);
}

function printWaits({ waits, iterations }: TimelineView, instructions: readonly string[]): string {
  const printRow = (label: string, group: readonly Waits[], text: string): string => {
    let line = padTo(label, 7) + String(iterations);
    (['inScheduler', 'whileReady', 'untilRetired'] as const).forEach((key, at) => {
      const tenths =
        (group.reduce((sum, wait) => sum + wait[key], 0) * 10) / (iterations * group.length);
      line = padTo(line, 13 + 7 * at) + (Math.floor(tenths + 0.5) / 10).toFixed(1);
    });
    return `${padTo(line, 34)}   ${text}`;
  };
  return lines([
    '\n\nAverage Wait times (based on the timeline view):',
    '[0]: Executions',
    "[1]: Average time spent waiting in a scheduler's queue",
    "[2]: Average time spent waiting in a scheduler's queue while ready",
    '[3]: Average time elapsed from WB until retire stage',
    '',
    '      [0]    [1]    [2]    [3]',
    ...waits.map((wait, index) => printRow(`${index}.`, [wait], instructions[index])),
    ...(waits.length > 1 ? [printRow('', waits, '<total>')] : []),
  ]);
}
