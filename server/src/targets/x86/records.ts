/** The records that x86 adds to its ISA pack. The generator learns them from LLVM's assembler. */
import type { StoredOperand } from '../../model/instruction';

export type Syntax = 'att' | 'intel';
export type Bits = 32 | 64;

/** In the order of -output-asm-variant. */
export const SYNTAXES: readonly Syntax[] = ['att', 'intel'];

/** The bits of `Instruction.flags`. All but `nf` have LLVM's values, which timing may test. */
export const Prefix = {
  repne: 1 << 2,
  rep: 1 << 3,
  lock: 1 << 4,
  notrack: 1 << 5,
  rex: 1 << 6,
  rex2: 1 << 7,
  vex: 1 << 8,
  vex2: 1 << 9,
  vex3: 1 << 10,
  evex: 1 << 11,
  disp8: 1 << 12,
  disp32: 1 << 13,
  nf: 1 << 16,
} as const;

export type RegisterKind =
  | 'gpr8'
  | 'high8'
  | 'gpr16'
  | 'gpr32'
  | 'gpr64'
  | 'eip'
  | 'rip'
  | 'eiz'
  | 'riz'
  | 'segment'
  | 'control'
  | 'debug'
  | 'x87'
  | 'mmx'
  | 'xmm'
  | 'ymm'
  | 'zmm'
  | 'mask'
  | 'tile'
  /** Cannot be written as an operand. */
  | 'hidden';

/** Key `registers`, by id. */
export type RegistersRecord = readonly (readonly [name: string, RegisterKind, encoding: number])[];

/** Key `set/N`: the registers that may be written, and what each is stored as if that differs. */
export interface RegisterSet {
  readonly written: readonly number[];
  readonly stored?: readonly number[];
}

/** Key `att/MNEMONIC` or `intel/MNEMONIC`. The first form that fits is the assembler's choice. */
export type FormsRecord = readonly Form[];

/** `shape` is the N of a record `shape/N`; `onlyIn` is absent if both modes have the form. */
export type Form = readonly [opcode: number, shape: number, onlyIn?: Bits];

export interface Shape {
  readonly patterns: readonly Pattern[];
  /** A value for each operand slot. Patterns fill in those that are null. */
  readonly slots: readonly (StoredOperand | null)[];
  /** A pseudo-prefix that must be written to get this form. */
  readonly needs?: number;
  /** An opcode that the assembler emits first, as it does `wait` for `finit`. */
  readonly after?: number;
}

/** One written operand. */
export type Pattern =
  | { readonly kind: 'register' | 'mask'; readonly slots: readonly number[]; readonly set: number }
  | { readonly kind: 'fixedRegister'; readonly register: number }
  /** `ranges` has a bit for each of IMMEDIATE_RANGES, and then one for symbolic values. */
  | { readonly kind: 'immediate'; readonly slot: number; readonly ranges: number }
  | { readonly kind: 'fixedImmediate'; readonly value: string }
  | AddressPattern
  | { readonly kind: 'target' | 'rounding' | 'conditionFlags'; readonly slot: number }
  | { readonly kind: 'token'; readonly text: string };

/**
 * From `slot` on, `memory` fills base, scale, index, displacement and segment; `offset` fills
 * displacement and segment; a string's `source` fills base and segment, its `destination` the base.
 */
export interface AddressPattern {
  readonly kind: 'memory' | 'offset' | 'source' | 'destination';
  readonly slot: number;
  /** A bit for each of MEMORY_SIZES. */
  readonly sizes: number;
  /** The set of a gather's or scatter's vector index. */
  readonly index?: number;
}

/** The first value of each stretch of integers that every x86 form treats alike. */
export const IMMEDIATE_RANGES: readonly bigint[] = [
  -(2n ** 63n),
  ...[-(2 ** 31), -128, 0, 16, 128, 256, 0xff80, 0x10000, 2 ** 31, 0xffffff80, 2 ** 32].map(BigInt),
];

/** Intel syntax's sizes of a memory operand. The first is no size, which AT&T always has. */
export const MEMORY_SIZES: readonly string[] =
  ' byte word dword fword qword tbyte xmmword ymmword zmmword'.split(' ');

/** In the order of their operand values. */
export const ROUNDING_MODES: readonly string[] = ['rn-sae', 'rd-sae', 'ru-sae', 'rz-sae'];
/** From the highest bit of their operand to the lowest. */
export const CONDITION_FLAGS: readonly string[] = ['of', 'sf', 'zf', 'cf'];

/** Key `print/OPCODE`. The first spelling whose condition holds is used. */
export type PrintRecord = readonly Spelling[];

/**
 * `templates` is the N of a record `templates/N`, which has the operands' text in each syntax. In
 * it, `<r2>` stands for the register in slot 2; see print.ts for the other letters.
 */
export type Spelling = readonly [
  att: string,
  intel: string,
  templates: number,
  impliedPrefixes?: number,
  when?: readonly [slot: number, value: string],
];

/** Key `shorter/OPCODE`: how the assembler gets a two-byte VEX prefix by moving a register. */
export interface ShorterForm {
  /** It applies if this slot has a register from 8 up, and slot `low` has one below 8. */
  readonly high: number;
  readonly low: number;
  readonly opcode: number;
  readonly swaps: boolean;
  /** Only if this slot's byte is one of these, as for the symmetric comparisons. */
  readonly when?: readonly [slot: number, bytes: readonly number[]];
}

/**
 * Key `encoding/OPCODE`: its bytes from REX, VEX or EVEX on, with every operand zero, and the N of a
 * record `layout/N`. VEX is in its three-byte form.
 */
export type EncodingRecord = readonly [hex: string, layout: number];

export interface Layout {
  readonly kind: 'legacy' | 'vex' | 'xop' | 'evex';
  /** Legacy prefixes, with F0 at the place where a lock goes. */
  readonly prefixes: readonly number[];
  /** The mode in which it has an address-size prefix of its own. */
  readonly addressPrefixIn?: Bits;
  readonly fields: readonly Field[];
  /** EVEX counts an 8-bit displacement in units of this many bytes. */
  readonly displacementUnit: number;
  /** Whether it can use APX's registers r16 to r31. */
  readonly extendedRegisters: boolean;
}

/** Where an operand slot goes. `at` indexes the template's bytes; for `memory` it is the ModRM. */
export type Field = readonly [role: Role, slot: number, at: number, size?: number];

export type Role =
  | 'reg'
  | 'rm'
  | 'vvvv'
  | 'mask'
  | 'highNibble'
  | 'immediate'
  | 'rounding'
  | 'conditionFlags'
  | 'memory'
  | 'segment'
  | 'source'
  | 'destination';
