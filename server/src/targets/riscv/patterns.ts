import { loadOperand, type Instruction, type Operand } from '../../model/instruction';
import { holds, type Lexicon, type Profile } from './lexicon';
import type { Compression, Pattern } from './records';

/** LLVM neither compresses nor abbreviates an instruction with more than a plain symbol in it. */
export function fits(pattern: Pattern, operands: readonly Operand[]): boolean {
  return pattern.every((wanted, slot) => {
    const operand = operands[slot];
    if (typeof operand === 'object') return wanted === slot && operand.kind === 'symbol';
    return operand === (typeof wanted === 'number' ? operands[wanted] : loadOperand(wanted[0]));
  });
}

export function fill(pattern: Pattern, values: readonly Operand[]): Operand[] {
  return pattern.map((it) => (typeof it === 'number' ? values[it] : loadOperand(it[0])));
}

/** The shorter instruction that the assembler puts in this one's place, or the same one. */
export function compress(
  lexicon: Lexicon,
  instruction: Instruction,
  profile: Profile,
  rules = lexicon.pack.find<readonly Compression[]>(`compress/${instruction.opcode}`) ?? [],
): Instruction {
  for (const { pattern, opcode, result } of rules) {
    if (!fits(pattern, instruction.operands)) continue;
    const operands = fill(result, instruction.operands);
    const domains = lexicon.domainsOf(opcode, profile.width);
    if (!domains.every((domain, slot) => holds(domain, operands[slot]))) continue;
    if (lexicon.meets(lexicon.layoutOf(opcode).needs, profile))
      return { opcode, operands, flags: 0 };
  }
  return instruction;
}
