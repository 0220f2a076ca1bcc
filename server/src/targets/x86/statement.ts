import { fail } from '../../source/problems';
import type { Token, Tokens } from '../../source/tokens';
import { readAttOperand } from './att';
import { readIntelOperand } from './intel';
import { readRegister } from './read-register';
import { CONDITION_FLAGS, Prefix, ROUNDING_MODES } from './records';
import type { ReadingContext, WrittenOperand, WrittenStatement } from './written';

const PREFIX_WORDS = new Map<string, number>([
  ['lock', Prefix.lock],
  ['notrack', Prefix.notrack],
  ...['rep', 'repe', 'repz'].map((word) => [word, Prefix.rep] as const),
  ...['repne', 'repnz', 'bnd'].map((word) => [word, Prefix.repne] as const),
]);

const PSEUDO_PREFIXES = new Map<string, number>(
  Object.entries(Prefix).filter(([word]) => !PREFIX_WORDS.has(word)),
);

/** LLVM takes each of these for an instruction of its own, and so does the report. */
const SEPARATE_PREFIXES = new Set(
  'cs ds es fs gs ss rex64 data16 data32 addr16 addr32 xacquire xrelease'.split(' '),
);

/** Reads prefixes, a mnemonic and its operands. After a separate prefix, more may follow. */
export function readStatement(tokens: Tokens, context: ReadingContext): WrittenStatement {
  const { start } = tokens.peek();
  let prefixes = 0;
  let name: Token;
  let mnemonic: string;
  for (;;) {
    while (tokens.at('{')) prefixes |= readPseudoPrefix(tokens);
    name = tokens.peek().kind === 'name' ? tokens.next() : tokens.expected('an instruction');
    mnemonic = name.text.toLowerCase();
    const prefix = PREFIX_WORDS.get(mnemonic);
    if (prefix === undefined || tokens.atEnd()) break;
    prefixes |= prefix;
  }
  const forcedDisplacement = /^(.+)\.d(8|32)$/.exec(mnemonic);
  if (forcedDisplacement) {
    mnemonic = forcedDisplacement[1];
    prefixes |= forcedDisplacement[2] === '8' ? Prefix.disp8 : Prefix.disp32;
  }
  const operands = SEPARATE_PREFIXES.has(mnemonic) ? [] : readOperands(tokens, context);
  return { prefixes, mnemonic, mnemonicSpan: name, operands, start, end: tokens.previous.end };
}

function readPseudoPrefix(tokens: Tokens): number {
  tokens.expect('{');
  const prefix = PSEUDO_PREFIXES.get(tokens.peek().text.toLowerCase());
  if (prefix === undefined) tokens.expected(`one of ${[...PSEUDO_PREFIXES.keys()].join(', ')}`);
  tokens.next();
  tokens.expect('}');
  return prefix;
}

function readOperands(tokens: Tokens, context: ReadingContext): WrittenOperand[] {
  const operands: WrittenOperand[] = [];
  if (tokens.atEnd()) return operands;
  const readOperand = context.syntax === 'att' ? readAttOperand : readIntelOperand;
  do {
    if (context.syntax === 'att' && tokens.at('*')) {
      operands.push({ ...tokens.next(), kind: 'token' });
    }
    if (tokens.atEnd()) tokens.expected('an operand');
    if (!tokens.at('{')) operands.push(readOperand(tokens, context));
    while (tokens.at('{')) addDecoration(operands, readDecoration(tokens, context));
  } while (tokens.accept(',') || (operands.at(-1)?.kind === 'conditionFlags' && !tokens.atEnd()));
  if (!tokens.atEnd()) tokens.expected("',' or the end of the instruction");
  return operands;
}

/** A mask and `{z}` may be written in either order. Forms have the mask first. */
function addDecoration(operands: WrittenOperand[], decoration: WrittenOperand): void {
  const last = operands.at(-1);
  const afterZeroing = last?.kind === 'token' && last.text === '{z}';
  if (decoration.kind === 'mask' && afterZeroing) operands.splice(-1, 0, decoration);
  else operands.push(decoration);
}

/** Reads what stands in braces: a mask, zeroing, a broadcast, rounding or APX's default flags. */
function readDecoration(tokens: Tokens, context: ReadingContext): WrittenOperand {
  const open = tokens.expect('{');
  const register = readRegister(tokens, context);
  let text = '';
  while (!register && !tokens.at('}') && !tokens.atEnd()) text += tokens.next().text.toLowerCase();
  tokens.expect('}');
  const span = tokens.spanFrom(open);

  if (register) {
    if (register.kind === 'mask' && register.encoding > 0)
      return { kind: 'mask', register, ...span };
    fail('bad-operands', span, 'a write mask must be one of k1 to k7');
  }
  if (/^(?:z|sae|1to\d+)$/.test(text)) return { kind: 'token', text: `{${text}}`, ...span };
  const rounding = ROUNDING_MODES.indexOf(text);
  if (rounding >= 0) return { kind: 'rounding', value: BigInt(rounding), ...span };

  const flags = /^dfv=(.*)$/.exec(text)?.[1].split(',').filter(Boolean);
  if (!flags?.every((flag) => CONDITION_FLAGS.includes(flag))) {
    fail('syntax', span, 'expected a mask, {z}, a broadcast, a rounding mode or {dfv=...}');
  }
  const value = flags.reduce((bits, flag) => bits | (8 >> CONDITION_FLAGS.indexOf(flag)), 0);
  return { kind: 'conditionFlags', value: BigInt(value), ...span };
}
