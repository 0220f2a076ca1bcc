import type { Instruction } from '../../../server/src/model/instruction';
import { chunks } from '../../collections';
import { readInstruction, spellInstruction } from '../probe';
import { Conversation, Gatherer } from './conversation';
import { TRIPLE } from './dialects';

/** An instruction, or the assembler's complaint. */
export type Parsed = Instruction | string;

const STATEMENTS_PER_REQUEST = 500;

/** LLVM's assembler, printer and encoder for one CPU and wave size. */
export class Bench {
  private readonly requests: Gatherer<unknown>;
  private readonly statements = new Gatherer<string>((texts) => this.assemble(texts));

  constructor(
    program: string,
    readonly cpu: string,
    wave64 = false,
  ) {
    // With real-true16 the assembler takes both spellings of 16-bit registers.
    const features = [
      ...(/^gfx1[12]/.test(cpu) ? ['+real-true16'] : []),
      ...(wave64 ? ['+wavefrontsize64'] : []),
    ];
    const conversation = new Conversation(program, [TRIPLE, cpu, features.join()]);
    this.requests = new Gatherer((requests) => conversation.ask(requests));
  }

  /** An answer is undefined where LLVM crashed. */
  ask<T>(requests: readonly string[]): Promise<(T | undefined)[]> {
    return this.requests.ask(requests) as Promise<(T | undefined)[]>;
  }

  async print(instructions: readonly Instruction[]): Promise<string[]> {
    const texts = await this.ask<string>(
      instructions.map((it) => `print 0 ${spellInstruction(it)}`),
    );
    return texts.map((text = '') => text.trim());
  }

  /** Some instructions without operands are printed with a space after them. */
  async endsInSpace(instruction: Instruction): Promise<boolean> {
    const [text] = await this.ask<string>([`print 0 ${spellInstruction(instruction)}`]);
    return text?.endsWith(' ') ?? false;
  }

  async encode(instructions: readonly Instruction[]): Promise<string[]> {
    const answers = await this.ask<string>(
      instructions.map((it) => `encode ${spellInstruction(it)}`),
    );
    return answers.map((hex = '') => hex);
  }

  async parse(texts: readonly string[]): Promise<Parsed[]> {
    return (await this.statements.ask(texts)).map((answer) =>
      /^\d/.test(answer) ? readInstruction(answer) : answer.slice(1),
    );
  }

  /** A request that crashes is halved until the statement at fault is alone. */
  private async assemble(
    texts: readonly string[],
    size = STATEMENTS_PER_REQUEST,
  ): Promise<string[]> {
    const groups = chunks(texts, size);
    const answers = await this.ask<string[]>(groups.map((it) => `statements ${it.join(';')}`));
    const all: string[][] = [];
    for (const [at, answer] of answers.entries()) {
      all.push(
        answer ?? (size === 1 ? ['!crashed'] : await this.assemble(groups[at], size >> 3 || 1)),
      );
    }
    return all.flat();
  }
}

export const isOpcode = (parsed: Parsed, opcode: number): parsed is Instruction =>
  typeof parsed !== 'string' && parsed.opcode === opcode;

export function withOperand(
  instruction: Instruction,
  slot: number,
  operand: Instruction['operands'][number],
): Instruction {
  return { ...instruction, operands: instruction.operands.with(slot, operand) };
}
