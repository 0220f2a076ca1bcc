import type { Machine } from '../../sim/machine';
import type { Delay, RunBottlenecks } from '../../sim/run';
import { criticalSequenceOf } from './critical-sequence';

/** Counts of the cycles in which the backlog of the backend grew, by cause. */
export interface BottleneckView {
  /** False if dispatch never stalled or the backlog never grew. */
  readonly isLimited: boolean;
  readonly totalCycles: number;
  readonly pressureCycles: number;
  readonly resourceCycles: number;
  readonly resources: readonly { readonly name: string; readonly cycles: number }[];
  readonly dataCycles: number;
  readonly registerCycles: number;
  readonly memoryCycles: number;
  readonly criticalSequence: readonly CriticalLink[];
}

export interface CriticalLink {
  /** Positions in three iterations laid end to end. The instruction is the remainder. */
  readonly from: number;
  readonly to: number;
  readonly kind: Delay['kind'];
  /** The register's or the resource's name. */
  readonly through: string;
  readonly code: number;
  /** How often it was seen, as a whole percentage of the iterations. */
  readonly probability: number;
}

export interface RunFacts {
  readonly cycles: number;
  readonly iterations: number;
  /** Of the block. */
  readonly length: number;
  readonly registerName: (register: number) => string;
}

export function bottleneckViewOf(
  machine: Machine,
  found: RunBottlenecks,
  facts: RunFacts,
): BottleneckView {
  const { dispatchStalled, cyclesByResource, delays, ...counts } = found;
  const isLimited = dispatchStalled && counts.pressureCycles > 0;
  const nameOf = ({ kind, through }: Delay): string => {
    if (kind === 'memory') return '';
    return kind === 'register' ? facts.registerName(through) : machine.resources[through].name;
  };
  const links = isLimited ? criticalSequenceOf(delays, facts.length, facts.iterations) : [];
  return {
    ...counts,
    isLimited,
    totalCycles: facts.cycles,
    resources: machine.resources
      .map(({ name }, resource) => ({ name, cycles: cyclesByResource[resource] }))
      .filter(({ cycles }) => cycles > 0),
    criticalSequence: links.map(({ from, to, delay }) => ({
      from,
      to,
      kind: delay.kind,
      through: nameOf(delay),
      code: delay.code,
      probability: Math.floor((delay.count * 100) / facts.iterations),
    })),
  };
}
