import { loadOperand, type Operand } from '../../model/instruction';
import type { Form } from './forms';
import type { GpuView } from './gpu';
import type { NumberPiece, SlotBit } from './records';
import type { Value } from '../../source/value';

/** The operands of an instruction while a statement is being fitted to a form. */
export class Draft {
  readonly operands: Operand[];

  constructor(
    readonly form: Form,
    readonly gpu: GpuView,
  ) {
    this.operands = form.shape.defaults.map(loadOperand);
  }

  setBit([slot, mask]: SlotBit, isSet = true): void {
    const bits = this.operands[slot] as bigint;
    this.operands[slot] = isSet ? bits | BigInt(mask) : bits & ~BigInt(mask);
  }

  /** Gives the reason if the piece cannot hold the value. */
  setNumber(
    { slot, name, min, max, takesSymbol }: NumberPiece,
    value: Value | undefined,
  ): string | undefined {
    const fits =
      typeof value === 'bigint' ? value >= min && value <= max : value !== undefined && takesSymbol;
    if (value === undefined || !fits) {
      const expected = `${takesSymbol ? 'a label or ' : ''}a number from ${min} to ${max}`;
      return name === '' ? `expected ${expected}` : `'${name}' must be ${expected}`;
    }
    this.operands[slot] = value;
    return undefined;
  }
}
