import type { Random } from '../../tools/random';

const KNOBS: Record<string, readonly (string | number)[]> = {
  iterations: [1, 2, 3, 7, 25, 64, 300],
  dispatch: [1, 2, 3, 5, 8, 16],
  'register-file-size': [1, 2, 5, 16, 40, 100],
  lqueue: [1, 2, 4, 16],
  squeue: [1, 2, 4, 16],
  noalias: ['false'],
  'call-latency': [0, 1, 5, 30],
  'micro-op-queue-size': [1, 2, 4, 9, 28],
  'decoder-throughput': [1, 2, 4],
  'disable-cb': ['true'],
  'disable-im': ['true'],
  'timeline-max-cycles': [0, 5, 30, 200],
  'timeline-max-iterations': [1, 3, 12],
  'print-imm-hex': ['true'],
  'show-barriers': ['true'],
  'output-asm-variant': [0, 1],
};

/** About a third of the knobs, each at a value that makes a difference. */
export function randomKnobs(random: Random, except: readonly string[] = []): string[] {
  return Object.entries(KNOBS)
    .filter(([name]) => random.oneIn(3) && !except.includes(name))
    .map(([name, values]) => `-${name}=${random.pick(values)}`);
}
