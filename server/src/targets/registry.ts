import type { TargetEntry } from './target';
import { x86 } from './x86';

/** Every ISA. The first is assumed where nothing says otherwise. */
export const TARGETS: readonly TargetEntry[] = [x86];

export const ISA_NAMES = TARGETS.map(({ name }) => name);
