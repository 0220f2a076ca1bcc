import { spawn, type SpawnOptionsWithoutStdio } from 'node:child_process';
import { availableParallelism } from 'node:os';

export interface Finished {
  /** Null if a signal ended it. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a program to its end, without a shell. */
export function run(
  command: string,
  args: readonly string[],
  input = '',
  options: SpawnOptionsWithoutStdio = {},
): Promise<Finished> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, options);
    const [stdout, stderr]: Buffer[][] = [[], []];
    child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => stderr.push(chunk));
    child.on('error', (error) => reject(new Error(`cannot run ${command}: ${error.message}`)));
    child.on('close', (status) => {
      const text = (chunks: Buffer[]): string => Buffer.concat(chunks).toString();
      resolve({ status, stdout: text(stdout), stderr: text(stderr) });
    });
    // A program may end before it has read its input; its status tells why.
    child.stdin.on('error', () => undefined).end(input);
  });
}

/** The output of a program that has to succeed. */
export async function outputOf(
  command: string,
  args: readonly string[],
  input = '',
): Promise<string> {
  const { status, stdout, stderr } = await run(command, args, input);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stderr}`);
  return stdout;
}

/** Maps with as many jobs under way as there are cores. Results keep their order. */
export async function mapOnAllCores<T, R>(
  items: readonly T[],
  job: (item: T) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    for (let index = next++; index < items.length; index = next++) {
      results[index] = await job(items[index]);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return results;
}
