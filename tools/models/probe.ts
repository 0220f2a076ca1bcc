import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Instruction, Operand } from '../../server/src/model/instruction';
import { chunks } from '../collections';
import { mapOnAllCores, outputOf, run } from '../processes';
import type { Effects, ModelFacts, Tables, TimingFacts } from './facts';

const CRASHED = 3;
const REQUESTS_PER_PROCESS = 10_000;

export const SYMBOL: Operand = { kind: 'symbol', name: 'symbol' };

/** Compiles the C++ probe against llvm-22-dev, as far as the cache lacks it, and gives its path. */
export async function buildProbe(root: string): Promise<string> {
  const [folder, cache] = [join(root, 'tools/models/probe'), join(root, '.cache/probe')];
  mkdirSync(cache, { recursive: true });
  const flags = (await outputOf('llvm-config-22', ['--cxxflags', '--ldflags'])).trim().split(/\s+/);
  const compile = async (key: string, args: readonly string[]): Promise<string> => {
    const output = join(cache, createHash('sha256').update(key).digest('hex').slice(0, 16));
    if (!existsSync(output)) await outputOf('g++', ['-O1', ...flags, ...args, '-o', output]);
    return output;
  };
  const text = (name: string): string => readFileSync(join(folder, name), 'utf8');
  const sources = readdirSync(folder).filter((name) => name.endsWith('.cpp'));
  const objects = await mapOnAllCores(sources.sort(), (name) =>
    compile(text('probe.h') + text(name), ['-c', join(folder, name)]),
  );
  return compile(objects.join(), [...objects, '-lLLVM-22']);
}

/** Puts questions to LLVM in batches. An answer is undefined where LLVM crashed on the question. */
export class Probe {
  constructor(
    private readonly program: string,
    private readonly triple: string,
    private readonly cpu = '',
    private readonly features = '',
  ) {}

  async tables(): Promise<Tables> {
    return (await this.askSurely<Tables>(['tables']))[0];
  }

  models(cpus: readonly string[]): Promise<ModelFacts[]> {
    return this.askSurely(cpus.map((cpu) => `model ${cpu}`));
  }

  registerNames(variant: number, ids: readonly number[]): Promise<(string | undefined)[]> {
    return this.ask(ids.map((id) => `register ${variant} ${id}`));
  }

  print(variant: number, instructions: readonly Instruction[]): Promise<(string | undefined)[]> {
    return this.ask(instructions.map((it) => `print ${variant} ${spellInstruction(it)}`));
  }

  /** What the assembler makes of each text: nothing if it refuses. */
  async parse(variant: number, texts: readonly string[]): Promise<Instruction[][]> {
    const answers = await this.ask<string[]>(texts.map((text) => `parse ${variant} ${text}`));
    return answers.map((answer = []) => answer.map(readInstruction));
  }

  /** In hexadecimal. */
  encode(instructions: readonly Instruction[]): Promise<string[]> {
    return this.askSurely(instructions.map((it) => `encode ${spellInstruction(it)}`));
  }

  /** The instruction that each string of hexadecimal bytes starts with, if it is valid. */
  async decode(encodings: readonly string[]): Promise<(Instruction | undefined)[]> {
    const answers = await this.ask<string | null>(encodings.map((hex) => `decode ${hex}`));
    return answers.map((answer) => (answer ? readInstruction(answer) : undefined));
  }

  effects(instructions: readonly Instruction[]): Promise<(Effects | undefined)[]> {
    return this.ask(instructions.map((it) => `effects ${spellInstruction(it)}`));
  }

  /** For each instruction, its timing on each of the CPUs if it starts from that class. */
  timings(
    cpus: readonly string[],
    questions: readonly { instruction: Instruction; schedClass: number }[],
  ): Promise<TimingFacts[][]> {
    return this.askSurely(
      questions.map(
        (it) => `timing ${cpus.join()} ${it.schedClass} ${spellInstruction(it.instruction)}`,
      ),
    );
  }

  async askSurely<T>(requests: readonly string[]): Promise<T[]> {
    return (await this.ask<T>(requests)).map((answer, index) => {
      if (answer === undefined) throw new Error(`LLVM crashed on: ${requests[index]}`);
      return answer;
    });
  }

  /** Each request is the name of a `Request` in probe/, a space and its arguments. */
  async ask<T>(requests: readonly string[]): Promise<(T | undefined)[]> {
    const batches = chunks(requests, REQUESTS_PER_PROCESS);
    return (await mapOnAllCores(batches, (batch) => this.askInOneProcess<T>(batch))).flat();
  }

  private async askInOneProcess<T>(requests: readonly string[]): Promise<(T | undefined)[]> {
    const answers: (T | undefined)[] = [];
    while (answers.length < requests.length) {
      const input = requests.slice(answers.length).join('\n');
      const args = [this.triple, this.cpu, this.features];
      const { status, stdout, stderr } = await run(this.program, args, input);
      if (status !== 0 && status !== CRASHED) throw new Error(`the probe failed:\n${stderr}`);
      for (const line of stdout.split('\n').slice(0, -1)) answers.push(JSON.parse(line) as T);
      if (status === CRASHED) answers.push(undefined);
    }
    return answers;
  }
}

/** Asks many small groups of questions as one batch, and gives the answers in the same groups. */
export async function askGrouped<Q, A>(
  groups: readonly (readonly Q[])[],
  ask: (questions: Q[]) => Promise<A[]>,
): Promise<A[][]> {
  const answers = await ask(groups.flat());
  let end = 0;
  return groups.map(({ length }) => answers.slice(end, (end += length)));
}

/** The probe's notation. Two instructions are the same to LLVM if this is. */
export function spellInstruction({ opcode, flags, operands }: Instruction): string {
  const spell = (operand: Operand): string =>
    typeof operand === 'object' ? 'e' : `${typeof operand === 'number' ? 'r' : 'i'}${operand}`;
  return [opcode, flags, ...operands.map(spell)].join(' ');
}

export function readInstruction(text: string): Instruction {
  const [opcode, flags, ...words] = text.split(' ');
  const read = (word: string): Operand =>
    word === 'e' ? SYMBOL : (word.startsWith('r') ? Number : BigInt)(word.slice(1));
  return { opcode: Number(opcode), flags: Number(flags), operands: words.map(read) };
}
