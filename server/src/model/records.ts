/**
 * The records of the model packs that every ISA has. `ISA/isa.pack` describes the instruction set;
 * each other pack is one scheduling model. A target adds records of its own for its syntax.
 */
import type { Demand } from '../sim/machine';
import type { Decision } from './decision';

/** Key `cpus`: the model of each CPU name, or null where LLVM has none. */
export type CpusRecord = Readonly<Record<string, string | null>>;

/** Key `features`: what each feature implies directly. Key `cpu/NAME` lists a CPU's own. */
export type FeaturesRecord = Readonly<Record<string, readonly string[]>>;

/** Key `register/ID`. */
export interface RegisterRecord {
  readonly name: string;
  /** Every register that lies within this one. */
  readonly parts: readonly number[];
  /** Reads and writes of a constant register make no dependency. */
  readonly constant: boolean;
}

/** Key `opcode/ID`. `traits` is the N of a record `traits/N`. */
export type OpcodeRecord = readonly [name: string, schedClass: number, traits: number];

export interface OpcodeTraits {
  /** The first `definitions` register operands are written; the others are read. */
  readonly definitions: number;
  readonly implicitReads: readonly number[];
  readonly implicitWrites: readonly number[];
  /** Indexes of the writes, explicit then implicit, that also define the enclosing registers. */
  readonly clearingWrites: readonly number[];
  /** Indexes of the writes that the pipeline does not see, such as a push's of the stack pointer. */
  readonly ignoredWrites?: Decision<readonly number[]>;
  readonly flags: readonly OpcodeFlag[];
  /** The CPU features that it needs, all of them. */
  readonly features: readonly string[];
}

export type OpcodeFlag =
  | 'mayLoad'
  | 'mayStore'
  | 'sideEffects'
  | 'call'
  | 'return'
  | 'branch'
  | 'barrier'
  | 'loadBarrier'
  | 'storeBarrier';

/** Key `classes`: for each scheduling class, the N of its record `class/N`, or -1 if it has none. */
export type ClassesRecord = readonly number[];

/**
 * Key `timing/OPCODE`, present where an opcode has more to say than its scheduling class, or
 * `timing/OPCODE/CLASS` for a class that instruments put in its place.
 */
export type TimingRecord = Decision<TimingChoice>;

export interface TimingChoice {
  readonly schedClass: number;
  readonly zeroIdiom?: true;
  readonly eliminableMove?: true;
  /** A bit per read that does not wait for its producer. 0 stands for all explicit reads. */
  readonly independentReads?: number;
}

/** Key `class/N`. */
export interface SchedClass {
  readonly uops: number;
  readonly latency: number;
  /** The latency with forwarding delays added, as reports show it. */
  readonly shownLatency: number;
  readonly bypassLatency: number;
  readonly reciprocalThroughput: number;
  readonly beginsGroup: boolean;
  readonly endsGroup: boolean;
  readonly retiresOutOfOrder: boolean;
  /** In the order of the writes. A negative latency is unknown. */
  readonly writes: readonly (readonly [latency: number, kind: number])[];
  /** A read may start `cycles` before a write of that kind ends. Kind 0 stands for any. */
  readonly advances: readonly (readonly [read: number, kind: number, cycles: number])[];
  /** As the model declares them: a unit's cycles count again in each group that holds it. */
  readonly declaredUses: readonly (readonly [resource: number, from: number, until: number])[];
  readonly demand: Demand;
}
