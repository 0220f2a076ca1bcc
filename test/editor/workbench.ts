import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { installServer, required } from './install';

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'editor.hover.above': false,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
};

const OFFLINE_BROWSER = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export interface WorkbenchOptions {
  readonly vsix?: string;
  readonly settings?: object;
  readonly viewport?: { width: number; height: number };
}

export interface Workbench {
  readonly page: Page;
  /** Loads the workbench on a folder. Each path in `payload` is passed as a remote URI. */
  open(folder: string, payload: Record<string, string>): Promise<void>;
}

/** Starts VS Code on loopback with a fresh profile, and ends it when `use` is done. */
export async function withWorkbench<T>(
  options: WorkbenchOptions,
  use: (workbench: Workbench) => Promise<T>,
): Promise<T> {
  const data = mkdtempSync(join(tmpdir(), 'cyclelens-vscode-'));
  mkdirSync(join(data, 'data/User'), { recursive: true });
  writeFileSync(
    join(data, 'data/User/settings.json'),
    JSON.stringify({ ...QUIET_SETTINGS, ...options.settings }),
  );
  // Nothing but Node is on the editor's PATH, so the extension cannot lean on LLVM.
  mkdirSync(join(data, 'bin'));
  symlinkSync(process.execPath, join(data, 'bin/node'));
  const env = { HOME: data, PATH: join(data, 'bin'), EXTENSIONS_GALLERY: '{}' };
  const common = [installServer(), '--server-data-dir', data, '--telemetry-level', 'off'];
  if (options.vsix)
    execFileSync(process.execPath, [...common, '--install-extension', options.vsix], { env });

  const serving =
    `--host 127.0.0.1 --port 0 --without-connection-token --accept-server-license-terms
    --disable-update-check --disable-workspace-trust --force-disable-user-env`.split(/\s+/);
  const server = spawn(process.execPath, [...common, ...serving], { env, detached: true });
  try {
    const authority = `127.0.0.1:${await portOf(server)}`;
    const browser = await chromium.launch({
      executablePath: required('chromium', 'chromium'),
      args: OFFLINE_BROWSER,
    });
    try {
      const page = await browser.newPage({
        viewport: options.viewport ?? { width: 1200, height: 800 },
      });
      const open: Workbench['open'] = async (folder, payload) => {
        const pairs = Object.entries(payload).map(([key, path]) => [
          key,
          `vscode-remote://${authority}${path}`,
        ]);
        const query = new URLSearchParams({ folder, payload: JSON.stringify(pairs) });
        await page.goto(`http://${authority}/?${query.toString()}`);
      };
      return await use({ page, open });
    } finally {
      await browser.close();
    }
  } finally {
    if (server.pid !== undefined && server.exitCode === null) {
      // Its process group also holds the extension host and the language server.
      process.kill(-server.pid, 'SIGKILL');
      await once(server, 'exit');
    }
    rmSync(data, { recursive: true, force: true, maxRetries: 5 });
  }
}

function portOf(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const collect = (chunk: Buffer): void => {
      output += chunk.toString();
      const port = /listening on (\d+)/.exec(output)?.[1];
      if (port) resolve(port);
    };
    server.stdout?.on('data', collect);
    server.stderr?.on('data', collect);
    server.on('exit', () => reject(new Error(`VS Code's server ended:\n${output}`)));
  });
}

/** The document inside the only webview. */
export const panelOf = (page: Page) =>
  page.frameLocator('iframe.webview').frameLocator('#active-frame');

async function enter(page: Page, text: string, expected: string): Promise<void> {
  await page.keyboard.press('F1');
  await page.locator('.quick-input-box input').fill(text);
  await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: expected }).waitFor();
  await page.keyboard.press('Enter');
}

export const runCommand = (page: Page, title: string) => enter(page, `>${title}`, title);
export const goToLine = (page: Page, line: number) => enter(page, `:${line}`, `line ${line}`);
