/** The records that AMDGPU adds to its pack. A number called after a table is the N of `table/N`. */
import type { StoredOperand } from '../../model/instruction';

/** A CPU's name, with `/64` if it runs wave64 code although it could run wave32. */
export type Profile = string;

export const wave64Of = (cpu: string): Profile => `${cpu}/64`;

/** Key `gpu/NAME`. CPUs of one dialect number their registers and print their operands alike. */
export interface Gpu {
  readonly dialect: number;
  readonly choosesWaveSize: boolean;
  readonly names: number;
  readonly waits: number;
}

/** Key `named/TEXT`. LLVM has several registers for some names, one for each encoding. */
export interface NamedRegister {
  readonly ids: readonly number[];
  /** Which of them each dialect uses, or 0 if it lacks the register. Absent if all use the first. */
  readonly byDialect?: readonly number[];
}

/** Key `spelling/ID`. */
export type RegisterSpelling = readonly [text: string, code: number, file: RegisterFile];

/** Scalar, vector, accumulator, or the high half of a vector register. */
export type RegisterFile = 's' | 'v' | 'a' | 'h';

/** Table `members`: a register class. */
export interface Members {
  readonly runs: readonly (readonly [first: number, last: number])[];
  /** One member from each register file. */
  readonly examples: readonly string[];
}

/** Key `mnemonic/STEM`, in the assembler's order of preference. Table `where` lists profiles. */
export type Candidates = readonly (readonly [form: number, where: number])[];

/** Table `form`. An instruction's `flags` hold the number of its form. */
export type FormRecord = readonly [
  /** The two halves of a dual-issue instruction are joined by `::`. */
  mnemonic: string,
  opcode: number,
  shape: number,
  /** A list of each slot's `members`, with -1 where it takes no register. */
  classes: number,
  /** In hexadecimal, with s0 or 0 in every slot. */
  bytes: string,
  /** A bit for each of `Waits.counters` that counts it while it executes. */
  counters: number,
  /** Table `sample`: modifiers that suit the sizes of its registers. */
  sample: number,
  /** The suffix that asks for its encoding, whether or not it is printed. */
  suffix: string,
];

/** Table `shape`: what opcodes with the same operands have in common. */
export interface Shape {
  readonly defaults: readonly StoredOperand[];
  readonly operands: readonly (OperandPiece & { readonly before: string })[];
  /** Whether a space is printed after the operands. */
  readonly endsInSpace?: true;
  /** In printing order. */
  readonly modifiers: readonly ModifierPiece[];
  /** A `field` for each slot. */
  readonly fields: readonly number[];
}

export type SlotBit = readonly [slot: number, mask: number];

export type OperandPiece =
  | { readonly kind: 'text'; readonly text: string }
  /** The second mnemonic of a dual-issue instruction. */
  | { readonly kind: 'partner' }
  | SourcePiece
  /** A literal that is part of the instruction proper, as in `v_fmaak_f32`. */
  | { readonly kind: 'literal'; readonly slot: number; readonly constants: number }
  | NumberPiece
  | { readonly kind: 'special'; readonly slot: number; readonly syntax: SpecialSyntax }
  | { readonly kind: 'choice'; readonly slot: number; readonly words: number }
  | { readonly kind: 'attribute'; readonly slot: number; readonly channelSlot: number };

export type SpecialSyntax = 'waitcnt' | 'depctr' | 'delay' | 'hwreg' | 'sendmsg' | 'gpr_idx';

/** A register, or a constant in its place. */
export interface SourcePiece {
  readonly kind: 'source';
  readonly slot: number;
  /** Slots that repeat it. */
  readonly copies: readonly number[];
  readonly constants?: number;
  readonly takesLiteral?: true;
  readonly neg?: SlotBit;
  readonly abs?: SlotBit;
  readonly sext?: SlotBit;
  /** Set by the high half of a register. */
  readonly high?: SlotBit;
  /** Cleared by writing `off` in an export. */
  readonly enable?: SlotBit;
}

export interface NumberPiece {
  readonly kind: 'number';
  readonly slot: number;
  /** Empty for an operand, and a word such as `offset` for a modifier. */
  readonly name: string;
  /** `mixed` is decimal up to 64. */
  readonly style: 'decimal' | 'hex' | 'mixed' | 'swizzle';
  readonly min: number;
  readonly max: number;
  /** If not 0, a negative number is printed as its unsigned equal of this many bits. */
  readonly printedBits: number;
  readonly omitsZero: boolean;
  readonly required: boolean;
  readonly takesSymbol: boolean;
}

export type ModifierPiece =
  /** A word that selects the opcode, such as `offen`. */
  | { readonly kind: 'word'; readonly text: string }
  | WordsPiece
  | NumberPiece
  | ListPiece
  | { readonly kind: 'lanes'; readonly name: string; readonly slot: number };

/** Such as `op_sel:[0,1]`, which is spread over the sources' modifier slots. */
export interface ListPiece {
  readonly kind: 'list';
  readonly name: string;
  /** An element without a bit is always the same digit. */
  readonly elements: readonly (SlotBit | number)[];
  /** The list is not printed if all its digits are this. */
  readonly silent: boolean;
}

export interface WordsPiece {
  readonly kind: 'words';
  readonly slot: number;
  readonly words: number;
  /** Whether one of the words must be written, and the bits that they must set. */
  readonly required: boolean;
  readonly requiredBits: number;
}

/** Table `words`: what is printed for each value of a slot, in rising order. */
export type Words = readonly (readonly [value: number, text: string])[];

/** Table `field`: the bits of the encoding that each property of an operand flips. */
export interface Field {
  /** For each bit of an immediate, or of a register's or constant's code. */
  readonly bits: readonly (readonly number[])[];
  /** Present if the slot holds a code. */
  readonly files?: Readonly<Record<RegisterFile, readonly number[]>>;
  /** Where vcc is not encoded by its code. */
  readonly vcc?: readonly number[];
}

export type FloatFormat = 'f16' | 'bf16' | 'f32' | 'f64';

/** Table `constants`: how an operand type takes numbers. */
export interface Constants {
  readonly bits: 16 | 32 | 64;
  readonly float: FloatFormat;
  /** Whether it is a number of that format, rather than an integer that borrows its patterns. */
  readonly isFloat: boolean;
  /** Whether a literal may have 64 bits. */
  readonly wide: boolean;
  /** Whether a negative integer is printed with 64 bits, however many are encoded. */
  readonly printsWide: boolean;
  readonly inlines: readonly (readonly [pattern: string, text: string, code: number])[];
}

/** A named part of an immediate. */
export interface Counter {
  readonly name: string;
  readonly mask: number;
}

/** Table `names`: the vocabulary of one CPU's special operands. */
export interface Names {
  readonly waitcnt: readonly Counter[];
  readonly depctr: readonly Counter[];
  readonly delay: readonly (Counter & { readonly values: readonly string[] })[];
  /** Each a `words`. */
  readonly hwreg: number;
  readonly sendmsg: number;
  readonly gpr_idx: number;
  /** Names of hardware registers that are read but not printed. */
  readonly hwregAliases: Readonly<Record<string, number>>;
  readonly hasRotatingSwizzles: boolean;
}

/** Table `waits`: the waits that llvm-mca models on one CPU. */
export interface Waits {
  /** `ceiling` is the count that any wait allows if it does not name the counter. */
  readonly counters: readonly { readonly name: string; readonly ceiling?: number }[];
  /** By opcode: the one counter that it names, or null if its operand packs `Names.waitcnt`. */
  readonly opcodes: Readonly<Record<number, string | null>>;
}

const SUFFIX = /_(?:e64_dpp|e32|e64|sdwa|dpp)$/;

/** A mnemonic without the suffix that picks its encoding. */
export const stemOf = (mnemonic: string): string => mnemonic.replace(SUFFIX, '');
export const suffixOf = (mnemonic: string): string => SUFFIX.exec(mnemonic)?.[0] ?? '';
