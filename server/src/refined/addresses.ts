/**
 * Finds the address of each load and store of a loop, iteration by iteration.
 *
 * Each unknown, such as a register on entry, gets an arbitrary 32-bit number, and the loop's sums
 * are worked out on those. A result that is no sum gets a hash of its inputs. So two addresses come
 * out near each other if they are the same expression but for a constant, however it was computed
 * and even if a part of it was kept in memory, and otherwise only by a chance of about one in a million.
 */
import { LOADED, mix, numberOf, type Semantics, type Sum } from '../targets/semantics';
import type { Step } from './step';

/** The first lets copies from the previous iteration settle. Three more show a constant stride. */
export const ITERATIONS = 4;

/** Values are kept by the numbers of the general registers, and then these. */
const LOADED_VALUE = 32;
const UNKNOWN_VALUE = 33;
const ON_ENTRY = Int32Array.from({ length: UNKNOWN_VALUE + 1 }, (_, at) => mix(at, 0));
const BLOCK_BITS = 6;

/** A constant, then pairs of a value's number and its factor. */
type Formula = readonly number[];

/** What an instruction does to the values. */
export interface Plan {
  readonly accesses: readonly {
    readonly address: Formula;
    readonly size: number;
    readonly loads: boolean;
    readonly stores: boolean;
    readonly stored?: Formula;
    readonly into?: number;
  }[];
  readonly sums: readonly (readonly [value: number, formula: Formula])[];
  /** The other results, which depend on `salt` and `inputs`. */
  readonly hashed: readonly number[];
  readonly salt: number;
  readonly inputs: readonly number[];
}

export function planOf(
  semantics: Semantics,
  { subject, meaning }: Pick<Step, 'subject' | 'meaning'>,
): Plan {
  const { instruction, operation, flow } = subject;
  const valueOf = (register: number): number =>
    register === LOADED
      ? LOADED_VALUE
      : (semantics.generalRegister(register)?.number ?? UNKNOWN_VALUE);
  const isWhole = (register: number): boolean =>
    semantics.generalRegister(register)?.isNarrow === false;
  const formulaOf = ({ constant, terms }: Sum): Formula => [
    constant,
    ...terms.flatMap(([register, factor]) => [valueOf(register), factor]),
  ];
  const accesses = (meaning.accesses ?? []).map(
    ({ address, size, loads, stores, stored, into }) => ({
      address: formulaOf(address),
      size,
      loads,
      stores,
      stored: stored && formulaOf(stored),
      into: into !== undefined && isWhole(into) ? valueOf(into) : undefined,
    }),
  );
  const sums = (meaning.results ?? []).map(([it, sum]) => [valueOf(it), formulaOf(sum)] as const);

  const written = operation.writes.map(({ register }) => register);
  const read = operation.reads.map(({ register }) => register);
  const known = [UNKNOWN_VALUE, ...sums.map(([it]) => it), ...accesses.map(({ into }) => into)];
  const isNarrow = (it: number): boolean => semantics.generalRegister(it)?.isNarrow === true;
  const clobbered = Array.from({ length: flow === 'call' ? LOADED_VALUE : 0 }, (_, it) => it);
  const constants = instruction.operands.flatMap((it) =>
    typeof it === 'number' ? [] : numberOf(it),
  );
  const isOpaque = flow === 'call' || (operation.mayLoad && accesses.length === 0);
  return {
    accesses,
    sums,
    hashed: [
      ...written.map(valueOf).filter((it) => !known.includes(it)),
      ...clobbered.filter((it) => !semantics.preserved.includes(it)),
    ],
    // Two narrow parts of one register, such as al and ah, hold different numbers.
    salt: [...constants, ...read.filter(isNarrow)].reduce(mix, instruction.opcode),
    inputs: [
      ...[...read, ...written.filter(isNarrow)].map(valueOf),
      ...(accesses.some(({ loads }) => loads) ? [LOADED_VALUE] : []),
      ...(isOpaque || read.length + constants.length === 0 ? [UNKNOWN_VALUE] : []),
    ],
  };
}

/** At `iteration * count + access`, where the block has `count` accesses. */
export function addressesOf(plans: readonly Plan[], count: number): Int32Array {
  const addresses = new Int32Array(ITERATIONS * count);
  const values = ON_ENTRY.slice();
  const memory = new Memory();
  const evaluate = (formula: Formula): number => {
    let sum = formula[0];
    for (let at = 1; at < formula.length; at += 2)
      sum = (sum + Math.imul(values[formula[at]], formula[at + 1])) | 0;
    return sum;
  };
  const results: number[] = [];
  let [next, clock] = [0, 0];
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    for (const { accesses, sums, hashed, salt, inputs } of plans) {
      let pending = 0;
      values[UNKNOWN_VALUE] = mix(++clock, 1);
      for (const { address: formula, size, loads, stores, stored, into } of accesses) {
        const address = (addresses[next++] = evaluate(formula));
        if (loads) values[LOADED_VALUE] = memory.load(address, size);
        if (stores) memory.store(address, size, stored ? evaluate(stored) : values[UNKNOWN_VALUE]);
        if (into === undefined) continue;
        results[pending++] = into;
        results[pending++] = values[LOADED_VALUE];
      }
      for (const [value, formula] of sums) {
        results[pending++] = value;
        results[pending++] = evaluate(formula);
      }
      if (hashed.length > 0) {
        let hash = salt;
        for (const input of inputs) hash = mix(hash, values[input]);
        for (const value of hashed) values[value] = hash = mix(hash, 2);
      }
      for (let at = 0; at < pending; at += 2) values[results[at]] = results[at + 1];
    }
  }
  return addresses;
}

/** What the loop has stored. Memory that it has not is taken to stay as it is. */
class Memory {
  /** By block: the address, size and value of each store that touches it, from the oldest on. */
  private readonly blocks = new Map<number, number[]>();

  store(address: number, size: number, value: number): void {
    const [first, last] = [address >> BLOCK_BITS, (address + size - 1) >> BLOCK_BITS];
    for (const block of first === last ? [first] : [first, last]) {
      const stores = this.blocks.get(block);
      if (stores) stores.push(address, size, value);
      else this.blocks.set(block, [address, size, value]);
    }
  }

  load(address: number, size: number): number {
    const stores = this.blocks.get(address >> BLOCK_BITS) ?? [];
    for (let at = stores.length - 3; at >= 0; at -= 3) {
      const offset = (address - stores[at]) | 0;
      if (offset <= -size || offset >= stores[at + 1]) continue;
      const isSame = offset === 0 && size >= 4 && stores[at + 1] >= 4;
      return isSame ? stores[at + 2] : mix(stores[at + 2], 64 * size + offset);
    }
    return mix(address, Math.min(size, 4) + 2);
  }
}
