import type { CpuModel } from '../model/cpu-model';
import type { Isa } from '../model/isa';
import type { Machine, Resource } from '../sim/machine';
import type { Semantics } from '../targets/semantics';
import { SEMANTICS } from '../targets/semantics-registry';
import type { Target } from '../targets/target';
import { enlarged } from './back-end';
import type { CoreRecord } from './records';
import { FAILED_FORWARD, FORWARDING_PORT, STORE_COMMIT, TAKEN_BRANCH } from './resource-names';

export const LINE_BYTES = 64;

/** A CPU as refined mode knows it. */
export interface Core {
  readonly target: Target;
  readonly semantics: Semantics;
  readonly record: CoreRecord;
  readonly modelled: Machine;
  /** The model's, with the real width and with resources for limits that it lacks. */
  readonly machine: Machine;
  /** Resources, or -1. */
  readonly takenBranch: number;
  readonly failedForward: number;
  readonly storeCommit: number;
  readonly forwardingPort: number;
}

const cores = new WeakMap<Isa, Map<string, Core>>();

/** Undefined for an ISA on which refined mode changes nothing. */
export function coreOf(
  isaName: string,
  target: Target,
  cpu: string,
  model: CpuModel,
): Core | undefined {
  const semanticsOf = SEMANTICS[isaName];
  if (semanticsOf === undefined) return undefined;
  const { isa } = target;
  const known = cores.get(isa) ?? new Map<string, Core>();
  cores.set(isa, known);
  let core = known.get(cpu);
  if (core === undefined) {
    const { corrections } = isa;
    const record = corrections.at<CoreRecord>('core', corrections.get<number>(`cpu/${cpu}`));
    const machine = machineOf(enlarged(model.machine, record.backEnd), record);
    const find = (name: string): number => machine.resources.findIndex((it) => it.name === name);
    core = {
      ...{ target, semantics: semanticsOf(isa), record, machine, modelled: model.machine },
      ...{ takenBranch: find(TAKEN_BRANCH), failedForward: find(FAILED_FORWARD) },
      storeCommit: find(STORE_COMMIT),
      forwardingPort: find(FORWARDING_PORT),
    };
    known.set(cpu, core);
  }
  return core;
}

export function plainResource(name: string, units: number): Resource {
  return { name, units, bufferSize: -1, members: [] };
}

function machineOf(model: Machine, record: CoreRecord): Machine {
  const { forms, takenBranches, forwarding, width, storePairs } = record;
  return {
    ...model,
    issueWidth: width?.uops ?? model.issueWidth,
    resources: [
      ...model.resources,
      ...(forms?.resources ?? []),
      ...(takenBranches ? [plainResource(TAKEN_BRANCH, takenBranches.perCycle)] : []),
      ...(storePairs ? [plainResource(STORE_COMMIT, 1)] : []),
      ...(forwarding.perCycle ? [plainResource(FORWARDING_PORT, forwarding.perCycle)] : []),
      ...(forwarding.blocking ? [plainResource(FAILED_FORWARD, 1)] : []),
    ],
  };
}
