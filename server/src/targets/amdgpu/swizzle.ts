/** The offset of `ds_swizzle_b32`, which says from which lane each lane reads. */
import { fail } from '../../source/problems';
import { numberIn } from './special';
import type { Call } from './written';

const [QUAD, ROTATE, FFT] = [0x8000, 0xc000, 0xe000];
const ALL_LANES = 31;

/** A lane reads from `(lane & and | or) ^ xor`. */
const masks = (and: number, or: number, xor: number): number => and | (or << 5) | (xor << 10);
const isPowerOfTwo = (value: number): boolean => value > 0 && (value & (value - 1)) === 0;

export function readSwizzle(call: Call): number {
  const [mode, ...values] = call.values;
  const expect = (count: number): void => {
    if (values.length !== count)
      fail('bad-operands', call, `${mode} takes ${count} more ${count === 1 ? 'value' : 'values'}`);
  };
  const groupSize = (least: number, most: number): number => {
    const size = numberIn(call, values[0], least, most, 'the group size');
    return isPowerOfTwo(size)
      ? size
      : fail('bad-operands', call, 'the group size must be a power of two');
  };
  switch (call.name === 'swizzle' ? mode : undefined) {
    case 'QUAD_PERM':
      expect(4);
      return values.reduce(
        (bits: number, it, at) => bits | (numberIn(call, it, 0, 3, 'a lane') << (2 * at)),
        QUAD,
      );
    case 'SWAP':
      expect(1);
      return masks(ALL_LANES, 0, groupSize(1, 16));
    case 'REVERSE':
      expect(1);
      return masks(ALL_LANES, 0, groupSize(2, 32) - 1);
    case 'BROADCAST':
      expect(2);
      return masks(
        32 - groupSize(2, 32),
        numberIn(call, values[1], 0, groupSize(2, 32) - 1, 'the lane'),
        0,
      );
    case 'BITMASK_PERM': {
      expect(1);
      const pattern =
        /^"([01pi]{5})"$/.exec(String(values[0]))?.[1] ??
        fail('bad-operands', call, 'the mask must be five of 0, 1, p and i, in quotes');
      const bitsOf = (letters: string): number =>
        [...pattern].reduce((bits, it) => 2 * bits + Number(letters.includes(it)), 0);
      return masks(bitsOf('pi'), bitsOf('1'), bitsOf('i'));
    }
    case 'FFT':
      expect(1);
      return FFT | numberIn(call, values[0], 0, 31, 'the swizzle');
    case 'ROTATE':
      expect(2);
      return (
        ROTATE |
        (numberIn(call, values[0], 0, 1, 'the direction') << 10) |
        (numberIn(call, values[1], 0, 31, 'the distance') << 5)
      );
    default:
      return fail(
        'bad-operands',
        call,
        'expected swizzle(QUAD_PERM, SWAP, REVERSE, BROADCAST, BITMASK_PERM, FFT or ROTATE, ...)',
      );
  }
}

export function spellSwizzle(value: number, hasRotations: boolean): string {
  const [and, or, xor] = [value & 31, (value >> 5) & 31, (value >> 10) & 31];
  if (hasRotations && value >= FFT) return `swizzle(FFT,${and})`;
  if (hasRotations && value >= ROTATE) return `swizzle(ROTATE,${xor & 1},${or})`;
  if (value >> 8 === QUAD >> 8)
    return `swizzle(QUAD_PERM,${[0, 2, 4, 6].map((at) => (value >> at) & 3).join()})`;
  if (value >= QUAD) return String(value);
  if (and === ALL_LANES && or === 0 && isPowerOfTwo(xor)) return `swizzle(SWAP,${xor})`;
  if (and === ALL_LANES && or === 0 && xor > 0 && isPowerOfTwo(xor + 1))
    return `swizzle(REVERSE,${xor + 1})`;
  const size = 32 - and;
  if (size > 1 && isPowerOfTwo(size) && or < size && xor === 0)
    return `swizzle(BROADCAST,${size},${or})`;
  const letters = [16, 8, 4, 2, 1].map((bit) => {
    const [fromZero, fromOne] = [(or ^ xor) & bit, ((and | or) ^ xor) & bit];
    return fromZero === fromOne ? (fromZero ? '1' : '0') : fromZero ? 'i' : 'p';
  });
  return `swizzle(BITMASK_PERM,"${letters.join('')}")`;
}
