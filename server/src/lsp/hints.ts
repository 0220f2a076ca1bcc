import type { InlayHint, Range } from 'vscode-languageserver';
import { plural, type CostedInstruction, type Setup } from '../analysis';
import { printed } from '../report/text/format';
import type { OpenFile } from './open-file';
import type { HintDetail } from './settings';
import { latencyOf, portsOf } from './wording';

const DETAILS: Record<HintDetail, (instruction: CostedInstruction, setup: Setup) => string> = {
  throughput: ({ timing }) => `1 per ${printed(timing.schedClass.reciprocalThroughput, 2)}`,
  uops: ({ timing }) => plural(timing.schedClass.uops, 'uop'),
  ports: (instruction, setup) =>
    portsOf(instruction, setup, shortName(setup)).join(' ') || 'no port',
};

/** A hint at the end of each instruction. Its first number is the latency. */
export function hintsIn(file: OpenFile, { start, end }: Range): InlayHint[] {
  const { document, settings } = file;
  if (!settings['hints.enabled']) return [];
  const chained = file.criticalChainsIn(start.line, end.line);
  const hints: InlayHint[] = [];
  const lastLine = Math.min(end.line, document.lines.length - 1);
  for (let line = start.line; line <= lastLine; line++) {
    for (const instruction of document.instructionsOn(line)) {
      const details = settings['hints.details'].map((it) =>
        DETAILS[it](instruction, document.setup),
      );
      const marks = [
        instruction.remark ?? [],
        chained.has(instruction) ? '↻ critical chain' : [],
      ].flat();
      const label = [`${latencyOf(instruction) ?? '?'} cy`, ...details, ...marks].join(' · ');
      hints.push({ position: { line, character: instruction.end }, label, paddingLeft: true });
    }
  }
  return hints;
}

/** Drops what all of a model's resource names start with: `SKLPort01` becomes `Port01`. */
function shortName({ model }: Setup): (name: string) => string {
  const names = model.machine.resources.map(({ name }) => name);
  let length = 0;
  while (names.every((name) => name.length > length + 1 && name[length] === names[0][length]))
    length++;
  const shared = names[0].slice(0, length).replace(/Port$/, '').length;
  return (name) => name.slice(shared);
}
