import type {
  DispatchView,
  Histogram,
  RegisterFileView,
  RetireView,
  SchedulerView,
} from '../views/statistics';
import { lines, padTo, printed, rounded } from './format';

/** In llvm-mca's order, with its abbreviations. */
export const STALL_LABELS: Record<keyof DispatchView['stalls'], readonly [string, string]> = {
  registers: ['RAT', 'Register unavailable'],
  reorderBuffer: ['RCU', 'Retire tokens unavailable'],
  scheduler: ['SCHEDQ', 'Scheduler full'],
  loadQueue: ['LQ', 'Load queue full'],
  storeQueue: ['SQ', 'Store queue full'],
  group: ['GROUP', 'Static restrictions on the dispatch group'],
  custom: ['USH', 'Uncategorised Structural Hazard'],
};

const percent = (part: number, whole: number, round = rounded): string =>
  round((part / whole) * 100, 1);
const withShare = (part: number, whole: number, round = rounded): string =>
  `${part}  (${percent(part, whole, round)}%)`;

function printBars(
  { bars, totalCycles }: Histogram,
  gapAfter: (count: number) => number,
  round: typeof rounded,
): string[] {
  return bars.map(
    ({ count, cycles }) =>
      ` ${count},${' '.repeat(gapAfter(count))}${withShare(cycles, totalCycles, round)}`,
  );
}

export function printDispatch({ stalls, dispatched }: DispatchView): string {
  const causes = Object.keys(STALL_LABELS) as (keyof typeof stalls)[];
  return lines([
    '\n\nDynamic Dispatch Stall Cycles:',
    ...causes.map((cause) => {
      const [short, long] = STALL_LABELS[cause];
      const cycles = stalls[cause] === 0 ? '0' : withShare(stalls[cause], dispatched.totalCycles);
      return padTo(`${padTo(short, 8)}- ${long}:`, 53) + cycles;
    }),
    '\n\nDispatch Logic - number of cycles where we saw N micro opcodes dispatched:',
    '[# dispatched], [# cycles]',
    ...printBars(dispatched, () => 14, rounded),
  ]);
}

export function printScheduler({ issued, buffers }: SchedulerView): string {
  const usage = [
    '[1] Resource name.',
    '[2] Average number of used buffer entries.',
    '[3] Maximum number of used buffer entries.',
    '[4] Total number of buffer entries.',
    '',
    ' [1]            [2]        [3]        [4]',
    ...buffers.map(
      ({ name, average, peak, size }) =>
        `${padTo(`${padTo(`${padTo(name, 17)}${average}`, 28)}${peak}`, 39)}${size}`,
    ),
  ];
  return lines([
    '\n\nSchedulers - number of cycles where we saw N micro opcodes issued:',
    '[# issued], [# cycles]',
    ...printBars(issued, () => 10, printed),
    "\nScheduler's queue usage:",
    ...(buffers.some(({ peak }) => peak > 0) ? usage : ['No scheduler resources used.']),
  ]);
}

export function printRetire({ retired, reorderBuffer }: RetireView): string {
  const { average, peak, size } = reorderBuffer;
  return lines([
    '\n\nRetire Control Unit - number of cycles where we saw N instructions retired:',
    '[# retired], [# cycles]',
    ...printBars(retired, (count) => (count < 10 ? 11 : 10), printed),
    '',
    `Total ROB Entries:                ${size}`,
    `Max Used ROB Entries:             ${peak}  ( ${percent(peak, size)}% )`,
    `Average Used ROB Entries per cy:  ${average}  ( ${percent(average, size)}% )`,
  ]);
}

export function printRegisterFiles({ all, files }: RegisterFileView): string {
  return lines([
    '\n\nRegister File statistics:',
    `Total number of mappings created:    ${all.mappings}`,
    `Max number of mappings used:         ${all.peakMappings}`,
    ...files.flatMap((file, at) => [
      `\n*  Register File #${at + 1} -- ${file.name}:`,
      `   Number of physical registers:     ${file.size || 'unbounded'}`,
      `   Total number of mappings created: ${file.mappings}`,
      `   Max number of mappings used:      ${file.peakMappings}`,
      ...(file.moves === 0
        ? []
        : [
            `   Number of optimizable moves:      ${file.moves}`,
            `   Number of moves eliminated:       ${withShare(file.eliminatedMoves, file.moves)}`,
            `   Number of zero moves:             ${withShare(file.zeroMoves, file.moves)}`,
            `   Max moves eliminated per cycle:   ${file.peakEliminatedPerCycle}`,
          ]),
    ]),
  ]);
}
