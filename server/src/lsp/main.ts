import { dirname } from 'node:path';
import { createConnection } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { Catalogue } from '../analysis';
import { nodeHost } from '../host/node-host';
import { Server } from './server';

const args = process.argv.slice(2);
if (args.includes('--version')) console.log(`cyclelens-lsp ${version}`);
else if (!args.some((arg) => /^--(?:stdio|node-ipc|socket|pipe)\b/.test(arg))) {
  const asked = args.includes('--help');
  (asked ? console.log : console.error)(
    'Usage: cyclelens-lsp --stdio\n\nThe Cyclelens language server. An editor starts it.',
  );
  process.exitCode = asked ? 0 : 1;
} else {
  // The bundle lies in dist/.
  new Server(createConnection(), new Catalogue(nodeHost(dirname(__dirname)))).listen();
}
