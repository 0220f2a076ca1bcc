/** The `vtype` operand of `vsetvli`, as the vector specification lays it out. */
import { fail } from '../../source/problems';
import type { Tokens } from '../../source/tokens';
import { SEWS, type Lmul, type Sew } from './records';

const LMUL_BY_CODE = ['M1', 'M2', 'M4', 'M8', undefined, 'MF8', 'MF4', 'MF2'] as const;
const SEW_SHIFT = 3;
const TAIL_AGNOSTIC = 1 << 6;
const MASK_AGNOSTIC = 1 << 7;
const ALTERNATE_FORMAT = 1 << 8;
const ALTERNATE_FORMAT_FEATURES = [
  'experimental-zvfbfa',
  'experimental-zvfofp8min',
  'xsfvfbfexp16e',
];

/** Each part may be left out, but they come in this order. */
const PARTS: readonly ReadonlyMap<string, number>[] = [
  new Map([
    ...SEWS.map((sew, code) => [sew.toLowerCase(), code << SEW_SHIFT] as const),
    ['e8alt', ALTERNATE_FORMAT],
    ['e16alt', ALTERNATE_FORMAT | (1 << SEW_SHIFT)],
  ]),
  new Map(
    LMUL_BY_CODE.flatMap((lmul, code) => (lmul ? [[lmul.toLowerCase(), code] as const] : [])),
  ),
  new Map([
    ['tu', 0],
    ['ta', TAIL_AGNOSTIC],
  ]),
  new Map([
    ['mu', 0],
    ['ma', MASK_AGNOSTIC],
  ]),
];

/** Each is undefined if its code is reserved. */
export function settingsOf(vtype: number): { lmul: Lmul | undefined; sew: Sew | undefined } {
  return { lmul: LMUL_BY_CODE[vtype & 7], sew: SEWS.at((vtype >> SEW_SHIFT) & 7) };
}

/** Undefined for a value that is printed as a number. */
export function spellVtype(vtype: number, features: ReadonlySet<string>): string | undefined {
  const { lmul, sew } = settingsOf(vtype);
  if (lmul === undefined || sew === undefined || vtype >= 2 * ALTERNATE_FORMAT) return undefined;
  const isAlternate = (vtype & ALTERNATE_FORMAT) !== 0;
  if (isAlternate && !ALTERNATE_FORMAT_FEATURES.some((it) => features.has(it))) return undefined;
  return [
    sew.toLowerCase() + (isAlternate ? 'alt' : ''),
    lmul.toLowerCase(),
    vtype & TAIL_AGNOSTIC ? 'ta' : 'tu',
    vtype & MASK_AGNOSTIC ? 'ma' : 'mu',
  ].join(', ');
}

export function readVtype(tokens: Tokens): bigint {
  let vtype = 0;
  let allowed = PARTS.slice(0, 1);
  let later = PARTS;
  do {
    const token = tokens.peek();
    const part = allowed.find((it) => it.has(token.text));
    if (part === undefined) {
      if (allowed.length === 0) fail('bad-operands', token, 'too many operands');
      tokens.expected(`one of ${allowed.flatMap((it) => [...it.keys()]).join(', ')}`);
    }
    vtype |= part.get(tokens.next().text) ?? 0;
    later = allowed = later.slice(later.indexOf(part) + 1);
  } while (tokens.accept(','));
  return BigInt(vtype);
}
