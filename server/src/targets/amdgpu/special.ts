/** The operands that have a syntax of their own: `vmcnt(0)`, `hwreg(...)`, `sendmsg(...)` and their kin. */
import { didYouMean, fail } from '../../source/problems';
import { suggest } from '../../source/suggest';
import { hex } from './constants';
import { textOfValue, type GpuView } from './gpu';
import type { Counter, SpecialSyntax } from './records';
import type { Argument, Call } from './written';

const placesOf = (mask: number): number[] =>
  Array.from({ length: 16 }, (_, bit) => 1 << bit).filter((it) => mask & it);

/** The bits under a mask, moved together. A counter's bits need not be adjacent. */
export const extract = (value: number, mask: number): number =>
  placesOf(mask).reduce((sum, place, bit) => (value & place ? sum | (1 << bit) : sum), 0);
const deposit = (value: number, mask: number): number =>
  placesOf(mask).reduce((sum, place, bit) => (value & (1 << bit) ? sum | place : sum), 0);
const maskOfAll = (counters: readonly Counter[]): number =>
  counters.reduce((all, { mask }) => all | mask, 0);

export function numberIn(
  call: Call,
  value: Argument | undefined,
  least: number,
  most: number,
  what: string,
): number {
  if (typeof value === 'bigint' && value >= least && value <= most) return Number(value);
  return fail('bad-operands', call, `${what} must be a number from ${least} to ${most}`);
}

function unknown(
  call: Call,
  what: string,
  name: Argument,
  known: readonly string[],
  gpu: GpuView,
): never {
  return fail(
    'bad-operands',
    call,
    `${gpu.cpu} has no ${what} '${name}'${didYouMean(suggest(String(name), known))}`,
  );
}

export function readSpecial(syntax: SpecialSyntax, calls: readonly Call[], gpu: GpuView): number {
  if (syntax === 'waitcnt' || syntax === 'depctr')
    return readCounters(calls, gpu.names[syntax], gpu);
  if (syntax === 'delay') return calls.reduce((bits, call) => bits | readDelay(call, gpu), 0);
  const stray = calls.find(
    ({ name, values }, at) => at > 0 || name !== syntax || values.length > 4,
  );
  if (stray) fail('bad-operands', stray, `expected one ${syntax}(...) or a number`);
  return { hwreg: readHardwareRegister, sendmsg: readMessage, gpr_idx: readIndexMode }[syntax](
    calls[0],
    gpu,
  );
}

export function spellSpecial(syntax: SpecialSyntax, value: number, gpu: GpuView): string {
  const { names } = gpu;
  switch (syntax) {
    case 'waitcnt':
      return spellCounters(value, names.waitcnt);
    case 'depctr':
      return value & ~maskOfAll(names.depctr)
        ? hex(BigInt(value))
        : spellCounters(value, names.depctr);
    case 'delay': {
      const set = names.delay.filter(({ mask }) => value & mask);
      return (
        set
          .map(({ name, mask, values }) => `${name}(${values[extract(value, mask)]})`)
          .join(' | ') || '0'
      );
    }
    case 'hwreg': {
      const [id, offset, size] = [value & 63, (value >> 6) & 31, (value >> 11) + 1];
      const bits = offset === 0 && size === 32 ? '' : `, ${offset}, ${size}`;
      return `hwreg(${textOfValue(gpu.words(names.hwreg), id) ?? id}${bits})`;
    }
    case 'sendmsg': {
      const words = gpu.words(names.sendmsg);
      // A message with a name is printed without the bits that it does not use.
      const text = words[value % words.length][1];
      return value < words.length || text.includes('MSG_')
        ? /^\d/.test(text)
          ? String(value)
          : text
        : String(value);
    }
    case 'gpr_idx':
      return textOfValue(gpu.words(names.gpr_idx), value) ?? hex(BigInt(value));
  }
}

function readCounters(calls: readonly Call[], counters: readonly Counter[], gpu: GpuView): number {
  let bits = maskOfAll(counters);
  for (const call of calls) {
    const name = call.name.replace(/_sat$/, '');
    const { mask } =
      counters.find((it) => it.name === name) ??
      unknown(
        call,
        'counter',
        name,
        counters.map((it) => it.name),
        gpu,
      );
    const most = extract(mask, mask);
    const value = call.values.length === 1 ? call.values[0] : undefined;
    const saturates = name !== call.name && typeof value === 'bigint' && value > most;
    bits = (bits & ~mask) | deposit(saturates ? most : numberIn(call, value, 0, most, name), mask);
  }
  return bits;
}

/** A counter at its largest value is left out, unless they all are. */
function spellCounters(value: number, counters: readonly Counter[]): string {
  const set = counters.filter(({ mask }) => (value & mask) !== mask);
  return (set.length > 0 ? set : counters)
    .map(({ name, mask }) => `${name}(${extract(value, mask)})`)
    .join(' ');
}

/** LLVM never prints the names of the zero values. */
const NO_DELAY = ['NO_DEP', 'SAME'];

function readDelay(call: Call, gpu: GpuView): number {
  const { delay } = gpu.names;
  const { mask, values } =
    delay.find(({ name }) => name === call.name) ??
    unknown(
      call,
      'delay field',
      call.name,
      delay.map(({ name }) => name),
      gpu,
    );
  const written = call.values.join();
  if (NO_DELAY.includes(written)) return 0;
  return values.includes(written)
    ? deposit(values.indexOf(written), mask)
    : unknown(call, call.name, written, values, gpu);
}

function readHardwareRegister(call: Call, gpu: GpuView): number {
  const [register, offset = 0n, size = 32n] = call.values;
  if (call.values.length !== 1 && call.values.length !== 3) {
    fail('bad-operands', call, 'expected hwreg(register) or hwreg(register, offset, size)');
  }
  const ids = new Map([
    ...gpu.words(gpu.names.hwreg).map(([id, name]) => [name, id] as const),
    ...Object.entries(gpu.names.hwregAliases),
  ]);
  const id =
    typeof register === 'string'
      ? (ids.get(register) ?? unknown(call, 'hardware register', register, [...ids.keys()], gpu))
      : numberIn(call, register, 0, 63, 'the register');
  return (
    id |
    (numberIn(call, offset, 0, 31, 'the offset') << 6) |
    ((numberIn(call, size, 1, 32, 'the size') - 1) << 11)
  );
}

const argumentsIn = (text: string): string[] => /\((.*)\)/.exec(text)?.[1].split(/, ?/) ?? [];

function readMessage(call: Call, gpu: GpuView): number {
  if (call.values.length === 0 || call.values.length > 3) {
    fail(
      'bad-operands',
      call,
      'expected sendmsg(message), with an operation and a stream if it has them',
    );
  }
  const messages = gpu
    .words(gpu.names.sendmsg)
    .map(([value, text]) => ({ value, parts: argumentsIn(text) }));
  const [message, operation = 0, stream = 0] = call.values.map((written, at) => {
    const what = ['message', 'operation', 'stream'][at];
    if (typeof written === 'bigint' || at === 2)
      return numberIn(call, written, 0, [255, 7, 3][at], `the ${what}`);
    const { value, parts } =
      messages.find((it) => it.parts[at] === written) ??
      unknown(
        call,
        what,
        written,
        messages.flatMap((it) => it.parts.slice(at, at + 1)),
        gpu,
      );
    return at === 1 ? (value >> 4) & 7 : parts.length === 1 ? value : value & 15;
  });
  return message | (operation << 4) | (stream << 8);
}

function readIndexMode(call: Call, gpu: GpuView): number {
  const modes = gpu.words(gpu.names.gpr_idx).map(([, text]) => argumentsIn(text).join());
  return call.values.reduce(
    (bits: number, name) =>
      bits |
      (modes.includes(String(name))
        ? modes.indexOf(String(name))
        : unknown(call, 'index mode', name, modes, gpu)),
    0,
  );
}
