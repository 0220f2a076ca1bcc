/** Asks LLVM's instrument manager for the scheduling class of each vector opcode under each LMUL and SEW. */
import { LMULS, SEWS, type InstrumentedRecord } from '../../../server/src/targets/riscv/records';
import { chunks } from '../../collections';
import type { PackWriter } from '../pack-writer';
import { askGrouped } from '../probe';
import type { Workbench } from './workbench';

const LMUL_ALONE = LMULS.map((lmul) => `RISCV-LMUL=${lmul}`);
const WITH_SEW = LMUL_ALONE.flatMap((lmul) => SEWS.map((sew) => `${lmul},RISCV-SEW=${sew}`));

/** Gives the classes that each opcode can have besides its own. */
export async function writeInstrumented(
  bench: Workbench,
  opcodes: readonly number[],
  pack: PackWriter,
): Promise<Map<number, number[]>> {
  const ownClass = (opcode: number): number => bench.tables.opcodes[opcode].schedClass;
  const ask = async (subjects: readonly number[], sets: readonly string[]): Promise<number[][]> => {
    const probe = bench.probes[64];
    const answers = await probe.ask<number[]>(
      subjects.map((it) => `instrumented ${it} ${sets.join(' ')}`),
    );
    // LLVM crashes on some settings that the specification reserves. Those keep the opcode's class.
    const crashing = subjects.filter((_, at) => answers[at] === undefined);
    const singly = await askGrouped(
      crashing.map((it) => sets.map((set) => `instrumented ${it} ${set}`)),
      (requests) => probe.ask<number[]>(requests),
    );
    return subjects.map(
      (opcode, at) =>
        answers[at] ?? singly[crashing.indexOf(opcode)].map((it) => it?.[0] ?? ownClass(opcode)),
    );
  };
  const full = (await ask(opcodes, WITH_SEW)).map((classes) => chunks(classes, SEWS.length));

  // LLVM crashes on a load or store whose group it must scale by a SEW that it has not been given.
  const safe = opcodes.filter((opcode, at) => {
    const { mayLoad, mayStore } = bench.tables.opcodes[opcode];
    return !(mayLoad || mayStore) || full[at].every((row) => new Set(row).size === 1);
  });
  const withoutSew = new Map(
    (await ask(safe, LMUL_ALONE)).map((classes, at) => [safe[at], classes]),
  );

  const others = new Map<number, number[]>();
  opcodes.forEach((opcode, at) => {
    const own = ownClass(opcode);
    const rows = full[at].map((row, lmul) => [...row, withoutSew.get(opcode)?.[lmul] ?? own]);
    const classes = [...new Set(rows.flat())].filter((it) => it !== own);
    if (classes.length === 0) return;
    pack.set<InstrumentedRecord>(`instrumented/${opcode}`, rows);
    others.set(opcode, classes);
  });
  return others;
}
