import { fail } from './problems';
import type { Token } from './tokens';

const RADIX_SUFFIXES: readonly [RegExp, string][] = [
  [/^([\da-f]+)h$/, '0x'],
  [/^([0-7]+)[oq]$/, '0o'],
  [/^([01]+)[by]$/, '0b'],
  [/^(\d+)[dt]$/, ''],
];

/** Whether a number token refers to a numeric label, as `1b` and `2f` do. */
export function isLabelReference(text: string): boolean {
  return /^\d+[bf]$/.test(text);
}

/** Reads C's spellings of an integer, and the radix suffixes that llvm-mca also takes. */
export function integerOf(token: Token): bigint {
  const value = unsignedOf(token.text);
  if (value === undefined) fail('syntax', token, `'${token.text}' is not an integer`);
  if (value >> 64n !== 0n) fail('syntax', token, `'${token.text}' does not fit in 64 bits`);
  return BigInt.asIntN(64, value);
}

function unsignedOf(written: string): bigint | undefined {
  if (/^(?:[1-9]\d*|0)$/.test(written)) return BigInt(written);
  const text = written.toLowerCase().replace(/u?l{0,2}$/, '');
  if (/^(?:0x[\da-f]+|0b[01]+|[1-9]\d*)$/.test(text)) return BigInt(text);
  if (/^0[0-7]*$/.test(text)) return BigInt(`0o${text}`);
  for (const [pattern, prefix] of RADIX_SUFFIXES) {
    const digits = pattern.exec(text)?.[1];
    if (digits !== undefined) return BigInt(prefix + digits);
  }
  return undefined;
}

const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', 0: '\0' };

export function characterOf(token: Token): bigint {
  const [, first, second] = token.text;
  const char = first === '\\' ? (ESCAPES[second] ?? second) : first;
  if (!char) fail('syntax', token, 'expected a character after the quote');
  return BigInt(char.charCodeAt(0));
}

/** A symbol's name, from a plain or a quoted token. */
export function nameOf(token: Token): string {
  if (token.kind !== 'string') return token.text;
  if (!/^"(?:[^"\\]|\\.)*"$/.test(token.text)) fail('syntax', token, 'this string is not closed');
  return token.text.slice(1, -1).replaceAll('\\"', '"');
}
