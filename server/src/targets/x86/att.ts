import { readExpression } from '../../source/expression';
import { fail, type Span } from '../../source/problems';
import type { Tokens } from '../../source/tokens';
import { checked } from './address';
import { readRegister } from './read-register';
import type { Register } from './registers';
import type { ReadingContext, WrittenAddress, WrittenOperand } from './written';

/** Reads `$expression`, `%register` or `%segment:displacement(%base,%index,scale)`. */
export function readAttOperand(tokens: Tokens, context: ReadingContext): WrittenOperand {
  const first = tokens.peek();
  if (tokens.accept('$')) {
    const value = readExpression(tokens, context);
    return { kind: 'immediate', value, start: first.start, end: tokens.previous.end };
  }
  const register = readRegister(tokens, context);
  if (register !== undefined && !tokens.accept(':')) {
    return { kind: 'register', register, start: first.start, end: tokens.previous.end };
  }
  const address = readAddress(tokens, context, first, register);
  const { base, index, displacement, start, end } = address;
  // The port of `in` and `out` is often written `(%dx)`.
  const isPort = base?.name === 'dx' && !index && !register && displacement === 0n;
  return isPort ? { kind: 'register', register: base, start, end } : checked(address, context.bits);
}

function readAddress(
  tokens: Tokens,
  context: ReadingContext,
  { start }: Span,
  segment: Register | undefined,
): WrittenAddress {
  const displacement = atRegisters(tokens, context) ? 0n : readExpression(tokens, context);
  let base: Register | undefined;
  let index: Register | undefined;
  let scale = 1n;
  const hasRegisters = tokens.accept('(');
  if (hasRegisters) {
    if (!tokens.at(',')) base = readRegister(tokens, context) ?? tokens.expected('a register');
    if (tokens.accept(',') && !tokens.at(')')) {
      index = readRegister(tokens, context);
      if (index === undefined) readScaleWithoutIndex(tokens, context);
      else if (tokens.accept(',') && !tokens.at(')')) scale = readScale(tokens, context);
    }
    tokens.expect(')');
  }
  const bare = !hasRegisters && segment === undefined;
  const { end } = tokens.previous;
  return { kind: 'address', segment, base, index, scale, displacement, size: 0, bare, start, end };
}

/** Tells `(%rax)` from a displacement that starts with a parenthesis, as in `(8*4)(%rax)`. */
function atRegisters(tokens: Tokens, context: ReadingContext): boolean {
  if (!tokens.at('(')) return false;
  const { text } = tokens.peek(1);
  const bound = context.symbols.get(text);
  return text === '%' || text === ',' || (bound !== null && typeof bound === 'object');
}

function readScale(tokens: Tokens, context: ReadingContext): bigint {
  const first = tokens.peek();
  const scale = readExpression(tokens, context);
  if (typeof scale === 'bigint') return scale;
  return fail('bad-operands', tokens.spanFrom(first), 'the scale must be a constant');
}

/** `(%rax,1)` is an old spelling of `(%rax)`. */
function readScaleWithoutIndex(tokens: Tokens, context: ReadingContext): void {
  const first = tokens.peek();
  if (readExpression(tokens, context) === 1n) return;
  fail('bad-operands', tokens.spanFrom(first), 'expected an index register');
}
