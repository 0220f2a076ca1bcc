/** Reads a statement's operands as they are written, before an opcode gives them a meaning. */
import { readAtom, readExpression, type ExpressionContext } from '../../source/expression';
import { fail, type Span } from '../../source/problems';
import type { Token, Tokens } from '../../source/tokens';
import type { Value } from '../../source/value';
import type { GpuView } from './gpu';
import { rangeName, readRegister, registerNamed, type Register } from './registers';

export interface ReadingContext extends ExpressionContext {
  readonly gpu: GpuView;
}

/** A constant, a name that has no value, or a quoted string. */
export type Argument = bigint | string;

export interface Call extends Span {
  readonly name: string;
  readonly values: readonly Argument[];
}

/** A register, a number, or a word such as `glc` and `off`, which reads as a symbol. */
export interface Source {
  readonly kind: 'source';
  readonly register?: Register;
  readonly value?: Value;
  readonly float?: number;
  /** `lit` or `lit64`, which keep a number from becoming an inline constant. */
  readonly forced?: string;
  readonly neg?: boolean;
  readonly abs?: boolean;
  readonly sext?: boolean;
}

/** `name:value`, `name:[a,b]` or `name:function(a,b)`. */
export interface Setting {
  readonly kind: 'setting';
  readonly name: string;
  readonly value: Argument | readonly Argument[];
  readonly call?: Call;
}

type Content =
  | Source
  | Setting
  /** Such as `vmcnt(0) & lgkmcnt(0)`. */
  | { readonly kind: 'calls'; readonly calls: readonly Call[] }
  /** A bracket of an address list, an export's target, `::`, or the mnemonic after that. */
  | { readonly kind: 'mark' };

export type Written = Content & Span & { readonly text: string };

export interface Statement extends Span {
  readonly first: Token;
  /** In lower case, and as `FormRecord` has it for a dual-issue pair. */
  readonly mnemonic: string;
  readonly operands: readonly Written[];
}

const WRAPPERS = new Set(['neg', 'abs', 'sext', 'lit', 'lit64']);
const FLOAT = /^(?:\d+\.\d*|\.\d+|\d+(?=e))(?:e\d*)?$/i;
const MAX_NESTING = 4;

export function readStatement(tokens: Tokens, context: ReadingContext): Statement {
  const first = tokens.peek().kind === 'name' ? tokens.next() : tokens.expected('an instruction');
  let mnemonic = first.text.toLowerCase();
  const operands: Written[] = [];
  const add = (read: () => Content): void => {
    const start = tokens.peek();
    const content = read();
    const span = tokens.spanFrom(start);
    operands.push({ ...content, ...span, text: tokens.line.slice(span.start, span.end) });
  };
  const mark = (length: number): Content => {
    tokens.position += length;
    return { kind: 'mark' };
  };
  while (!tokens.atEnd()) {
    if (tokens.at(':') && tokens.at(':', 1)) {
      add(() => mark(2));
      if (tokens.peek().kind !== 'name') tokens.expected('an instruction');
      mnemonic += `::${tokens.peek().text.toLowerCase()}`;
      add(() => mark(1));
    } else if (mnemonic.startsWith('image') && (tokens.at('[') || tokens.at(']')))
      add(() => mark(1));
    // The target of an export may be called `null`, even where no register is.
    else if (mnemonic.startsWith('exp') && operands.length === 0) add(() => mark(1));
    else add(() => readOperand(tokens, context));
    if (tokens.accept(',') && tokens.atEnd()) tokens.expected('an operand');
  }
  return { first, mnemonic, operands, ...tokens.spanFrom(first) };
}

const startsCall = (tokens: Tokens, ahead = 0): boolean =>
  tokens.peek(ahead).kind === 'name' &&
  tokens.at('(', ahead + 1) &&
  !WRAPPERS.has(tokens.peek(ahead).text);

function readOperand(tokens: Tokens, context: ReadingContext): Content {
  if (tokens.peek().kind === 'name' && tokens.at(':', 1) && !tokens.at(':', 2)) {
    const name = tokens.next().text;
    tokens.next();
    if (startsCall(tokens))
      return { kind: 'setting', name, value: '', call: readCall(tokens, context) };
    const value = tokens.accept('[')
      ? readArguments(tokens, context, ']')
      : readArgument(tokens, context);
    return { kind: 'setting', name, value };
  }
  if (!startsCall(tokens)) return readSource(tokens, context, 0);
  const calls = [readCall(tokens, context)];
  for (;;) {
    if (['&', '|', ','].includes(tokens.peek().text) && startsCall(tokens, 1)) tokens.next();
    if (!startsCall(tokens)) return { kind: 'calls', calls };
    calls.push(readCall(tokens, context));
  }
}

function readCall(tokens: Tokens, context: ReadingContext): Call {
  const name = tokens.next();
  tokens.expect('(');
  const values = readArguments(tokens, context, ')');
  return { name: name.text, values, ...tokens.spanFrom(name) };
}

function readArguments(tokens: Tokens, context: ReadingContext, closer: string): Argument[] {
  const values: Argument[] = [];
  if (tokens.accept(closer)) return values;
  do values.push(readArgument(tokens, context));
  while (tokens.accept(','));
  tokens.expect(closer);
  return values;
}

function readArgument(tokens: Tokens, context: ReadingContext): Argument {
  const { kind, text } = tokens.peek();
  const isWord =
    kind === 'name' ? typeof context.symbols.get(text) !== 'bigint' : /^\dD/.test(text);
  return isWord || kind === 'string' ? tokens.next().text : readConstant(tokens, context);
}

function readConstant(tokens: Tokens, context: ReadingContext): bigint {
  const first = tokens.peek();
  const value = readExpression(tokens, context);
  return typeof value === 'bigint'
    ? value
    : fail('bad-operands', tokens.spanFrom(first), 'expected a constant');
}

function readSource(
  tokens: Tokens,
  context: ReadingContext,
  depth: number,
  inBars = false,
): Source {
  const first = tokens.peek();
  if (depth > MAX_NESTING) fail('syntax', first, 'too many modifiers on one operand');
  if (WRAPPERS.has(first.text) && tokens.at('(', 1)) {
    tokens.position += 2;
    const inner = readSource(tokens, context, depth + 1);
    tokens.expect(')');
    return wrapped(inner, first.text, tokens.spanFrom(first));
  }
  if (tokens.accept('|')) {
    const inner = readSource(tokens, context, depth + 1, true);
    tokens.expect('|');
    return wrapped(inner, 'abs', tokens.spanFrom(first));
  }
  const register = readAnyRegister(tokens, context);
  if (register) return { kind: 'source', register };

  const start = tokens.position;
  const isNegative = tokens.accept('-');
  const float = readFloat(tokens);
  if (float !== undefined) return { kind: 'source', float: isNegative ? -float : float };
  if (isNegative) {
    // A minus before a number is part of the number, and before anything else a modifier.
    const isModifier =
      tokens.at('|') || tokens.at('abs') || readAnyRegister(tokens, context) !== undefined;
    tokens.position = start + 1;
    if (isModifier)
      return wrapped(readSource(tokens, context, depth + 1), 'neg', tokens.spanFrom(first));
  }
  if (inBars && !tokens.at('(')) {
    const value = readAtom(tokens, context);
    return { kind: 'source', value: isNegative && typeof value === 'bigint' ? -value : value };
  }
  tokens.position = start;
  return { kind: 'source', value: readExpression(tokens, context) };
}

function wrapped(inner: Source, wrapper: string, span: Span): Source {
  const isForced = wrapper.startsWith('lit');
  const clashes =
    inner.neg || inner.sext || (inner.abs && wrapper !== 'neg') || (isForced && inner.register);
  if (clashes) fail('bad-operands', span, `'${wrapper}' cannot be applied to this operand`);
  return isForced ? { ...inner, forced: wrapper } : { ...inner, [wrapper]: true };
}

function readFloat(tokens: Tokens): number | undefined {
  if (!FLOAT.test(tokens.peek().text)) return undefined;
  const first = tokens.next();
  // The lexer ends a number at the sign of its exponent.
  if (/e$/i.test(first.text) && (tokens.accept('-') || tokens.accept('+'))) tokens.next();
  const span = tokens.spanFrom(first);
  const text = tokens.line.slice(span.start, span.end);
  return Number.isNaN(Number(text))
    ? fail('syntax', span, `'${text}' is not a number`)
    : Number(text);
}

/** Also takes a range that is written as a list, such as `[s0,s1]`. */
function readAnyRegister(tokens: Tokens, context: ReadingContext): Register | undefined {
  const read = (): Register | undefined =>
    readRegister(tokens, context.gpu, () => readConstant(tokens, context));
  const first = tokens.peek();
  if (!tokens.accept('[')) return read();
  const names: string[] = [];
  do names.push((read() ?? tokens.expected('a register')).name);
  while (tokens.accept(','));
  tokens.expect(']');
  const [, file, index] = /^([a-z]+)(\d+)$/.exec(names[0]) ?? [];
  let name = names.length === 1 ? names[0] : '';
  if (names.length === 2 && names[1] === names[0].replace(/_lo$/, '_hi'))
    name = names[0].replace(/_lo$/, '');
  if (file && names.every((it, at) => it === `${file}${Number(index) + at}`)) {
    name = rangeName(file, BigInt(index), BigInt(index) + BigInt(names.length - 1));
  }
  return (
    registerNamed(name, context.gpu) ??
    fail('bad-operands', tokens.spanFrom(first), 'these registers do not make a range')
  );
}
