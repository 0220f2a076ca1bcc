import { join } from 'node:path';
import { Catalogue, Document, parseFlags } from '../server/src/analysis';
import { runCommand } from '../server/src/cli/command';
import { nodeHost } from '../server/src/host/node-host';
import { ROOT } from '../tools/root';

/** A host that is the same on every machine. */
export const host = { ...nodeHost(ROOT), system: 'pc-linux-gnu', cpu: () => 'skylake' };
export const catalogue = new Catalogue(host);

export const built = (name: string) => join(ROOT, 'dist', `${name}.cjs`);
const wordsOf = (flags: string) => flags.match(/\S+/g) ?? [];

export function documentOf(text: string, flags = ''): Document {
  return new Document(catalogue, text, { overrides: parseFlags(wordsOf(flags), 'command').flags });
}

/** The command line, in this process. */
export function cyclelens(flags: string | readonly string[], input: string | Uint8Array = '') {
  let [stdout, stderr] = ['', ''];
  const status = runCommand(typeof flags === 'string' ? wordsOf(flags) : flags, catalogue, {
    read: () => (typeof input === 'string' ? Buffer.from(input) : input),
    openOutput: () => (text) => (stdout += text),
    writeError: (text) => (stderr += text),
  });
  return { status, stdout, stderr };
}

export const cyclesIn = (report: string) => Number(/Total Cycles: +(\d+)/.exec(report)?.[1]);
