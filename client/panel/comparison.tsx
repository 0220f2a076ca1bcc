import type { JSX } from 'preact';
import type { Comparison } from '../../server/src/lsp/protocol';
import { Bars, type Bar } from './bars';
import { send } from './host';
import type { RegionContent } from './messages';
import { limitsText, rounded } from './text';

export function ComparisonTab({
  content: { details, comparison },
}: {
  content: RegionContent;
}): JSX.Element {
  const rows: Comparison[] = [{ cpu: details.cpu, verdict: details.verdict }, ...comparison];
  const slowest = Math.max(
    ...rows.map((row) => ('verdict' in row ? row.verdict.cyclesPerIteration : 0)),
  );
  const bars = rows.map((row): Bar => {
    if ('failure' in row) return { label: row.cpu, share: 0, value: 'n/a', note: row.failure };
    const { cyclesPerIteration: cycles } = row.verdict;
    const note = `limited by ${limitsText(row.verdict)}`;
    return {
      label: row.cpu,
      share: cycles / slowest,
      value: rounded(cycles, 2),
      note,
      strong: row.cpu === details.cpu,
    };
  });
  return (
    <>
      <Bars
        title="Cycles per iteration, by CPU"
        caption="Cycles, not time: clock rates differ."
        bars={bars}
      />
      <p>
        <button class="primary" onClick={() => send({ kind: 'compareCpus' })}>
          Choose CPUs to compare…
        </button>
      </p>
    </>
  );
}
