import type { Block } from './block';
import type { FrontEnd } from './front-end';
import type { Machine } from './machine';
import type { Recorders } from './recorders';
import type { RegisterFiles } from './register-files';
import type { Resources } from './resources';
import type { Knobs } from './run';
import type { Window } from './window';

/** The units that both kinds of pipeline have. */
export interface Parts {
  readonly machine: Machine;
  readonly block: Block;
  readonly knobs: Knobs;
  readonly window: Window;
  readonly frontEnd: FrontEnd;
  readonly resources: Resources;
  readonly registerFiles: RegisterFiles;
  readonly recorders: Recorders;
}

export interface Pipeline {
  /** Runs the cycle `window.now`, and tells whether any instruction moved on. */
  runCycle(): boolean;
  isEmpty(): boolean;
  /** After a cycle in which nothing moved: the first in which something might, or NOT_YET. */
  nextEvent(): number;
  /** The step that holds everything up, when there is no next event. */
  stuckStep(): number;
  /** Appends all of its own state that the future depends on, relative to the present. */
  describe(state: number[]): void;
}
