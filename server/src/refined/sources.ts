/** Finds the stores whose bytes each load of a loop reads. */
import type { Access } from '../targets/semantics';
import { ITERATIONS } from './addresses';

/** A load or store, with its instruction's index in the block. */
export interface Place {
  readonly index: number;
  readonly access: Access;
}

export interface Source extends Place {
  /** How many iterations before the load it runs. */
  readonly iterations: number;
  /** How many instructions before. */
  readonly distance: number;
  /** Of the load, from the store's address. */
  readonly offset: number;
}

export interface FedLoad extends Place {
  /** From the latest back, each with some byte that no later one has. Not empty. */
  readonly sources: readonly Source[];
  readonly hasFixedAddress: boolean;
}

/** A store further back than `window` instructions has long been done, and is left out. */
export function fedLoadsOf(
  places: readonly Place[],
  addresses: Int32Array,
  length: number,
  window: number,
): FedLoad[] {
  const count = places.length;
  const last = ITERATIONS - 1;
  const strideOf = (place: number, iteration: number): number =>
    (addresses[iteration * count + place] - addresses[(iteration - 1) * count + place]) | 0;
  const stores = [...places.keys()].filter((place) => places[place].access.stores);
  const isSteady = places.map((_, place) => strideOf(place, last) === strideOf(place, last - 1));
  /** NaN where it cannot be known. */
  const addressOf = (place: number, iteration: number): number => {
    if (iteration > 0 || !isSteady[place])
      return iteration < 0 ? NaN : addresses[iteration * count + place];
    return (addresses[count + place] + Math.imul(iteration - 1, strideOf(place, last))) | 0;
  };

  const fed: FedLoad[] = [];
  let storesBefore = 0;
  places.forEach(({ index, access }, load) => {
    while (storesBefore < stores.length && places[stores[storesBefore]].index < index)
      storesBefore++;
    if (!access.loads || stores.length === 0) return;
    const sources: Source[] = [];
    let missing = 0n;
    for (let at = storesBefore - 1, iterations = 0; ; at--) {
      if (at < 0) [at, iterations] = [stores.length - 1, iterations + 1];
      const store = places[stores[at]];
      const distance = iterations * length + index - store.index;
      if (distance > window) break;
      const address = addressOf(stores[at], last - iterations);
      const offset = (addressOf(load, last) - address) | 0;
      if (Number.isNaN(address) || offset <= -access.size || offset >= store.access.size) continue;
      // Two addresses that move differently meet only in passing.
      const earlier = addressOf(load, last - 1) - addressOf(stores[at], last - 1 - iterations);
      if (Number.isNaN(earlier) || (earlier | 0) !== offset) continue;
      if (sources.length === 0) missing = bytesOf(access.size);
      const supplied = missing & (bytesOf(store.access.size) >> BigInt(offset));
      if (supplied !== 0n)
        sources.push({ index: store.index, access: store.access, iterations, distance, offset });
      if ((missing ^= supplied) === 0n) break;
    }
    if (sources.length > 0)
      fed.push({ index, access, sources, hasFixedAddress: strideOf(load, last) === 0 });
  });
  return fed;
}

const bytesOf = (size: number): bigint => (1n << BigInt(size)) - 1n;
