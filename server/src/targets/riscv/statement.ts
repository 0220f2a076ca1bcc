import type { Instruction } from '../../model/instruction';
import { fail } from '../../source/problems';
import { suggest } from '../../source/suggest';
import type { Tokens } from '../../source/tokens';
import { isWidth, type Lexicon } from './lexicon';
import { MACRO_NAMES, macrosOf } from './macros';
import { match, type Match, type Mismatch, type Shape } from './match';
import { explainMismatch } from './mismatch';
import type { Options } from './mode';
import { fill } from './patterns';
import type { ReadingContext } from './read-operand';
import type { Form } from './records';

/** The instructions that a statement stands for, before compression. They may lack an extension. */
export function readStatement(
  tokens: Tokens,
  context: ReadingContext,
  options: Options,
): Instruction[] {
  const { lexicon, profile } = context;
  if (tokens.peek().kind !== 'name') tokens.expected('an instruction');
  const token = tokens.next();
  const mnemonic = token.text.toLowerCase();
  const start = tokens.position;
  const mismatches: Mismatch[] = [];
  const attempt = (shape: Shape): Match | undefined => {
    tokens.position = start;
    const result = match(tokens, shape, context);
    if ('values' in result) return result;
    mismatches.push(result);
    return undefined;
  };
  const attemptForms = (forms: readonly Form[]): Instruction[] | undefined => {
    for (const form of forms) {
      const domains = lexicon.domainsOf(form.opcode, profile.width);
      const found = attempt({ pieces: form.pieces, domains });
      if (found) return [instructionOf(form, found, lexicon)];
    }
    return undefined;
  };

  const forms = lexicon.pack.find<readonly Form[]>(`form/${mnemonic}`) ?? [];
  const available = attemptForms(forms.filter(({ needs }) => lexicon.meets(needs, profile)));
  if (available) return available;
  for (const macro of macrosOf(mnemonic, lexicon, options)) {
    const found = attempt(macro);
    const expanded = found ? macro.expand(found.values) : [];
    if (expanded.length === 0) continue;
    return expanded.map(([name, ...operands]) => ({
      opcode: lexicon.opcodeNamed(name),
      operands,
      flags: 0,
    }));
  }

  // A form that only lacks an extension is the best explanation. It adds nothing to any other.
  const explaining = mismatches.length;
  const needsOtherWidth = ({ needs }: Form): number =>
    Number(lexicon.lacks(needs, profile).some(isWidth));
  const others = forms.filter(({ needs }) => !lexicon.meets(needs, profile));
  const unavailable = attemptForms(others.sort((a, b) => needsOtherWidth(a) - needsOtherWidth(b)));
  if (unavailable) return unavailable;
  if (mismatches.length > 0)
    explainMismatch(token, tokens, mismatches.slice(0, explaining || undefined), context);
  const known = [...lexicon.pack.keysUnder('form/'), ...MACRO_NAMES];
  return fail('unknown-mnemonic', token, token.text, suggest(mnemonic, known));
}

function instructionOf({ opcode, pattern }: Form, found: Match, lexicon: Lexicon): Instruction {
  const operands = fill(pattern, found.values);
  const nameIn = (slot: number): string => lexicon.registerName(operands[slot] as number);
  for (const pair of lexicon.layoutOf(opcode).distinct ?? []) {
    if (nameIn(pair[0]) !== nameIn(pair[1])) continue;
    const [at] = pair.flatMap((slot) => found.spans[pattern[slot] as number] ?? []);
    fail('bad-operands', at, `'${nameIn(pair[0])}' may not overlap another operand here`);
  }
  return { opcode, operands, flags: 0 };
}
