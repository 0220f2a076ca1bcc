import { advanceOf, type Block, type Result } from './block';
import type { Read } from './operation';
import type { Tracer } from './tracer';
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

  /** Tells the tracer of every write that a read of the cell sees. */
  trace(tracer: Tracer, consumer: number, read: Read, cell: number): void {
    const cells = this.block.cellsWithin[cell];
    cells.forEach((part, at) => {
      if (this.sequence[part] === NONE || this.repeats(cells, at)) return;
      const { write } = this.block.results[this.result[part]];
      const delay = Math.max(0, write.latency - advanceOf(read, write));
      tracer.noteInput(consumer, this.sequence[part], read.register, delay);
    });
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
