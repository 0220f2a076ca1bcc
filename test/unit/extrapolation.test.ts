/** Every view is made from a Run, so equal runs give equal views. */
import { expect, test } from 'vitest';
import { knobsOf, workloadOf } from '../../server/src/analysis/simulation';
import type { Recording } from '../../server/src/sim/run';
import { profile, simulate } from '../../server/src/sim/simulate';
import { finish } from '../../server/src/sim/work';
import { Random } from '../../tools/random';
import { recordedCases } from '../../tools/recorded-cases';
import { randomKnobs } from '../parity/knobs';
import { randomSequences } from '../parity/x86/made-up-code';
import { documentOf } from '../support';

const { isa } = documentOf('').setup.target;
/** Refined mode gives znver5 a machine of its own. */
const MODELS = [...new Set(isa.cpuNames().map((cpu) => isa.modelNameOf(cpu))), 'znver5'];
const RUNS = Number(process.env.PROPERTY_RUNS ?? 400);
const NO_VIEWS = { timelineIterations: 0, statistics: false, bottlenecks: false };

/** Random x86 blocks on every model, and random picks from every ISA's recorded cases. Some are refined. */
function* simulations(count: number) {
  const random = new Random(20);
  const made = randomSequences({ syntax: 'att', bits: 64 }, count / 2, random).map((lines, at) => ({
    source: lines.join('\n'),
    flags: [`-mcpu=${MODELS[at % MODELS.length]}`],
    isMixed: false,
  }));
  const cases = recordedCases();
  const picked = made.map(() => ({ ...random.pick(cases), isMixed: true }));
  for (const { source, flags, isMixed } of [...made, ...picked]) {
    const knobs = random.oneIn(2) ? randomKnobs(random) : [];
    const all = [
      ...flags,
      ...knobs,
      `-refined=${random.oneIn(3)}`,
      `-iterations=${200 + random.below(400)}`,
    ].join(' ');
    const document = documentOf(source, all);
    const whole = document.regionOfLines(0, Infinity);
    if (whole.instructions.length === 0) continue;
    const mixed = Array.from({ length: 1 + random.below(16) }, () =>
      random.pick(whole.instructions),
    );
    const region = isMixed ? { ...whole, instructions: mixed } : whole;
    const workload = workloadOf(document.setup, region);
    const own = knobsOf(document.setup);
    yield {
      run: (recording: Recording, iterations = own.iterations) =>
        simulate(workload, { ...own, iterations }, recording),
      pace: () => finish(profile(workload, own)).cyclesPerIteration,
      isa: document.setup.entry.name,
      label: [all, ...region.instructions.map(({ line }) => document.lines[line])].join('\n'),
    };
  }
}

test.each([false, true])('an extrapolated run equals a full one (all recorders: %s)', (all) => {
  const recording = { timelineIterations: 3, statistics: all, bottlenecks: all };
  const shortened: string[] = [];
  for (const { run, isa, label } of simulations(RUNS)) {
    const { extrapolated, ...fast } = run(recording);
    expect({ ...fast, extrapolated: 0 }, label).toEqual(run({ ...recording, exhaustive: true }));
    if (extrapolated > 0) shortened.push(isa);
  }
  expect(shortened.length).toBeGreaterThan(RUNS / 2);
  expect(new Set(shortened)).toEqual(new Set(['x86', 'aarch64', 'riscv', 'amdgpu']));
});

test('recording changes nothing that is recorded', () => {
  for (const { run, label } of simulations(RUNS / 2)) {
    const [plain, observed] = [false, true].map((all) => {
      const { cycles, pressure, timeline } = run({
        timelineIterations: 5,
        statistics: all,
        bottlenecks: all,
      });
      return { cycles, pressure, timeline };
    });
    expect(observed, label).toEqual(plain);
  }
});

test("a loop's pace is within 1% of what a long run takes", () => {
  for (const { run, pace, label } of simulations(RUNS / 2)) {
    const long = (run(NO_VIEWS, 20_000).cycles - run(NO_VIEWS, 10_000).cycles) / 10_000;
    expect(Math.abs(pace() / long - 1), label).toBeLessThan(0.01);
  }
});
