import type { Step } from './block';
import { Bottlenecks } from './bottlenecks';
import type { Parts } from './pipeline';
import type { Resources } from './resources';
import { Hold, type Recording, type Stall, type TimelineEntry } from './run';
import { Statistics } from './statistics';
import { Tally } from './tally';
import { Tracer } from './tracer';
import type { Window } from './window';

/** Passes the pipeline's events to whichever recorders are on. Recorders only observe. */
export class Recorders {
  readonly tally = new Tally();
  readonly pressure: Float64Array;
  readonly unretired: number[] = [];
  readonly timeline: TimelineEntry[] = [];
  readonly statistics?: Statistics;
  readonly bottlenecks?: Bottlenecks;
  readonly tracer?: Tracer;
  /** Instructions that are followed one by one and have not ended yet. */
  followed: number;

  private readonly timelineLength: number;
  private readonly followedLength: number;
  private readonly blockLength: number;
  private readonly window: Window;
  private readonly resources: Resources;

  constructor(parts: Omit<Parts, 'recorders'>, recording: Recording) {
    const { machine, block, knobs, window, frontEnd, resources, registerFiles } = parts;
    const { tally } = this;
    this.window = window;
    this.resources = resources;
    this.blockLength = block.steps.length;
    this.timelineLength =
      Math.min(recording.timelineIterations, knobs.iterations) * this.blockLength;
    this.followed = this.followedLength = Math.max(this.timelineLength, this.blockLength);
    this.pressure = tally.fixed(this.blockLength * resources.unitCount);
    if (recording.trace) this.tracer = new Tracer(machine, resources, this.timelineLength);
    if (recording.statistics) this.statistics = new Statistics(machine, registerFiles, tally);
    if (recording.bottlenecks) {
      this.bottlenecks = new Bottlenecks(machine, block, window, frontEnd, resources, tally);
    }
  }

  /** Whether an idle cycle counts for anything but time. */
  get needEveryCycle(): boolean {
    const isTracing = this.tracer !== undefined && this.followed > 0;
    return isTracing || this.statistics !== undefined || this.bottlenecks !== undefined;
  }

  /** `buffer` is the scheduler that is full, if one is. */
  stalled(stall: Stall, buffer?: number): void {
    this.tracer?.noteHold(this.window.next, stall, buffer);
    this.statistics?.stalled(stall);
    this.bottlenecks?.noteStall();
  }

  heldInOrder(hold: Hold): void {
    this.tracer?.noteHold(this.window.next - 1, hold);
    if (hold === Hold.memory || hold === Hold.writeOrder) return;
    this.statistics?.stalled(hold);
    this.bottlenecks?.noteStall();
    if (hold !== Hold.custom) this.bottlenecks?.noteInOrderStall(hold === Hold.registers);
  }

  dispatched(step: Step, slot: number, uops: number, zeroMoves: number): void {
    const { now, sequence, eliminated } = this.window;
    this.statistics?.dispatched(step, uops, eliminated[slot] === 1, zeroMoves);
    if (sequence[slot] >= this.timelineLength) return;
    this.timeline.push({
      dispatched: now,
      dispatchEnded: now,
      ready: -1,
      issued: -1,
      executed: -1,
      retired: -1,
    });
  }

  dispatchContinued(uops: number): void {
    const { now, next } = this.window;
    this.statistics?.dispatchContinued(uops);
    if (next <= this.timelineLength) this.timeline[next - 1].dispatchEnded = now;
  }

  enqueued(step: Step): void {
    this.statistics?.changeBuffers(step, 1);
    this.bottlenecks?.noteEnqueued(step);
  }

  /** On an out-of-order CPU, the cycle in which an instruction ends is known when it issues. */
  issued(step: Step, slot: number): void {
    const { window, statistics } = this;
    this.issuedInOrder(step, slot);
    this.bottlenecks?.noteIssued(step, slot);
    if (window.eliminated[slot] === 0) statistics?.changeBuffers(step, -1);
    this.executesAt(step, window.sequence[slot], window.doneCycle[slot]);
  }

  issuedInOrder(step: Step, slot: number): void {
    const { window, pressure } = this;
    const { takenCount, takenUnit, takenCycles, unitCount } = this.resources;
    for (let at = 0; at < takenCount; at++)
      pressure[step.index * unitCount + takenUnit[at]] += takenCycles[at];
    this.statistics?.issued(step);
    if (window.sequence[slot] >= this.timelineLength) return;
    const entry = this.timeline[window.sequence[slot]];
    this.tracer?.noteIssued(step, window.sequence[slot], window.now);
    entry.ready = window.readyCycle(slot);
    entry.issued = window.now;
  }

  retired(step: Step, sequence: number): void {
    this.statistics?.retired(step);
    if (sequence < this.followedLength) this.followed--;
    if (sequence < this.timelineLength) this.timeline[sequence].retired = this.window.now;
  }

  retiredInOrder(step: Step, sequence: number): void {
    this.executesAt(step, sequence, this.window.now);
    this.retired(step, sequence);
  }

  neverRetired(sequence: number): void {
    if (sequence < this.followedLength) this.followed--;
    if (sequence < this.blockLength) this.unretired.push(sequence);
  }

  describe(state: number[]): void {
    this.statistics?.describe(state);
    this.bottlenecks?.describe(state);
  }

  private executesAt(step: Step, sequence: number, cycle: number): void {
    this.statistics?.executesAt(step, cycle);
    if (sequence < this.timelineLength) this.timeline[sequence].executed = cycle;
  }
}
