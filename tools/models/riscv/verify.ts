/**
 * Random instances of every form must be read, compressed, printed and encoded as LLVM does it.
 * This also covers the opcodes that no model times, which a report cannot show.
 */
import type { Instruction } from '../../../server/src/model/instruction';
import { Isa } from '../../../server/src/model/isa';
import { StatementError } from '../../../server/src/source/problems';
import { Symbols } from '../../../server/src/source/symbols';
import { Tokens } from '../../../server/src/source/tokens';
import { encode } from '../../../server/src/targets/riscv/encode';
import type { Lexicon, Profile } from '../../../server/src/targets/riscv/lexicon';
import { Modes } from '../../../server/src/targets/riscv/mode';
import { compress } from '../../../server/src/targets/riscv/patterns';
import { print } from '../../../server/src/targets/riscv/print';
import { WIDTHS } from '../../../server/src/targets/riscv/records';
import { readStatement } from '../../../server/src/targets/riscv/statement';
import { range } from '../../collections';
import { Random } from '../../random';
import { spellInstruction } from '../probe';
import { FormWriter } from './instances';
import type { Workbench } from './workbench';

/** Each form is tried with what it needs, and with these besides. */
const EXTRAS = [[], ['c'], ['c', 'zcb', 'zba', 'zbb', 'm']];
const INSTANCES = 2;

export async function verify(bench: Workbench, bytes: Uint8Array): Promise<void> {
  const isa = new Isa('riscv', () => bytes);
  const modes = new Modes(isa);
  const writer = new FormWriter(isa.pack, new Random(1));
  const { lexicon } = writer;
  const questions = WIDTHS.flatMap((width) =>
    writer.formsOf(width).flatMap(({ form, features }) =>
      EXTRAS.flatMap((extra) => {
        const setting = { width, features: [...features, ...extra] };
        const profile = modes.profileOf(width, setting.features);
        return range(INSTANCES).map(() => ({
          setting,
          profile,
          subject: writer.write(form, width),
        }));
      }),
    ),
  );
  const answers = await bench.parse(questions);
  const failures: string[] = [];
  const read = questions.flatMap(({ setting, profile, subject: text }, at) => {
    const [ours, theirs] = [readLine(text, lexicon, profile), answers[at]];
    const [got, wanted] = [ours, theirs].map((it) =>
      typeof it === 'string' ? 'refused' : spellInstruction(it),
    );
    if (got !== wanted)
      failures.push(`${text} under ${JSON.stringify(setting)}: ${got}, not ${wanted}`);
    const isNumeric =
      typeof ours !== 'string' && ours.operands.every((it) => typeof it !== 'object');
    return got === wanted && isNumeric ? [{ setting, profile, subject: ours }] : [];
  });
  const texts = await bench.print(read, true);
  const encodings = await bench.probes[64].encode(read.map(({ subject }) => subject));
  read.forEach(({ subject, profile }, at) => {
    const text = print(subject, { lexicon, profile, hexImmediates: false });
    const hex = Buffer.from(encode(lexicon, subject, profile)).toString('hex');
    if (text !== texts[at] || hex !== encodings[at])
      failures.push(`${text} is ${hex}, but LLVM has ${texts[at]} and ${encodings[at]}`);
  });
  if (failures.length > 0) throw new Error(`the pack differs from LLVM:\n${failures.join('\n')}`);
}

function readLine(text: string, lexicon: Lexicon, profile: Profile): Instruction | string {
  try {
    const tokens = new Tokens(text, { start: 0, end: text.length });
    const [first] = readStatement(
      tokens,
      { lexicon, profile, symbols: Symbols.none },
      { profile, pic: false },
    );
    return compress(lexicon, first, profile);
  } catch (error) {
    if (error instanceof StatementError) return error.message;
    throw error;
  }
}
