// Installs the packages if they are missing or out of date, then builds. It needs only Node.
// Everything it says goes to standard error, so that `npm start` prints just the report.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

function isInstalled([name, version]) {
  const folder = join(root, 'node_modules', name);
  return existsSync(join(folder, 'package.json')) && manifestIn(folder).version === version;
}

if (!Object.entries(manifestIn(root).devDependencies).every(isInstalled)) {
  console.error('Installing packages...');
  // The last flags undo what `npm install --global` or NODE_ENV would pass down to this npm.
  const args = ['ci', '--ignore-scripts', '--include=dev', '--global=false', '--prefix', '.'];
  const options = { cwd: root, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' };
  const { status } = spawnSync('npm', args, options);
  if (status !== 0) process.exit(status ?? 1);
}
await import('./build.mjs');
