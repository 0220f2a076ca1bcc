import { loadOperand, type Instruction, type StoredOperand } from './instruction';

/** A result that depends on an instruction's operands, as a small tree of tests. */
export type Decision<T> =
  | { readonly result: T }
  | { readonly test: Test; readonly yes: Decision<T>; readonly no: Decision<T> };

export type Test =
  | { readonly kind: 'same'; readonly slots: readonly [number, number] }
  | { readonly kind: 'oneOf'; readonly slot: number; readonly values: readonly StoredOperand[] }
  | { readonly kind: 'symbolic'; readonly slot: number }
  | { readonly kind: 'flag'; readonly bit: number };

export function decide<T>(decision: Decision<T>, instruction: Instruction): T {
  let node = decision;
  while ('test' in node) node = passes(node.test, instruction) ? node.yes : node.no;
  return node.result;
}

export function passes(test: Test, { operands, flags }: Instruction): boolean {
  switch (test.kind) {
    case 'same':
      return operands[test.slots[0]] === operands[test.slots[1]];
    case 'oneOf':
      return test.values.some((value) => loadOperand(value) === operands[test.slot]);
    case 'symbolic':
      return typeof operands[test.slot] === 'object';
    case 'flag':
      return (flags & test.bit) !== 0;
  }
}
