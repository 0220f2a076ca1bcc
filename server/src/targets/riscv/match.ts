import type { Operand } from '../../model/instruction';
import { StatementError, type Problem, type Span } from '../../source/problems';
import type { Tokens } from '../../source/tokens';
import { holds, isOptional } from './lexicon';
import { readOperand, registerAt, type ReadingContext } from './read-operand';
import type { Domain, Piece } from './records';

/** The operands as they are written, and what each slot may hold. */
export interface Shape {
  readonly pieces: readonly Piece[];
  readonly domains: readonly Domain[];
}

export interface Match {
  /** By slot. */
  readonly values: readonly Operand[];
  readonly spans: readonly Span[];
}

export interface Mismatch {
  /** The index of the token at which the shape stops fitting. */
  readonly position: number;
  /** How far an operand of the right kind could be read from there. */
  readonly reached: number;
  /** A domain, a token, or nothing if the statement should have ended. */
  readonly wanted: Domain | string | undefined;
  /** Set if the operand is malformed in itself. */
  readonly problem?: Problem;
}

/** Reads the operands from the tokens' position to their end. */
export function match(tokens: Tokens, shape: Shape, context: ReadingContext): Match | Mismatch {
  const { pieces, domains } = shape;
  const values: Operand[] = [];
  const spans: Span[] = [];
  const stopAt = (position: number, wanted: Mismatch['wanted'], problem?: Problem): Mismatch => ({
    position,
    reached: tokens.position,
    wanted,
    problem,
  });

  for (const [index, piece] of pieces.entries()) {
    if (typeof piece === 'string') {
      // An address that takes no offset may still be written `0(a0)`.
      if (piece === '(' && typeof pieces[index - 1] !== 'number') tokens.accept('0');
      if (!tokens.accept(piece)) return stopAt(tokens.position, piece);
      continue;
    }
    const domain = domains[piece];
    const first = tokens.peek();
    if (isOptional(domain) && !tokens.accept(',')) {
      values[piece] = domain.kind === 'immediate' ? BigInt(domain.omitted ?? 0) : 0;
      continue;
    }
    if (pieces[index + 1] === '(' && first.text === '(' && holds(domain, 0n)) {
      values[piece] = 0n;
      if (registerAt(tokens, context, 1) !== undefined) continue;
      if (tokens.peek(1).kind === 'name' && tokens.at(')', 2) && !tokens.at('(', 3)) continue;
    }
    const [{ position }, start] = [tokens, tokens.peek()];
    try {
      const value = readOperand(tokens, domain, values[piece - 1], context);
      if (value === undefined) return stopAt(position, domain);
      values[piece] = value;
      spans[piece] = tokens.spanFrom(start);
    } catch (error) {
      if (!(error instanceof StatementError)) throw error;
      return stopAt(position, domain, error.problem);
    }
  }
  return tokens.atEnd() ? { values, spans } : stopAt(tokens.position, undefined);
}
