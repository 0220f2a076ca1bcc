import type { Random } from '../../tools/random';
import type { Batch } from './compare';

/** What test/parity/ISA/corpus.ts exports as `corpus`. */
export interface Corpus {
  readonly requiredRealBlocks: number;
  /** Whether the required share must hold on each model, and not just on all together. */
  readonly perModel: boolean;
  /**
   * The suite `real blocks` is counted against `requiredRealBlocks`; in `forms` and `whole files`
   * every report must be equal. `scale` shrinks the random parts, for a quick look. Work for a suite
   * that is not `wanted` may be left out.
   */
  batches(random: Random, scale: number, wanted: (suite: string) => boolean): Promise<Batch[]>;
}
