/** Vector loads that cannot all be aligned, because they lie a fraction of a vector apart. */
import { altered } from '../sim/operation';
import { ITERATIONS } from './addresses';
import { LINE_BYTES, type Core } from './core';
import { lengthened } from './demands';
import type { Corrected } from './forwarding';
import type { Place } from './sources';

/** Addresses that are no further apart than this are in one array. */
const ARRAY = 4096;
const LEAST_SIZE = 16;

/**
 * Corrects `block` in place. Each array is taken to be aligned in the way that suits most of its
 * accesses. Each of the others then crosses a line in a share of the iterations.
 */
export function correctSplitLoads(
  { record: { splitLoads } }: Core,
  places: readonly Place[],
  addresses: Int32Array,
  block: Corrected[],
): void {
  if (splitLoads === undefined) return;
  const wide = places.flatMap((place, at) =>
    place.access.size >= LEAST_SIZE
      ? [{ ...place, address: addresses[(ITERATIONS - 1) * places.length + at] }]
      : [],
  );
  wide.sort((a, b) => a.address - b.address);
  let owed = 0.5;
  for (let from = 0, to = 1; from < wide.length; from = to++) {
    while (to < wide.length && wide[to].address - wide[to - 1].address <= ARRAY) to++;
    const array = wide.slice(from, to);
    const votes = new Array<number>(LEAST_SIZE).fill(0);
    for (const { address, access } of array)
      votes[address & (LEAST_SIZE - 1)] += access.stores ? 2 : 1;
    const aligned = votes.indexOf(Math.max(...votes));
    for (const { index, address, access } of array) {
      if (!access.loads || (address & (LEAST_SIZE - 1)) === aligned) continue;
      // Units are taken in whole cycles, so the loads take turns to pay for all.
      const cycles = Math.floor((owed += access.size / LINE_BYTES));
      owed -= cycles;
      const { operation, corrections } = block[index];
      const demand = lengthened(operation.demand, splitLoads.resource, cycles);
      const effect = `beside the array's other accesses, it crosses a cache line one time in ${LINE_BYTES / access.size}`;
      block[index] = {
        operation: altered(operation, { demand }),
        corrections: [...corrections, { name: 'Unaligned load', effect, basis: splitLoads.basis }],
      };
    }
  }
}
