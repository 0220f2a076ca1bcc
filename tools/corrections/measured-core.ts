/** A core's mechanisms, from the loops of tools/measure/mechanisms.ts. */
import type { Basis } from '../../server/src/refined/records';
import type { Idiom } from '../../server/src/targets/semantics';
import { range } from '../collections';
import type { MeasuredMechanism } from '../measure/data';
import {
  COPIES,
  FUSING,
  IDIOMS,
  JUMPS,
  MULTIPLY,
  PAIR_SLOTS,
  PAIRS,
  SPACINGS,
  TAKEN,
} from '../measure/mechanisms';
import type { Facts } from './published';

export function cyclesIn(mechanisms: readonly MeasuredMechanism[], name: string): number {
  const found = mechanisms.find((it) => it.name === name);
  if (found === undefined || 'excluded' in found)
    throw new Error(`'${name}' has not been measured`);
  return found.cycles;
}

export function measuredFacts(mechanisms: readonly MeasuredMechanism[], basis: Basis): Facts {
  const cycles = (name: string): number => cyclesIn(mechanisms, name);
  const whole = (name: string): number => Math.round(cycles(name));
  const has = (name: string): boolean => mechanisms.some((it) => it.name === name);
  const width = Math.round(COPIES / cycles(`slots ${COPIES}`));
  const unfetched = range(COPIES).find(
    (slots) => slots > width && cycles(`slots ${slots}`) > (1.15 * slots) / width,
  );

  const fuses = (first: string, jump: string): boolean =>
    Object.keys(SPACINGS)
      .map((spacing) => `${first}, ${jump}${spacing}`)
      .some((name) => has(name) && (cycles(name) * width - 1) / PAIRS < PAIR_SLOTS - 0.5);
  const pairs = Object.keys(FUSING)
    .map((first) => [first, Object.keys(JUMPS).filter((jump) => fuses(first, jump))] as const)
    .filter(([, jumps]) => jumps.length > 0);

  const idioms = Object.keys(IDIOMS) as Idiom[];
  const moves: Idiom[] = ['move', 'vector move'];
  const sizes = [1, 2, 4, 8].filter((size) => whole(`renaming ${size}`) === MULTIPLY);
  const pairsStores = cycles('stores to two lines') > 1.5 * cycles('stores to one line');
  return {
    forwarding: {
      integer: whole('integer forwarding') - MULTIPLY,
      vector: whole('vector forwarding'),
      wide: whole('wide forwarding'),
      widest: has('widest forwarding') ? whole('widest forwarding') : undefined,
      failed: whole('failed forwarding'),
      perCycle: Math.round(COPIES / cycles('forwarded loads')),
      failedInWord: whole('failed forwarding in a word'),
      blocking: whole('independent failures'),
      basis,
    },
    memoryRenaming:
      sizes.length > 0
        ? {
            sizes,
            updates: whole('update') < MULTIPLY,
            plainWork: has('renaming for work') && whole('renaming for work') === MULTIPLY + 1,
            indexedWork: whole('indexed renaming') === MULTIPLY + 1,
            moving: whole('moving renaming') === MULTIPLY,
            basis,
          }
        : undefined,
    loads: {
      cycles: whole('load'),
      scaledIndex: whole('scaled load') - whole('load'),
      signExtension: whole('signed load') - whole('load'),
      basis,
    },
    zeroMerges: whole('merge with zero') < 2 * MULTIPLY ? { basis } : undefined,
    width: { uops: width, basis },
    takenBranches: {
      perCycle: Math.round(has('jumps') ? TAKEN / cycles('jumps') : 1 / cycles('slots 1')),
      fetchWidth: unfetched && unfetched - 1,
      refetch: (unfetched && whole(`slots ${unfetched}`) - 2) || undefined,
      basis,
    },
    storePairs: pairsStores
      ? { narrow: whole('byte and word to two lines') - 1, basis }
      : undefined,
    macroFusion: { pairs: Object.fromEntries(pairs), basis },
    // Twelve moves that took a cycle each would take twelve.
    moves: { eliminated: moves.filter((it) => cycles(`${it} chain`) < 6), basis },
    idioms: {
      // The width was found with no-ops, so they are bound by nothing else.
      independent: ['no-op', ...idioms.filter((it) => cycles(`${it} chain`) < MULTIPLY)],
      eliminated: [
        'no-op',
        ...idioms.filter((it) => cycles(`${it} throughput`) < (1.1 * COPIES) / width),
      ],
      basis,
    },
  };
}
