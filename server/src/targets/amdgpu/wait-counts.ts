import type { Instruction } from '../../model/instruction';
import type { CustomHazard } from '../target';
import { formOf } from './forms';
import type { GpuView } from './gpu';
import { extract } from './special';

/**
 * A wait stalls while more instructions of some counter are executing than it allows. Which waits
 * count, and what each counter counts, is as llvm-mca has it.
 */
export function waitCountHazard(instructions: readonly Instruction[], gpu: GpuView): CustomHazard {
  const counted = instructions.map(({ flags }) => formOf(gpu.pack, flags).counters);
  const allowances = instructions.map((instruction) => allowanceOf(instruction, gpu));
  return (instruction, executing) => {
    let wait = Infinity;
    allowances[instruction]?.forEach((allowed, bit) => {
      let [count, soonest] = [0, Infinity];
      for (const other of executing) {
        if (((counted[other.instruction] >> bit) & 1) === 0) continue;
        count++;
        soonest = Math.min(soonest, other.cyclesLeft);
      }
      if (count > allowed) wait = Math.min(wait, soonest);
    });
    return wait === Infinity ? 0 : wait;
  };
}

/** For each counter. Undefined if the instruction is no wait. */
function allowanceOf({ opcode, operands }: Instruction, gpu: GpuView): number[] | undefined {
  const { counters, opcodes } = gpu.waits;
  if (!(opcode in opcodes)) return undefined;
  // A negative count is taken as unsigned.
  const value = Number(operands.at(-1)) >>> 0;
  return counters.map(({ name, ceiling = Infinity }) => {
    if (opcodes[opcode] !== null) return opcodes[opcode] === name ? value : ceiling;
    const packed = gpu.names.waitcnt.find((it) => it.name === name);
    return packed ? extract(value, packed.mask) : ceiling;
  });
}
