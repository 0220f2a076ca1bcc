/** Says why no form of a mnemonic fits, from those that came furthest. */
import { fail, StatementError, type Span } from '../../source/problems';
import { suggest } from '../../source/suggest';
import type { Token, Tokens } from '../../source/tokens';
import type { Lexicon } from './lexicon';
import type { Mismatch } from './match';
import { registerAt, type ReadingContext } from './read-operand';
import type { Domain, ImmediateDomain, RegisterDomain } from './records';

export function explainMismatch(
  mnemonic: Token,
  tokens: Tokens,
  mismatches: readonly Mismatch[],
  context: ReadingContext,
): never {
  const { lexicon } = context;
  const position = Math.max(...mismatches.map((it) => it.position));
  const furthest = mismatches.filter((it) => it.position === position);
  tokens.position = position;
  const first = tokens.peek();
  const wanted = furthest.flatMap((it) => it.wanted ?? []);
  const expected = [...new Set(wanted.map((it) => describe(it, lexicon)))].join(' or ');
  if (first.kind === 'end') {
    if (wanted.includes(',') || position === 0 || tokens.previous === mnemonic)
      fail('bad-operands', tokens.spanFrom(mnemonic), `too few operands for '${mnemonic.text}'`);
    tokens.expected(expected);
  }
  if (wanted.length === 0) {
    const isExtra = tokens.previous === mnemonic || (tokens.accept(',') && !tokens.atEnd());
    if (!isExtra) fail('syntax', first, `expected the end of the statement, found '${first.text}'`);
    const extra = tokens.peek();
    while (!tokens.atEnd()) tokens.next();
    fail('bad-operands', tokens.spanFrom(extra), `too many operands for '${mnemonic.text}'`);
  }
  const malformed = furthest.find(({ problem }) => problem)?.problem;
  if (malformed) throw new StatementError(malformed);

  const wantsRegister = wanted.some((it) => typeof it === 'object' && it.kind === 'register');
  if (wantsRegister && first.kind === 'name' && registerAt(tokens, context) === undefined) {
    const suggestion = suggest(first.text, Object.keys(lexicon.registerSpellings));
    if (context.symbols.get(first.text) === null)
      fail('unknown-register', first, first.text, suggestion);
  }
  tokens.position = Math.max(position + 1, ...furthest.map(({ reached }) => reached));
  const span: Span = tokens.spanFrom(first);
  return fail('bad-operands', span, `expected ${expected}`);
}

function describe(wanted: Domain | string, lexicon: Lexicon): string {
  if (typeof wanted === 'string') return `'${wanted}'`;
  if (wanted.kind === 'mask') return "'v0.t'";
  return wanted.kind === 'register'
    ? describeRegisters(wanted, lexicon)
    : describeImmediate(wanted);
}

function describeRegisters({ members }: RegisterDomain, lexicon: Lexicon): string {
  const names = members
    .toSorted((a, b) => lexicon.encodingOf(a) - lexicon.encodingOf(b))
    .map((it) => lexicon.registerName(it));
  if (names.length < 29) return names.length === 1 ? `'${names[0]}'` : `one of ${names.join(', ')}`;
  const kind = { f: 'a floating-point', v: 'a vector' }[names[0][0]] ?? 'an integer';
  const excluded =
    kind === 'an integer' ? ['zero', 'ra', 'sp', 't6'] : kind === 'a vector' ? ['v0'] : [];
  const absent = excluded.filter((name) => !names.includes(name));
  return `${kind} register${absent.length > 0 ? ` other than ${absent.join(' and ')}` : ''}`;
}

function describeImmediate(domain: ImmediateDomain): string {
  const { notation, ranges, step, specifiers, names } = domain;
  if (notation === 'fence') return "letters of 'iorw' in that order, or 0";
  if (notation === 'list') return 'a register list such as {ra, s0-s2}';
  if (notation === 'push' || notation === 'pop')
    return `${notation === 'push' ? 'minus ' : ''}the list's size, rounded up to 16, plus 0, 16, 32 or 48`;
  if (names) return `one of ${Object.values(names).join(', ')}`;
  const spans = ranges.map(([from, to]) => (from === to ? `${from}` : `from ${from} to ${to}`));
  const number = `${step === 1 ? 'an immediate' : `a multiple of ${step}`} ${spans.join(' or ')}`;
  const isWhole = ranges.some(([, to]) => to > Number.MAX_SAFE_INTEGER);
  return [
    ...(notation === 'csr' ? ['the name of a CSR'] : []),
    ...(notation === 'vtype' ? ['a type such as e32, m1, ta, ma'] : []),
    ...(ranges.length > 0 ? [isWhole ? 'a constant' : number] : []),
    ...specifiers.slice(0, 3).map((it) => (it === '' ? 'a symbol' : `${it}(symbol)`)),
  ].join(' or ');
}
