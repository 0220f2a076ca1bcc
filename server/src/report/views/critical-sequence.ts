import type { Delay } from '../../sim/run';

/** A delay placed in a graph of three iterations. Node `n` is instruction `n % length`. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly delay: Delay;
}

/** A delay seen in no more than this share of the iterations is taken for noise. */
const RARE = 0.1;

/** The costliest chain of delays through the middle one of three iterations. */
export function criticalSequenceOf(
  delays: readonly Delay[],
  length: number,
  iterations: number,
): Link[] {
  const outgoing = Array.from({ length: 3 * length }, (): Link[] => []);
  for (const delay of delays) {
    const { from, to } = delay;
    const isCarried = from >= to;
    if (isCarried) outgoing[from].push({ from, to: to + length, delay });
    outgoing[from + length].push({
      from: from + length,
      to: to + (isCarried ? 2 : 1) * length,
      delay,
    });
  }
  const unvisitedInputs = outgoing.map(() => 0);
  for (const links of outgoing) {
    dropRare(links, iterations);
    for (const { to } of links) unvisitedInputs[to]++;
  }

  // Nodes are visited breadth first, and of equally costly ways to a node the first is kept.
  const cost = outgoing.map(() => 0);
  const via: (Link | undefined)[] = [];
  const queue = outgoing.flatMap((_, node) => (unvisitedInputs[node] === 0 ? [node] : []));
  for (const node of queue) {
    for (const link of outgoing[node]) {
      if (cost[node] + link.delay.cost > cost[link.to]) {
        cost[link.to] = cost[node] + link.delay.cost;
        via[link.to] = link;
      }
      if (--unvisitedInputs[link.to] === 0) queue.push(link.to);
    }
  }

  const last = cost.reduce((best, total, node) => (total > cost[best] ? node : best), 0);
  const sequence: Link[] = [];
  for (let link = via[last]; link !== undefined; link = via[link.from]) sequence.push(link);
  return sequence.reverse();
}

/** The last link takes a dropped one's place and, as in llvm-mca, is then kept however rare. */
function dropRare(links: Link[], iterations: number): void {
  for (let at = 0; at < links.length; at++) {
    if (links[at].delay.count / iterations > RARE) continue;
    links[at] = links[links.length - 1];
    links.pop();
  }
}
