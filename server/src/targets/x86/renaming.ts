/** The x86 instructions that a core treats in a way of their own: by fusing them, or while it renames. */
import type { Instruction, Operand } from '../../model/instruction';
import type { Access, Idiom, Meaning } from '../semantics';
import { Prefix } from './records';

const WIDTH = '(Y|Z|Z128|Z256)?rr(_REV)?$';
const VECTOR_MOVE = new RegExp(`^V?MOV([AU]P[SD]|DQ[AU](8|16|32|64)?)${WIDTH}`);
const VECTOR_ZERO = new RegExp(`^V?(XORP[SD]|PXOR[DQ]?|PSUB[BWDQ]|PCMPGT[BWD])${WIDTH}`);
const ONES = /^V?PCMPEQ[BWDQ]Y?rr$/;

export function idiomOf(
  name: string,
  [first, second, third]: readonly Operand[],
): Idiom | undefined {
  if (name.startsWith('NOOP')) return 'no-op';
  // A move to the same register has work to do: it clears the upper part.
  if (/^MOV(32|64)rr(_REV)?$/.test(name)) return first === second ? undefined : 'move';
  if (VECTOR_MOVE.test(name)) return first === second ? undefined : 'vector move';
  if (second !== third) return undefined;
  if (/^(XOR|SUB)(32|64)rr(_REV)?$/.test(name)) return 'zero';
  // With AVX-512 a comparison writes a mask, and is no idiom.
  if (VECTOR_ZERO.test(name) && !/CMP.*Z/.test(name)) return 'vector zero';
  return ONES.test(name) ? 'ones' : undefined;
}

export function upperPartOf(name: string, idiom: Idiom | undefined): Meaning['upper'] {
  if (idiom === 'vector zero' || /^V?MOVS[SD]rm$/.test(name)) return 'clears';
  if (idiom === 'vector move' || /^V?(ADD|SUB|MUL|DIV|MIN|MAX)S[SD]r/.test(name)) return 'keeps';
  return /^V?(CVTS(I|I64|S|D)2|SQRT|ROUND)S[SD]r?[rm]i?_Int$/.test(name) ? 'merges' : undefined;
}

/** By condition code, in pairs: what a branch looks at. */
const CONDITIONS = ['other', 'carry', 'order', 'carry', 'other', 'other', 'order', 'order'];
const FAMILIES: Readonly<Record<string, string | undefined>> = {
  ...{ TEST: 'test', CMP: 'cmp', AND: 'and', OR: 'or', XOR: 'or' },
  ...{ ADD: 'add', SUB: 'add', INC: 'inc', DEC: 'inc' },
};

/** Such as `cmp`, `cmp memory` or `jump on carry`. */
export function fusionNameOf(
  name: string,
  operands: readonly Operand[],
  access: Access | undefined,
): string | undefined {
  if (name.startsWith('JCC_')) return `jump on ${CONDITIONS[Number(operands[1]) >> 1]}`;
  const family = FAMILIES[/^([A-Z]+)\d+[rmi]+\d*(_REV)?$/.exec(name)?.[1] ?? ''];
  if (family === undefined || access === undefined) return family;
  const isFixedAddress = access.address.terms.length === 0;
  return access.stores || isFixedAddress || /mi/.test(name) ? undefined : `${family} memory`;
}

/** The codes of `be`, `a`, `l`, `ge`, `le` and `g`. */
const ON_SEVERAL_FLAGS = [6, 7, 12, 13, 14, 15];
export const ONE_FLAG = 'ONE_FLAG_';

/**
 * `rep bsf` runs as `tzcnt`. A `lea` that adds three parts may be slower than others of its class, and a
 * `cmov` that tests one flag faster.
 */
export function variantOf(name: string, { operands, flags }: Instruction): string | undefined {
  if (name.startsWith('BSF')) return flags & Prefix.rep ? 'REP_' : undefined;
  if (/^CMOV\d/.test(name))
    return ON_SEVERAL_FLAGS.includes(Number(operands.at(-1))) ? undefined : ONE_FLAG;
  const [, base, , index, displacement] = operands;
  return /^LEA\d/.test(name) && base && index && displacement ? 'THREE_PART_' : undefined;
}
