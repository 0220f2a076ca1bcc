import type { Preferences } from '../analysis';

export const HINT_DETAILS = ['throughput', 'uops', 'ports'] as const;
export type HintDetail = (typeof HINT_DETAILS)[number];

/** The `cyclelens.*` settings, by their names in package.json. */
export interface Settings {
  readonly 'x86.cpu': string;
  readonly iterations: number;
  readonly 'hints.details': readonly HintDetail[];
}

export const DEFAULT_SETTINGS: Settings = {
  'x86.cpu': 'native',
  iterations: 100,
  'hints.details': [],
};

/** Reads the `cyclelens` section as a client sent it. What is missing or malformed has its default. */
export function settingsFrom(section: unknown): Settings {
  const cpu = valueAt(section, 'x86.cpu');
  const iterations = valueAt(section, 'iterations');
  const details = valueAt(section, 'hints.details');
  const isCount = typeof iterations === 'number' && Number.isInteger(iterations) && iterations > 0;
  return {
    'x86.cpu': typeof cpu === 'string' ? cpu.trim() : DEFAULT_SETTINGS['x86.cpu'],
    iterations: isCount ? iterations : DEFAULT_SETTINGS.iterations,
    'hints.details': HINT_DETAILS.filter((it) => Array.isArray(details) && details.includes(it)),
  };
}

export function valueAt(root: unknown, path: string): unknown {
  const step = (node: unknown, key: string): unknown =>
    typeof node === 'object' && node !== null ? (node as Record<string, unknown>)[key] : undefined;
  return path.split('.').reduce(step, root);
}

export function preferencesOf(settings: Settings): Preferences {
  return {
    defaults: [{ name: 'iterations', value: settings.iterations }],
    defaultCpus: { x86: settings['x86.cpu'] },
    followRunLine: true,
  };
}
