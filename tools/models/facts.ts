/** The probe's answers. See probe/ for where each comes from. */
import type { SchedClass } from '../../server/src/model/records';
import type { RegisterFile, Resource } from '../../server/src/sim/machine';

export interface Tables {
  readonly version: string;
  readonly registers: readonly RegisterFacts[];
  readonly registerClasses: readonly { readonly name: string; readonly members: number[] }[];
  readonly opcodes: readonly OpcodeFacts[];
  readonly features: readonly { readonly name: string; readonly implies: string[] }[];
  /** `model` is -1 for a CPU without a scheduling model. */
  readonly cpus: readonly { name: string; model: number; features: string[] }[];
}

export interface RegisterFacts {
  readonly name: string;
  readonly encoding: number;
  readonly constant: boolean;
  readonly artificial: boolean;
  readonly parts: number[];
}

export interface OpcodeFacts {
  readonly name: string;
  readonly schedClass: number;
  readonly definitions: number;
  readonly pseudo: boolean;
  readonly mayLoad: boolean;
  readonly mayStore: boolean;
  readonly sideEffects: boolean;
  readonly call: boolean;
  readonly return: boolean;
  readonly branch: boolean;
  readonly barrier: boolean;
  readonly implicitReads: number[];
  readonly implicitWrites: number[];
  readonly operands: readonly OperandFacts[];
}

/** `registerClass` and `tiedTo` are -1 where there is none. */
export interface OperandFacts {
  readonly type: number;
  readonly registerClass: number;
  readonly tiedTo: number;
}

export interface Effects {
  readonly clearingWrites: number[];
  readonly loadBarrier: boolean;
  readonly storeBarrier: boolean;
  readonly ignoredWrites: number[];
}

export type TimingFacts = readonly [
  schedClass: number,
  zeroIdiom: number,
  eliminableMove: number,
  independentReads: number,
];

export interface ModelFacts {
  readonly issueWidth: number;
  readonly microOpBufferSize: number;
  readonly reorderBufferSize: number;
  readonly retireWidth: number;
  readonly loadQueue: number;
  readonly storeQueue: number;
  readonly resources: Resource[];
  readonly registerFiles: readonly (RegisterFile & { readonly classes: RenamedClass[] })[];
  /** Null where the model has no timing. */
  readonly classes: readonly (SchedClass | 'variant' | null)[];
}

export interface RenamedClass {
  readonly registerClass: number;
  readonly cost: number;
  readonly eliminatesMoves: boolean;
}
