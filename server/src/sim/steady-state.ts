import type { Parts, Pipeline } from './pipeline';

interface Checkpoint {
  readonly fingerprint: number;
  readonly state: readonly number[];
  readonly cycle: number;
  readonly iteration: number;
}

/**
 * Skips the periodic part of a run. When the whole state, taken relative to the present, equals
 * that at a checkpoint, the time between must repeat for as long as instructions keep coming. So the
 * counters can be multiplied and the run shortened, and its end is then simulated as usual.
 */
export class SteadyState {
  skippedCycles = 0;
  skippedIterations = 0;
  private checkpoint?: Checkpoint;
  private seenIteration = 0;
  private nextCheckpoint = 2;
  /** A full comparison costs about as much as simulating the window, so misses are rationed. */
  private nextComparison = 0;
  private found = false;

  constructor(
    private readonly parts: Parts,
    private readonly pipeline: Pipeline,
  ) {}

  /** Call at the end of every cycle. */
  observe(): void {
    const { frontEnd, window, recorders } = this.parts;
    if (frontEnd.iteration === this.seenIteration) return;
    const iteration = (this.seenIteration = frontEnd.iteration);
    if (this.found || recorders.followed > 0 || frontEnd.untouched === 0) return;

    const { checkpoint } = this;
    const fingerprint = this.fingerprint();
    if (fingerprint === checkpoint?.fingerprint && window.next >= this.nextComparison) {
      const state = this.state();
      const isSame =
        state.length === checkpoint.state.length &&
        state.every((it, at) => it === checkpoint.state[at]);
      if (isSame) return this.skipPeriods(checkpoint);
      this.nextComparison = window.next + 2 * (window.next - window.oldest);
    }
    // Checkpoints get ever further apart, so one comes to lie a whole period before the next.
    if (iteration < this.nextCheckpoint) return;
    this.nextCheckpoint = Math.ceil(iteration * 1.5) + 2;
    this.checkpoint = { fingerprint, state: this.state(), cycle: window.now, iteration };
    recorders.tally.mark();
  }

  private skipPeriods({ cycle, iteration }: Checkpoint): void {
    const { frontEnd, window, block, recorders } = this.parts;
    const iterations = frontEnd.iteration - iteration;
    const instructions = iterations * block.steps.length;
    // One instruction is kept back: the last cycle of a period may look at the next one.
    const periods = Math.floor((frontEnd.untouched - 1) / instructions);
    recorders.tally.repeat(periods);
    frontEnd.total -= periods * instructions;
    this.skippedCycles = periods * (window.now - cycle);
    this.skippedIterations = periods * iterations;
    this.found = true;
  }

  private fingerprint(): number {
    const { frontEnd, window, resources } = this.parts;
    const inFlight = window.next - window.oldest;
    return (
      resources.fingerprint() ^ Math.imul(frontEnd.fingerprint() * 1031 + inFlight, 0x9e3779b1)
    );
  }

  private state(): number[] {
    const { frontEnd, window, resources, recorders } = this.parts;
    const state: number[] = [];
    frontEnd.describe(state);
    resources.describe(state, window.now);
    this.pipeline.describe(state);
    recorders.describe(state);
    return state;
  }
}
