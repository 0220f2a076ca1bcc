/** The records that RISC-V adds to `isa.pack`. */
import type { StoredOperand } from '../../model/instruction';

export type Width = 32 | 64;
export const WIDTHS: readonly Width[] = [64, 32];

/** Key `needs/N`: any one of these sets of features will do. `32bit` and `64bit` count as features. */
export type Needs = readonly (readonly string[])[];

/** Key `registers`, by id. Several ids share a name: `fa0` has one for each size of float. */
export type RegistersRecord = readonly (readonly [name: string, encoding: number])[];

/** Key `register-spellings`: the printed name for each name that may be written. */
export type RegisterSpellingsRecord = Readonly<Record<string, string>>;

/** Key `domain/N`: what an operand slot may hold. */
export type Domain = RegisterDomain | MaskDomain | ImmediateDomain;

export interface RegisterDomain {
  readonly kind: 'register';
  readonly members: readonly number[];
}

/** The optional `v0.t`. Without it, the slot holds no register. */
export interface MaskDomain {
  readonly kind: 'mask';
  readonly register: number;
}

export interface ImmediateDomain {
  readonly kind: 'immediate';
  readonly notation: Notation;
  readonly ranges: readonly (readonly [from: number, to: number])[];
  readonly step: number;
  /** Such as `%lo`. The empty one stands for a symbolic expression without any. */
  readonly specifiers: readonly string[];
  /** By value, for rounding modes, fence sets, floats and register lists. */
  readonly names?: Readonly<Record<string, string>>;
  /** The value that leaving the operand out stands for. */
  readonly omitted?: number;
}

export type Notation =
  'integer' | 'rounding' | 'fence' | 'float' | 'csr' | 'vtype' | 'list' | 'push' | 'pop';

/** Key `layout/OPCODE`. Key `opcode-named/NAME` gives an opcode by LLVM's name for it. */
export interface Layout {
  /** For each slot, the N of its `domain/N`. */
  readonly domains: Readonly<Record<Width, readonly number[]>>;
  readonly needs: number;
  /** Pairs of slots that may not name the same register. */
  readonly distinct?: readonly (readonly [number, number])[];
  /** The encoding with all operands zero, as a hexadecimal number of two digits a byte. */
  readonly base: string;
  /** Replaces it where there are landing pads, which make `tail` jump through another register. */
  readonly guardedBase?: string;
  /** For each slot, the N of its `field/N`. */
  readonly fields: readonly number[];
}

export const LANDING_PADS = 'experimental-zicfilp';

/** Key `field/N`: the bits that an operand flips, in hexadecimal, for each of its bits or its values. */
export type Field =
  { readonly byBit: readonly string[] } | { readonly byValue: Readonly<Record<string, string>> };

/** For each slot: the slot whose value it has, which is its own if it is free, or a fixed value. */
export type Pattern = readonly (number | readonly [StoredOperand])[];

/** A token as it stands, or the slot that is written there. An optional operand has its own comma. */
export type Piece = string | number;

/** A way to write an opcode. Key `form/MNEMONIC` lists those that are read, the preferred first. */
export interface Form {
  readonly opcode: number;
  readonly pattern: Pattern;
  readonly pieces: readonly Piece[];
  readonly needs: number;
}

/** Key `print/OPCODE` lists these. The first that fits is printed, and the last is the plain one. */
export interface Spelling {
  readonly mnemonic: string;
  readonly pattern: Pattern;
  readonly pieces: readonly Piece[];
  readonly needs: readonly number[];
  /** The needs of another opcode that takes the spelling over. */
  readonly unless?: number;
}

/** Key `compress/OPCODE` lists these. The first that gives a valid instruction is taken. */
export interface Compression {
  readonly pattern: Pattern;
  readonly opcode: number;
  /** Its numbers are slots of the longer instruction. */
  readonly result: Pattern;
}

/** Key `csr-name/NUMBER`; the first available is printed. Key `csr/NAME` gives the number. */
export type CsrNamesRecord = readonly (readonly [name: string, needs: number])[];

export const LMULS = ['M1', 'M2', 'M4', 'M8', 'MF2', 'MF4', 'MF8'] as const;
export const SEWS = ['E8', 'E16', 'E32', 'E64'] as const;
export type Lmul = (typeof LMULS)[number];
export type Sew = (typeof SEWS)[number];

/**
 * Key `instrumented/OPCODE`: a row for each LMUL. A row has the scheduling class for each SEW and
 * then that for an unknown one.
 */
export type InstrumentedRecord = readonly (readonly number[])[];
