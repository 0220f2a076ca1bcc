import { dirname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { createConnection, type Connection } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { Catalogue } from '../analysis';
import { nodeHost } from '../host/node-host';
import { Server } from './server';
import { FrameReader, FrameWriter } from './stdio';

/**
 * By default, V8 lets garbage grow to several times the live heap, and copies a long file's lines again
 * and again while its young generation grows.
 */
const HEAP_FLAGS = '--heap-growing-percent=50 --semi-space-growth-factor=16';

const args = process.argv.slice(2);
if (args.includes('--version')) console.log(`cyclelens-lsp ${version}`);
else if (!args.some((arg) => /^--(?:stdio|node-ipc|socket|pipe)\b/.test(arg))) {
  const asked = args.includes('--help');
  (asked ? console.log : console.error)(
    'Usage: cyclelens-lsp --stdio\n\nThe Cyclelens language server. An editor starts it.',
  );
  process.exitCode = asked ? 0 : 1;
} else {
  setFlagsFromString(HEAP_FLAGS);
  // The bundle lies in dist/.
  new Server(
    args.includes('--stdio') ? overStdio() : createConnection(),
    new Catalogue(nodeHost(dirname(__dirname))),
  ).listen();
}

function overStdio(): Connection {
  const connection = createConnection(
    new FrameReader(process.stdin),
    new FrameWriter(process.stdout),
  );
  // The protocol asks for status 1 if the client goes away without `shutdown`.
  process.exitCode = 1;
  connection.onShutdown(() => void (process.exitCode = 0));
  process.stdin.on('close', () => process.exit());
  return connection;
}
