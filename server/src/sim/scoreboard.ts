import { advanceOf, cyclesLeftOf, type Block, type Step } from './block';
import { LastWriters } from './last-writers';
import type { Tracer } from './tracer';
import { NONE, NOT_YET } from './window';

/** Tells an in-order pipeline how long an instruction must wait for its registers. */
export class Scoreboard {
  private readonly writers: LastWriters;
  /** By cell, of its last writer. */
  private readonly issueCycle: Int32Array;
  private readonly retireCycle: Int32Array;

  constructor(
    private readonly block: Block,
    private readonly tracer?: Tracer,
  ) {
    this.writers = new LastWriters(block);
    this.issueCycle = new Int32Array(block.cellsWithin.length);
    this.retireCycle = new Int32Array(block.cellsWithin.length);
  }

  /** The wait for the first register that is not ready. Idioms break no dependency here. */
  waitOf({ sources }: Step, now: number): number {
    const { block, writers } = this;
    for (const { read, cell: readCell } of sources) {
      let wait = 0;
      for (const cell of block.cellsWithin[readCell]) {
        if (writers.sequence[cell] === NONE) continue;
        const result = block.results[writers.result[cell]];
        const elapsed = now - this.issueCycle[cell];
        let left = this.retireCycle[cell] - now;
        if (left > 0 && elapsed <= result.operationLatency) left = cyclesLeftOf(result, elapsed);
        // A writer that never retires would hold up a late reader for ever, as it does in llvm-mca.
        else if (left > 0) left = result.write.latency - elapsed;
        else if (advanceOf(read, result.write) >= 0) continue;
        wait = Math.max(wait, left - advanceOf(read, result.write));
      }
      if (wait > 0) return wait;
    }
    return 0;
  }

  issue({ sources, results }: Step, sequence: number, now: number): void {
    const { tracer } = this;
    if (tracer)
      for (const { read, cell } of sources) this.writers.trace(tracer, sequence, read, cell);
    for (const result of results) {
      if (this.writers.isSuperseded(result, sequence)) continue;
      this.writers.record(result, sequence);
      for (const cell of result.cells) {
        this.issueCycle[cell] = now;
        this.retireCycle[cell] = NOT_YET;
      }
    }
  }

  retire({ results }: Step, sequence: number, now: number): void {
    for (const { cells } of results) {
      for (const cell of cells)
        if (this.writers.sequence[cell] === sequence) this.retireCycle[cell] = now;
    }
  }

  describe(state: number[], now: number): void {
    const { block, writers } = this;
    writers.sequence.forEach((sequence, cell) => {
      if (sequence === NONE) return state.push(NONE);
      const { id, write, operationLatency } = block.results[writers.result[cell]];
      const horizon = Math.max(write.latency, operationLatency) + block.longestForwarding + 1;
      const sinceRetired = Math.min(now - this.retireCycle[cell], block.longestForwarding);
      return state.push(
        id,
        Math.min(now - this.issueCycle[cell], horizon),
        Math.max(-1, sinceRetired),
      );
    });
  }
}
