import type { Step } from './block';
import type { FrontEnd } from './front-end';
import type { Recorders } from './recorders';
import type { RegisterFiles } from './register-files';
import type { RetireUnit } from './retire-unit';
import { Stall } from './run';
import type { Scheduler } from './scheduler';
import { NONE, type Window } from './window';

/** Moves instructions in order into the window, as many uops per cycle as its width allows. */
export class Dispatcher {
  /** Uops of the last instruction that did not fit in its cycle and use up the next ones. */
  carriedOver = 0;

  constructor(
    private readonly width: number,
    private readonly frontEnd: FrontEnd,
    private readonly window: Window,
    private readonly registerFiles: RegisterFiles,
    private readonly scheduler: Scheduler,
    private readonly retireUnit: RetireUnit,
    private readonly recorders: Recorders,
  ) {}

  /** Dispatches this cycle's group, and tells whether anything moved. */
  dispatchGroup(): boolean {
    const { frontEnd, width } = this;
    const carried = Math.min(this.carriedOver, width);
    if (carried > 0) {
      this.carriedOver -= carried;
      this.recorders.dispatchContinued(carried);
    }
    let moved = frontEnd.decode() || carried > 0;
    let room = width - carried;
    for (let step = frontEnd.peek(); step !== undefined && room > 0; step = frontEnd.peek()) {
      const { uops, beginsGroup, endsGroup } = step.operation;
      const now = Math.min(uops, width);
      if (now > room || (beginsGroup && room < width) || !this.backEndAccepts(step)) break;
      room = endsGroup ? 0 : room - now;
      this.carriedOver = uops - now;
      frontEnd.take();
      this.dispatch(step, now);
      moved = true;
    }
    return moved;
  }

  /** Each unit that refuses is counted as a stall, even if another has already refused. */
  private backEndAccepts(step: Step): boolean {
    const { retireUnit, recorders } = this;
    const hasEntries = retireUnit.hasEntriesFor(step);
    if (!hasEntries) recorders.stalled(Stall.reorderBuffer);
    const hasRegisters = this.registerFiles.hasRoomFor(step);
    if (!hasRegisters) recorders.stalled(Stall.registers);

    let fullQueue: Stall | undefined;
    const fullBuffer = this.scheduler.fullBufferFor(step);
    if (fullBuffer !== NONE) fullQueue = Stall.scheduler;
    else if (!retireUnit.hasLoadEntryFor(step)) fullQueue = Stall.loadQueue;
    else if (!retireUnit.hasStoreEntryFor(step)) fullQueue = Stall.storeQueue;
    if (fullQueue !== undefined) recorders.stalled(fullQueue, fullBuffer);
    recorders.bottlenecks?.noteQueueCheck(fullQueue !== undefined);
    return hasEntries && hasRegisters && fullQueue === undefined;
  }

  private dispatch(step: Step, uops: number): void {
    const { scheduler } = this;
    const slot = this.window.admit(step);
    this.recorders.bottlenecks?.admit(slot, Math.ceil(this.carriedOver / this.width));
    scheduler.renamer.rename(step, slot);
    this.retireUnit.admit(step, slot);
    this.recorders.dispatched(step, slot, uops, scheduler.renamer.moves?.zeroMoves ?? 0);
    scheduler.accept(step, slot);
  }
}
