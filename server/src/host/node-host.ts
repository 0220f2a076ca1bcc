import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Host } from '../analysis';
import { hostCpu } from './cpu';

const SYSTEMS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'apple-darwin',
  win32: 'pc-windows-msvc',
};

/** The host as Node sees it. `root` is the folder of package.json. */
export function nodeHost(root: string): Host {
  let cpu: { name: string | undefined } | undefined;
  return {
    loadPack: (name) => readFileSync(join(root, 'server/models', `${name}.pack`)),
    system: SYSTEMS[process.platform] ?? 'pc-linux-gnu',
    cpu: () => (cpu ??= { name: hostCpu() }).name,
  };
}
