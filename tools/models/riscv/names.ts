/** The names of registers and of control and status registers. */
import {
  WIDTHS,
  type CsrNamesRecord,
  type RegisterSpellingsRecord,
  type RegistersRecord,
} from '../../../server/src/targets/riscv/records';
import { groupBy, range, uniqueBy } from '../../collections';
import type { PackWriter } from '../pack-writer';
import { findFeatureSets, mergeWidths } from './needs';
import { OLD_CSR_NAMES } from './spellings';
import { atomsOf, type Workbench } from './workbench';

const CSR_COUNT = 4096;

export async function writeRegisterNames(
  bench: Workbench,
  pack: PackWriter,
): Promise<RegistersRecord> {
  const facts = bench.tables.registers;
  const names = await bench.probes[64].registerNames(0, range(facts.length).slice(1));
  const registers = facts.map(({ encoding }, id) => [names[id - 1] ?? '', encoding] as const);
  pack.set<RegistersRecord>('registers', registers);

  // LLVM's own names for the plain registers, such as X10 and F10_D, hold their numeric spellings.
  const spellings: Record<string, string> = { fp: 's0' };
  facts.forEach(({ name }, id) => {
    const numeric = /^([XFV]\d+)(?:_D)?$|^T\d+$/.exec(name);
    if (!numeric) return;
    const [printed] = registers[id];
    spellings[printed] = spellings[numeric[1]?.toLowerCase() ?? printed] = printed;
  });
  pack.set<RegisterSpellingsRecord>('register-spellings', spellings);
  return registers;
}

export async function writeCsrNames(bench: Workbench, pack: PackWriter): Promise<void> {
  const plain = { width: 32, features: [] } as const;
  const textOf = (name: string): string => `csrrs a0, ${name}, a1`;
  const [template, ...old] = await bench.parse(
    ['0', ...OLD_CSR_NAMES].map((name) => ({ setting: plain, subject: textOf(name) })),
  );
  if (typeof template === 'string') throw new Error(`csrrs is refused: ${template}`);
  old.forEach((it, at) => {
    if (typeof it !== 'string') pack.set(`csr/${OLD_CSR_NAMES[at]}`, Number(it.operands[1]));
  });

  // Vendors give the same number different names, so each vendor's extensions are on in turn.
  const vendors = groupBy(
    bench.extensions.filter((it) => /^(?:experimental-)?x/.test(it)),
    (it) => /x../.exec(it.replace('experimental-', ''))?.[0],
  );
  const questions = [...vendors.values(), []].flatMap((features) => {
    const setting = { ...plain, features };
    return range(CSR_COUNT).map((number) => ({
      setting,
      subject: { ...template, operands: template.operands.with(1, BigInt(number)) },
    }));
  });
  const texts = await bench.print(questions);
  const named = uniqueBy(
    questions.map(({ subject }, at) => ({ instruction: subject, name: atomsOf(texts[at])[3] })),
    ({ name }) => name,
  ).filter(({ name }) => !/^\d/.test(name));
  const sets = await findFeatureSets(
    bench,
    named.flatMap(({ instruction, name }) =>
      WIDTHS.map((width) => ({ width, instruction, text: textOf(name) })),
    ),
  );
  const entries = named.map(({ instruction, name }, at) => ({
    name,
    number: Number(instruction.operands[1]),
    needs: mergeWidths(WIDTHS.map((width, column) => ({ width, sets: sets[2 * at + column] }))),
  }));
  for (const { name, number } of entries) pack.set(`csr/${name}`, number);
  for (const [number, group] of groupBy(entries, (it) => it.number)) {
    pack.set<CsrNamesRecord>(
      `csr-name/${number}`,
      group.map(({ name, needs }) => [name, pack.share('needs', needs)]),
    );
  }
}
