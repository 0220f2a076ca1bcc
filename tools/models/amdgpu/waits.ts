/** Learns what llvm-mca's waits wait for, by calling its custom behaviour on pairs of instructions. */
import type { Instruction } from '../../../server/src/model/instruction';
import type { Waits } from '../../../server/src/targets/amdgpu/records';
import { range } from '../../collections';
import { spellInstruction } from '../probe';
import type { Bench } from './bench';
import { learnCounters } from './names';
import type { Seed } from './seeds';

interface Wait {
  readonly counter: string;
  readonly isPacked: boolean;
  /** It allows no instruction of its counter. */
  readonly instruction: Instruction;
}

const MOST_OUTSTANDING = 130;

/** `counters` has a bit set for each seed. */
export async function learnWaits(
  bench: Bench,
  seeds: readonly Seed[],
): Promise<{ waits: Waits; counters: number[] }> {
  const all = await findWaits(bench, seeds);
  const stalls = async (
    questions: readonly (readonly [number, Seed])[],
    waits: readonly Wait[],
  ): Promise<number[][]> => {
    const tail = waits.map(({ instruction }) => spellInstruction(instruction)).join(';');
    const answers = await bench.ask<number[]>(
      questions.map(
        ([copies, seed]) => `stalls ${copies};${spellInstruction(seed.instruction)};${tail}`,
      ),
    );
    return answers.map((answer) => {
      if (answer === undefined) throw new Error(`the custom behaviour of ${bench.cpu} crashed`);
      return answer;
    });
  };
  const matrix = await stalls(
    seeds.map((seed) => [1, seed]),
    all,
  );
  const modelled = all.filter((_, column) => matrix.some((row) => row[column] === 1));
  const names = [...new Set(modelled.map(({ counter }) => counter))];
  const counters = matrix.map((row) =>
    all.reduce(
      (bits, { counter }, column) => (row[column] ? bits | (1 << names.indexOf(counter)) : bits),
      0,
    ),
  );
  const ceilings = names.map(async (name, bit) => {
    const seed = seeds[counters.indexOf(1 << bit)] as Seed | undefined;
    const other = modelled.find(({ counter, isPacked }) => !isPacked && counter !== name);
    if (!seed || !other) return { name };
    const answers = await stalls(
      range(MOST_OUTSTANDING).map((count) => [count + 1, seed]),
      [other],
    );
    const ceiling = answers.findIndex(([stalled]) => stalled === 1);
    return ceiling < 0 ? { name } : { name, ceiling };
  });
  const opcodes = Object.fromEntries(
    modelled.map(({ instruction, counter, isPacked }) => [
      instruction.opcode,
      isPacked ? null : counter,
    ]),
  );
  return { waits: { counters: await Promise.all(ceilings), opcodes }, counters };
}

async function findWaits(bench: Bench, seeds: readonly Seed[]): Promise<Wait[]> {
  const packed = (await learnCounters(bench, 's_waitcnt')).map(({ name }) => ({
    counter: name,
    isPacked: true,
    text: `s_waitcnt ${name}(0)`,
  }));
  const single = seeds.flatMap(({ text }) => {
    const [, mnemonic, counter] = /^(s_wait(?:cnt)?_(\w+cnt)) /.exec(text) ?? [];
    const operands = text.includes(',') ? 'null, 0' : '0';
    return mnemonic ? [{ counter, isPacked: false, text: `${mnemonic} ${operands}` }] : [];
  });
  const candidates = [...packed, ...single];
  const parsed = await bench.parse(candidates.map(({ text }) => text));
  return parsed.flatMap((instruction, at) =>
    typeof instruction === 'string' ? [] : [{ ...candidates[at], instruction }],
  );
}
