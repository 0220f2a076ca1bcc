/** Learns the vocabulary of the operands that have a syntax of their own, such as `hwreg(...)`. */
import type { Counter, Names, Words } from '../../../server/src/targets/amdgpu/records';
import { groupBy, range } from '../../collections';
import type { PackWriter } from '../pack-writer';
import { withOperand, type Bench } from './bench';

const WHOLE_REGISTER = 31 << 11;

/** What LLVM prints last for each value of a statement's last immediate. Nothing if the CPU lacks it. */
async function printsOf(
  bench: Bench,
  statement: string,
  values: readonly number[],
): Promise<string[]> {
  const [parsed] = await bench.parse([statement]);
  if (typeof parsed === 'string') return [];
  const slot = parsed.operands.findIndex((it) => typeof it === 'bigint');
  const texts = await bench.print(values.map((it) => withOperand(parsed, slot, BigInt(it))));
  return texts.map((text) => text.replace(/^\S+ (?:s0, )?/, ''));
}

async function valuesOf(
  bench: Bench,
  statements: readonly string[],
): Promise<(number | undefined)[]> {
  return (await bench.parse(statements)).map((it) =>
    typeof it === 'string'
      ? undefined
      : Number(it.operands.find((operand) => typeof operand === 'bigint')),
  );
}

/** A counter's bits are those that writing `name(0)` clears. */
export async function learnCounters(bench: Bench, mnemonic: string): Promise<Counter[]> {
  const [all = ''] = await printsOf(bench, `${mnemonic} 0`, [0]);
  const names = all.match(/\w+(?=\()/g) ?? [];
  const cleared = await valuesOf(
    bench,
    names.map((name) => `${mnemonic} ${name}(0)`),
  );
  const usual = cleared.reduce((bits: number, it = 0) => bits | it, 0);
  return names.map((name, at) => ({ name, mask: usual & ~(cleared[at] ?? 0) & 0xffff }));
}

async function learnDelay(bench: Bench): Promise<Names['delay']> {
  const texts = await printsOf(
    bench,
    's_delay_alu 0',
    range(16).map((bit) => 1 << bit),
  );
  const byName = groupBy(range(texts.length), (bit) => /^\w+(?=\()/.exec(texts[bit])?.[0]);
  const fields = [...byName].flatMap(([name, bits]) =>
    name === undefined ? [] : [{ name, bits }],
  );
  return Promise.all(
    fields.map(async ({ name, bits }) => {
      const all = range(1 << bits.length).map((value) => value << bits[0]);
      const values = (await printsOf(bench, 's_delay_alu 0', all)).map(
        (it) => /\((.*)\)/.exec(it)?.[1] ?? '',
      );
      return { name, mask: all[all.length - 1], values };
    }),
  );
}

const tableOf = (texts: readonly string[]): Words => texts.map((text, value) => [value, text]);

async function learnHardwareRegisters(bench: Bench): Promise<Words> {
  const texts = await printsOf(
    bench,
    's_getreg_b32 s0, 0',
    range(64).map((id) => id | WHOLE_REGISTER),
  );
  return tableOf(texts.map((text) => text.slice('hwreg('.length, -1))).filter(([, it]) =>
    /^\D/.test(it),
  );
}

/** For each bench, the number of its `names`. */
export async function writeNames(benches: readonly Bench[], pack: PackWriter): Promise<number[]> {
  const learnt = [];
  for (const bench of benches) {
    learnt.push(
      await Promise.all([
        learnHardwareRegisters(bench),
        learnCounters(bench, 's_waitcnt'),
        learnCounters(bench, 's_waitcnt_depctr'),
        learnDelay(bench),
        printsOf(bench, 's_sendmsg 0', range(1024)),
        printsOf(bench, 's_set_gpr_idx_mode 0', range(16)),
        printsOf(bench, 'ds_swizzle_b32 v0, v0', [0xe001]),
      ]),
    );
  }
  const everyName = [...new Set(learnt.flatMap(([hwreg]) => hwreg.map(([, name]) => name)))];
  const numbers: number[] = [];
  for (const [
    at,
    [hwreg, waitcnt, depctr, delay, messages, modes, [swizzle]],
  ] of learnt.entries()) {
    const others = everyName.filter((name) => !hwreg.some(([, own]) => own === name));
    const values = await valuesOf(
      benches[at],
      others.map((name) => `s_getreg_b32 s0, hwreg(${name})`),
    );
    const aliases = values.flatMap((value, index) =>
      value === undefined ? [] : [[others[index], value & 63] as const],
    );
    numbers.push(
      pack.share<Names>('names', {
        waitcnt,
        depctr,
        delay,
        hwreg: pack.share('words', hwreg),
        sendmsg: pack.share('words', tableOf(messages)),
        gpr_idx: pack.share('words', tableOf(modes)),
        hwregAliases: Object.fromEntries(aliases),
        hasRotatingSwizzles: swizzle.includes('FFT'),
      }),
    );
  }
  return numbers;
}
