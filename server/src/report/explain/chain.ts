import type { TracedInput } from '../../sim/run';
import { settledSlope } from './pace';
import { iterationsOf, type TracedRun } from './traced-run';

/** Instructions that feed each other from one iteration to the next. */
export interface Chain {
  /** What an iteration would take if nothing but dependencies held anything up. */
  readonly cycles: number;
  readonly instructions: readonly number[];
  /** The registers that carry it into the next iteration. */
  readonly registers: readonly number[];
  readonly throughMemory: boolean;
}

/** The slowest loop-carried chain, with any that are as slow. It has no instructions if no iteration waits for another. */
export function slowestChain(run: TracedRun): Chain {
  const { trace } = run;
  const { length } = run.operations;
  const iterations = iterationsOf(run);

  // When each instance could issue on a machine without any limit, and the input that decides it.
  const earliest = new Float64Array(trace.length);
  const deciding: (TracedInput | undefined)[] = [];
  trace.forEach(({ inputs }, instance) => {
    for (const input of inputs) {
      const cycle = earliest[input.producer] + input.delay;
      if (cycle <= earliest[instance] && deciding[instance] !== undefined) continue;
      earliest[instance] = cycle;
      deciding[instance] = input;
    }
  });

  const [lastStart, middleStart] = [iterations - 1, (iterations - 1) >> 1].map((it) => it * length);
  const growthOf = (index: number): number =>
    earliest[lastStart + index] - earliest[middleStart + index];
  let slowest = 0;
  for (let index = 1; index < length; index++)
    if (growthOf(index) > growthOf(slowest)) slowest = index;
  const cycles = settledSlope(
    Array.from({ length: iterations }, (_, it) => earliest[it * length + slowest]),
  );

  // A slow instruction may only hang from a chain, so a walk back counts from where it repeats.
  const loop: number[] = [];
  const visited = new Set<number>();
  for (let index = 0; index < length && cycles > 0; index++) {
    if (growthOf(index) < growthOf(slowest)) continue;
    const path: number[] = [];
    let instance: number | undefined = lastStart + index;
    for (
      ;
      instance !== undefined && !visited.has(instance % length);
      instance = deciding[instance]?.producer
    ) {
      visited.add(instance % length);
      path.push(instance);
    }
    const repeated = (instance ?? NaN) % length;
    const start = path.findIndex((it) => it % length === repeated);
    if (start >= 0) loop.push(...path.slice(start));
  }
  const links = loop.flatMap((consumer) => {
    const input = deciding[consumer];
    return input ? [{ ...input, isCarried: input.producer < consumer - (consumer % length) }] : [];
  });
  return {
    cycles,
    instructions: loop.map((it) => it % length).sort((a, b) => a - b),
    registers: [
      ...new Set(links.filter((it) => it.isCarried && it.register > 0).map((it) => it.register)),
    ],
    throughMemory: links.some(({ register }) => register === 0),
  };
}
