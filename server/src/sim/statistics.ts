import type { Step } from './block';
import type { Machine } from './machine';
import type { RegisterFiles } from './register-files';
import { Stall, type RunStatistics } from './run';
import { countIn, type Tally } from './tally';

/** Counts, cycle by cycle, what the dispatch, scheduler, retire and register views show. */
export class Statistics {
  private readonly stalls: Float64Array;
  private readonly dispatchedPerCycle: number[];
  private readonly issuedPerCycle: number[];
  private readonly retiredPerCycle: number[];
  private dispatchedUops = 0;
  private issuedUops = 0;
  private retiredCount = 0;

  /** By resource, with the reorder buffer last. */
  private readonly occupancy: Int32Array;
  private readonly totalOccupancy: Float64Array;
  private readonly peakOccupancy: Uint32Array;
  private readonly reorderBuffer: number;
  /** These views count a load or store queue's entry only until its instruction has executed. */
  private leavingQueue: { readonly queue: number; readonly cycle: number }[] = [];

  /** By register file. */
  private readonly mappings: Float64Array;
  private readonly peakMappings: Int32Array;
  private readonly moves: Float64Array;
  private readonly eliminatedMoves: Float64Array;
  private readonly zeroMoves: Float64Array;
  private readonly eliminatedNow: Int32Array;
  private readonly peakEliminated: Int32Array;
  private last?: { step: Step; eliminated: boolean; zeroMoves: number };

  constructor(
    private readonly machine: Machine,
    private readonly registerFiles: RegisterFiles,
    tally: Tally,
  ) {
    this.stalls = tally.fixed(Object.keys(Stall).length);
    this.dispatchedPerCycle = tally.growing();
    this.issuedPerCycle = tally.growing();
    this.retiredPerCycle = tally.growing();
    this.reorderBuffer = machine.resources.length;
    this.occupancy = new Int32Array(this.reorderBuffer + 1);
    this.peakOccupancy = new Uint32Array(this.reorderBuffer + 1);
    this.totalOccupancy = tally.fixed(this.reorderBuffer + 1);
    const fileCount = registerFiles.used.length;
    this.mappings = tally.fixed(fileCount);
    this.moves = tally.fixed(fileCount);
    this.eliminatedMoves = tally.fixed(fileCount);
    this.zeroMoves = tally.fixed(fileCount);
    this.peakMappings = new Int32Array(fileCount);
    this.eliminatedNow = new Int32Array(fileCount);
    this.peakEliminated = new Int32Array(fileCount);
  }

  stalled(stall: Stall): void {
    this.stalls[stall]++;
  }

  dispatched(step: Step, uops: number, eliminated: boolean, zeroMoves: number): void {
    for (const queue of this.queuesOf(step)) this.occupancy[queue]++;
    for (const { file, takes } of eliminated ? [] : step.results) {
      this.mappings[0] += takes;
      if (file > 0) this.mappings[file] += takes;
    }
    this.registerFiles.used.forEach((used, file) => {
      this.peakMappings[file] = Math.max(this.peakMappings[file], used);
    });
    const isMove = step.operation.eliminableMove && step.sources.length === step.results.length;
    this.last = isMove ? { step, eliminated, zeroMoves } : undefined;
    this.dispatchContinued(uops);
  }

  /** As in llvm-mca, a move is counted again in each cycle that its dispatch takes. */
  dispatchContinued(uops: number): void {
    this.dispatchedUops += uops;
    this.occupancy[this.reorderBuffer] += uops;
    if (this.last === undefined) return;
    const { step, eliminated, zeroMoves } = this.last;
    const { file } = step.results[0];
    this.moves[file] += step.results.length;
    this.zeroMoves[file] += zeroMoves;
    if (eliminated) this.eliminatedNow[file] += step.results.length;
  }

  /** `change` is 1 as an instruction enters the schedulers and -1 as it leaves. */
  changeBuffers({ operation }: Step, change: number): void {
    const { loadQueue, storeQueue } = this.machine;
    for (const buffer of operation.demand.buffers) {
      if (buffer !== loadQueue && buffer !== storeQueue) this.occupancy[buffer] += change;
    }
  }

  issued({ operation }: Step): void {
    this.issuedUops += operation.uops;
  }

  executesAt(step: Step, cycle: number): void {
    for (const queue of this.queuesOf(step)) this.leavingQueue.push({ queue, cycle });
  }

  retired({ operation }: Step): void {
    this.retiredCount++;
    this.occupancy[this.reorderBuffer] -= operation.uops;
  }

  endCycle(now: number): void {
    if (this.leavingQueue.some(({ cycle }) => cycle <= now)) {
      for (const { queue, cycle } of this.leavingQueue) if (cycle <= now) this.occupancy[queue]--;
      this.leavingQueue = this.leavingQueue.filter(({ cycle }) => cycle > now);
    }
    countIn(this.dispatchedPerCycle, this.dispatchedUops);
    countIn(this.issuedPerCycle, this.issuedUops);
    countIn(this.retiredPerCycle, this.retiredCount);
    this.dispatchedUops = this.issuedUops = this.retiredCount = 0;
    const { occupancy, totalOccupancy, peakOccupancy, eliminatedNow } = this;
    for (let at = 0; at < occupancy.length; at++) {
      totalOccupancy[at] += occupancy[at];
      // As in llvm-mca, retiring an instruction before all of its uops are dispatched wraps around.
      if (occupancy[at] >>> 0 > peakOccupancy[at]) peakOccupancy[at] = occupancy[at];
    }
    for (let file = 0; file < eliminatedNow.length; file++) {
      this.eliminatedMoves[file] += eliminatedNow[file];
      this.peakEliminated[file] = Math.max(this.peakEliminated[file], eliminatedNow[file]);
      eliminatedNow[file] = 0;
    }
  }

  /** What unretired instructions hold is part of the state, so a run that leaks never repeats. */
  describe(state: number[]): void {
    state.push(...this.occupancy, ...this.registerFiles.used, this.last?.zeroMoves ?? -1);
  }

  result(): RunStatistics {
    const occupancies = [...this.totalOccupancy].map((total, at) => ({
      total,
      peak: this.peakOccupancy[at],
    }));
    return {
      stalls: [...this.stalls],
      dispatchedPerCycle: this.dispatchedPerCycle,
      issuedPerCycle: this.issuedPerCycle,
      retiredPerCycle: this.retiredPerCycle,
      buffers: occupancies.slice(0, -1),
      reorderBuffer: occupancies[this.reorderBuffer],
      registerFiles: [...this.mappings].map((mappings, file) => ({
        mappings,
        peakMappings: this.peakMappings[file],
        moves: this.moves[file],
        eliminatedMoves: this.eliminatedMoves[file],
        zeroMoves: this.zeroMoves[file],
        peakEliminatedPerCycle: this.peakEliminated[file],
      })),
    };
  }

  private queuesOf({ operation }: Step): number[] {
    const { loadQueue, storeQueue } = this.machine;
    const queues = [];
    if (operation.mayLoad && loadQueue >= 0) queues.push(loadQueue);
    if (operation.mayStore && storeQueue >= 0) queues.push(storeQueue);
    return queues;
  }
}
