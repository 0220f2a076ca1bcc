import type { Instruction } from '../../../server/src/model/instruction';
import type { Pattern } from '../../../server/src/targets/riscv/records';
import { range } from '../../collections';
import { storeOperand } from '../pack-writer';

export interface Observed {
  readonly text: string;
  readonly instruction: Instruction;
}

/**
 * A list of rules that gives every observation, where the first rule that applies decides. For one
 * that comes out wrong, a known rule is moved, or its own is added, or else its own narrowed to the
 * operands that set it apart from the first observation.
 */
export function learnRules<O extends Observed, R extends { readonly pattern: Pattern }>(
  observations: readonly O[],
  isPredicted: (rules: readonly R[], observation: O) => boolean,
  ruleOf: (observation: O) => R,
): { rule: R; origin: O }[] {
  const usual = observations[0].instruction.operands;
  const origins = new Map<R, O>();
  let rules: R[] = [];
  observations.forEach((observation, index) => {
    if (isPredicted(rules, observation)) return;
    const own = ruleOf(observation);
    const pattern: Pattern = observation.instruction.operands.map((operand, slot) =>
      usual.includes(operand) ? own.pattern[slot] : [storeOperand(operand)],
    );
    const narrowed = { ...own, pattern };
    origins.set(own, observation).set(narrowed, observation);
    const seen = [observation, ...observations.slice(0, index)];
    const better = [...rules, own, narrowed]
      .flatMap((rule) => {
        const others = rules.filter((it) => it !== rule);
        return range(others.length + 1).map((at) => others.toSpliced(at, 0, rule));
      })
      .find((candidate) => seen.every((it) => isPredicted(candidate, it)));
    if (better === undefined) throw new Error(`no rule explains '${observation.text}'`);
    rules = better;
  });
  return rules.map((rule) => ({ rule, origin: origins.get(rule) ?? observations[0] }));
}
