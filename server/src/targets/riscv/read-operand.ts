import type { Operand } from '../../model/instruction';
import { readExpression } from '../../source/expression';
import { didYouMean, fail } from '../../source/problems';
import { suggest } from '../../source/suggest';
import type { Symbols } from '../../source/symbols';
import type { Tokens } from '../../source/tokens';
import { mapSymbols, type Value } from '../../source/value';
import { holds, inRange, type Lexicon, type Profile } from './lexicon';
import { savedBytes } from './print';
import type { Domain, ImmediateDomain, RegisterDomain } from './records';
import { readVtype } from './vtype';

export interface ReadingContext {
  readonly lexicon: Lexicon;
  readonly profile: Profile;
  readonly symbols: Symbols;
}

export const RELOCATIONS: ReadonlyMap<string, string> = new Map([['plt', 'plt']]);

/**
 * Undefined if what comes next is not in the domain; whatever was read of it stays taken.
 * `previous` is the operand in the slot before.
 */
export function readOperand(
  tokens: Tokens,
  domain: Domain,
  previous: Operand,
  context: ReadingContext,
): Operand | undefined {
  if (tokens.atEnd()) return undefined;
  if (domain.kind === 'mask') return tokens.accept('v0.t') ? domain.register : undefined;
  if (domain.kind === 'register') return readMember(tokens, domain, context);
  const value = readImmediate(tokens, domain, previous, context);
  return value !== undefined && holds(domain, value) ? value : undefined;
}

/** The printed name of the register that a token stands for, if it does. */
export function registerAt(
  tokens: Tokens,
  { lexicon, symbols }: ReadingContext,
  ahead = 0,
): string | undefined {
  const { text } = tokens.peek(ahead);
  const bound = symbols.get(text);
  const isAlias = typeof bound === 'object' && bound !== null;
  return (
    lexicon.printedNameOf(text) ?? (isAlias ? lexicon.registerName(bound.register) : undefined)
  );
}

function readMember(
  tokens: Tokens,
  domain: RegisterDomain,
  context: ReadingContext,
): number | undefined {
  const { lexicon, profile } = context;
  const name = registerAt(tokens, context);
  if (name === undefined) return undefined;
  const token = tokens.next();
  const register = lexicon.memberNamed(domain, name);
  if (profile.features.has('e') && register && /^[ast]/.test(name)) {
    if (lexicon.encodingOf(register) >= 16)
      fail('bad-operands', token, `RV${profile.width}E has only the registers x0 to x15`);
  }
  return register;
}

function readImmediate(
  tokens: Tokens,
  domain: ImmediateDomain,
  previous: Operand,
  context: ReadingContext,
): Value | undefined {
  const { kind, text } = tokens.peek();
  const isFreeName = kind === 'name' && context.symbols.get(text) === null;
  switch (domain.notation) {
    case 'rounding':
    case 'fence':
      tokens.next();
      return valueNamed(domain, (name) => name === text);
    case 'float':
      return readFloat(tokens, domain);
    case 'list':
      return readList(tokens, domain, context);
    case 'vtype':
      return isFreeName ? readVtype(tokens) : readValue(tokens, context);
    case 'csr':
      return isFreeName ? readCsr(tokens, context) : readValue(tokens, context);
    case 'push':
    case 'pop': {
      const bytes = readValue(tokens, context);
      if (typeof bytes !== 'bigint') return undefined;
      const size = domain.notation === 'push' ? -bytes : bytes;
      return size - savedBytes(previous, context.profile.width);
    }
    case 'integer':
      return readInteger(tokens, domain, context);
  }
}

function readInteger(
  tokens: Tokens,
  domain: ImmediateDomain,
  context: ReadingContext,
): Value | undefined {
  // Where only a symbol can stand, as in `call f1`, a register's name is one too.
  const isRegister = registerAt(tokens, context, tokens.at('(') ? 1 : 0) !== undefined;
  if (isRegister && (domain.ranges.length > 0 || tokens.at('('))) return undefined;
  const value = readValue(tokens, context);
  // On RV32, 0xffffffff is another way to write -1.
  const wraps = typeof value === 'bigint' && context.profile.width === 32 && value >> 32n === 0n;
  return wraps && !inRange(domain, value) ? BigInt.asIntN(32, value) : value;
}

function readValue(tokens: Tokens, { lexicon, symbols }: ReadingContext): Value {
  const read = (): Value =>
    // Every call goes through the PLT where it must, so LLVM drops the `@plt`.
    mapSymbols(readExpression(tokens, { symbols, relocations: RELOCATIONS }), ({ kind, name }) => ({
      kind,
      name,
    }));
  if (!tokens.at('%')) return read();
  const percent = tokens.next();
  const operator = `%${tokens.next().text}`;
  const known = lexicon.pack.get<string[]>('specifiers');
  if (!known.includes(operator)) {
    const hint = didYouMean(suggest(operator, known));
    fail('syntax', tokens.spanFrom(percent), `unknown relocation '${operator}'${hint}`);
  }
  tokens.expect('(');
  const operand = read();
  tokens.expect(')');
  return { kind: 'unary', operator, operand };
}

function readCsr(tokens: Tokens, { lexicon }: ReadingContext): bigint {
  const token = tokens.next();
  const number = lexicon.pack.find<number>(`csr/${token.text.toLowerCase()}`);
  if (number !== undefined) return BigInt(number);
  const suggestion = suggest(token.text, lexicon.pack.keysUnder('csr/'));
  return fail('unknown-register', token, token.text, suggestion);
}

function valueNamed(
  { names = {} }: ImmediateDomain,
  isWanted: (name: string) => boolean,
): bigint | undefined {
  const found = Object.entries(names).find(([, name]) => isWanted(name));
  return found && BigInt(found[0]);
}

/** The constant of `fli`, which ends its statement. */
function readFloat(tokens: Tokens, domain: ImmediateDomain): bigint | undefined {
  const text = tokens.rest();
  while (!tokens.atEnd()) tokens.next();
  const hex = /^(-?)0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)$/i.exec(text);
  const number = hex
    ? parseInt(`${hex[1]}0${hex[2]}${hex[3]}`, 16) * 2 ** (Number(hex[4]) - 4 * hex[3].length)
    : Number(/^-?[\d.]+(?:e[-+]?\d+)?$/i.exec(text)?.[0]);
  // GNU as takes a bare integer for an index into the table, so it is not taken for a value.
  if (/^-?\d+$/.test(text)) return undefined;
  return valueNamed(domain, (name) => name === text.toLowerCase() || Number(name) === number);
}

/** `{ra, s0-s3}`, or in numbers `{x1, x8-x9, x18-x19}`. */
function readList(
  tokens: Tokens,
  domain: ImmediateDomain,
  context: ReadingContext,
): bigint | undefined {
  if (!tokens.accept('{')) return undefined;
  let text = '';
  while (!tokens.atEnd() && !tokens.at('}')) {
    text += registerAt(tokens, context) ?? tokens.peek().text;
    tokens.next();
  }
  tokens.expect('}');
  const joined = `{${text.replace(/s0-s1,(?:s2-)?(s\d+)$/, 's0-$1')}}`;
  return valueNamed(domain, (name) => name.replaceAll(' ', '') === joined);
}
