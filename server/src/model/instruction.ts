import type { Value } from '../source/value';

/** A register by its id (0 is no register), a constant, or a symbolic expression. */
export type Operand = number | Value;

/** An assembled instruction. Its opcode and the order of its operand slots are LLVM's. */
export interface Instruction {
  readonly opcode: number;
  readonly operands: readonly Operand[];
  /** Bits that only the target understands, such as x86's prefixes. */
  readonly flags: number;
}

/** An operand in a pack: a register's id, or a constant in decimal. */
export type StoredOperand = number | string;

export function loadOperand(stored: StoredOperand): Operand {
  return typeof stored === 'number' ? stored : BigInt(stored);
}
