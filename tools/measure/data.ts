/** The committed measurements: `data/CPU-KIND.jsonl`, with a record a line. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MEASURE, type Outcome } from './bench';
import type { ProbeName } from './experiments';

const DATA = join(MEASURE, 'data');

export type MeasuredLoop = Outcome & {
  readonly kernel: string;
  readonly build: string;
  readonly half: 'tuning' | 'held-out' | 'unseen';
  readonly text: readonly string[];
};

/** All figures are cycles for one copy of the form. */
export interface MeasuredForm {
  readonly text: string;
  /** How many other instructions had to go with each copy in `throughput` and `mixes`. */
  readonly fillers: number;
  readonly throughput?: number;
  /** From a register of the result's own kind. */
  readonly latency?: number;
  /** To the high half of a product. */
  readonly highLatency?: number;
  /** From a general register to a vector or the reverse, with a `vmovq` back. */
  readonly roundTrip?: number;
  /** Of a conditional move, from the flags. */
  readonly fromFlags?: number;
  /** In a chain with a floating-point addition, and with an integer one, whose time is included. */
  readonly withFloat?: number;
  readonly withInteger?: number;
  /** With some copies of a probe after each copy. */
  readonly mixes: Partial<Record<ProbeName, readonly [probes: number, cycles: number]>>;
}

export type MeasuredMechanism = Outcome & { readonly name: string };

interface Records {
  readonly mechanisms: MeasuredMechanism;
  readonly forms: MeasuredForm;
  readonly loops: MeasuredLoop;
}

export function writeData<K extends keyof Records>(
  cpu: string,
  kind: K,
  records: readonly Records[K][],
): void {
  const lines = records.map((record) => `${JSON.stringify(record)}\n`);
  writeFileSync(join(DATA, `${cpu}-${kind}.jsonl`), lines.join(''));
}

export function readData<K extends keyof Records>(cpu: string, kind: K): Records[K][] {
  const lines = readFileSync(join(DATA, `${cpu}-${kind}.jsonl`), 'utf8').trimEnd();
  return lines.split('\n').map((line) => JSON.parse(line) as Records[K]);
}

export function measuredCpus(kind: keyof Records): string[] {
  const ending = `-${kind}.jsonl`;
  return readdirSync(DATA)
    .filter((name) => name.endsWith(ending))
    .map((name) => name.slice(0, -ending.length))
    .sort();
}
