import { openSync, readFileSync, readSync, writeSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { Refusal, type Io } from './command';

const [STDIN, STDOUT, STDERR] = [0, 1, 2];

/** The process's files and streams, used synchronously so that a report never piles up in memory. */
export const processIo: Io = {
  read: (path) =>
    explained(`read ${path}`, () => (path === '-' ? readAll(STDIN) : readFileSync(path))),
  openOutput(path) {
    const name = path === '-' ? 'standard output' : path;
    const file = path === '-' ? STDOUT : explained(`write ${name}`, () => openSync(path, 'w'));
    return (text) => explained(`write ${name}`, () => writeAll(file, text));
  },
  writeError: (text) => writeAll(STDERR, text),
};

function explained<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    if (reason === undefined) throw error;
    throw new Refusal(`error: cannot ${action}: ${reason}\n`);
  }
}

/** A stream that another process made non-blocking may have to be tried again. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      // Whoever was reading has seen enough, as with `| head`.
      if (code === 'EPIPE') process.exit(0);
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function readAll(file: number): Buffer {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(1 << 16);
  for (;;) {
    const length = patiently(() => readSync(file, chunk));
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(chunk.subarray(0, length)));
  }
}

function writeAll(file: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length;) at += patiently(() => writeSync(file, bytes, at));
}
