/** The records of `ISA/corrections.pack`, which `npm run corrections` writes. */
import type { Demand, Resource } from '../sim/machine';
import type { Idiom } from '../targets/semantics';

/** How a correction is known. `source` names the CPU that was measured, or the publication. */
export interface Basis {
  readonly kind: 'measured' | 'published' | 'assumed';
  readonly source: string;
}

type Based<T> = T & { readonly basis: Basis };

/** Key `cpu/NAME` has the N of a record `core/N`. A mechanism that is absent is as in LLVM's model. */
export interface CoreRecord {
  /** The latencies of the model's own plain loads and stores. */
  readonly model: {
    readonly integerLoad: number;
    readonly vectorLoad: number;
    readonly store: number;
  };
  readonly forwarding: Based<Forwarding>;
  readonly memoryRenaming?: Based<MemoryRenaming>;
  /** An integer load's latency, and what a scaled index and a sign extension add to it. */
  readonly loads?: Based<{
    readonly cycles: number;
    readonly scaledIndex: number;
    readonly signExtension: number;
  }>;
  readonly backEnd?: Based<BackEnd>;
  readonly width?: Based<{ readonly uops: number }>;
  readonly takenBranches?: Based<Fetching>;
  /**
   * Two stores reach the cache in one cycle only if one follows the other into the same line. One of
   * a byte or two that comes back to a word, after a store to another line, takes `narrow` cycles.
   */
  readonly storePairs?: Based<{ readonly narrow: number }>;
  /** A load that gets a store's data takes `resource` for that many cycles. */
  readonly forwardedLoads?: Based<{ readonly resource: number; readonly cycles: number }>;
  /** A vector load that crosses from one cache line into the next takes `resource` twice. */
  readonly splitLoads?: Based<{ readonly resource: number }>;
  /** It knows when a vector register holds only a scalar. */
  readonly zeroMerges?: Based<object>;
  /** The cycles that a value takes between the floating-point and the integer vector units. */
  readonly bypass?: Based<{ readonly cycles: number }>;
  /** By an instruction's `fusesAs`: those that it fuses with if they come next. */
  readonly macroFusion?: Based<{ readonly pairs: Readonly<Record<string, readonly string[]>> }>;
  /** Whether some pairs stay fused although the address has an index. */
  readonly microFusion?: Based<{ readonly keepsIndexed: boolean }>;
  readonly moves?: Based<{ readonly eliminated: readonly Idiom[] }>;
  /** None of them waits for its sources, and those that are eliminated need no unit either. */
  readonly idioms?: Based<{
    readonly independent: readonly Idiom[];
    readonly eliminated: readonly Idiom[];
  }>;
  /** It has records `form/TABLE/...`, whose demands may name `resources`, numbered after the model's. */
  readonly forms?: { readonly table: string; readonly resources: readonly Resource[] };
}

interface Fetching {
  /** Taken branches. One and the same is taken once a cycle at most. */
  readonly perCycle: number;
  /** The uops fetched in a cycle, if what follows a taken branch must wait for the next. */
  readonly fetchWidth?: number;
  /** The cycles lost before each further fetch from one cache line. The next line is fetched meanwhile. */
  readonly refetch?: number;
}

/** The schedulers and queues are taken to have grown as the reorder buffer has. */
export interface BackEnd {
  readonly reorderBufferSize: number;
  /** Both by their names in the model, as are the members. */
  readonly registers: Readonly<Record<string, number | undefined>>;
  readonly resources: Readonly<
    Record<string, { name?: string; units?: number; members?: readonly string[] } | undefined>
  >;
}

/** Cycles from a store's data to that of a load of it. Where one is absent, the load takes its usual time. */
interface Forwarding {
  readonly integer?: number;
  readonly vector?: number;
  /** For more than 16 bytes. */
  readonly wide?: number;
  /** For more than 32. */
  readonly widest?: number;
  /** If the last store that touches the load's bytes does not hold them all. */
  readonly failed: number;
  /** The same, if that store holds only a part of some word. */
  readonly failedInWord?: number;
  /** For how long such a failure holds up the next. */
  readonly blocking?: number;
  /** How many loads can get a store's data in one cycle, if fewer than can load at all. */
  readonly perCycle?: number;
  /** A load of 8 bytes or more can take its two halves from different places. */
  readonly joinsHalves?: true;
}

/** An integer load from the very address of a store gets the register that was stored, in no time. */
interface MemoryRenaming {
  readonly sizes: readonly number[];
  /** Also where an instruction changes memory in place. */
  readonly updates: boolean;
  /** Also where an instruction computes with the data, if its address has no index, or has one. */
  readonly plainWork?: boolean;
  readonly indexedWork?: boolean;
  /** Also where the address changes from one iteration to the next. */
  readonly moving: boolean;
}

/**
 * Key `form/TABLE/OPCODE/CLASS`, by the opcode's name and the scheduling class that its operands
 * choose, has the N of a record `timing/N`.
 */
export interface FormRecord {
  readonly basis: Basis;
  /** The vector units that it runs on, if other ones get its result later. */
  readonly domain?: Domain;
  readonly uops?: number;
  /** Without the time of a load. */
  readonly latency?: number;
  /** What it takes less for a source from another form that has such a shortcut. */
  readonly shortcut?: number;
  /** What the high half of a product takes longer. */
  readonly highHalf?: number;
  /** What a source takes longer that is a general register where the result is not, or the reverse, as the flags are. */
  readonly crossing?: number;
  readonly demand?: Demand;
}

export type Domain = 'float' | 'integer';

export function formKey(table: string, opcode: string, schedClass: number): string {
  return `form/${table}/${opcode}/${schedClass}`;
}
