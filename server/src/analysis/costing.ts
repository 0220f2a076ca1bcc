import type { Timing } from '../model/cpu-model';
import type { Isa } from '../model/isa';
import { lower } from '../model/lower';
import type { Instruction } from '../model/instruction';
import type { Operation } from '../sim/operation';
import { problem, type Problem, type Span } from '../source/problems';
import type { Assembled, Mode } from '../targets/target';
import type { Setup } from './setup';

/** An instruction in a line, with what it costs on the chosen CPU. */
export class CostedInstruction implements Span {
  readonly kind = 'instruction';
  readonly start: number;
  readonly end: number;
  readonly instruction: Instruction;
  private lowered?: Operation;
  private knownSignature?: string;

  constructor(
    { start, end, instruction }: Assembled,
    readonly mode: Mode,
    readonly timing: Timing,
    /** From an `LLVM-MCA-LATENCY` comment. */
    readonly latencyOverride: number | undefined,
    private readonly setup: Setup,
  ) {
    this.start = start;
    this.end = end;
    this.instruction = instruction;
  }

  get operation(): Operation {
    const { target, options } = this.setup;
    return (this.lowered ??= lower(target.isa, this.instruction, this.timing, {
      callLatency: options['call-latency'],
      latency: this.latencyOverride,
      customBehaviour: !options['disable-cb'],
    }));
  }

  /** Under one setup, instructions with the same signature simulate alike. */
  get signature(): string {
    const { opcode, operands } = this.instruction;
    return (this.knownSignature ??= JSON.stringify([
      opcode,
      operands.filter((operand) => typeof operand === 'number'),
      this.timing.choice,
      this.latencyOverride,
    ]));
  }
}

/** Looks up instructions' timings, and says what the CPU lacks. */
export class Costing {
  private readonly lacks = new Map<string, string>();

  constructor(private readonly setup: Setup) {}

  /** Undefined, with a problem, if the CPU's model has no timing for the instruction. */
  cost(
    assembled: Assembled,
    mode: Mode,
    latency: number | undefined,
    problems: Problem[],
  ): CostedInstruction | undefined {
    const { setup } = this;
    const { instruction } = assembled;
    const timing = setup.model.timingOf(
      instruction,
      setup.target.isa.opcode(instruction.opcode).schedClass,
    );
    const lack = this.lackFor(instruction);
    if (timing === undefined) {
      problems.push(problem('no-timing', assembled, setup.cpu, lack));
      return undefined;
    }
    if (lack !== undefined) problems.push(problem('missing-feature', assembled, lack));
    return new CostedInstruction(assembled, mode, timing, latency, setup);
  }

  private lackFor(instruction: Instruction): string | undefined {
    const { target, features, cpu } = this.setup;
    const needed = target.featuresOf(instruction);
    if (needed.every((feature) => features.has(feature))) return undefined;

    const missing = needed.filter((feature) => !features.has(feature));
    const names = missing.join(' and ');
    let lack = this.lacks.get(names);
    if (lack === undefined) {
      const own = target.isa.featuresOf(cpu);
      const other = cpuWith(target.isa, missing);
      lack = missing.every((feature) => own.has(feature))
        ? `-mattr has turned off ${names}`
        : `${cpu} does not have ${names}${other === undefined ? '' : ` (${other} does)`}`;
      this.lacks.set(names, lack);
    }
    return lack;
  }
}

/** The plainest CPU with the features, by preference one that gives its name to a model. */
function cpuWith(isa: Isa, features: readonly string[]): string | undefined {
  const candidates = isa
    .cpuNames()
    .map((cpu) => ({
      cpu,
      has: isa.featuresOf(cpu),
      isAlias: isa.modelNameOf(cpu) === cpu ? 0 : 1,
    }))
    .filter(({ has }) => features.every((feature) => has.has(feature)));
  return candidates.sort((a, b) => a.isAlias - b.isAlias || a.has.size - b.has.size).at(0)?.cpu;
}
