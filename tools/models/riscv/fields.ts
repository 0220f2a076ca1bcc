/** Learns encodings: an opcode is encoded with all operands zero, and then with one bit set at a time. */
import type { Instruction, Operand } from '../../../server/src/model/instruction';
import { flippedBits } from '../../../server/src/targets/riscv/encode';
import { LANDING_PADS, type Field } from '../../../server/src/targets/riscv/records';
import { range } from '../../collections';
import { askGrouped, spellInstruction } from '../probe';
import type { Example } from './examples';
import type { Workbench } from './workbench';

export interface Encoding {
  readonly zero: Instruction;
  readonly base: string;
  readonly guardedBase?: string;
  readonly fields: Field[];
}

const IMMEDIATE_BITS = 32;
const REGISTER_BITS = 5;

export function isMaskSlot({ text, instruction }: Example, slot: number): boolean {
  return text.endsWith('v0.t') && slot === instruction.operands.length - 1;
}

/** The encoder takes any register in any slot, so the integer registers serve for all. */
export async function learnEncodings(
  bench: Workbench,
  examples: readonly Example[],
): Promise<Encoding[]> {
  const integer = range(32).map((number) =>
    bench.tables.registers.findIndex(({ name }) => name === `X${number}`),
  );
  const plans = examples.map((example) => {
    const slots = example.instruction.operands.map((operand, slot): Operand[] => {
      if (isMaskSlot(example, slot)) return [operand, 0];
      const { registerClass } = bench.tables.opcodes[example.instruction.opcode].operands[slot];
      const isFixed = bench.tables.registerClasses[registerClass]?.members.length === 1;
      if (typeof operand === 'object' || isFixed) return [operand];
      if (typeof operand === 'bigint')
        return [0n, ...range(IMMEDIATE_BITS).map((bit) => 1n << BigInt(bit))];
      return [integer[0], ...range(REGISTER_BITS).map((bit) => integer[1 << bit])];
    });
    const zero = { ...example.instruction, operands: slots.map(([first]) => first) };
    return { zero, changes: slots.map((values) => values.slice(1)) };
  });
  const answers = await encodeAll(
    bench,
    plans.map(({ zero, changes }) => [
      zero,
      ...changes.flatMap((values, slot) => values.map((it) => changed(zero, slot, it))),
    ]),
  );
  const guarded = await encodeAll(
    bench,
    plans.map(({ zero }) => [zero]),
    bench.probeWith(LANDING_PADS),
  );
  return plans.map(({ zero, changes }, at) => {
    const [base, ...rest] = answers[at];
    const fields = changes.map(({ length }) => {
      const byBit = rest.splice(0, length).map((it) => difference(it, base));
      return { byBit: byBit.slice(0, byBit.findLastIndex((it) => it !== '0') + 1) };
    });
    return {
      zero,
      base,
      fields,
      guardedBase: guarded[at][0] === base ? undefined : guarded[at][0],
    };
  });
}

/** Replaces by a table each field that its bits do not explain, such as one that is stored less one. */
export async function tabulateOddFields(
  bench: Workbench,
  slots: readonly { encoding: Encoding; slot: number; values: readonly bigint[] }[],
): Promise<void> {
  const answers = await encodeAll(
    bench,
    slots.map(({ encoding, slot, values }) => values.map((it) => changed(encoding.zero, slot, it))),
  );
  slots.forEach(({ encoding: { base, fields }, slot, values }, at) => {
    const flips = answers[at].map((it) => difference(it, base));
    if (values.every((it, row) => flippedBits(fields[slot], it).toString(16) === flips[row]))
      return;
    fields[slot] = {
      byValue: Object.fromEntries(values.map((it, row) => [String(it), flips[row]])),
    };
  });
}

export function changed(instruction: Instruction, slot: number, value: Operand): Instruction {
  return { ...instruction, operands: instruction.operands.with(slot, value) };
}

function difference(first: string, second: string): string {
  return (BigInt(`0x${first}`) ^ BigInt(`0x${second}`)).toString(16);
}

/** As numbers, so with the last byte first. LLVM crashes only in fields that end up as tables. */
function encodeAll(
  bench: Workbench,
  groups: readonly Instruction[][],
  probe = bench.probes[64],
): Promise<string[][]> {
  return askGrouped(groups, async (instructions) =>
    (await probe.ask<string>(instructions.map((it) => `encode ${spellInstruction(it)}`))).map(
      (hex = '00') => Buffer.from(hex, 'hex').reverse().toString('hex'),
    ),
  );
}
