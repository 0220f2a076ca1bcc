import { Dispatcher } from './dispatch';
import type { Parts, Pipeline } from './pipeline';
import { RetireUnit } from './retire-unit';
import { Scheduler } from './scheduler';

/** A cycle runs from the back to the front, so an instruction passes one stage per cycle at most. */
export class OutOfOrderPipeline implements Pipeline {
  private readonly scheduler: Scheduler;
  private readonly retireUnit: RetireUnit;
  private readonly dispatcher: Dispatcher;

  constructor(private readonly parts: Parts) {
    const { machine, block, knobs, window, frontEnd, resources, registerFiles, recorders } = parts;
    const scheduler = new Scheduler(machine, block, window, resources, knobs.noAlias, recorders);
    const retireUnit = new RetireUnit(
      machine,
      knobs,
      window,
      registerFiles,
      scheduler.renamer,
      recorders,
    );
    const width = knobs.dispatchWidth || machine.issueWidth;
    this.dispatcher = new Dispatcher(
      width,
      frontEnd,
      window,
      registerFiles,
      scheduler,
      retireUnit,
      recorders,
    );
    this.scheduler = scheduler;
    this.retireUnit = retireUnit;
  }

  runCycle(): boolean {
    const retired = this.retireUnit.retireDone();
    const issued = this.scheduler.issueReady();
    const dispatched = this.dispatcher.dispatchGroup();
    this.scheduler.showBacklog();
    return retired || issued || dispatched;
  }

  isEmpty(): boolean {
    return this.parts.window.oldest === this.parts.window.next;
  }

  nextEvent(): number {
    const { nextRelease } = this.parts.resources;
    return Math.min(this.retireUnit.nextRetirement(), this.scheduler.nextReady, nextRelease);
  }

  stuckStep(): number {
    const { window } = this.parts;
    return window.stepAt(window.oldest & window.mask).index;
  }

  describe(state: number[]): void {
    state.push(this.dispatcher.carriedOver);
    this.parts.window.describe(state, this.parts.block.longestForwarding);
    this.scheduler.describe(state);
  }
}
