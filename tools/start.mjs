// `npm start` shows an example; `npm start -- FLAGS FILE` analyses a file.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import './setup.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const example = join(root, 'examples', 'dot-product.s');
const windows = process.platform === 'win32';
const args = process.argv.slice(2);

function analyse(...flags) {
  // npm runs scripts in the package's folder; paths are meant from where the user stands.
  const options = { cwd: process.env.INIT_CWD, stdio: 'inherit' };
  return spawnSync(process.execPath, [join(root, 'dist', 'cyclelens.cjs'), ...flags], options);
}

function openEditor() {
  const words = ['--new-window', `--extensionDevelopmentPath=${root}`, example];
  // On Windows `code` is a batch file, which only a shell can run.
  const quoted = windows ? words.map((word) => `"${word.replace(/\\$/, '')}"`) : words;
  return spawnSync('code', quoted, { stdio: 'inherit', shell: windows });
}

const hasEditor = (process.env.PATH ?? '')
  .split(delimiter)
  .some((folder) => existsSync(join(folder, windows ? 'code.cmd' : 'code')));

const { status } = args.length > 0 ? analyse(...args) : hasEditor ? openEditor() : analyse(example);
process.exitCode = status ?? 1;
