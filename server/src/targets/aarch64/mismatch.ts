/** Says why no form reads a statement, at the operand where the closest forms part from it. */
import { problem, type Problem } from '../../source/problems';
import { suggest } from '../../source/suggest';
import { entryOf, gather, wordOf, type Field, type Form } from './fields';
import type { Forms } from './forms';
import { isInteger } from './numbers';
import { spellingsOf } from './spellings';
import { plainText, type Statement } from './statement';
import { shapeOf, splitOperands, splitText } from './template';

const MOST_LISTED = 6;

export function explainMismatch(statement: Statement, forms: Forms): Problem {
  const { mnemonic } = statement;
  const spellings = [...spellingsOf(plainText(statement))];
  for (const text of spellings) {
    const { template, values } = splitText(text);
    const alike = forms.withShape(shapeOf(template));
    if (alike.length > 0) return explainValues(statement, alike, values);
  }
  const shapes = spellings
    .map((text) => forms.shapesOf(text.split(' ')[0]))
    .find(({ length }) => length > 0);
  if (shapes) return explainShape(statement, shapes.map(operandsIn));
  const name = mnemonic.text;
  return problem('unknown-mnemonic', mnemonic, name, suggest(name, forms.mnemonics));
}

/** Parts a shape at the commas outside brackets. */
function operandsIn(shape: string): string[] {
  return shape.match(/(?:\[.*?\]|\{.*?\}|[^,])+/g) ?? [];
}

function explainShape(statement: Statement, shapes: readonly string[][]): Problem {
  const { mnemonic, operands } = statement;
  let closest = shapes;
  for (const [at, operand] of operands.entries()) {
    const shape = shapeOf(`- ${splitOperands(operand.text).template}`).slice(2);
    const closer = closest.filter((it) => it[at] === shape);
    if (closer.length === 0) {
      const expected = listOf(closest.flatMap((it) => it.slice(at, at + 1)).map(showShape));
      if (expected === '')
        return problem('bad-operands', operand, `too many operands for '${mnemonic.text}'`);
      return problem('bad-operands', operand, `invalid operand; expected ${expected}`);
    }
    closest = closer;
  }
  const expected = listOf(closest.map((it) => showShape(it[operands.length] ?? '')));
  return problem('bad-operands', statement, `too few operands; expected ${expected} next`);
}

function showShape(shape: string): string {
  if (shape === '%') return 'a constant or a name';
  return shape
    .replaceAll(/\b(pn|za|[xwbhsdqvzpc])%/g, '$1N')
    .replaceAll(/(\w)%/g, '$1 %')
    .replaceAll('%', '#imm')
    .replaceAll(',', ', ')
    .replace('mulvl', 'mul vl');
}

function explainValues(statement: Statement, alike: readonly Form[], values: string[]): Problem {
  const { operands, symbol } = statement;
  const isSymbolic = values.includes('@');
  const misses = alike.flatMap((form) => {
    const miss = wordOf(form, values);
    return typeof miss === 'number' || (form.symbol && !isSymbolic) ? [] : [{ ...miss, form }];
  });
  const hole = Math.max(...misses.map((miss) => miss.hole));
  if (symbol && (misses.length === 0 || values[hole] === '@')) {
    const known = alike.flatMap((form) => Object.keys(form.symbol?.specifiers ?? {}));
    const hint = `expected ${listOf(known.map((it) => `${it}symbol`))}`;
    return problem('bad-operands', symbol, known.length > 0 ? hint : 'expected a constant');
  }

  let holes = 0;
  const operand = operands.find(({ text }) => (holes += splitOperands(text).values.length) > hole);
  const closest = misses.filter((miss) => miss.hole === hole);
  const allowed = closest.flatMap(({ form, field }) => allowedIn(form, field, hole, values));
  const kind = /[a-z]*(?=[%?@][^%?@]*$)/i.exec(
    upToHole(closest[0]?.form.template ?? '', hole),
  )?.[0];
  const message = describeAllowed(values[hole] ?? '', kind ?? '', [...new Set(allowed)], closest);
  return problem('bad-operands', operand ?? operands.at(-1) ?? statement, message);
}

function upToHole(template: string, hole: number): string {
  return RegExp(`^(?:[^%?@]*[%?@]){${Math.max(hole + 1, 0)}}`).exec(template)?.[0] ?? '';
}

/** What the hole could be, given the holes that share its field. Of a sum, its ends and its step. */
function allowedIn(form: Form, field: Field | undefined, hole: number, values: string[]): string[] {
  if (!field) return form.constants?.[hole] === undefined ? [] : [form.constants[hole]];
  if (!('table' in field)) {
    const negative = field.weights.reduce((it, w, bit) => (w[0] === '-' ? it | (1 << bit) : it), 0);
    const highest = gather(field.mask, field.mask) ^ negative;
    return [negative, negative ^ 1, highest].map((it) => entryOf({ ...field, except: [] }, it));
  }
  const entries = field.table.entries.filter(Boolean).map((entry) => entry.split(','));
  const before = field.holes.slice(0, -1);
  const fitting = entries.filter((entry) => before.every((it, at) => entry[at] === values[it]));
  return fitting.map((entry) => entry[entry.length - 1]);
}

function describeAllowed(
  given: string,
  kind: string,
  allowed: readonly string[],
  misses: readonly { field?: Field }[],
): string {
  const spell = (value: string): string => (kind === 'x' && value === 'sp' ? value : kind + value);
  const numbers = allowed
    .filter(isInteger)
    .map(BigInt)
    .sort((a, b) => Number(a - b));
  const names = allowed.filter((it) => !isInteger(it));
  const start = `'${spell(given)}' is not allowed here`;
  if (allowed.length === 0) return `${start}, with the operands before it`;
  if (/^[a-z]/.test(given) && kind === '' && names.length > 0) {
    const likely = suggest(given, names);
    if (likely !== undefined) return `${start}; did you mean '${likely}'?`;
  }
  const [lowest = 0n, second = 0n] = numbers;
  const [step, highest] = [second - lowest, numbers.at(-1)];
  const sums = misses.filter(({ field }) => field && !('table' in field)).length;
  const isRange =
    numbers.length > 2 &&
    (sums > 0
      ? numbers.length === 3
      : numbers.every((it, at) => it === lowest + step * BigInt(at)));
  if (isRange) {
    const range = `${kind}${lowest} to ${kind}${highest}${step > 1n ? ` in steps of ${step}` : ''}`;
    return `${start}; expected ${listOf([range, ...names.map(spell)])}`;
  }
  if (allowed.length > 32 || sums > 0) return `${start}: the instruction has no encoding for it`;
  return `${start}; expected ${listOf(allowed.map(spell))}`;
}

function listOf(all: readonly string[]): string {
  const items = [...new Set(all)].sort((a, b) => a.length - b.length);
  if (items.length > MOST_LISTED) return `${items.slice(0, MOST_LISTED).join(', ')} or another`;
  return items.length < 2 ? items.join() : `${items.slice(0, -1).join(', ')} or ${items.at(-1)}`;
}
