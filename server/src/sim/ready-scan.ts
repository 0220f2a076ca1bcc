import type { Bottlenecks } from './bottlenecks';
import type { ReadySet } from './ready-queues';
import { ResourceSet, type Resources } from './resources';
import { SlotList } from './slot-list';
import { NONE, type Window } from './window';

/**
 * Makes the same choices as ReadyQueues, more slowly, by going through every ready instruction.
 * The bottleneck analysis blames whichever resources this search finds busy on its way.
 */
export class ReadyScan implements ReadySet {
  readonly list: SlotList;
  /** By demand: what was in its way in the search numbered `checkedIn`. */
  private readonly obstacles: ResourceSet[] = [];
  private readonly checkedIn: number[] = [];
  private search = 0;

  constructor(
    private readonly window: Window,
    private readonly resources: Resources,
    private readonly bottlenecks: Bottlenecks,
  ) {
    this.list = new SlotList(window.capacity);
  }

  add(slot: number): void {
    this.list.push(slot);
  }

  promote(): void {
    // Ranks are compared afresh in each search.
  }

  takeNext(): number {
    const { slots, length } = this.list;
    let bestAt = NONE;
    this.search++;
    for (let at = 0; at < length; at++) {
      if (bestAt !== NONE && !this.window.outranks(slots[at], slots[bestAt])) continue;
      const obstacles = this.obstaclesOf(slots[at]);
      if ((obstacles.low | obstacles.high) === 0) bestAt = at;
      else this.bottlenecks.noteBusyResources(slots[at], obstacles);
    }
    return bestAt === NONE ? NONE : this.list.removeAt(bestAt);
  }

  private obstaclesOf(slot: number): ResourceSet {
    const { demandId, operation } = this.window.stepAt(slot);
    const obstacles = (this.obstacles[demandId] ??= new ResourceSet());
    if (this.checkedIn[demandId] !== this.search) {
      this.checkedIn[demandId] = this.search;
      obstacles.clear();
      this.resources.canMeet(operation.demand, obstacles);
    }
    return obstacles;
  }
}
