/** Learns where LLVM's assembler rewrites an instruction to get a two-byte VEX prefix. */
import type { Instruction } from '../../../server/src/model/instruction';
import type { ShorterForm } from '../../../server/src/targets/x86/records';
import { isVector } from '../../../server/src/targets/x86/registers';
import { range } from '../../collections';
import type { PackWriter } from '../pack-writer';
import { askGrouped, spellInstruction } from '../probe';
import { exampleOf } from './examples';
import type { Workbench } from './workbench';

const DIALECT = { syntax: 'att', bits: 64 } as const;

export async function writeShorterForms(
  bench: Workbench,
  pack: PackWriter,
  vexOpcodes: readonly number[],
): Promise<void> {
  const { all } = bench.registers;
  const trials = vexOpcodes.flatMap((opcode) => {
    const example = exampleOf(bench, opcode, 64);
    const slots = bench.slotsOf(opcode);
    const last = slots.findLast(({ kind }) => kind === 'register');
    const highRegister = last?.members.find((id) => all[id].encoding === 9 && isVector(all[id]));
    if (!last || highRegister === undefined) return [];
    const immediate = slots.find(({ kind }) => kind === 'immediate')?.at;
    const raised = bench.changed(example, last.at, highRegister);
    const instances =
      immediate === undefined
        ? [raised]
        : range(256).map((it) => bench.changed(raised, immediate, BigInt(it)));
    return [{ high: last.at, immediate, instances: [example, ...instances] }];
  });
  const reassembled = await askGrouped(
    trials.map(({ instances }) => instances),
    async (instances) => {
      const texts = await bench.print(instances, DIALECT);
      return bench.parse(
        texts.map((text) => text.replaceAll('\t', ' ')),
        DIALECT,
      );
    },
  );

  trials.forEach(({ high, immediate, instances }, index) => {
    const results = reassembled[index].map(([first]): Instruction | undefined => first);
    const isRewritten = (at: number): boolean => {
      const result = results[at];
      return (
        result !== undefined &&
        spellInstruction({ ...result, flags: 0 }) !== spellInstruction(instances[at])
      );
    };
    const rewritten = range(instances.length).filter(isRewritten);
    const result = results[rewritten[0]];
    if (!result || rewritten.includes(0)) return;
    const movedTo = result.operands.indexOf(instances[1].operands[high]);
    const swaps = movedTo !== high;
    const values = rewritten.map((at) => at - 1);
    pack.set<ShorterForm>(`shorter/${instances[0].opcode}`, {
      high,
      low: swaps ? movedTo : 0,
      opcode: result.opcode,
      swaps,
      when: immediate === undefined ? undefined : [immediate, values],
    });
  });
}
