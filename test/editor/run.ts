/**
 * `npm run test:editor`. Where Chromium is on PATH, VS Code runs in it; otherwise, or with
 * `-- --desktop`, @vscode/test-electron downloads the desktop application.
 */
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../tools/root';
import { installServer, onPath } from './install';
import { testPackaged } from './packaged';

const here = join(ROOT, 'test/editor');
const scratch = join(ROOT, '.cache/editor');
const folder = join(scratch, 'workspace');
const inBrowser =
  process.platform === 'linux' &&
  onPath('chromium') !== undefined &&
  !process.argv.includes('--desktop');

rmSync(scratch, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
execFileSync('gcc', ['-O2', '-S', join(here, 'kernel.c'), '-o', join(folder, 'kernel.s')]);
const CROSS_TARGETS = {
  aarch64: ['--target=aarch64-linux-gnu'],
  riscv: ['--target=riscv64-linux-gnu'],
  amdgpu: ['--target=amdgcn-amd-amdhsa', '-mcpu=gfx1100', '-nogpulib'],
};
for (const [isa, flags] of Object.entries(CROSS_TARGETS)) {
  execFileSync('clang-22', [
    ...flags,
    '-O2',
    '-S',
    join(here, 'kernel.c'),
    '-o',
    join(folder, `${isa}.s`),
  ]);
}
const extensionTestsPath = join(scratch, 'suite.cjs');
await build({
  entryPoints: [join(here, 'suite.ts')],
  outfile: extensionTestsPath,
  bundle: true,
  platform: 'node',
  external: ['vscode'],
});

const browserCode = join(scratch, 'code');
if (inBrowser) {
  installServer();
  const script = '#!/bin/sh\nexec node --import tsx test/editor/browser-code.ts "$@"\n';
  writeFileSync(browserCode, script, { mode: 0o755 });
}
await runTests({
  vscodeExecutablePath: inBrowser ? browserCode : undefined,
  extensionDevelopmentPath: join(ROOT, '.'),
  extensionTestsPath,
  launchArgs: [folder],
});

if (inBrowser) await testPackaged(join(ROOT, 'cyclelens.vsix'), folder);
else console.log('The packaged extension was NOT tested: that needs Linux and Chromium.');
