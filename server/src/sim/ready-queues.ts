import { int32Arrays } from './arrays';
import type { Block } from './block';
import type { Demand } from './machine';
import type { Resources } from './resources';
import { NONE, type Window } from './window';

/** The instructions whose inputs are ready, and the choice of which issues next. */
export interface ReadySet {
  add(slot: number): void;
  /** Removes and gives the best-ranked instruction whose resources are free, or NONE. */
  takeNext(): number;
  /** An instruction, ready or not, has gained a consumer. */
  promote(slot: number): void;
}

/** One queue per kind of demand, in order of rank, so that a choice only compares the heads. */
export class ReadyQueues implements ReadySet {
  private readonly demands: readonly Demand[];
  private readonly head: Int32Array;
  private readonly tail: Int32Array;
  /** The cycle in which a queue was found blocked. Within a cycle, units only get busier. */
  private readonly blockedIn: Int32Array;
  private readonly occupied: Int32Array;
  private occupiedCount = 0;

  /** By slot. `queueOf` is NONE unless the instruction is here. */
  private readonly queueOf: Int32Array;
  private readonly ahead: Int32Array;
  private readonly behind: Int32Array;

  constructor(
    block: Block,
    private readonly window: Window,
    private readonly resources: Resources,
  ) {
    const perQueue = int32Arrays(4, block.demands.length);
    const perSlot = int32Arrays(3, window.capacity);
    this.demands = block.demands;
    this.head = perQueue().fill(NONE);
    this.tail = perQueue().fill(NONE);
    this.blockedIn = perQueue().fill(NONE);
    this.occupied = perQueue().fill(NONE);
    this.queueOf = perSlot().fill(NONE);
    this.ahead = perSlot().fill(NONE);
    this.behind = perSlot().fill(NONE);
  }

  add(slot: number): void {
    const queue = (this.queueOf[slot] = this.window.stepAt(slot).demandId);
    if (this.head[queue] === NONE) this.occupied[this.occupiedCount++] = queue;
    this.insert(slot, queue, this.tail[queue]);
  }

  promote(slot: number): void {
    const queue = this.queueOf[slot];
    const ahead = this.ahead[slot];
    if (queue === NONE || ahead === NONE || !this.window.outranks(slot, ahead)) return;
    this.join(queue, ahead, this.behind[slot]);
    this.insert(slot, queue, ahead);
  }

  takeNext(): number {
    const { window, occupied } = this;
    let best = NONE;
    let bestAt = 0;
    for (let at = 0; at < this.occupiedCount; at++) {
      const queue = occupied[at];
      if (this.blockedIn[queue] === window.now) continue;
      if (best !== NONE && !window.outranks(this.head[queue], best)) continue;
      const demand = this.demands[queue];
      if (this.resources.canMeet(demand)) {
        best = this.head[queue];
        bestAt = at;
      } else if (!demand.groupsOverlap) {
        // Sharing out overlapping groups is greedy, and can succeed once there is less to choose from.
        this.blockedIn[queue] = window.now;
      }
    }
    if (best === NONE) return NONE;
    this.join(occupied[bestAt], NONE, this.behind[best]);
    if (this.behind[best] === NONE) occupied[bestAt] = occupied[--this.occupiedCount];
    this.queueOf[best] = NONE;
    return best;
  }

  /** Inserts behind `from`, or further ahead if its rank allows. */
  private insert(slot: number, queue: number, from: number): void {
    let ahead = from;
    while (ahead !== NONE && this.window.outranks(slot, ahead)) ahead = this.ahead[ahead];
    this.join(queue, slot, ahead === NONE ? this.head[queue] : this.behind[ahead]);
    this.join(queue, ahead, slot);
  }

  private join(queue: number, ahead: number, behind: number): void {
    if (ahead === NONE) this.head[queue] = behind;
    else this.behind[ahead] = behind;
    if (behind === NONE) this.tail[queue] = ahead;
    else this.ahead[behind] = ahead;
  }
}
