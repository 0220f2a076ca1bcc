import { Prefix, type Bits } from '../../../server/src/targets/x86/records';
import { Random } from '../../random';
import type { Tables } from '../facts';
import type { PackWriter } from '../pack-writer';
import type { LearntOpcode, Recipe } from '../recipe';
import { writeEncodings } from './encodings';
import { exampleOf, timingChoicesOf } from './examples';
import { learnFeatures } from './features';
import { FormTable } from './form-table';
import { findSeeds } from './seeds';
import { Placer } from './shape';
import { writeShorterForms } from './shorter';
import { writeSpellings } from './spellings';
import { findDisagreements } from './verify';
import { DIALECTS, MODES, TRIPLES, Workbench } from './workbench';

export const recipe: Recipe = {
  name: 'x86',
  triple: TRIPLES[64],
  modelNames: `alderlake atom bdver2 broadwell btver2 haswell icelake-server lunarlake sandybridge
    sapphirerapids silvermont skylake skylake-avx512 znver1 znver2 znver3 znver4`.split(/\s+/),
  learnSyntax,
};

async function learnSyntax(
  program: string,
  tables: Tables,
  pack: PackWriter,
): Promise<LearntOpcode[]> {
  const bench = await Workbench.open(program, tables);
  pack.set('registers', bench.registersRecord);
  const placer = new Placer(bench, pack);
  const forms = new FormTable(bench, placer, pack);
  for (const dialect of DIALECTS) {
    await forms.add(await findSeeds(bench, dialect), dialect);
    console.log(`x86: learnt ${dialect.bits}-bit ${dialect.syntax} syntax`);
  }

  const modes = forms.opcodes();
  const mainModes = new Map(
    [...modes].map(([opcode, all]): [number, Bits] => [opcode, all.has(64) ? 64 : 32]),
  );
  for (const bits of MODES) {
    const opcodes = [...modes.keys()].filter((opcode) => mainModes.get(opcode) === bits);
    await writeSpellings(bench, placer, pack, opcodes, bits);
    const layouts = await writeEncodings(bench, pack, opcodes, bits, modes);
    const vex = opcodes.filter((opcode) => layouts.get(opcode)?.kind === 'vex');
    await writeShorterForms(bench, pack, vex);
  }
  forms.write();

  const random = new Random(1);
  for (const dialect of DIALECTS) {
    const wrong = await findDisagreements(bench, pack, dialect, random);
    const shown = wrong.map(
      ({ text, instructions }) => `\n  ${text} is ${bench.nameOf(instructions[0])}`,
    );
    if (wrong.length > 0)
      throw new Error(`the ${dialect.bits}-bit forms disagree with LLVM:${shown.join('')}`);
  }

  const features = await learnFeatures(bench, mainModes);
  return [...mainModes].map(([opcode, bits]) => {
    const example = exampleOf(bench, opcode, bits);
    const choices = timingChoicesOf(bench, example);
    return { example, choices, features: features.get(opcode) ?? [], flagBits: [Prefix.lock] };
  });
}
