/** `npm run docs`: rewrites the table of options in docs/command-line.md. */
import { readFileSync, writeFileSync } from 'node:fs';
import { COMMAND_LINE_PAGE, withCurrentOptions } from './option-docs';

writeFileSync(COMMAND_LINE_PAGE, withCurrentOptions(readFileSync(COMMAND_LINE_PAGE, 'utf8')));
