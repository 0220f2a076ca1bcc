import type { Step } from './block';
import type { Machine } from './machine';
import type { Recorders } from './recorders';
import type { RegisterFiles } from './register-files';
import type { Renamer } from './renamer';
import type { Knobs } from './run';
import { NOT_YET, type Window } from './window';

/** Retires instructions in order, and counts what they hold until then. */
export class RetireUnit {
  private readonly size: number;
  private readonly width: number;
  private freeEntries: number;
  private freeLoads: number;
  private freeStores: number;

  constructor(
    machine: Machine,
    knobs: Knobs,
    private readonly window: Window,
    private readonly registerFiles: RegisterFiles,
    private readonly renamer: Renamer,
    private readonly recorders: Recorders,
  ) {
    const queueSize = (resource: number): number =>
      resource >= 0 && machine.resources[resource].bufferSize > 0
        ? machine.resources[resource].bufferSize
        : NOT_YET;
    this.size = this.freeEntries = machine.reorderBufferSize;
    this.width = knobs.retireWidth || machine.retireWidth || NOT_YET;
    this.freeLoads = knobs.loadQueueSize || queueSize(machine.loadQueue);
    this.freeStores = knobs.storeQueueSize || queueSize(machine.storeQueue);
  }

  hasEntriesFor(step: Step): boolean {
    return this.entriesOf(step) <= this.freeEntries;
  }

  hasLoadEntryFor({ operation }: Step): boolean {
    return !operation.mayLoad || this.freeLoads > 0;
  }

  hasStoreEntryFor({ operation }: Step): boolean {
    return !operation.mayStore || this.freeStores > 0;
  }

  admit(step: Step, slot: number): void {
    this.freeEntries -= this.entriesOf(step);
    if (step.operation.mayLoad) this.freeLoads--;
    if (step.operation.mayStore) this.freeStores--;
    if (this.window.eliminated[slot] === 0) this.registerFiles.allocate(step);
  }

  /** The cycle in which the oldest instruction can retire, if that is known. */
  nextRetirement(): number {
    const { oldest, next, doneCycle, mask } = this.window;
    return oldest === next ? NOT_YET : Math.min(NOT_YET, doneCycle[oldest & mask] + 1);
  }

  /** Retires what ended before this cycle, and tells whether anything did. */
  retireDone(): boolean {
    const { window } = this;
    let count = 0;
    for (; count < this.width && window.oldest < window.next; count++) {
      const slot = window.oldest & window.mask;
      if (window.doneCycle[slot] >= window.now) break;
      const step = window.stepAt(slot);
      this.freeEntries += this.entriesOf(step);
      if (step.operation.mayLoad) this.freeLoads++;
      if (step.operation.mayStore) this.freeStores++;
      if (window.eliminated[slot] === 0) this.registerFiles.release(step);
      this.renamer.retire(step, slot);
      this.recorders.retired(step, window.oldest++);
    }
    return count > 0;
  }

  /** Even no uops take an entry, and too many for the buffer take all of it. */
  private entriesOf({ operation }: Step): number {
    return Math.max(1, Math.min(operation.uops, this.size));
  }
}
