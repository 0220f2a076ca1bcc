/** Compares the assembler that the pack makes with LLVM's, on random instances of every form. */
import type { Instruction } from '../../../server/src/model/instruction';
import { Isa } from '../../../server/src/model/isa';
import { StatementError } from '../../../server/src/source/problems';
import { Symbols } from '../../../server/src/source/symbols';
import { Tokens } from '../../../server/src/source/tokens';
import type { Target } from '../../../server/src/targets/target';
import { modeOf, x86 } from '../../../server/src/targets/x86';
import type { Random } from '../../random';
import type { PackWriter } from '../pack-writer';
import { spellInstruction } from '../probe';
import { InstanceWriter } from './instances';
import type { Seed } from './seeds';
import type { Dialect, Workbench } from './workbench';

/** The statements that LLVM assembles and that we refuse or assemble otherwise. */
export async function findDisagreements(
  bench: Workbench,
  pack: PackWriter,
  dialect: Dialect,
  random: Random,
): Promise<Seed[]> {
  const bytes = pack.bytes();
  const target = x86.create(new Isa(x86.name, () => bytes));
  const writer = new InstanceWriter(target.isa.pack, dialect, random);
  const texts = writer
    .allForms()
    .flatMap((form) => [writer.write(form, false), writer.write(form, true)]);
  const parsed = await bench.parse(texts, dialect);
  const spell = (instructions: readonly Instruction[]): string =>
    instructions.map(spellInstruction).join();
  return texts
    .map((text, index) => ({ text, instructions: parsed[index] }))
    .filter(({ instructions }) => instructions.length > 0)
    .filter(
      ({ text, instructions }) => spell(assemble(target, text, dialect)) !== spell(instructions),
    );
}

function assemble(target: Target, text: string, { syntax, bits }: Dialect): Instruction[] {
  const tokens = new Tokens(text, { start: 0, end: text.length });
  try {
    return target.assemble(tokens, modeOf(syntax, bits), Symbols.none).map((it) => it.instruction);
  } catch (error) {
    if (error instanceof StatementError) return [];
    throw error;
  }
}
