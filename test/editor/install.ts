/**
 * A real VS Code without a download from its makers: the npm package code-server holds the workbench
 * and the extension host, and Chromium shows it. Linux only.
 */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from '../../tools/root';

const PACKAGE = 'code-server@4.100.3';

export function onPath(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, program)).find((path) => existsSync(path));
}

export function required(program: string, debianPackage: string): string {
  const path = onPath(program);
  if (!path) throw new Error(`${program} is not on PATH; install ${debianPackage}`);
  return path;
}

/** Installs the server once, and gives the path of its main module. */
export function installServer(): string {
  const folder = join(ROOT, '.cache', PACKAGE);
  const vscode = join(folder, 'node_modules/code-server/lib/vscode');
  const done = join(folder, 'installed');
  if (!existsSync(done)) {
    const ripgrep = required('rg', 'ripgrep');
    const npm = (cwd: string, ...args: string[]): void => {
      execFileSync('npm', [...args, '--prefix', cwd, '--loglevel=error'], {
        cwd,
        stdio: 'inherit',
      });
    };
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
    npm(folder, 'install', '--save-exact', '--ignore-scripts', PACKAGE);
    npm(vscode, 'install', '--omit=dev', '--ignore-scripts');
    npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');
    const ripgrepFolder = join(vscode, 'node_modules/@vscode/ripgrep/bin');
    mkdirSync(ripgrepFolder, { recursive: true });
    symlinkSync(ripgrep, join(ripgrepFolder, 'rg'));
    writeFileSync(done, '');
  }
  return join(vscode, 'out/server-main.js');
}
