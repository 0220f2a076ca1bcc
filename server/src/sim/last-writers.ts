import type { Block, Result } from './block';
import { NONE } from './window';

/** For each register cell, the instruction and the result that wrote it last. */
export class LastWriters {
  readonly sequence: Int32Array;
  readonly result: Int32Array;

  constructor(private readonly block: Block) {
    this.sequence = new Int32Array(block.cellsWithin.length).fill(NONE);
    this.result = new Int32Array(block.cellsWithin.length);
  }

  /** Of two writes of one instruction to the same register, the slower one counts. */
  isSuperseded(result: Result, sequence: number): boolean {
    if (this.sequence[result.whole] !== sequence) return false;
    return this.block.results[this.result[result.whole]].write.latency > result.write.latency;
  }

  record({ cells, id }: Result, sequence: number): void {
    for (let at = 0; at < cells.length; at++) {
      this.sequence[cells[at]] = sequence;
      this.result[cells[at]] = id;
    }
  }

  /** Whether an earlier one of the cells has the same writer as `cells[at]`. */
  repeats(cells: readonly number[], at: number): boolean {
    const cell = cells[at];
    for (let earlier = at - 1; earlier >= 0; earlier--) {
      const other = cells[earlier];
      if (this.result[other] === this.result[cell] && this.sequence[other] === this.sequence[cell])
        return true;
    }
    return false;
  }
}
