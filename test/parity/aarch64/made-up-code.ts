/** Instructions that no compiler wrote: instances of the pack's forms, and random words. */
import type { Isa } from '../../../server/src/model/isa';
import {
  entryOf,
  gather,
  spellValues,
  type Form,
} from '../../../server/src/targets/aarch64/fields';
import { Forms } from '../../../server/src/targets/aarch64/forms';
import { fillTemplate, withoutRemark } from '../../../server/src/targets/aarch64/template';
import { range } from '../../../tools/collections';
import { run } from '../../../tools/processes';
import type { Random } from '../../../tools/random';

export interface Instance {
  readonly opcode: number;
  readonly text: string;
}

/** Those that are read. A few others are only printed. */
export function allForms(isa: Isa): Form[] {
  const forms = new Forms(isa.pack);
  return isa.pack.keysUnder('shape/').flatMap((shape) => forms.withShape(shape));
}

/** With `crowded`, registers come from the first few, so that instructions depend on each other. */
export function instanceOf(form: Form, random: Random, crowded = false): Instance {
  const values = Object.assign<string[], object>([], form.constants ?? {});
  for (const field of form.fields) {
    const count = gather(field.mask, field.mask) + 1;
    let entry = entryOf(field, random.below(crowded && count === 32 ? 5 : count));
    while (entry === '') entry = entryOf(field, random.below(count));
    entry.split(',').forEach((value, at) => (values[field.holes[at]] = value));
  }
  const spellings = spellValues(form, values, false);
  if (form.symbol) {
    const specifier = random.pick(Object.keys(form.symbol.specifiers));
    spellings[form.symbol.hole] = `${specifier}symbol${random.pick(['', '+16'])}`;
  }
  return { opcode: form.opcode, text: withoutRemark(fillTemplate(form.template, spellings)) };
}

/** What LLVM's disassembler makes of random words. Unlike the forms, these owe nothing to the pack. */
export async function decodedWords(count: number, random: Random): Promise<string[]> {
  // Aliases need fields of all zeros or all ones, so some words get more of either.
  const byte = (bias: number): number => {
    const [first, second] = [random.below(256), random.below(256)];
    return [first, first & second, first | second][bias];
  };
  const words = range(count).map(() => {
    const bias = random.below(3);
    return `[${[byte(bias), byte(bias), byte(bias), byte(0)].join(' ')}]`;
  });
  const flags = ['--disassemble', '-triple=aarch64', '-mattr=+all', '--no-warn'];
  const { stdout } = await run('llvm-mc-22', flags, words.join('\n'));
  return (stdout.match(/^\t[a-z].*/gm) ?? []).map(withoutRemark);
}
