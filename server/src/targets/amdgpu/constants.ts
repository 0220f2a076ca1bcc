/** Numbers as source operands: inline constants, which have codes, and literals, which follow the instruction. */
import { spellValue, type Value } from '../../source/value';
import type { Constants, FloatFormat } from './records';
import type { Source } from './written';

export const [LITERAL_CODE, WIDE_LITERAL_CODE] = [255, 254];
const [ZERO_CODE, MINUS_ONE_CODE] = [128, 193];

export const hex = (value: bigint): string =>
  value < 0n ? `-0x${(-value).toString(16)}` : `0x${value.toString(16)}`;
export const isSmallInteger = (value: bigint): boolean => value >= -16n && value <= 64n;
const fitsIn = (bits: number, value: bigint): boolean =>
  value >= -(1n << BigInt(bits - 1)) && value < 1n << BigInt(bits);
const isDouble = ({ bits, isFloat }: Constants): boolean => bits === 64 && isFloat;

/** The operand for a written number, or why there is none. */
export function constantOf(
  source: Source,
  constants: Constants,
  isLiteral: boolean,
): Value | string {
  const { value, float, forced } = source;
  const { bits, wide } = constants;
  if (typeof value === 'object') return value;
  // As bf16, 1/(2*pi) is not the nearest number.
  const inline = constants.inlines.find(([, text]) => Number(text) === float);
  let pattern = inline ? BigInt(inline[0]) : (value ?? patternOf(float ?? 0, constants.float));
  if (pattern === undefined) return `this number is beyond the range of ${constants.float}`;
  if (value === undefined && bits === 64 && inlineCodeOf(pattern, constants) === undefined) {
    if (!constants.isFloat) return 'a 64-bit integer operand takes no such fraction';
    // As in LLVM, a literal keeps only the high half of a double.
    if (!wide) pattern &= -1n << 32n;
  }
  if (value !== undefined) {
    const isInline = !isLiteral && !forced && inlineCodeOf(value, constants) !== undefined;
    if (isInline && bits === 64) return value;
    if (!wide && !fitsIn(Math.min(bits, 32), value))
      return `this number does not fit in ${Math.min(bits, 32)} bits`;
    const isHighHalf = isDouble(constants) && fitsIn(32, value) && forced !== 'lit64';
    if (isHighHalf && (isLiteral || !forced)) pattern = BigInt.asIntN(64, value << 32n);
  }
  if (forced && value === undefined && isDouble(constants) && forced === 'lit')
    pattern = BigInt.asUintN(64, pattern) >> 32n;
  return forced ? { kind: 'unary', operator: forced, operand: pattern } : pattern;
}

/** Undefined if the number overflows, or vanishes although it is not zero. */
function patternOf(float: number, format: FloatFormat): bigint | undefined {
  if (format === 'f64') return new BigInt64Array(new Float64Array([float]).buffer)[0];
  const [exponentBits, fractionBits] = { f16: [5, 10], bf16: [8, 7], f32: [8, 23] }[format];
  const sign = float < 0 || Object.is(float, -0) ? 2 ** (exponentBits + fractionBits) : 0;
  if (float === 0) return BigInt(sign);
  const bias = 2 ** (exponentBits - 1) - 1;
  const exponent = Math.max(Math.floor(Math.log2(Math.abs(float))), 1 - bias);
  const exact = Math.abs(float) / 2 ** (exponent - fractionBits);
  const rounded = exact % 1 === 0.5 ? 2 * Math.round(exact / 2) : Math.round(exact);
  const magnitude = (exponent + bias - 1) * 2 ** fractionBits + rounded;
  const isFinite = magnitude < (2 ** exponentBits - 1) * 2 ** fractionBits;
  return isFinite && magnitude > 0 ? BigInt(sign + magnitude) : undefined;
}

/** The part of a number that the operand looks at. A 16-bit integer looks at 32 bits. */
function significant(value: bigint, { bits, isFloat }: Constants): bigint {
  return BigInt.asIntN(bits === 16 && !isFloat ? 32 : bits, value);
}

function inlineFloatOf(
  value: bigint,
  constants: Constants,
): Constants['inlines'][number] | undefined {
  const own = significant(value, constants);
  return constants.inlines.find(([pattern]) => significant(BigInt(pattern), constants) === own);
}

export function inlineCodeOf(value: Value, constants: Constants): number | undefined {
  if (typeof value === 'object') return undefined;
  const own = significant(value, constants);
  if (!isSmallInteger(own)) return inlineFloatOf(value, constants)?.[2];
  return own < 0n ? MINUS_ONE_CODE - 1 - Number(own) : ZERO_CODE + Number(own);
}

const forcedOf = (value: Value): { operator: string; operand: bigint } | undefined =>
  typeof value === 'object' &&
  value.kind === 'unary' &&
  value.operator.startsWith('lit') &&
  typeof value.operand === 'bigint'
    ? { operator: value.operator, operand: value.operand }
    : undefined;

/** The literal that holds a value which is not inline. A symbol's bytes are left to the linker. */
export function literalOf(
  value: Value,
  constants: Constants,
): { pattern: bigint; isWide: boolean } {
  const { wide } = constants;
  if (typeof value === 'object') return { pattern: forcedOf(value)?.operand ?? 0n, isWide: wide };
  if (isDouble(constants)) {
    const isWide = wide && BigInt.asUintN(32, value) !== 0n;
    return { pattern: isWide ? value : value >> 32n, isWide };
  }
  const isHalf = constants.bits === 16 && constants.isFloat;
  return {
    pattern: isHalf ? BigInt.asUintN(16, value) : value,
    isWide: wide && (value < 0n || value >= 1n << 31n),
  };
}

export function spellLiteral(value: Value, constants: Constants): string {
  const forced = forcedOf(value);
  if (forced) return `${forced.operator}(${hex(BigInt.asUintN(64, forced.operand))})`;
  if (typeof value === 'object') return spellValue(value);
  if (constants.float === 'bf16') return hex(BigInt.asUintN(32, value));
  const { pattern, isWide } = literalOf(value, constants);
  return hex(
    BigInt.asUintN(isWide || constants.printsWide ? 64 : Math.min(constants.bits, 32), pattern),
  );
}

export function spellConstant(value: Value, constants: Constants): string {
  if (typeof value === 'object') return spellLiteral(value, constants);
  const own = significant(value, constants);
  if (isSmallInteger(own)) return String(own);
  return inlineFloatOf(value, constants)?.[1] ?? spellLiteral(value, constants);
}

/** Where an encoding has no modifier bits, `neg` and `abs` change a float's sign bit instead. */
export function withSign(pattern: bigint, { neg, abs }: Source, { bits }: Constants): bigint {
  if (!neg && !abs) return pattern;
  const sign = 1n << BigInt(bits - 1);
  const unsigned = BigInt.asUintN(bits, pattern);
  return BigInt.asIntN(64, (abs ? unsigned & ~sign : unsigned) ^ (neg ? sign : 0n));
}
