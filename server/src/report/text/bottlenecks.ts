import type { BottleneckView, CriticalLink } from '../views/bottlenecks';
import { lines, padTo, rounded } from './format';

const LOOP_CARRIED = [' |', ' |    < loop carried > ', ' |'];

export function printBottlenecks(view: BottleneckView, instructions: readonly string[]): string {
  if (!view.isLimited) return '\n\nNo resource or data dependency bottlenecks discovered.\n';
  const share = (cycles: number): string => `[ ${rounded((cycles * 100) / view.totalCycles, 2)}% ]`;
  return lines([
    `\n\nCycles with backend pressure increase ${share(view.pressureCycles)}`,
    'Throughput Bottlenecks: ',
    `  Resource Pressure       ${share(view.resourceCycles)}`,
    ...view.resources.map(({ name, cycles }) => `  - ${name}  ${share(cycles)}`),
    `  Data Dependencies:      ${share(view.dataCycles)}`,
    `  - Register Dependencies ${share(view.registerCycles)}`,
    `  - Memory Dependencies   ${share(view.memoryCycles)}`,
    ...printSequence(view.criticalSequence, instructions),
  ]);
}

/** Lists the block once, with arrows at the sequence's instructions and its carried ends outside. */
function printSequence(links: readonly CriticalLink[], instructions: readonly string[]): string[] {
  if (links.length === 0) return [];
  const { length } = instructions;
  const row = (mark: string, index: number): string =>
    padTo(`${mark}${index}.`, 14) + instructions[index];
  const rows = [
    '\nCritical sequence based on the simulation:\n',
    `${padTo(`${padTo('', 14)}Instruction`, 58)}Dependency Information`,
  ];
  let next = 0;
  const listUpTo = (end: number, mark: string): void => {
    for (; next < end; next++) rows.push(row(mark, next));
  };

  const first = links[0].from % length;
  if (first >= links[0].to % length) rows.push(row(' +----< ', first), ...LOOP_CARRIED);
  else {
    listUpTo(first, '        ');
    rows.push(row(' +----< ', next++));
  }
  for (const link of links) {
    const index = link.to % length;
    listUpTo(next > index ? length : index, ' |      ');
    if (next !== index) rows.push(...LOOP_CARRIED);
    rows.push(padTo(row(' +----> ', index), 58) + explain(link));
    next++;
  }
  listUpTo(length, '        ');
  return rows;
}

function explain({ kind, through, probability }: CriticalLink): string {
  if (kind === 'register') return `## REGISTER dependency:  ${through}`;
  if (kind === 'memory') return '## MEMORY dependency.';
  return `## RESOURCE interference:  ${through} [ probability: ${probability}% ]`;
}
