/** Follows some fact about the values in registers through a loop. */
import { renamingOf } from '../sim/cells';
import type { Core } from './core';
import type { Step } from './step';

/** The mark of the value that a read finds, if it has one. */
export type Marks<T> = (read: { readonly register: number }) => T | undefined;

/** `markOf` marks an instruction's first result. `visit` gets each instruction with the marks before it. */
export function followMarks<T>(
  { machine }: Core,
  steps: readonly Step[],
  markOf: (step: Step, marks: Marks<T>) => T | undefined,
  visit: (step: Step, index: number, marks: Marks<T>) => void,
): void {
  const byWhole = new Map<number, T | undefined>();
  const wholeOf = (register: number): number => renamingOf(machine, register)[2];
  const marks: Marks<T> = ({ register }) => byWhole.get(wholeOf(register));

  // The first round finds what the previous iteration leaves in each register.
  for (const isLast of [false, true]) {
    steps.forEach((step, index) => {
      if (isLast) visit(step, index, marks);
      const { writes } = step.operation;
      if (writes.length > 0) byWhole.set(wholeOf(writes[0].register), markOf(step, marks));
    });
  }
}

/** A `markOf` for a mark that a copy of a vector keeps. */
export function keptByCopies<T>(
  markOf: (step: Step) => T | undefined,
): (step: Step, marks: Marks<T>) => T | undefined {
  return (step, marks) =>
    step.meaning.idiom === 'vector move' ? marks(step.operation.reads[0]) : markOf(step);
}
