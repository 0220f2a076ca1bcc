import type { Machine } from '../../sim/machine';
import { Stall, type RegisterFileUse, type RunStatistics } from '../../sim/run';

/** How many cycles saw each count. Counts that never occurred are left out. */
export interface Histogram {
  readonly bars: readonly { readonly count: number; readonly cycles: number }[];
  readonly totalCycles: number;
}

export interface DispatchView {
  /** Cycles, by the cause of the stall. */
  readonly stalls: Readonly<Record<keyof typeof Stall, number>>;
  readonly dispatched: Histogram;
}

export interface BufferUse {
  readonly name: string;
  /** Rounded down. */
  readonly average: number;
  readonly peak: number;
  readonly size: number;
}

export interface SchedulerView {
  readonly issued: Histogram;
  readonly buffers: readonly BufferUse[];
}

export interface RetireView {
  readonly retired: Histogram;
  readonly reorderBuffer: BufferUse;
}

export interface RegisterFileView {
  readonly all: RegisterFileUse;
  readonly files: readonly (RegisterFileUse & { readonly name: string; readonly size: number })[];
}

function histogramOf(cyclesByCount: readonly number[], totalCycles: number): Histogram {
  const bars = cyclesByCount.map((cycles, count) => ({ count, cycles }));
  return { bars: bars.filter(({ cycles }) => cycles > 0), totalCycles };
}

export function dispatchViewOf(
  { stalls, dispatchedPerCycle }: RunStatistics,
  cycles: number,
): DispatchView {
  const byCause = Object.entries(Stall).map(([cause, index]) => [cause, stalls[index]]);
  return {
    stalls: Object.fromEntries(byCause) as DispatchView['stalls'],
    dispatched: histogramOf(dispatchedPerCycle, cycles),
  };
}

export function schedulerViewOf(
  machine: Machine,
  statistics: RunStatistics,
  cycles: number,
): SchedulerView {
  const buffers = machine.resources.map(({ name, bufferSize }, resource) => {
    const { total, peak } = statistics.buffers[resource];
    // llvm-mca rounds to a tenth before it rounds down.
    return {
      name,
      average: Math.floor(Math.floor((total / cycles) * 10 + 0.5) / 10),
      peak,
      size: bufferSize,
    };
  });
  return {
    issued: histogramOf(statistics.issuedPerCycle, cycles),
    buffers: buffers.filter(({ size }) => size > 0),
  };
}

export function retireViewOf(
  machine: Machine,
  statistics: RunStatistics,
  cycles: number,
): RetireView {
  const { total, peak } = statistics.reorderBuffer;
  // The total is negative where the count has wrapped around; llvm-mca then shows it unsigned.
  const average = Math.floor((total < 0 ? total >>> 0 : total) / cycles);
  return {
    retired: histogramOf(statistics.retiredPerCycle, cycles),
    reorderBuffer: { name: 'ROB', average, peak, size: machine.reorderBufferSize },
  };
}

export function registerFileViewOf(
  machine: Machine,
  { registerFiles }: RunStatistics,
): RegisterFileView {
  const files = machine.registerFiles.map(({ name, size }, at) => ({
    name,
    size,
    ...registerFiles[at + 1],
  }));
  return { all: registerFiles[0], files };
}
