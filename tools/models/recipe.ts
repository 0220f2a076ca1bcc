import type { Instruction, Operand } from '../../server/src/model/instruction';
import type { Tables } from './facts';
import type { PackWriter } from './pack-writer';
import type { Probe } from './probe';

/** From each alias to the CPU's own name. */
export type CpuAliases = Readonly<Record<string, string>>;

/** What the generator's core needs from an ISA. */
export interface Recipe {
  /** The folder of its packs. */
  readonly name: string;
  readonly triple: string;
  /** The CPU and features with which the tables and the opcodes' effects are read. */
  readonly cpu?: string;
  readonly features?: string;
  /** LLVM's models have no names. Each is called after the first of these CPUs that uses it. */
  readonly modelNames: readonly string[];
  /** Other names that LLVM takes for its CPUs. */
  cpuAliases?(probe: Probe): Promise<CpuAliases>;
  /** Adds the ISA's own records to its pack, and tells which opcodes its assembler can emit. */
  learnSyntax(program: string, tables: Tables, pack: PackWriter): Promise<LearntOpcode[]>;
}

export interface LearntOpcode {
  /** An instance in which no two free operands are the same. */
  readonly example: Instruction;
  readonly features: readonly string[];
  /** Scheduling classes that instruments may put in the place of its own. */
  readonly otherClasses?: readonly number[];
  /** For each slot, the values that timing might tell apart. */
  readonly choices: readonly (readonly Operand[])[];
  /** The bits of `Instruction.flags` that timing might test. */
  readonly flagBits: readonly number[];
  /** Whether timing tests ranges of constants, so that those which act alike are tested as a set. */
  readonly testsRanges?: boolean;
}
