/** Fits a statement to a form. */
import type { Instruction } from '../../model/instruction';
import type { Span } from '../../source/problems';
import { Draft } from './draft';
import { packExport } from './export';
import { ModifierFitter } from './fit-modifier';
import { describe, fitOperand } from './fit-operand';
import type { Form } from './forms';
import type { GpuView } from './gpu';
import type { OperandPiece } from './records';
import { spellingOf } from './registers';
import type { Statement, Written } from './written';

export interface Mismatch {
  readonly at: Span;
  readonly reason: string;
  /** How much of the statement had fitted. The form that gets furthest explains a failure. */
  readonly progress: number;
}

const isCarry = (piece: OperandPiece): boolean =>
  piece.kind === 'text' && piece.text.startsWith('vcc');

/** With `impliesCarry`, the `vcc` operands of a short encoding are not written. */
export function match(
  statement: Statement,
  form: Form,
  gpu: GpuView,
  impliesCarry = false,
): Instruction | Mismatch {
  const draft = new Draft(form, gpu);
  const pieces = form.shape.operands.filter((it) => !(impliesCarry && isCarry(it)));
  const positional = statement.operands.filter(({ kind }) => kind !== 'setting');
  const taken = new Set<Written>();
  for (const [progress, piece] of pieces.entries()) {
    const written = positional.at(progress);
    if (written === undefined) {
      if (isOptional(piece, form)) continue;
      return {
        at: statement,
        reason: `too few operands: expected ${describe(piece, draft)}`,
        progress: progress - 0.5,
      };
    }
    const reason = fitOperand(piece, written, draft);
    if (reason !== undefined)
      return {
        at: written,
        reason,
        progress: progress + (reason.startsWith('expected') ? 0 : 0.5),
      };
    taken.add(written);
  }

  const fitter = new ModifierFitter(draft);
  const rest = statement.operands.filter((it) => !taken.has(it));
  for (const [index, written] of rest.entries()) {
    const reason = fitter.fit(written);
    const isKnown = reason?.startsWith('this instruction') === false;
    if (reason !== undefined)
      return { at: written, reason, progress: pieces.length + index + (isKnown ? 0.5 : 0) };
  }
  const reason = fitter.lack() ?? checkPair(draft);
  if (reason !== undefined) return { at: statement, reason, progress: statement.operands.length };
  if (rest.some(({ text }) => text === 'compr')) packExport(draft);
  return { opcode: form.opcode, operands: draft.operands, flags: form.id };
}

/** The code of `s_endpgm`, and the offset of a scalar load. */
function isOptional(piece: OperandPiece, { shape, mnemonic }: Form): boolean {
  if (piece.kind !== 'number') return false;
  return piece.omitsZero || (shape.operands.length === 3 && /^s_(?:buffer_)?load/.test(mnemonic));
}

/** The short encoding of a dual-issue pair leaves out the lowest bit of the second destination. */
function checkPair({ form, operands, gpu }: Draft): string | undefined {
  if (!form.mnemonic.includes('::')) return undefined;
  const { bits } = gpu.pack.get<{ bits: number[][] }>(`field/${form.shape.fields[1]}`);
  const [first, second] = [0, 1].map((slot) => spellingOf(gpu.pack, Number(operands[slot]))[1]);
  return bits[0].length === 0 && (first ^ second) % 2 === 0
    ? 'one destination must be even and the other odd'
    : undefined;
}
