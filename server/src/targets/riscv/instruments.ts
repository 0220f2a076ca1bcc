/** Vector timing depends on LMUL and SEW, which comments and `vsetvli` bring into scope. */
import type { Instruction } from '../../model/instruction';
import type { InstrumentComment } from '../../source/comments';
import { fail, problem, type Problem, type Span } from '../../source/problems';
import type { Assembled, Mode } from '../target';
import type { Lexicon } from './lexicon';
import type { Modes, VectorState } from './mode';
import { LMULS, SEWS, type InstrumentedRecord } from './records';
import { settingsOf } from './vtype';

type CommentReader = (comment: InstrumentComment, mode: Mode) => Mode;

export function commentReaders(modes: Modes): ReadonlyMap<string, CommentReader> {
  const reader =
    <T extends string>(values: readonly T[], change: (value: T) => VectorState): CommentReader =>
    (comment, mode) => {
      const value = values.find((it) => it === comment.value);
      if (value === undefined)
        fail('bad-instrument-value', comment, comment.name, values.join(', '));
      const state = modes.stateOf(mode);
      return modes.modeOf({ ...state, vector: { ...state.vector, ...change(value) } });
    };
  return new Map([
    ['RISCV-LMUL', reader(LMULS, (lmul) => ({ lmul, staleLmul: undefined }))],
    ['RISCV-SEW', reader(SEWS, (sew) => ({ sew, staleSew: undefined }))],
  ]);
}

/** The state after an instruction that sets `vtype`. Undefined for any other. */
export function stateAfter(
  opcodeName: string,
  { operands }: Instruction,
  before: VectorState,
): VectorState | undefined {
  const hidden = { lmul: before.lmul, sew: before.sew, staleLmul: true, staleSew: true } as const;
  if (opcodeName === 'VSETVL') return hidden;
  if (opcodeName !== 'VSETVLI' && opcodeName !== 'VSETIVLI') return undefined;
  const settings = settingsOf(Number(operands[2]));
  return settings.lmul && settings.sew ? settings : hidden;
}

export interface Instrumented extends Pick<Assembled, 'schedClass' | 'remark' | 'problems'> {
  readonly after: VectorState;
}

/** Undefined if instruments have no bearing on the opcode. Each unknown stretch is reported once. */
export function instrument(
  lexicon: Lexicon,
  opcode: number,
  at: Span,
  state: VectorState,
): Instrumented | undefined {
  const rows = lexicon.pack.find<InstrumentedRecord>(`instrumented/${opcode}`);
  if (rows === undefined) return undefined;
  const { lmul, sew, staleLmul, staleSew } = state;
  const column = sew === undefined ? SEWS.length : SEWS.indexOf(sew);
  const schedClass = lmul === undefined ? undefined : rows[LMULS.indexOf(lmul)][column];
  const needsSew = rows.some((row) => new Set(row).size > 1);
  const spell = (name: string, value: string | undefined, stale?: true): string =>
    value === undefined ? `${name}?` : value.toLowerCase() + (stale ? '?' : '');
  const remark = [
    ...(sew !== undefined || needsSew ? [spell('e', sew, staleSew)] : []),
    spell('m', lmul, staleLmul),
  ].join(' ');

  const problems: Problem[] = [];
  let after = state;
  if ((lmul === undefined || staleLmul) && !state.reportedLmul) {
    problems.push(unknown(at, 'LMUL', LMULS, lmul, staleLmul));
    after = { ...after, reportedLmul: true };
  }
  if (needsSew && (sew === undefined || staleSew) && !state.reportedSew) {
    problems.push(unknown(at, 'SEW', SEWS, sew, staleSew));
    after = { ...after, reportedSew: true };
  }
  return { schedClass, remark, problems, after };
}

function unknown(
  at: Span,
  name: string,
  values: readonly string[],
  assumed: string | undefined,
  stale: true | undefined,
): Problem {
  const why = stale ? 'is not known after the last vsetvl' : 'has not been set';
  const timing = assumed === undefined ? 'the worst case' : `the earlier ${assumed}`;
  const comment = `LLVM-MCA-RISCV-${name}`;
  const message = `${name} ${why}, so timing assumes ${timing}; state it with '# ${comment} ${values[0]}' or the like`;
  const fixes = values.map((value) => ({
    title: `Set ${name} to ${value}`,
    lines: [`# ${comment} ${value}`],
  }));
  return { ...problem('missing-instrument', at, message), fixes };
}
