import type { Operation, Read, Write } from '../sim/operation';
import type { Timing } from './cpu-model';
import { decide } from './decision';
import type { Instruction } from './instruction';
import type { Isa, Opcode } from './isa';

export interface LoweringOptions {
  /** For a call: its latency, which no model can know. */
  readonly callLatency?: number;
  /** Replaces the latency of the instruction and of all its writes. */
  readonly latency?: number;
  /** Whether the target's own adjustments apply: barriers and ignored writes. */
  readonly customBehaviour: boolean;
}

/** Turns an instruction and its timing on one CPU into what the simulator runs. */
export function lower(
  isa: Isa,
  instruction: Instruction,
  timing: Timing,
  options: LoweringOptions,
): Operation {
  const opcode = isa.opcode(instruction.opcode);
  const { schedClass, choice } = timing;
  const { customBehaviour } = options;
  const latency = options.latency ?? options.callLatency ?? schedClass.latency;
  const reads = readsOf(instruction, opcode, timing);
  const writes = writtenRegisters(instruction, opcode).map((register, index): Write => {
    const [declared, kind] = schedClass.writes[index] ?? [-1, 0];
    return {
      register,
      latency: options.latency ?? (declared < 0 ? latency : declared),
      kind,
      clearsEnclosing: opcode.clearingWrites.includes(index),
    };
  });
  const ignored =
    customBehaviour && opcode.ignoredWrites ? decide(opcode.ignoredWrites, instruction) : [];
  const varies = ({ register }: Read | Write): boolean => !isa.register(register).constant;
  return {
    uops: schedClass.uops,
    latency,
    demand: schedClass.demand,
    reads: reads.filter(varies),
    writes: writes.filter((write, index) => varies(write) && !ignored.includes(index)),
    mayLoad: opcode.is.mayLoad === true,
    mayStore: opcode.is.mayStore === true,
    loadBarrier: customBehaviour && opcode.is.loadBarrier === true,
    storeBarrier: customBehaviour && opcode.is.storeBarrier === true,
    beginsGroup: schedClass.beginsGroup,
    endsGroup: schedClass.endsGroup,
    retiresOutOfOrder: schedClass.retiresOutOfOrder,
    zeroIdiom: choice.zeroIdiom === true,
    eliminableMove: choice.eliminableMove === true,
  };
}

/** An instruction of a region, with what `lower` made of it. */
export interface Lowered {
  readonly instruction: Instruction;
  readonly timing: Timing;
  readonly operation: Operation;
}

/**
 * For parity: llvm-mca finds an opcode's reads in its first instance in a region. Where that has a
 * number or a constant register, a later instance's register in that slot makes no dependency.
 * Opcodes whose timing depends on their operands are looked at afresh each time.
 */
export function operationsOf(isa: Isa, region: readonly Lowered[]): Operation[] {
  const firsts = new Map<number, Instruction>();
  return region.map(({ instruction, timing, operation }) => {
    const first = firsts.get(instruction.opcode) ?? instruction;
    firsts.set(instruction.opcode, first);
    if (first === instruction) return operation;
    const isUnseen = (slot: number): boolean => {
      const operand = first.operands[slot];
      return typeof operand !== 'number' || isa.register(operand).constant;
    };
    const { operands } = instruction;
    if (!operands.some((it, slot) => typeof it === 'number' && isUnseen(slot))) return operation;
    const { definitions, schedClass } = isa.opcode(instruction.opcode);
    if (timing.choice.schedClass !== schedClass) return operation;
    const readSlots = [...operands.keys()].slice(definitions).filter((slot) => {
      const operand = operands[slot];
      return typeof operand === 'number' && operand !== 0 && !isa.register(operand).constant;
    });
    const reads = operation.reads.filter(
      (_, at) => at >= readSlots.length || !isUnseen(readSlots[at]),
    );
    return { ...operation, reads };
  });
}

function writtenRegisters({ operands }: Instruction, opcode: Opcode): number[] {
  const explicit = operands.filter((operand) => typeof operand === 'number');
  return explicit.slice(0, opcode.definitions).concat(opcode.implicitWrites);
}

function readsOf({ operands }: Instruction, opcode: Opcode, timing: Timing): Read[] {
  const explicit = operands.slice(opcode.definitions);
  const mask = timing.choice.independentReads;
  const reads: Read[] = [];
  [...explicit, ...opcode.implicitReads].forEach((register, index) => {
    if (typeof register !== 'number' || register === 0) return;
    reads.push({
      register,
      independent: mask === 0 ? index < explicit.length : (((mask ?? 0) >> index) & 1) === 1,
      advances: timing.schedClass.advances
        .filter(([read]) => read === index)
        .map(([, kind, cycles]) => [kind, cycles]),
    });
  });
  return reads;
}
