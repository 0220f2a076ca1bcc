import { endOfCharacter, endOfString } from './line';
import { fail, type Span } from './problems';

export interface Token extends Span {
  readonly kind: 'name' | 'number' | 'string' | 'character' | 'symbol' | 'end';
  readonly text: string;
}

const PAIRS = new Set(['<<', '>>', '<=', '>=', '==', '!=', '<>', '&&', '||']);
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;
const isSpace = (code: number): boolean =>
  code <= 32 || (code > 127 && /\s/.test(String.fromCharCode(code)));
const startsName = (code: number): boolean =>
  isLetter(code) || code === 95 || code === 46 || (code > 127 && !isSpace(code));
/** Digits, `$`, `?` and `@` may follow the first character. */
const continuesName = (code: number): boolean =>
  startsName(code) || isDigit(code) || code === 36 || code === 63 || code === 64;

/** A cursor over the tokens of one statement. Tokens are made on demand, so data costs nothing. */
export class Tokens {
  private readonly tokens: Token[] = [];
  /** The index of the next token. Set it back to try another reading. */
  position = 0;

  constructor(
    readonly line: string,
    private readonly span: Span,
  ) {}

  peek(ahead = 0): Token {
    const { tokens } = this;
    while (tokens.length <= this.position + ahead) {
      tokens.push(this.scan(tokens.length === 0 ? this.span.start : tokens[tokens.length - 1].end));
    }
    return tokens[this.position + ahead];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.position++;
    return token;
  }

  get previous(): Token {
    return this.tokens[this.position - 1];
  }

  atEnd(): boolean {
    return this.peek().kind === 'end';
  }

  at(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  accept(text: string): boolean {
    const found = this.at(text);
    if (found) this.position++;
    return found;
  }

  expect(text: string): Token {
    return this.at(text) ? this.next() : this.expected(`'${text}'`);
  }

  expectEnd(): void {
    if (!this.atEnd()) this.expected('the end of the statement');
  }

  /** Fails at the next token, or at the last one if the statement stops short. */
  expected(what: string): never {
    const token = this.peek();
    if (token.kind !== 'end') fail('syntax', token, `expected ${what}, found '${token.text}'`);
    const last = this.position > 0 ? this.previous : token;
    return fail('syntax', last, `expected ${what} after '${last.text}'`);
  }

  /** From `first` to the last token taken. */
  spanFrom(first: Span): Span {
    return { start: first.start, end: this.previous.end };
  }

  /** The text that has not been taken yet. */
  rest(): string {
    return this.line.slice(this.peek().start, this.span.end).trimEnd();
  }

  private scan(from: number): Token {
    const { line } = this;
    const limit = this.span.end;
    let start = from;
    while (start < limit && isSpace(line.charCodeAt(start))) start++;
    if (start >= limit) return { kind: 'end', text: '', start: from, end: from };

    const first = line.charCodeAt(start);
    let kind: Token['kind'] = 'symbol';
    let end = start + 1;
    // `@feat.00` is a name, but the `@` in `(f+4)@tpoff` starts a relocation.
    const marksName = first === 64 && !/[)"]/.test(line[start - 1] ?? '');
    if (startsName(first) || isDigit(first) || marksName) {
      kind = isDigit(first) ? 'number' : 'name';
      while (end < limit && continuesName(line.charCodeAt(end))) end++;
    } else if (first === 34) {
      kind = 'string';
      end = endOfString(line, start);
    } else if (first === 39) {
      kind = 'character';
      end = endOfCharacter(line, start);
    } else if (end < limit && PAIRS.has(line.slice(start, end + 1))) end++;
    return { kind, text: line.slice(start, end), start, end };
  }
}
