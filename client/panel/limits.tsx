import type { JSX } from 'preact';
import type { RegionDetails } from '../../server/src/lsp/protocol';
import { Bars, percentBar } from './bars';
import { send } from './host';
import { instructionText, lineOf, rounded } from './text';

const ADVICE: Record<RegionDetails['verdict']['limits'][number]['kind'], string> = {
  chain:
    'Each iteration waits for a result of the one before. Split the work over more accumulators, or take instructions off the chain.',
  memory:
    'Loads and stores wait for each other, because of a barrier or because -noalias=false makes all addresses alias.',
  resource: 'These units are always busy. Use instructions that run elsewhere, or fewer of these.',
  dispatch: 'The CPU takes in uops as fast as it can. Only fewer uops will help.',
  retire: 'The CPU retires instructions as fast as it can. Only fewer instructions will help.',
  window: 'Slow instructions fill this structure before later iterations can overlap with them.',
  stall:
    'This CPU runs in order. Put independent instructions between the one that waits and the one that it waits for.',
};
const LISTED_WAITS = 8;

export function LimitsTab({ details }: { details: RegionDetails }): JSX.Element {
  const { verdict, report } = details;
  const { bottlenecks, summary } = report;
  const limiting = verdict.limits.map(({ text }) => text);
  return (
    <>
      {verdict.limits.map(({ kind }) => (
        <p>{ADVICE[kind]}</p>
      ))}
      <Bars
        title="Cycles per iteration, by limit"
        caption="What each would allow if it were the only one."
        bars={verdict.bounds.map(({ text, cycles }) => ({
          label: text,
          share: cycles / verdict.cyclesPerIteration,
          value: rounded(cycles, 2),
          strong: limiting.includes(text),
        }))}
      />
      {verdict.criticalChain.length > 0 && (
        <Instructions
          title="↻ The critical chain"
          details={details}
          entries={verdict.criticalChain.map((index) => [index, ''])}
        />
      )}
      <Instructions
        title="Longest waits before issue"
        details={details}
        entries={longestWaits(details)}
      />
      {bottlenecks?.isLimited && (
        <Bars
          title="Bottleneck analysis"
          caption="The share of cycles in which the backlog grew, and for what."
          bars={[
            percentBar('any cause', bottlenecks.pressureCycles, bottlenecks.totalCycles),
            percentBar('registers', bottlenecks.registerCycles, bottlenecks.totalCycles),
            percentBar('memory order', bottlenecks.memoryCycles, bottlenecks.totalCycles),
            percentBar('units', bottlenecks.resourceCycles, bottlenecks.totalCycles),
            ...bottlenecks.resources.map(({ name, cycles }) =>
              percentBar(`· ${name}`, cycles, bottlenecks.totalCycles),
            ),
          ]}
        />
      )}
      {summary && (
        <section>
          <h2>As llvm-mca puts it</h2>
          <p>
            {summary.cycles} cycles for {summary.iterations} iterations, filling and draining the
            pipeline included.
          </p>
          <p class="quiet">
            Its Block RThroughput of {rounded(summary.blockThroughput, 1)} is not the loop's cost:
            it leaves out all dependencies.
          </p>
        </section>
      )}
    </>
  );
}

/** Averaged over the timeline's iterations. */
function longestWaits({ timeline, report, inOrder }: RegionDetails): [number, string][] {
  const totals = report.instructions.map((_, index) => ({ index, cycles: 0 }));
  for (const { instruction, waits } of timeline.rows) {
    for (const { before, cycles } of waits)
      if (inOrder || before === 'issue') totals[instruction].cycles += cycles;
  }
  const longest = totals.filter(({ cycles }) => cycles > 0).sort((a, b) => b.cycles - a.cycles);
  return longest
    .slice(0, LISTED_WAITS)
    .map(({ index, cycles }) => [index, `${rounded(cycles / timeline.iterations, 1)} cy`]);
}

function Instructions({
  title,
  details,
  entries,
}: {
  title: string;
  details: RegionDetails;
  entries: readonly [number, string][];
}): JSX.Element | null {
  if (entries.length === 0) return null;
  return (
    <section>
      <h2>{title}</h2>
      {entries.map(([index, value]) => (
        <button
          class="instruction"
          title={instructionText(details, index)}
          onClick={() => send({ kind: 'reveal', line: lineOf(details, index) - 1, focus: false })}
        >
          <span class="line">{lineOf(details, index)}</span>
          <code class="grows">{instructionText(details, index)}</code>
          <span>{value}</span>
        </button>
      ))}
    </section>
  );
}
