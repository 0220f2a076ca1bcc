/** The instructions that `li` stands for. Of several ways to build a constant, the first of the shortest wins. */

/** Each step works on the result of the one before, and the first on zero. */
export type Step = readonly [opcode: string, immediate: bigint];

type Has = (feature: string) => boolean;

const signed = (bits: number, value: bigint): bigint => BigInt.asIntN(bits, value);
const unsigned = (value: bigint): bigint => BigInt.asUintN(64, value);
const fitsIn = (bits: number, value: bigint): boolean => signed(bits, value) === value;
const digitsOf = (value: bigint): string => unsigned(value).toString(2).padStart(64, '0');
const leadingZeros = (value: bigint): bigint => BigInt(`${digitsOf(value)}1`.indexOf('1'));
const trailingZeros = (value: bigint): bigint => BigInt(63 - digitsOf(value).lastIndexOf('1'));
const setBitsOf = (value: bigint): bigint[] =>
  [...digitsOf(value)].reverse().flatMap((digit, bit) => (digit === '1' ? [BigInt(bit)] : []));
const shortest = (ways: readonly Step[][]): Step[] =>
  ways.reduce((best, way) => (way.length < best.length ? way : best));

const MULTIPLIERS = [
  [3n, 'SH1ADD'],
  [5n, 'SH2ADD'],
  [9n, 'SH3ADD'],
] as const;

export function stepsToLoad(value: bigint, features: ReadonlySet<string>): Step[] {
  const has: Has = (feature) => features.has(feature);
  let best = direct(value, has);
  if (best.length > 1 && (value & 0xfffn) !== 0n && (value & 1n) === 0n) {
    const shift = trailingZeros(value);
    const shifted: Step[] = [...direct(value >> shift, has), ['SLLI', shift]];
    // `c.li` and `c.slli` are smaller than `lui` and `addi`, unless the CPU fuses those.
    const isSmaller = fitsIn(6, value >> shift) && !has('lui-addi-fusion');
    best = isSmaller ? shifted : shortest([best, shifted]);
  }
  for (const improve of IMPROVEMENTS) if (best.length > 2) best = improve(best, value, has);
  return best;
}

const IMPROVEMENTS: readonly ((best: Step[], value: bigint, has: Has) => Step[])[] = [
  (best, value, has) => {
    if ((value & 0xfffn) === 0n || (value & 0x1800n) !== 0x1000n) return best;
    const last = (value & 0xfffn) - 0x800n;
    return shortest([best, [...direct(signed(64, value - last), has), ['ADDI', last]]]);
  },
  (best, value, has) =>
    shortest([
      best,
      value > 0n ? fromAbove(value, has) : [...fromAbove(~value, has), ['XORI', -1n]],
    ]),
  (best, value, has) => {
    if (!has('zbkb') || signed(32, value) !== value >> 32n) return best;
    return shortest([best, [...direct(value >> 32n, has), ['PACK', 0n]]]);
  },
  (best, value, has) => {
    if (!has('zbs')) return best;
    const steps = shortest([best, bitByBit(value & 0x7fffffffn, value, 'BSETI', has)]);
    const [[first, one], [second, shift]] = steps;
    const startsWithBit = first === 'ADDI' && one === 1n && second === 'SLLI';
    return startsWithBit ? [['BSETI', shift], ...steps.slice(2)] : steps;
  },
  (best, value, has) =>
    has('zbs') ? shortest([best, bitByBit(value | -0x80000000n, value, 'BCLRI', has)]) : best,
  (best, value, has) => {
    if (!has('zba')) return best;
    const low = signed(12, value);
    const rest = asProduct(signed(64, value - low), has);
    const way = asProduct(value, has) ?? (rest && [...rest, ['ADDI', low] as const]);
    return way ? shortest([best, way]) : best;
  },
  (best, value, has) => {
    if (!has('zbb') && !has('xtheadbb')) return best;
    return asRotation(value, has('zbb') ? 'RORI' : 'TH_SRRI') ?? best;
  },
];

/** Twelve bits at a time from the top, with runs of zeros shifted in. */
function direct(value: bigint, has: Has): Step[] {
  const isOneBit = setBitsOf(value).length === 1;
  if (has('zbs') && isOneBit && (!fitsIn(32, value) || value === 0x800n))
    return [['BSETI', trailingZeros(value)]];
  const low = signed(12, value);
  if (fitsIn(12, value)) return [['ADDI', value]];
  if (has('xqcili') && has('32bit') && low !== 0n)
    return [[fitsIn(20, value) ? 'QC_LI' : 'QC_E_LI', value]];
  const add = (opcode: string): Step[] => (low === 0n ? [] : [[opcode, low]]);
  const high = signed(64, value - low);
  if (fitsIn(32, value)) {
    const wraps = has('64bit') && !fitsIn(32, high);
    return [['LUI', (high >> 12n) & 0xfffffn], ...add(wraps ? 'ADDIW' : 'ADDI')];
  }
  return [...(fitsIn(32, high) ? direct(high, has) : byShifting(high, has)), ...add('ADDI')];
}

function byShifting(value: bigint, has: Has): Step[] {
  const isUnsignedWord = (it: bigint): boolean => has('zba') && it >> 32n === 0n;
  let shift = trailingZeros(value);
  // `lui` brings twelve zeros of its own.
  if (shift > 12n && !fitsIn(12, value >> shift)) {
    const upper = value >> (shift - 12n);
    if (fitsIn(32, upper) || isUnsignedWord(upper)) shift -= 12n;
  }
  const start = value >> shift;
  return !fitsIn(32, start) && isUnsignedWord(start)
    ? [...direct(signed(32, start), has), ['SLLI_UW', shift]]
    : [...direct(start, has), ['SLLI', shift]];
}

/** Builds a positive value at the top of the register, or with ones above it, and then clears the top. */
function fromAbove(value: bigint, has: Has): Step[] {
  const shift = leadingZeros(value);
  const ways = [(1n << shift) - 1n, 0n].map((filling): Step[] => [
    ...direct(signed(64, (value << shift) | filling), has),
    ['SRLI', shift],
  ]);
  if (shift === 32n && has('zba')) ways.push([...direct(signed(32, value), has), ['ADD_UW', 0n]]);
  return shortest(ways);
}

function bitByBit(start: bigint, value: bigint, opcode: string, has: Has): Step[] {
  const flips = setBitsOf(start ^ value).map((bit): Step => [opcode, bit]);
  return [...(start === 0n ? [] : direct(start, has)), ...flips];
}

function asProduct(value: bigint, has: Has): Step[] | undefined {
  const found = MULTIPLIERS.find(([factor]) => value % factor === 0n && fitsIn(32, value / factor));
  return found && [...direct(value / found[0], has), [found[1], 0n]];
}

/** A value that is nearly all ones is a small negative number, rotated. */
function asRotation(value: bigint, opcode: string): Step[] | undefined {
  const turns = [64n - trailingZeros(~value), 32n - trailingZeros(~value >> 32n)];
  for (const turn of turns.filter((it) => it > 0n && it < 64n)) {
    const start = signed(64, (value << turn) | (unsigned(value) >> (64n - turn)));
    if (start < 0n && fitsIn(12, start)) {
      return [
        ['ADDI', start],
        [opcode, turn],
      ];
    }
  }
  return undefined;
}
