/**
 * The records that AArch64 adds to its pack. All of them describe the 32-bit instruction word: a
 * form relates a text to a word, and an opcode's slots relate a word to LLVM's operands.
 */
import type { NumberStyle } from './numbers';

/** One feature of each list is needed. */
export type Needs = readonly (readonly string[])[];

/** Key `syntax/OPCODE`. Keys `mnemonics` and `register-names` are plain lists. */
export interface SyntaxRecord {
  /** The N of a record `slot/N` for each operand. */
  readonly slots: readonly number[];
  /** By variant, the forms that print it, best first. Without a second list both print alike. */
  readonly printed: readonly (readonly number[])[];
  /** Each list starts with the feature that most CPUs have. */
  readonly needs: Needs;
}

/** Key `slot/N`. Registers are listed by the value of the bits under `mask`. */
export type Slot =
  | { readonly mask: number; readonly registers: readonly number[] }
  | { readonly mask: number; readonly base: number; readonly weights: readonly number[] };

/** Key `form/N`. Key `shape/SHAPE` lists the forms that read a shape, best first. */
export interface FormRecord<F = number> {
  readonly opcode: number;
  /** The bits that no field has. */
  readonly word: number;
  /** Bits that the text does not show. LLVM's Apple syntax leaves out some operands. */
  readonly unshown?: number;
  /** As LLVM prints it, with a hole for each register number, number and name. */
  readonly template: string;
  /** In the pack, each is the N of a record `field/N`. */
  readonly fields: readonly F[];
  /** By hole, the values that no field sets. */
  readonly constants?: Readonly<Record<number, string>>;
  /** By hole, a number's spelling without and with -print-imm-hex, unless both are decimal. */
  readonly styles?: Readonly<Record<number, readonly [NumberStyle, NumberStyle]>>;
  /** On a CPU without these, the opcode's next form is printed. */
  readonly needs?: Needs;
  readonly symbol?: SymbolUse;
}

export interface SymbolUse {
  readonly hole: number;
  readonly slot: number;
  /** The word and the printed spelling for each specifier that may lead, such as `:lo12:`, or none. */
  readonly specifiers: Readonly<Record<string, readonly [word: number, printed: string]>>;
}

/** Each bit under `mask`, from the lowest, adds its weight to a hole's value. */
export interface LinearField {
  readonly mask: number;
  readonly holes: readonly [number];
  readonly base: string;
  readonly weights: readonly string[];
  /** Values of the bits that belong to another form. */
  readonly except: readonly number[];
}

/** The bits under `mask` choose an entry, which has a value for each of the holes. */
export interface TableField<T = number> {
  readonly mask: number;
  readonly holes: readonly number[];
  /** In the pack, the N of a record `table/N`. */
  readonly table: T;
}

/** Key `table/N`. */
export interface TableRecord {
  /** Spaces part the entries, and commas their values. An empty entry belongs to another form. */
  readonly entries: string;
  /** By entry, the N of the record `needs/N` without which it is not printed. */
  readonly needs?: Readonly<Record<number, number>>;
}

/** Key `architectures`: the feature changes behind the names that directives take. */
export interface ArchitecturesRecord {
  readonly architectures: Readonly<Record<string, readonly string[]>>;
  readonly extensions: Readonly<Record<string, string>>;
}
