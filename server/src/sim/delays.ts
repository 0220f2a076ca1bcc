import type { Delay } from './run';
import type { Tally } from './tally';

type Cause = Omit<Delay, 'cost' | 'count'>;

/** Sums the delays that operations cause each other. */
export class Delays {
  private readonly causes: Cause[] = [];
  private readonly idsByVictim: number[][] = [];
  private readonly costs: number[];
  private readonly counts: number[];

  constructor(tally: Tally) {
    this.costs = tally.growing();
    this.counts = tally.growing();
  }

  /** As in llvm-mca, a register and a resource with the same code count as one cause. */
  add(
    from: number,
    to: number,
    kind: Delay['kind'],
    through: number,
    code: number,
    cost: number,
  ): void {
    const ids = (this.idsByVictim[to] ??= []);
    for (const id of ids) {
      if (this.causes[id].from !== from || this.causes[id].code !== code) continue;
      this.costs[id] += cost;
      this.counts[id]++;
      return;
    }
    ids.push(this.causes.length);
    this.causes.push({ from, to, kind, through, code });
    this.costs.push(cost);
    this.counts.push(1);
  }

  result(): Delay[] {
    return this.causes.map((cause, id) => ({
      ...cause,
      cost: this.costs[id],
      count: this.counts[id],
    }));
  }
}
