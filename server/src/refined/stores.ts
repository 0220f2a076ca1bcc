/** How fast stores reach the cache, on a core that takes two at once only if they go to one line. */
import { altered } from '../sim/operation';
import { ITERATIONS } from './addresses';
import type { Core } from './core';
import { cyclesInWords } from './correction';
import { withUse } from './demands';
import type { Corrected } from './forwarding';
import type { Place } from './sources';

/** Alignment is not known, so stores are taken to share a line if they more often do than not. */
const NEAR = 32;
/** The cache is written in words of this many bytes. */
export const WORD = 4;

/** Corrects `block` in place. */
export function correctStores(
  { record: { storePairs }, storeCommit }: Core,
  places: readonly Place[],
  addresses: Int32Array,
  block: Corrected[],
): void {
  if (storePairs === undefined) return;
  const stores = [...places.keys()].filter((place) => places[place].access.stores);
  const { length } = stores;
  /** In bytes, from the store that many stores earlier. */
  const gapOf = (at: number, back: number): number => {
    const earlier = at >= back ? stores[at - back] : stores[at - back + length] - places.length;
    const last = (ITERATIONS - 1) * places.length;
    return Math.abs((addresses[last + stores[at]] - addresses[last + earlier]) | 0);
  };
  const first = stores.findIndex((_, at) => gapOf(at, 1) >= NEAR);
  if (first < 0) return;

  let isOpen = false;
  /** Waits for different words overlap, so one ends before the next is counted. */
  let waitedAt = -Infinity;
  for (let count = 0; count < length; count++) {
    const at = (first + count) % length;
    const isNear = gapOf(at, 1) < NEAR;
    isOpen = !(isOpen && isNear);
    if (!isOpen) continue;
    const { index, access } = places[stores[at]];
    let cycles = 1;
    for (let back = 2; !isNear && access.size < WORD && back <= Math.min(length, WORD); back++) {
      const gap = gapOf(at, back);
      if (gap >= WORD || count - waitedAt < back) continue;
      cycles += Math.round((storePairs.narrow - 1) * (1 - gap / WORD));
      waitedAt = count;
    }
    const effect =
      cycles > 1
        ? `it returns to a word that is partly written, which takes ${cyclesInWords(cycles)}`
        : 'it cannot reach the cache in one cycle with the store before it';
    const correction = { name: 'Store to another line', effect, basis: storePairs.basis };
    const { operation, corrections } = block[index];
    block[index] = {
      operation: altered(operation, { demand: withUse(operation.demand, storeCommit, cycles) }),
      corrections: isNear ? corrections : [...corrections, correction],
    };
  }
}
