import type { Opcode } from '../../model/isa';
import type { SchedClass } from '../../model/records';
import type { Machine } from '../../sim/machine';
import type { Operation } from '../../sim/operation';

export interface InstructionInfoView {
  readonly rows: readonly InstructionInfo[];
  /** With the full table: every resource and group that its rows name. */
  readonly resources?: readonly { name: string; units: number; members: string[] }[];
}

export interface InstructionInfo {
  readonly uops: number;
  readonly latency: number;
  readonly reciprocalThroughput: number;
  readonly mayLoad: boolean;
  readonly mayStore: boolean;
  readonly sideEffects: boolean;
  readonly barriers?: { readonly load: boolean; readonly store: boolean };
  readonly encoding?: readonly number[];
  readonly details?: InstructionDetails;
}

export interface InstructionDetails {
  readonly bypassLatency: number;
  readonly uses: readonly {
    readonly name: string;
    readonly from: number;
    readonly until: number;
  }[];
  readonly opcodeName: string;
  /** A C or C++ comment that follows the instruction. */
  readonly comment: string;
}

export interface Subject {
  readonly opcode: Opcode;
  readonly schedClass: SchedClass;
  readonly operation: Operation;
  readonly encoding?: readonly number[];
  /** The source from the instruction's start to the end of its line. */
  readonly restOfLine: string;
}

export function instructionInfoOf(
  { resources }: Machine,
  subjects: readonly Subject[],
  { full, barriers }: { full: boolean; barriers: boolean },
): InstructionInfoView {
  const detailsOf = ({ opcode, schedClass, restOfLine }: Subject): InstructionDetails => ({
    bypassLatency: schedClass.bypassLatency,
    uses: schedClass.declaredUses
      .filter(([, , until]) => until > 0)
      .map(([resource, from, until]) => ({ name: resources[resource].name, from, until })),
    opcodeName: opcode.name,
    comment: (/\/\*.*\*\/.*/.exec(restOfLine) ?? /\/\/.*/.exec(restOfLine))?.[0] ?? '',
  });
  const rows = subjects.map((subject): InstructionInfo => {
    const { opcode, schedClass, operation, encoding } = subject;
    return {
      uops: schedClass.uops,
      // llvm-mca prints an unknown one, which is negative, as if it were unsigned.
      latency: schedClass.shownLatency >>> 0,
      reciprocalThroughput: schedClass.reciprocalThroughput,
      mayLoad: operation.mayLoad,
      mayStore: operation.mayStore,
      sideEffects: opcode.is.sideEffects === true,
      barriers: barriers
        ? { load: operation.loadBarrier, store: operation.storeBarrier }
        : undefined,
      encoding,
      details: full ? detailsOf(subject) : undefined,
    };
  });
  if (!full) return { rows };
  const named = resources.map(({ name, units, members }) => ({
    name,
    units,
    members: members.map((member) => resources[member].name),
  }));
  return { rows, resources: named };
}
