import type { PressureView } from '../views/pressure';
import { lines, padTo, rounded } from './format';

const WIDTH = 7;

export function printPressure(view: PressureView, instructions: readonly string[]): string {
  const labels = view.units.map(({ kind, index }) =>
    index === undefined ? `[${kind}]` : `[${kind}.${index}]`,
  );
  const heading = printCells(labels);
  return lines([
    '\n\nResources:',
    ...view.units.map(({ name }, unit) => `${padTo(labels[unit], 6)}- ${name}`),
    '\n\nResource pressure per iteration:',
    heading,
    printCycles(view.total),
    '\nResource pressure by instruction:',
    `${heading}Instructions:`,
    ...view.byInstruction.map((cycles, index) => printCycles(cycles) + instructions[index]),
  ]);
}

function printCycles(cycles: readonly number[]): string {
  return printCells(cycles.map((value) => (value < 0.005 ? ' - ' : rounded(value, 2))));
}

/** A cell that is too wide pushes the next ones along, until a short one makes up for it. */
function printCells(cells: readonly string[]): string {
  let line = '';
  cells.forEach((cell, at) => {
    line += cell.padEnd(Math.max(cell.length + 1, (at + 1) * WIDTH - line.length));
  });
  return line;
}
