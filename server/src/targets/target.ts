import type { Instruction } from '../model/instruction';
import type { Isa } from '../model/isa';
import type { LineSyntax } from '../source/line';
import type { Span } from '../source/problems';
import type { Symbols } from '../source/symbols';
import type { Token, Tokens } from '../source/tokens';

/** What is known of an ISA before its pack is loaded. */
export interface TargetEntry {
  /** The folder of its packs. */
  readonly name: string;
  readonly architectures: readonly Architecture[];
  /** The CPU to assume when nothing names one and the host is of another kind. */
  readonly defaultCpu: string;
  /** The architecture that a line gives away, if it does. The first such line of a file decides. */
  recognise(line: string): Architecture | undefined;
  create(isa: Isa): Target;
}

export interface Architecture {
  /** As -march takes it. */
  readonly name: string;
  /** The first part of a triple. The first of them is the usual one. */
  readonly tripleNames: readonly string[];
}

/** The state that a target's directives set, such as the syntax. Only the target looks inside. */
export type Mode = string;

export interface Assembled extends Span {
  readonly instruction: Instruction;
}

export interface PrintStyle {
  /** As -output-asm-variant numbers it. */
  readonly variant: number;
  readonly hexImmediates: boolean;
}

/** Everything that is particular to one ISA. Reading methods throw StatementError on bad input. */
export interface Target {
  readonly isa: Isa;
  readonly lineSyntax: LineSyntax;
  readonly relocations: ReadonlyMap<string, string>;
  readonly variantCount: number;

  initialMode(architecture: Architecture, variant: number): Mode;
  variantOf(mode: Mode): number;
  /** The mode after a directive, or undefined if the directive is not the target's. */
  readDirective(name: Token, tokens: Tokens, mode: Mode): Mode | undefined;
  /** Takes a register if one comes next. */
  readRegister(tokens: Tokens, mode: Mode, symbols: Symbols): number | undefined;
  /** Reads the rest of a statement. A few statements stand for more than one instruction. */
  assemble(tokens: Tokens, mode: Mode, symbols: Symbols): Assembled[];

  print(instruction: Instruction, style: PrintStyle): string;
  registerName(register: number, style: PrintStyle): string;
  encode(instruction: Instruction, mode: Mode): number[];
  /** The CPU features that the instruction needs, all of them. */
  featuresOf(instruction: Instruction): readonly string[];
  /** Views of its own to add to a region's report. -disable-cb turns them off. */
  customViews?(instructions: readonly Instruction[], style: PrintStyle): CustomView[];
}

/** A table that a target adds to the report. */
export interface CustomView {
  /** Its key in JSON. */
  readonly name: string;
  readonly title: string;
  readonly placement: 'start' | 'afterInstructionInfo' | 'end';
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}
