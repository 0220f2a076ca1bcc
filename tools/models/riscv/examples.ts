/** Finds, for each opcode and width, an instance that LLVM prints and then assembles again. */
import type { Instruction, Operand } from '../../../server/src/model/instruction';
import {
  WIDTHS,
  type Needs,
  type RegistersRecord,
} from '../../../server/src/targets/riscv/records';
import type { OpcodeFacts, Tables } from '../facts';
import { askGrouped, SYMBOL } from '../probe';
import { findFeatureSets } from './needs';
import { EXACT, type Setting, type Workbench } from './workbench';

export interface Example {
  readonly instruction: Instruction;
  /** What its symbol, if it has one, must be wrapped in. */
  readonly specifier: string;
  readonly text: string;
  readonly sets: Needs;
  /** One under which it assembles. */
  readonly setting: Setting;
}

/** The pseudo-instructions that the assembler leaves for the encoder to expand. */
const EMITTED_PSEUDOS = /^Pseudo(?:CALL|CALLReg|TAIL|Jump|AddTPRel|TLSDESCCall)$/;
const MARKERS = ['', '%tprel_add', '%tlsdesc_call'];

/** Most opcodes take one of the first values, which are also safe to print as a rounding mode. */
const ROUNDS = [[4n], [1n], [4n, 5n, 16n, 0n, 1n, 2n, 3n, 32n]];

export function wrapSymbol(text: string, specifier: string): string {
  return specifier === '' ? text : text.replace('symbol', `${specifier}(symbol)`);
}

export async function findExamples(
  bench: Workbench,
  registers: RegistersRecord,
): Promise<Example[]> {
  const { tables } = bench;
  const isEmitted = ({ name, pseudo }: OpcodeFacts): boolean =>
    EMITTED_PSEUDOS.test(name) || !(pseudo || name.startsWith('Insn'));
  let open = [...tables.opcodes.keys()]
    .filter((opcode) => isEmitted(tables.opcodes[opcode]))
    .flatMap((opcode) =>
      WIDTHS.map((width) => ({ opcode, setting: { width, features: [EXACT] } })),
    );
  const examples: Example[] = [];

  for (const values of ROUNDS) {
    const candidates = open.map(({ opcode }) => candidatesOf(opcode, values, tables, registers));
    const printed = await askGrouped(
      open.map(({ setting }, at) =>
        candidates[at].map((it) => ({ setting, subject: it.instruction })),
      ),
      (questions) => bench.print(questions),
    );
    const texts = candidates.map((group, at) =>
      group.map(({ specifier }, row) => wrapSymbol(printed[at][row], specifier)),
    );
    const answers = await askGrouped(
      open.map(({ setting }, at) => texts[at].map((subject) => ({ setting, subject }))),
      (questions) => bench.parse(questions),
    );
    const trials = open.flatMap((entry, at) => {
      // A text that is taken without any extension may be a macro that stands in for the opcode.
      const row = answers[at].findIndex((it) => typeof it !== 'string' || /requires|^$/.test(it));
      if (row < 0) return [];
      return [{ ...candidates[at][row], text: texts[at][row], width: entry.setting.width, entry }];
    });
    const found = await findFeatureSets(bench, trials);
    trials.forEach(({ instruction, specifier, text, width }, at) => {
      if (found[at].length === 0) return;
      const setting = { width, features: [EXACT, ...found[at][0]] };
      examples.push({ instruction, specifier, text, sets: found[at], setting });
    });
    const settled = new Set(trials.map(({ entry }) => entry));
    open = open.filter((entry) => !settled.has(entry));
  }
  return examples.sort((a, b) => a.instruction.opcode - b.instruction.opcode);
}

function candidatesOf(
  opcode: number,
  values: readonly bigint[],
  tables: Tables,
  registers: RegistersRecord,
): Pick<Example, 'instruction' | 'specifier'>[] {
  const { name, operands } = tables.opcodes[opcode];
  const isPseudo = EMITTED_PSEUDOS.test(name);
  const chosen = distinctRegisters(tables.opcodes[opcode], tables, registers);
  const combinations = operands.reduce<Operand[][]>(
    (lists, _, slot) => {
      const isSymbol = isPseudo && slot === operands.length - 1;
      const options: readonly Operand[] = chosen[slot]
        ? [chosen[slot]]
        : isSymbol
          ? [SYMBOL]
          : values;
      return lists.flatMap((list) => options.map((it) => [...list, it]));
    },
    [[]],
  );
  return combinations.flatMap((list) =>
    (isPseudo ? MARKERS : ['']).map((specifier) => ({
      instruction: { opcode, operands: list, flags: 0 },
      specifier,
    })),
  );
}

/** Those that compressed instructions can name come first. A slot that takes none gets 0. */
function distinctRegisters(
  facts: OpcodeFacts,
  tables: Tables,
  registers: RegistersRecord,
): number[] {
  const rank = (id: number): number => (registers[id][1] + 22) % 32;
  const chosen: number[] = [];
  for (const { registerClass, tiedTo } of facts.operands) {
    const members = tables.registerClasses[registerClass]?.members ?? [0];
    const ranked = members.toSorted((a, b) => rank(a) - rank(b));
    const isFree = (id: number): boolean =>
      chosen.every((it) => registers[it][0] !== registers[id][0]);
    chosen.push(chosen[tiedTo] ?? ranked.find(isFree) ?? ranked[0]);
  }
  return chosen;
}
