import type { JSX } from 'preact';
import type { RegionDetails } from '../../server/src/lsp/protocol';
import type { BufferUse, DispatchView, Histogram } from '../../server/src/report/views/statistics';
import { Bars, percentBar, type Bar } from './bars';

type Causes = Partial<Record<keyof DispatchView['stalls'], string>>;

const FULL_STRUCTURES: Causes = {
  registers: 'register file full',
  reorderBuffer: 'reorder buffer full',
  scheduler: 'scheduler full',
  loadQueue: 'load queue full',
  storeQueue: 'store queue full',
};
const IN_ORDER_WAITS: Causes = {
  registers: 'operand not ready',
  group: 'unit busy',
  custom: 'explicit wait',
};

const histogramBars = (noun: string, histogram?: Histogram): Bar[] =>
  histogram?.bars.map(({ count, cycles }) =>
    percentBar(`${count} ${noun}${count === 1 ? '' : 's'}`, cycles, histogram.totalCycles),
  ) ?? [];

const bufferBar = ({ name, average, peak, size }: BufferUse): Bar => ({
  label: name,
  share: average / size,
  value: `${average} / ${peak} / ${size}`,
});

export function StatisticsTab({
  details: { report, inOrder },
}: {
  details: RegionDetails;
}): JSX.Element {
  const { dispatch, scheduler, retire, registerFiles, summary } = report;
  const cycles = summary?.cycles ?? 1;
  const stalls = Object.entries(inOrder ? IN_ORDER_WAITS : FULL_STRUCTURES).map(([cause, label]) =>
    percentBar(label, dispatch?.stalls[cause as keyof Causes] ?? 0, cycles),
  );
  const buffers = [
    ...(retire ? [{ ...retire.reorderBuffer, name: 'reorder buffer' }] : []),
    ...(scheduler?.buffers.filter(({ peak }) => peak > 0) ?? []),
  ];
  const files = registerFiles?.files.map(
    ({ name, size, peakMappings, moves, eliminatedMoves }) => ({
      label: name,
      share: peakMappings / size,
      value: `${peakMappings} / ${size}`,
      note: moves > 0 ? `${eliminatedMoves} of ${moves} moves eliminated` : undefined,
    }),
  );
  return (
    <>
      <p class="quiet">
        Shares of the {cycles} cycles that {summary?.iterations} iterations take.
      </p>
      <Bars title="Dispatch stalls" bars={stalls} />
      <Bars title="Dispatched per cycle" bars={histogramBars('uop', dispatch?.dispatched)} />
      <Bars title="Issued per cycle" bars={histogramBars('uop', scheduler?.issued)} />
      <Bars title="Retired per cycle" bars={histogramBars('instruction', retire?.retired)} />
      <Bars
        title="Queues"
        caption="Entries in use: average / peak / size."
        bars={buffers.map(bufferBar)}
      />
      <Bars
        title="Physical registers"
        caption="In use: peak / size."
        bars={
          files?.length
            ? files
            : [{ label: 'all', share: 0, value: `${registerFiles?.all.peakMappings} / no limit` }]
        }
      />
    </>
  );
}
