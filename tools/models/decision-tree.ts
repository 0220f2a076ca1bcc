import { passes, type Decision, type Test } from '../../server/src/model/decision';
import type { Instruction } from '../../server/src/model/instruction';
import { groupBy } from '../collections';

export interface Observation<T> {
  readonly instruction: Instruction;
  readonly result: T;
  /** Equal for equal results. */
  readonly key: string;
}

/** The tree that explains every observation, grown by taking the most telling test first. */
export function learnDecision<T>(
  observations: readonly Observation<T>[],
  tests: readonly Test[],
): Decision<T> {
  if (disorder(observations) === 0) return { result: observations[0].result };

  let best: { test: Test; yes: Observation<T>[]; no: Observation<T>[]; cost: number } | undefined;
  for (const test of tests) {
    const sides = groupBy(observations, ({ instruction }) => passes(test, instruction));
    const [yes, no] = [sides.get(true), sides.get(false)];
    if (!yes || !no) continue;
    const cost = disorder(yes) + disorder(no);
    if (!best || cost < best.cost) best = { test, yes, no, cost };
  }
  if (!best) throw new Error(`no test explains opcode ${observations[0].instruction.opcode}`);
  return joined(best.test, learnDecision(best.yes, tests), learnDecision(best.no, tests));
}

/** Entropy times the number of observations. */
function disorder(observations: readonly Observation<unknown>[]): number {
  const counts = [...groupBy(observations, ({ key }) => key).values()].map(({ length }) => length);
  return counts.reduce((sum, count) => sum + count * Math.log(observations.length / count), 0);
}

/** Successive tests of one slot that lead to the same place become one test. */
function joined<T>(test: Test, yes: Decision<T>, no: Decision<T>): Decision<T> {
  if (test.kind !== 'oneOf' || !('test' in no) || no.test.kind !== 'oneOf')
    return { test, yes, no };
  const mergeable = no.test.slot === test.slot && JSON.stringify(no.yes) === JSON.stringify(yes);
  if (!mergeable) return { test, yes, no };
  return { test: { ...test, values: [...test.values, ...no.test.values] }, yes, no: no.no };
}
