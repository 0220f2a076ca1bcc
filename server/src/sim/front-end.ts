import type { Step } from './block';
import type { Knobs } from './run';

/**
 * Supplies the block's instructions over and over. They are all there from the start, unless a
 * micro-op queue is asked for: then a decoder fills the queue at the start of each cycle.
 */
export class FrontEnd {
  /** How many instructions the run has. Extrapolation lowers it. */
  total: number;
  /** How many have been taken, and the iteration and the step of the next. */
  taken = 0;
  iteration = 0;
  private position = 0;
  private queued = 0;
  private freeEntries: number;

  constructor(
    private readonly steps: readonly Step[],
    private readonly knobs: Pick<Knobs, 'iterations' | 'microOpQueueSize' | 'decoderThroughput'>,
  ) {
    this.total = knobs.iterations * steps.length;
    this.freeEntries = knobs.microOpQueueSize;
  }

  /** How many instructions have not even been decoded. */
  get untouched(): number {
    return this.total - this.taken - this.queued;
  }

  /** Fills the micro-op queue, and tells whether anything went in. */
  decode(): boolean {
    if (this.knobs.microOpQueueSize === 0) return false;
    const limit = this.knobs.decoderThroughput || Infinity;
    let count = 0;
    for (; count < limit && this.untouched > 0; count++) {
      const entries = this.entriesOf(this.steps[(this.position + this.queued) % this.steps.length]);
      if (entries > this.freeEntries) break;
      this.freeEntries -= entries;
      this.queued++;
    }
    return count > 0;
  }

  peek(): Step | undefined {
    const available = this.knobs.microOpQueueSize === 0 ? this.taken < this.total : this.queued > 0;
    return available ? this.steps[this.position] : undefined;
  }

  take(): void {
    if (this.queued > 0) {
      this.queued--;
      this.freeEntries += this.entriesOf(this.steps[this.position]);
    }
    this.taken++;
    if (++this.position < this.steps.length) return;
    this.position = 0;
    this.iteration++;
  }

  fingerprint(): number {
    return this.position * 1021 + this.queued;
  }

  describe(state: number[]): void {
    state.push(this.position, this.queued);
  }

  private entriesOf({ operation }: Step): number {
    return Math.max(1, Math.min(operation.uops, this.knobs.microOpQueueSize));
  }
}
