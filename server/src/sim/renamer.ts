import { advanceOf, cyclesLeftOf, type Block, type Result, type Source, type Step } from './block';
import type { Bottlenecks } from './bottlenecks';
import { LastWriters } from './last-writers';
import type { Machine } from './machine';
import { MoveEliminator } from './move-eliminator';
import type { ReadySet } from './ready-queues';
import type { Tracer } from './tracer';
import { NONE, NOT_YET, type Window } from './window';

/** Inputs are numbered so that an instruction's reads come after its merging writes. */
const FIRST_READ = 1 << 16;

/** The fields of a waiter: a consumer that waits for one result of a producer to issue. */
const NEXT = 0;
const CONSUMER = 1;
const INPUT = 2;
const RESULT = 3;
/** From the producer's issue until the value is there, and until the consumer may issue. */
const LATENCY = 4;
const DELAY = 5;
const WAITER_SIZE = 6;

/** Links each instruction to the producers of its registers, and wakes it when they issue. */
export class Renamer {
  /** Absent if the block has no move that could be eliminated. */
  readonly moves?: MoveEliminator;
  private readonly writers: LastWriters;
  /** By cell: when its writer ended, once that has retired. Kept only for forwarding delays. */
  private readonly writtenCycle: Int32Array;
  private readonly firstWaiter: Int32Array;
  private waiters = new Int32Array(WAITER_SIZE * 256);
  private waitersEnd = 0;
  private firstUnused = NONE;

  constructor(
    machine: Machine,
    private readonly block: Block,
    private readonly window: Window,
    private readonly ready: ReadySet,
    private readonly bottlenecks?: Bottlenecks,
    private readonly tracer?: Tracer,
  ) {
    this.writers = new LastWriters(block);
    this.writtenCycle = new Int32Array(block.cellsWithin.length);
    this.firstWaiter = new Int32Array(window.capacity).fill(NONE);
    if (block.steps.some(({ operation }) => operation.eliminableMove)) {
      this.moves = new MoveEliminator(machine, block);
    }
  }

  rename(step: Step, slot: number): void {
    const { window, writers, moves } = this;
    const { operation, sources, results } = step;
    if (operation.eliminableMove && moves?.tryEliminate(step, window.now)) {
      window.eliminated[slot] = 1;
      return;
    }
    for (let at = 0; at < sources.length; at++) {
      if (!sources[at].read.independent) this.linkRead(sources[at], slot, FIRST_READ + at);
    }
    const sequence = window.sequence[slot];
    for (let at = 0; at < results.length; at++) {
      const result = results[at];
      if (result.merges) this.linkMerge(result, slot, at);
      const superseded = writers.isSuperseded(result, sequence);
      if (!superseded) writers.record(result, sequence);
      moves?.noteWrite(result, operation.zeroIdiom, superseded);
    }
  }

  /** Tells the consumers of an instruction that has just issued when their inputs will be there. */
  wakeConsumers(producer: number): void {
    const { waiters, window } = this;
    for (let waiter = this.firstWaiter[producer]; waiter !== NONE;) {
      const consumer = waiters[waiter + CONSUMER];
      this.delay(consumer, waiters[waiter + DELAY]);
      this.bottlenecks?.noteRegisterWait(
        consumer,
        waiters[waiter + INPUT],
        waiters[waiter + RESULT],
        waiters[waiter + LATENCY],
      );
      window.resolveInput(consumer);
      const next = waiters[waiter + NEXT];
      waiters[waiter + NEXT] = this.firstUnused;
      this.firstUnused = waiter;
      waiter = next;
    }
    this.firstWaiter[producer] = NONE;
  }

  retire({ results }: Step, slot: number): void {
    if (this.block.longestForwarding === 0) return;
    const { window, writers } = this;
    for (const { cells } of results) {
      for (const cell of cells) {
        if (writers.sequence[cell] === window.sequence[slot])
          this.writtenCycle[cell] = window.doneCycle[slot];
      }
    }
  }

  describe(state: number[]): void {
    const { window, writers, waiters } = this;
    writers.sequence.forEach((sequence, cell) => {
      const sinceWritten = window.now - this.writtenCycle[cell];
      if (sequence >= window.oldest) state.push(window.next - sequence, writers.result[cell]);
      else if (sequence === NONE || sinceWritten >= this.block.longestForwarding) state.push(0);
      else state.push(-1 - sinceWritten, writers.result[cell]);
    });
    window.forEachSlot((slot) => {
      for (let waiter = this.firstWaiter[slot]; waiter !== NONE; waiter = waiters[waiter + NEXT]) {
        state.push(
          window.ageOf(waiters[waiter + CONSUMER]),
          waiters[waiter + INPUT],
          waiters[waiter + RESULT],
        );
      }
      state.push(NONE);
    });
    this.moves?.describe(state);
  }

  private linkRead({ read, cell }: Source, slot: number, input: number): void {
    const { window, writers, block } = this;
    const alias = this.moves === undefined ? NONE : this.moves.alias[cell];
    const cells = block.cellsWithin[alias === NONE ? cell : alias];
    if (this.tracer) writers.trace(this.tracer, window.sequence[slot], read, cells[0]);
    for (let at = 0; at < cells.length; at++) {
      const sequence = writers.sequence[cells[at]];
      const retired = sequence < window.oldest;
      if (retired && (block.longestForwarding === 0 || sequence === NONE)) continue;
      if (at > 0 && writers.repeats(cells, at)) continue;
      const result = block.results[writers.result[cells[at]]];
      const advance = advanceOf(read, result.write);
      if (!retired) this.link(sequence & window.mask, result, slot, input, advance, 0);
      else if (advance < 0) {
        const cycles = Math.max(0, this.writtenCycle[cells[at]] - advance - window.now);
        this.delay(slot, cycles);
        this.bottlenecks?.noteRegisterWait(slot, input, result.id, cycles);
      }
    }
  }

  /** A partial write may issue early, as long as it ends after the write that it merges into. */
  private linkMerge({ whole, write }: Result, slot: number, input: number): void {
    const { window, writers } = this;
    const sequence = writers.sequence[whole];
    if (sequence < window.oldest || sequence === window.sequence[slot]) return;
    const earlier = this.block.results[writers.result[whole]];
    const overlap = Math.max(0, write.latency - 1);
    const delay = Math.max(0, earlier.write.latency - overlap);
    this.tracer?.noteInput(window.sequence[slot], sequence, write.register, delay);
    this.link(sequence & window.mask, earlier, slot, input, 0, overlap);
  }

  private link(
    producer: number,
    result: Result,
    consumer: number,
    input: number,
    advance: number,
    overlap: number,
  ): void {
    const { window } = this;
    const issueCycle = window.issueCycle[producer];
    const elapsed = issueCycle === NOT_YET ? 0 : window.now - issueCycle;
    const latency = Math.max(0, cyclesLeftOf(result, elapsed) - advance);
    const delay = Math.max(0, latency - overlap);
    if (issueCycle !== NOT_YET) {
      this.delay(consumer, delay);
      this.bottlenecks?.noteRegisterWait(consumer, input, result.id, latency);
      return;
    }
    const waiter = this.newWaiter();
    const { waiters } = this;
    waiters[waiter + NEXT] = this.firstWaiter[producer];
    waiters[waiter + CONSUMER] = consumer;
    waiters[waiter + INPUT] = input;
    waiters[waiter + RESULT] = result.id;
    waiters[waiter + LATENCY] = latency;
    waiters[waiter + DELAY] = delay;
    this.firstWaiter[producer] = waiter;
    window.unknownInputs[consumer]++;
    window.rank[producer]--;
    this.ready.promote(producer);
  }

  private delay(slot: number, cycles: number): void {
    const { registersReady, now } = this.window;
    if (now + cycles > registersReady[slot]) registersReady[slot] = now + cycles;
  }

  private newWaiter(): number {
    const waiter = this.firstUnused;
    if (waiter !== NONE) {
      this.firstUnused = this.waiters[waiter + NEXT];
      return waiter;
    }
    if (this.waitersEnd === this.waiters.length) {
      const larger = new Int32Array(2 * this.waiters.length);
      larger.set(this.waiters);
      this.waiters = larger;
    }
    return (this.waitersEnd += WAITER_SIZE) - WAITER_SIZE;
  }
}
