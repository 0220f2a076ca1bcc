import type { Operand } from '../../../server/src/model/instruction';
import { Pack } from '../../../server/src/model/pack';
import { holds, Lexicon } from '../../../server/src/targets/riscv/lexicon';
import type { Domain } from '../../../server/src/targets/riscv/records';
import { uniqueBy } from '../../collections';
import type { Tables } from '../facts';
import type { PackWriter } from '../pack-writer';
import type { LearntOpcode, Recipe } from '../recipe';
import { writeCompressions } from './compression';
import { amendCpus } from './cpus';
import { findExamples } from './examples';
import { writeForms } from './forms';
import { writeInstrumented } from './instrumented';
import { writeLayouts } from './layouts';
import { writeCsrNames, writeRegisterNames } from './names';
import { SPECIFIERS } from './spellings';
import { verify } from './verify';
import { Workbench } from './workbench';

export const recipe: Recipe = {
  name: 'riscv',
  triple: 'riscv64',
  modelNames: ['andes-45-series', 'rocket', 'sifive-7-series', 'sifive-p450', 'syntacore-scr1-max'],
  learnSyntax,
};

async function learnSyntax(
  program: string,
  tables: Tables,
  pack: PackWriter,
): Promise<LearntOpcode[]> {
  const bench = new Workbench(program, tables);
  await amendCpus(program, tables, pack);
  pack.set('specifiers', SPECIFIERS);
  const registers = await writeRegisterNames(bench, pack);
  await writeCsrNames(bench, pack);
  const examples = await writeLayouts(bench, registers, await findExamples(bench, registers), pack);

  // From here on, what is learnt is checked with the product's own code on what is written so far.
  const lexicon = new Lexicon(new Pack(pack.bytes()));
  await writeForms(bench, lexicon, examples, pack);
  await writeCompressions(bench, lexicon, examples, pack);
  await verify(bench, pack.bytes());

  const firsts = uniqueBy(examples, ({ instruction }) => instruction.opcode);
  const otherClasses = await writeInstrumented(
    bench,
    firsts.map(({ instruction }) => instruction.opcode),
    pack,
  );
  return firsts.map(({ instruction, setting }) => {
    const [first, ...others] = lexicon.needs(lexicon.layoutOf(instruction.opcode).needs);
    return {
      example: instruction,
      features: first.filter((it) => others.every((set) => set.includes(it))),
      otherClasses: otherClasses.get(instruction.opcode),
      choices: lexicon
        .domainsOf(instruction.opcode, setting.width)
        .map((domain, slot) => choicesOf(domain, instruction.operands[slot], lexicon)),
      flagBits: [],
    };
  });
}

function choicesOf(domain: Domain, usual: Operand, lexicon: Lexicon): Operand[] {
  if (domain.kind === 'mask') return [domain.register, 0];
  const special: Operand[] =
    domain.kind === 'register'
      ? domain.members.filter((it) => [0, 1, 10].includes(lexicon.encodingOf(it)))
      : [0n, 1n, -1n].filter((it) => holds(domain, it));
  return [...new Set([...special, usual])];
}
