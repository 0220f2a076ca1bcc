/** Asks the assembler which operands take a symbol, and with which relocation specifiers. */
import type { Form } from '../../../server/src/targets/aarch64/fields';
import type { SymbolUse } from '../../../server/src/targets/aarch64/records';
import { fillTemplate, splitText } from '../../../server/src/targets/aarch64/template';
import { uniqueBy } from '../../collections';
import { readInstruction } from '../probe';
import type { LearntForm } from './form-learner';
import type { FinishedForm } from './form-writer';
import { SYSTEM_OPCODE, widthOf, type Layout } from './layout';
import type { Oracle } from './oracle';

/** No interface of LLVM lists these. The assembler decides which of them each operand takes. */
const SPECIFIERS = [
  '',
  ...`lo12 pg_hi21_nc got got_lo12 gotpage_lo15 got_auth got_auth_lo12 gottprel gottprel_lo12
    gottprel_g1 gottprel_g0_nc tlsdesc tlsdesc_lo12 tlsdesc_auth tlsdesc_auth_lo12 secrel_lo12
    secrel_hi12 abs_g0_s abs_g1_s abs_g2_s`.split(/\s+/),
  ...['abs', 'prel', 'tprel', 'dtprel'].flatMap((stem) =>
    'g0 g0_nc g1 g1_nc g2 g2_nc g3 hi12 lo12 lo12_nc'.split(' ').map((part) => `${stem}_${part}`),
  ),
].map((name) => name && `:${name}:`);

const OPERAND_PCREL = 4;
const NARROWEST_RELOCATED_BITS = 12;

export async function learnSymbolicForms(
  oracle: Oracle,
  layout: Layout,
  forms: readonly LearntForm[],
): Promise<FinishedForm[]> {
  const { facts, slots } = layout;
  const isRelocated = slots.some(
    ({ mask }, slot) =>
      facts.operands[slot]?.type === OPERAND_PCREL || widthOf(mask) >= NARROWEST_RELOCATED_BITS,
  );
  if (!isRelocated || SYSTEM_OPCODE.test(facts.name) || /_ZI$/.test(facts.name)) return [];

  // The symbol replaces the last number, or the one before a shift, which the specifier may imply.
  const candidates = forms.flatMap((learnt) => {
    const match = /^(.*?)#%(, lsl #%|\]|)$/.exec(learnt.form.template);
    if (!match) return [];
    const [, start, end] = match;
    const ends = end.startsWith(',') ? ['', end] : [end];
    return ends.map((it) => ({ ...learnt, template: `${start}#@${it}` }));
  });
  // The assembler lets a branch have any specifier, and no object format does.
  const isBranch = facts.branch || facts.call || facts.return;
  const learnt = await Promise.all(
    uniqueBy(candidates.reverse(), ({ template }) => template).map((candidate) =>
      symbolicForm(oracle, candidate, isBranch ? [''] : SPECIFIERS),
    ),
  );
  return learnt.filter((form) => form !== undefined);
}

async function symbolicForm(
  oracle: Oracle,
  { form, seed: { values }, size, template }: LearntForm & { template: string },
  candidates: readonly string[],
): Promise<FinishedForm | undefined> {
  const hole = template.slice(0, template.indexOf('@')).replaceAll(/[^%?]/g, '').length;
  const fields = form.fields.filter(({ holes }) => holes.every((it) => it < hole));
  const free = fields.reduce((bits, { mask }) => bits | mask, 0);
  const answers = await Promise.all(
    candidates.map((specifier) =>
      oracle.ask<[string, number, string] | null>(
        'word-assemble',
        fillTemplate(template, values.with(hole, `${specifier}symbol`)),
      ),
    ),
  );
  let found: { text: string; slot: number } | undefined;
  const specifiers: Record<string, SymbolUse['specifiers'][string]> = {};
  answers.forEach((answer, at) => {
    if (!answer) return;
    const [{ opcode, operands }, word, text] = [readInstruction(answer[0]), answer[1], answer[2]];
    const printed = /(:\w+:)?symbol/.exec(text);
    if (opcode !== form.opcode || !printed) return;
    const slot = operands.findIndex((it) => typeof it === 'object');
    found ??= { text: text.replace(printed[0], '@'), slot };
    specifiers[candidates[at]] = [(word & ~free) >>> 0, printed[1] ?? ''];
  });
  if (!found) return undefined;

  const printed = splitText(found.text);
  const fixed = [...printed.values.entries()].filter(
    ([at]) => at !== hole && !fields.some(({ holes }) => holes.includes(at)),
  );
  const symbolic: Form = {
    ...form,
    word: 0,
    template: printed.template,
    fields,
    constants: Object.fromEntries(fixed),
    styles: Object.fromEntries(Object.entries(form.styles ?? {}).filter(([it]) => +it < hole)),
    symbol: { hole, slot: found.slot, specifiers },
  };
  return { form: symbolic, rank: size, written: template };
}
