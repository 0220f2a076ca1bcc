const hexOf = (value: string, bits: number): string =>
  BigInt.asUintN(bits, BigInt(value)).toString(16);
const unsigned = (bits: number) => (value: string) => `0x${hexOf(value, bits)}`;
const isShort = (value: string): boolean => Number(value) >= -0x8000 && Number(value) <= 0xffff;

/** The ways in which LLVM prints a number. The generator finds out which one each operand has. */
export const NUMBER_STYLES = {
  decimal: (value) => value,
  hex: (value) => (value.startsWith('-') ? `-0x${hexOf(value.slice(1), 64)}` : unsigned(64)(value)),
  hex8: unsigned(8),
  hex16: unsigned(16),
  hex32: unsigned(32),
  hex64: unsigned(64),
  hexUnlessZero: (value) => (value === '0' ? value : unsigned(64)(value)),
  hexUnlessShort: (value) => (isShort(value) ? value : unsigned(64)(value)),
  padded: (value) => (value === '0' ? '0'.repeat(16) : `0x${hexOf(value, 64).padStart(14, '0')}`),
  float1: (value) => Number(value).toFixed(1),
  float8: (value) => Number(value).toFixed(8),
} satisfies Record<string, (value: string) => string>;

export type NumberStyle = keyof typeof NUMBER_STYLES;

export const isInteger = (value: string): boolean => /^-?\d+$/.test(value);

/** One spelling for each number: signed decimal, and a float with a point. */
export function canonicalNumber(printed: string): string {
  if (printed.includes('.')) return canonicalFloat(Number(printed));
  if (printed.length < 16 && !printed.includes('x')) return printed;
  const magnitude = BigInt(printed.replace('-', ''));
  return String(BigInt.asIntN(64, printed.startsWith('-') ? -magnitude : magnitude));
}

export function canonicalFloat(value: number): string {
  if (Object.is(value, -0)) return '-0.0';
  return Number.isInteger(value) ? value.toFixed(1) : String(value);
}
