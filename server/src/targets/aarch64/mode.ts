import type { Mode } from '../target';

/** What a `Mode` stands for. */
export interface State {
  /** Apple's systems have their own comment mark and print vector instructions their own way. */
  readonly apple: boolean;
  readonly features: ReadonlySet<string>;
  /** The registers that `.req` has named. */
  readonly aliases: Readonly<Record<string, string>>;
}

type Stored = [apple: boolean, features: string[], aliases: State['aliases']];

/** Modes are long, so the last one is kept taken apart. Most files have only one. */
let last: { mode: Mode; state: State } | undefined;

export function modeOf({ apple, features, aliases }: State): Mode {
  return JSON.stringify([apple, [...features].sort(), aliases] satisfies Stored);
}

export function stateOf(mode: Mode): State {
  if (last?.mode !== mode) {
    const [apple, features, aliases] = JSON.parse(mode) as Stored;
    last = { mode, state: { apple, features: new Set(features), aliases } };
  }
  return last.state;
}
