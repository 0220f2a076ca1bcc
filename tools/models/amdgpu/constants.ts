/** Learns how each operand type takes numbers. */
import type { Instruction } from '../../../server/src/model/instruction';
import type { Constants, Field, FloatFormat } from '../../../server/src/targets/amdgpu/records';
import { uniqueBy } from '../../collections';
import { isOpcode, withOperand, type Parsed } from './bench';
import type { Seed } from './seeds';

const FLOATS = [
  '1.0',
  '-1.0',
  '0.5',
  '-0.5',
  '2.0',
  '-2.0',
  '4.0',
  '-4.0',
  '0.15915494',
  '0.15915494309189532',
];
const FORMAT_BY_ONE = new Map<unknown, FloatFormat>([
  [0x3c00n, 'f16'],
  [0x3f80n, 'bf16'],
  [0x3f800000n, 'f32'],
  [0x3ff0000000000000n, 'f64'],
]);
const LITERAL_CODES = [254, 255];

/** `textWith` puts a number in the slot. Undefined if the assembler refuses them all. */
export async function learnConstants(
  seed: Seed,
  slot: number,
  field: Field,
  textWith: (number: string) => string,
): Promise<Constants | undefined> {
  const { bench, instruction } = seed;
  const read = async (numbers: readonly string[]): Promise<(bigint | undefined)[]> =>
    (await bench.parse(numbers.map(textWith))).map((it) =>
      takesConstant(seed, it, slot) ? (it.operands[slot] as bigint) : undefined,
    );
  const [small, allOnes, huge, oneAndAHalf, ...patterns] = await read([
    '1',
    '0xffffffff',
    '0x123456789',
    '1.5',
    ...FLOATS,
  ]);
  if (small === undefined) return undefined;
  const float = FORMAT_BY_ONE.get(patterns[0]) ?? 'f32';
  const bits = float === 'f64' ? 64 : allOnes === undefined ? 16 : 32;

  const instances = [0n, ...patterns.map((it) => it ?? 0n)].map((pattern) => ({
    ...instruction,
    operands: instruction.operands.with(slot, pattern),
  }));
  const [[zero, ...texts], [, ...encodings]] = await Promise.all([
    bench.print(instances),
    bench.encode(instances),
  ]);
  const inlines = patterns.flatMap((pattern, at) => {
    const text = /-?\d\.\d+/.exec(texts[at])?.[0];
    if (pattern === undefined || text === undefined || texts[at] === zero) return [];
    const code = codeIn(encodings[at], field);
    return LITERAL_CODES.includes(code) ? [] : [[String(pattern), text, code] as const];
  });
  // A 64-bit integer refuses fractions, and an operand without literals takes a float's high half.
  const [highHalf] = await read(['0x3ff00000']);
  const isDouble = oneAndAHalf !== undefined || highHalf === patterns[0];
  const isFloat = float === 'f64' ? isDouble : bits === 32 || float !== 'f32';
  const [minusSeventeen = 0n] = await read(['-17']);
  const [negative] = await bench.print([withOperand(instruction, slot, minusSeventeen)]);
  const printsWide = !isFloat && /0x[\da-f]{16}/.test(negative);
  return {
    bits,
    float,
    isFloat,
    printsWide,
    wide: huge !== undefined,
    inlines: uniqueBy(inlines, ([, text]) => text),
  };
}

/** With a constant as its only 16-bit operand, a `fake16` opcode gives way to its `t16` twin. */
export function takesConstant(
  { facts, instruction }: Seed,
  parsed: Parsed,
  slot: number,
): parsed is Instruction {
  if (typeof parsed === 'string') return false;
  const isTwin = facts.name.includes('_fake16') && typeof parsed.operands[slot] === 'bigint';
  return isTwin || isOpcode(parsed, instruction.opcode);
}

function codeIn(hex: string, { bits }: Field): number {
  const bytes = Buffer.from(hex, 'hex');
  const isSet = (place: number): boolean => ((bytes[place >> 3] >> (place & 7)) & 1) === 1;
  return bits
    .slice(0, 8)
    .reduce((code, places, bit) => code + (places.some(isSet) ? 1 << bit : 0), 0);
}
