/** An operand's number: a signed 64-bit constant, or an expression that only a linker can finish. */
export type Value = bigint | Expression;

export type Expression =
  | SymbolReference
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Value }
  | {
      readonly kind: 'binary';
      readonly operator: string;
      readonly left: Value;
      readonly right: Value;
    };

/** Ends the name of a label that the assembler makes up for one statement. Reports number these. */
export const FRESH_LABEL = '#';

export interface SymbolReference {
  readonly kind: 'symbol';
  /** A numeric label is named as it is referred to: `1f` or `1b`. */
  readonly name: string;
  /** What follows `@`, as in `memcpy@PLT`. */
  readonly relocation?: string;
}

/** GNU as gives -1 for a true comparison. */
const comparison = (holds: boolean): bigint => (holds ? -1n : 0n);

const BINARY: Record<string, (left: bigint, right: bigint) => bigint | undefined> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => (right === 0n ? undefined : left / right),
  '%': (left, right) => (right === 0n ? undefined : left % right),
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '!': (left, right) => left | ~right,
  '<<': (left, right) => left << (right & 63n),
  '>>': (left, right) => BigInt.asUintN(64, left) >> (right & 63n),
  '==': (left, right) => comparison(left === right),
  '!=': (left, right) => comparison(left !== right),
  '<': (left, right) => comparison(left < right),
  '<=': (left, right) => comparison(left <= right),
  '>': (left, right) => comparison(left > right),
  '>=': (left, right) => comparison(left >= right),
  '&&': (left, right) => BigInt(left !== 0n && right !== 0n),
  '||': (left, right) => BigInt(left !== 0n || right !== 0n),
};

/** The constant that `value` comes to, or `value` unchanged if any part of it is unknown. */
export function fold(value: Value): Value {
  return evaluate(value) ?? value;
}

function evaluate(value: Value): bigint | undefined {
  if (typeof value === 'bigint') return value;
  if (value.kind === 'symbol') return undefined;
  const first = evaluate(value.kind === 'unary' ? value.operand : value.left);
  if (first === undefined) return undefined;
  if (value.kind === 'unary') {
    if (value.operator === '-') return BigInt.asIntN(64, -first);
    if (value.operator === '~') return ~first;
    if (value.operator === '!') return BigInt(first === 0n);
    // Any other operator is a target's own, such as `%hi`.
    return value.operator === '+' ? first : undefined;
  }
  const second = evaluate(value.right);
  const result = second === undefined ? undefined : BINARY[value.operator](first, second);
  return result === undefined ? undefined : BigInt.asIntN(64, result);
}

/** A copy of `value` with each symbol replaced, from left to right. */
export function mapSymbols(value: Value, replace: (symbol: SymbolReference) => Value): Value {
  if (typeof value === 'bigint') return value;
  if (value.kind === 'symbol') return replace(value);
  if (value.kind === 'unary') return { ...value, operand: mapSymbols(value.operand, replace) };
  const left = mapSymbols(value.left, replace);
  return { ...value, left, right: mapSymbols(value.right, replace) };
}

const isSum = (value: Value): boolean =>
  typeof value !== 'bigint' && value.kind === 'binary' && '+-'.includes(value.operator);

/** Spells a value as LLVM does: only a sum's left side goes without parentheses. */
export function spellValue(value: Value): string {
  if (typeof value === 'bigint') return String(value);
  if (value.kind === 'symbol') {
    const plain = /^[\w.$@]+$/.test(value.name);
    const name = plain ? value.name : `"${value.name.replaceAll('"', '\\"')}"`;
    return value.relocation === undefined ? name : `${name}@${value.relocation}`;
  }
  if (value.kind === 'unary') {
    const { operator, operand } = value;
    return operator + (operator.startsWith('%') ? `(${spellValue(operand)})` : spellPart(operand));
  }
  const { operator, left, right } = value;
  const start = isSum(value) && isSum(left) ? spellValue(left) : spellPart(left);
  if (operator === '+' && typeof right === 'bigint' && right < 0n) return `${start}${right}`;
  return start + operator + spellPart(right);
}

function spellPart(value: Value): string {
  const compound = typeof value !== 'bigint' && value.kind === 'binary';
  return compound ? `(${spellValue(value)})` : spellValue(value);
}
