import type { Pack } from '../../model/pack';
import { cover, problem, type Problem } from '../../source/problems';
import { suggest } from '../../source/suggest';
import type { Forms } from './forms';
import { fits } from './patterns';
import { MEMORY_SIZES, type Pattern, type RegisterKind, type RegisterSet } from './records';
import type { ReadingContext, WrittenStatement } from './written';

const SIZE_SUFFIXES = ['b', 'w', 'l', 'q', 's', 't', 'll', 'x', 'y', 'z'];

const KIND_NAMES: Partial<Record<RegisterKind, string>> = {
  gpr8: 'an 8-bit register',
  high8: 'an 8-bit register',
  gpr16: 'a 16-bit register',
  gpr32: 'a 32-bit register',
  gpr64: 'a 64-bit register',
  x87: 'an x87 register',
  mmx: 'an MMX register',
  xmm: 'an xmm register',
};

const or = (choices: readonly string[]): string =>
  choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices[0];

/** Says why no form accepts a statement, at the narrowest place that is at fault. */
export function explainMismatch(
  statement: WrittenStatement,
  forms: Forms,
  context: ReadingContext,
): Problem {
  const { mnemonic, mnemonicSpan } = statement;
  const { syntax, bits } = context;
  const refuse = (reason: string): Problem => problem('bad-operands', statement, reason);

  if (forms.find(statement, syntax, bits === 64 ? 32 : 64)) {
    return refuse(`this form of '${mnemonic}' is not available in ${bits}-bit mode`);
  }
  const sized = sizedSpellings(statement, forms, context);
  if (sized.length > 0) return refuse(`the operand size is ambiguous; write ${or(sized)}`);
  if (forms.of(syntax, mnemonic).length === 0) {
    return problem(
      'unknown-mnemonic',
      mnemonicSpan,
      mnemonic,
      suggest(mnemonic, forms.mnemonics(syntax)),
    );
  }
  return (
    explainOperands(statement, forms, context) ??
    refuse(`'${mnemonic}' has no encoding for these registers and prefixes together`)
  );
}

/** The ways of stating a memory operand's size that would make the statement valid. */
function sizedSpellings(
  statement: WrittenStatement,
  forms: Forms,
  { syntax, bits }: ReadingContext,
): string[] {
  const unsized = statement.operands.findIndex((it) => it.kind === 'address' && it.size === 0);
  const address = statement.operands[unsized];
  if (address?.kind !== 'address') return [];
  const isValid = (change: Partial<WrittenStatement>): boolean =>
    forms.find({ ...statement, ...change }, syntax, bits) !== undefined;
  if (syntax === 'att') {
    const spellings = SIZE_SUFFIXES.map((suffix) => statement.mnemonic + suffix);
    const valid = spellings.filter((mnemonic) => isValid({ mnemonic }));
    return valid.length > 1 ? valid.map((mnemonic) => `'${mnemonic}'`) : [];
  }
  return MEMORY_SIZES.filter((_, size) =>
    isValid({ operands: statement.operands.with(unsized, { ...address, size }) }),
  ).map((name) => `'${name} ptr'`);
}

/** Blames the operand at which the nearest forms fail. Undefined if the operands fit some form. */
function explainOperands(
  statement: WrittenStatement,
  forms: Forms,
  context: ReadingContext,
): Problem | undefined {
  const { mnemonic, operands } = statement;
  const all = forms.of(context.syntax, mnemonic).map((form) => forms.shapeOf(form).patterns);
  const misfits = (patterns: readonly Pattern[]): number[] =>
    patterns.flatMap((pattern, at) =>
      at >= operands.length || fits(pattern, operands[at], forms.pack, context.bits) ? [] : [at],
    );

  const sameLength = all.filter((patterns) => patterns.length === operands.length);
  const longest = Math.max(...all.map((patterns) => patterns.length));
  if (operands.length > longest) {
    const extra = cover(operands[longest], operands[operands.length - 1]);
    return problem('bad-operands', extra, `too many operands for '${mnemonic}'`);
  }
  const fewest = Math.min(...sameLength.map((patterns) => misfits(patterns).length));
  if (fewest === 0) return undefined;
  if (all.some((patterns) => patterns.length > operands.length && !misfits(patterns).length)) {
    return problem('bad-operands', statement, `too few operands for '${mnemonic}'`);
  }
  if (sameLength.length === 0) {
    return problem('bad-operands', statement, `no form of '${mnemonic}' has these operands`);
  }

  // Where either of two operands could be the wrong one, the forms with most to offer decide.
  const expectations = operands.map(() => new Set<string>());
  for (const patterns of sameLength) {
    const wrong = misfits(patterns);
    if (wrong.length > fewest) continue;
    expectations[wrong[0]].add(describe(patterns[wrong[0]], forms.pack, context));
  }
  const most = Math.max(...expectations.map(({ size }) => size));
  const at = expectations.findLastIndex(({ size }) => size === most);
  const expected = or([...expectations[at]].sort());
  return problem(
    'bad-operands',
    operands[at],
    `invalid operand for '${mnemonic}': expected ${expected}`,
  );
}

function describe(pattern: Pattern, pack: Pack, { registers, syntax }: ReadingContext): string {
  switch (pattern.kind) {
    case 'register': {
      const { written } = pack.at<RegisterSet>('set', pattern.set);
      const { kind } = registers.all[written[0]];
      const limited = kind.endsWith('mm') && written.length === 16;
      return (KIND_NAMES[kind] ?? `a ${kind} register`) + (limited ? ' below 16' : '');
    }
    case 'fixedRegister':
      return `'${registers.all[pattern.register].name}'`;
    case 'immediate':
    case 'fixedImmediate':
      return 'an immediate in range';
    case 'memory': {
      if (pattern.index !== undefined) return 'an address with a vector index of the right width';
      const sizes = MEMORY_SIZES.filter((_, size) => size > 0 && (pattern.sizes >> size) & 1);
      return syntax === 'intel' && sizes.length === 1 ? `a ${sizes[0]} in memory` : 'memory';
    }
    case 'token':
      return `'${pattern.text}'`;
    default:
      return PATTERN_NAMES[pattern.kind];
  }
}

const PATTERN_NAMES = {
  mask: 'a write mask',
  offset: 'memory',
  source: 'the string at rsi',
  destination: 'the string at rdi',
  target: 'a label',
  rounding: 'a rounding mode',
  conditionFlags: "'{dfv=...}'",
};
