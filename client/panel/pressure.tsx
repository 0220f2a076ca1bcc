import type { JSX } from 'preact';
import type { RegionDetails } from '../../server/src/lsp/protocol';
import { send } from './host';
import { instructionText, lineOf, rounded } from './text';
import { headingWidth, ROW_HEIGHT, useViewport, visibleRows } from './viewport';

const COLUMN_WIDTH = 38;
/** The units' names stand on end in this many rows' height, and the totals take one more. */
const NAME_ROWS = 5;

export function PressureTab({
  details,
  cursorLine,
}: {
  details: RegionDetails;
  cursorLine: number;
}): JSX.Element {
  const [scroller, viewport] = useViewport();
  const { units = [], total = [], byInstruction = [] } = details.report.pressure ?? {};
  const used = units.flatMap((_, unit) => (total[unit] >= 0.005 ? [unit] : []));
  const heading = headingWidth(viewport);
  const pace = details.verdict.cyclesPerIteration;
  const cells = (cycles: readonly number[]): JSX.Element[] =>
    used.map((unit) => (
      <span
        role="cell"
        class="heat"
        style={{ '--heat': `${Math.round(55 * Math.min(1, cycles[unit] / pace))}%` }}
      >
        {cycles[unit] < 0.005
          ? ''
          : rounded(cycles[unit], cycles[unit] < 10 ? 2 : cycles[unit] < 100 ? 1 : 0)}
      </span>
    ));
  const size = {
    width: `${heading + used.length * COLUMN_WIDTH}px`,
    height: `${(byInstruction.length + NAME_ROWS + 1) * ROW_HEIGHT}px`,
  };

  return (
    <>
      <p class="caption">
        Cycles per iteration on each unit that is used. A unit near {rounded(pace, 2)} is busy all
        the time.
      </p>
      <div
        ref={scroller}
        class="grid pressure"
        role="table"
        aria-label="Resource pressure"
        tabIndex={0}
        style={{ '--heading': `${heading}px`, '--column': `${COLUMN_WIDTH}px` }}
      >
        <div class="sheet" style={size}>
          <div class="top">
            <div role="row" class="names" style={{ height: `${NAME_ROWS * ROW_HEIGHT}px` }}>
              <div role="columnheader" class="heading" />
              {used.map((unit) => (
                <span role="columnheader" class="name" title={units[unit].name}>
                  {[units[unit].name, units[unit].index ?? []].flat().join('.')}
                </span>
              ))}
            </div>
            <div role="row" class="total">
              <div role="rowheader" class="heading">
                Total
              </div>
              {cells(total)}
            </div>
          </div>
          {visibleRows(viewport, byInstruction.length).map((index) => (
            <div
              key={index}
              role="row"
              class="row"
              aria-selected={lineOf(details, index) === cursorLine + 1}
              style={{ top: `${(index + NAME_ROWS + 1) * ROW_HEIGHT}px` }}
              title={instructionText(details, index)}
              onClick={() =>
                send({ kind: 'reveal', line: lineOf(details, index) - 1, focus: false })
              }
            >
              <div role="rowheader" class="heading">
                <span class="line">{lineOf(details, index)}</span> {instructionText(details, index)}
              </div>
              {cells(byInstruction[index])}
            </div>
          ))}
        </div>
      </div>
    </>
  );
}
