import type { Demand } from './machine';

/** All that the simulator knows of an instruction. Every instance of it in a run shares this. */
export interface Operation {
  readonly uops: number;
  readonly latency: number;
  readonly demand: Demand;
  readonly reads: readonly Read[];
  readonly writes: readonly Write[];
  readonly mayLoad: boolean;
  readonly mayStore: boolean;
  readonly loadBarrier: boolean;
  readonly storeBarrier: boolean;
  readonly beginsGroup: boolean;
  readonly endsGroup: boolean;
  readonly retiresOutOfOrder: boolean;
  /** Its result is zero whatever it reads, so it needs no physical register. */
  readonly zeroIdiom: boolean;
  /** A register move or swap that renaming may carry out. */
  readonly eliminableMove: boolean;
  /** A load or store that keeps no order with others, but for `follows`. */
  readonly unordered?: true;
  /** The stores whose data it reads, where addresses are known. */
  readonly follows?: readonly StoreLink[];
}

/** Every field is spelt out, since copies made by spreading differ in shape and slow all code that reads them. */
export function altered(operation: Operation, changes: Partial<Operation>): Operation {
  const copy: Operation & Record<keyof Operation, unknown> = {
    uops: operation.uops,
    latency: operation.latency,
    demand: operation.demand,
    reads: operation.reads,
    writes: operation.writes,
    mayLoad: operation.mayLoad,
    mayStore: operation.mayStore,
    loadBarrier: operation.loadBarrier,
    storeBarrier: operation.storeBarrier,
    beginsGroup: operation.beginsGroup,
    endsGroup: operation.endsGroup,
    retiresOutOfOrder: operation.retiresOutOfOrder,
    zeroIdiom: operation.zeroIdiom,
    eliminableMove: operation.eliminableMove,
    unordered: operation.unordered,
    follows: operation.follows,
  };
  return Object.assign(copy, changes);
}

export interface StoreLink {
  /** How many instructions earlier the store runs, in this or any earlier iteration. */
  readonly distance: number;
  /** From the store's issue until the load may issue. */
  readonly latency: number;
}

export interface Read {
  readonly register: number;
  /** Its value does not matter, as in `xor %eax, %eax`. */
  readonly independent: boolean;
  /** How many cycles early it may start, by the kind of write. Kind 0 stands for any. */
  readonly advances: readonly (readonly [kind: number, cycles: number])[];
}

export interface Write {
  readonly register: number;
  readonly latency: number;
  readonly kind: number;
  /** It also defines every register that encloses it. */
  readonly clearsEnclosing: boolean;
}
