/** The hardware that is simulated. It is stored as it stands, in a model pack's record `machine`. */
export interface Machine {
  readonly inOrder: boolean;
  readonly issueWidth: number;
  readonly reorderBufferSize: number;
  /** Instructions retired per cycle at most; 0 is no limit. */
  readonly retireWidth: number;
  readonly resources: readonly Resource[];
  /** The resources whose buffers are the load and the store queue, or -1. */
  readonly loadQueue: number;
  readonly storeQueue: number;
  /** The machine's own files. They are numbered from 1: file 0 counts every renamed register. */
  readonly registerFiles: readonly RegisterFile[];
  /** By register id. A register without an entry is renamed alone, at a cost of 1 in file 0. */
  readonly renaming: Readonly<Record<number, Renaming | undefined>>;
}

/** A kind of execution unit, or a group of such kinds if it has members. */
export interface Resource {
  readonly name: string;
  readonly units: number;
  /** Entries in its scheduler. It has none if this is below 1. */
  readonly bufferSize: number;
  /** A member appears once for each of its units. */
  readonly members: readonly number[];
}

export interface RegisterFile {
  readonly name: string;
  readonly size: number;
  /** Moves eliminated per cycle at most; 0 is no limit. */
  readonly movesPerCycle: number;
  readonly zeroMovesOnly: boolean;
}

/** `whole` is the register that it is renamed as: itself, or one that encloses it. */
export type Renaming = readonly [file: number, cost: number, whole: number, eliminates: boolean];

/** What an instruction needs in order to issue. */
export interface Demand {
  /** Plain resources first, then groups from small to large. */
  readonly uses: readonly ResourceUse[];
  /** It holds an entry in each of these resources' schedulers from dispatch to issue. */
  readonly buffers: readonly number[];
  /** It cannot issue while any of these groups is reserved. */
  readonly groups: readonly number[];
  /** Some of its groups share members, so the order of choosing units matters. */
  readonly groupsOverlap: boolean;
}

export interface ResourceUse {
  readonly resource: number;
  readonly cycles: number;
  /** How many of the resource's units or members must be free. */
  readonly units: number;
  /** It takes no unit but blocks the whole group. */
  readonly reserves: boolean;
}
