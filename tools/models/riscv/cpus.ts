import { isWidth } from '../../../server/src/targets/riscv/lexicon';
import { mapOnAllCores } from '../../processes';
import type { Tables } from '../facts';
import type { PackWriter } from '../pack-writer';
import { Probe } from '../probe';

/** Either `lui` and `addi`, or the smaller `li` and `slli`. */
const TELLING_CONSTANT = 'li a0, 0x3800';

/** Adds what LLVM's table of CPUs leaves out. */
export async function amendCpus(program: string, tables: Tables, pack: PackWriter): Promise<void> {
  const cpus = tables.cpus.filter(({ model }) => model >= 0);
  await mapOnAllCores(cpus, async ({ name, features }) => {
    // A name such as `generic-ooo` stands for a model and no ISA, so it runs either width.
    const widths = features.some(isWidth) ? [] : ['32bit', '64bit'];
    const width = features.includes('32bit') ? 32 : 64;
    const probe = new Probe(program, `riscv${width}`, name, `+${width}bit`);
    const [[first]] = await probe.parse(0, [TELLING_CONSTANT]);
    const tuning = tables.opcodes[first.opcode].name.endsWith('LUI') ? ['lui-addi-fusion'] : [];
    pack.set(`cpu/${name}`, [...features, ...widths, ...tuning]);
  });
}
