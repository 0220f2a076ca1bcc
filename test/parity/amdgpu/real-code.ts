import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { mapOnAllCores, outputOf } from '../../../tools/processes';
import { ROOT } from '../../../tools/root';
import { cutIntoBlocks } from '../batch-maker';

export interface Compiled {
  readonly cpu: string;
  readonly wave64: boolean;
  readonly origin: string;
  readonly text: string;
}

const KERNELS = join(ROOT, 'test/parity/amdgpu/kernels.cl');

/** Every model and every dialect. The kernels' three parts are dealt out in turn. */
const BUILDS =
  `gfx600 -O2, gfx900 -O2, gfx90a -O2, gfx942 -O3, gfx950 -O2, gfx1030 -O2, gfx1100 -O2,
  gfx1200 -O2, gfx1250 -O2, gfx701 -O1, gfx803 -Os, gfx908 -O3 -ffast-math, gfx1010 -O2 -mwavefrontsize64,
  gfx1151 -O3 -ffast-math, gfx1201 -Os -mwavefrontsize64, gfx1250 -O1, gfx1102 -O1 -mwavefrontsize64,
  gfx906 -O0, gfx942 -Os -ffast-math, gfx1200 -O0, gfx950 -O1, gfx90a -Os`.split(/,\s+/);

export function compileAll(scale: number): Promise<Compiled[]> {
  const builds = BUILDS.slice(0, Math.max(9, BUILDS.length * scale));
  return mapOnAllCores([...builds.entries()], ([index, build]) =>
    compile(`${build} -DPART=${index % 3}`),
  );
}

async function compile(origin: string): Promise<Compiled> {
  const [cpu, ...flags] = origin.split(' ');
  const wave64 = flags.includes('-mwavefrontsize64');
  const folder = join(ROOT, '.cache/corpus');
  const version = createHash('sha256').update(readFileSync(KERNELS)).digest('hex').slice(0, 8);
  const file = join(folder, `kernels-${version}-${origin.replaceAll(/\W+/g, '-')}.s`);
  if (!existsSync(file)) {
    mkdirSync(folder, { recursive: true });
    const target = ['--target=amdgcn-amd-amdhsa', `-mcpu=${cpu}`, ...(wave64 ? ['-DWAVE64'] : [])];
    const language = [
      '-nogpulib',
      '-cl-std=CL2.0',
      '-cl-no-stdinc',
      '-include',
      'opencl-c-base.h',
      '-w',
    ];
    await outputOf('clang-22', [
      ...target,
      ...language,
      ...flags,
      '-S',
      KERNELS,
      '-o',
      `${file}.part`,
    ]);
    renameSync(`${file}.part`, file);
  }
  return { cpu, wave64, origin, text: readFileSync(file, 'utf8') };
}

export function blocksOf({ text }: Compiled): string[][] {
  const code = text.slice(0, text.indexOf('.amdgpu_metadata'));
  const lines = code.split('\n').flatMap((line) => {
    if (/^(?:[\w.]+:|; %bb)/.test(line)) return [''];
    return /^\t[a-z]/.test(line) ? [line.trim()] : [];
  });
  return cutIntoBlocks(lines, /^s_(?:c?branch|endpgm|set_?pc)/);
}
