import { dirname } from 'node:path';
import { Catalogue } from '../analysis';
import { nodeHost } from '../host/node-host';
import { runCommand } from './command';
import { processIo } from './process-io';

// The bundle lies in dist/.
const catalogue = new Catalogue(nodeHost(dirname(__dirname)));
process.exitCode = runCommand(process.argv.slice(2), catalogue, processIo);
