import { aarch64 } from './aarch64';
import { amdgpu } from './amdgpu';
import { riscv } from './riscv';
import type { TargetEntry } from './target';
import { x86 } from './x86';

/** Every ISA. The first is assumed where nothing says otherwise. */
export const TARGETS: readonly TargetEntry[] = [x86, aarch64, riscv, amdgpu];

export const ISA_NAMES = TARGETS.map(({ name }) => name);
