/** Basic blocks of real programs: Debian's C library, and stb's headers as gcc and clang compile them. */
import type { Dialect } from '../../../tools/models/x86/workbench';
import { mapOnAllCores, outputOf } from '../../../tools/processes';
import { cutIntoBlocks, linesOfListing } from '../batch-maker';
import type { Block } from '../compare';
import { compileStb } from '../compile';

export interface DialectBlock extends Block, Dialect {}

export interface Compiled extends Dialect {
  readonly origin: string;
  readonly text: string;
}

const LIBRARIES = [
  { path: '/usr/x86_64-linux-gnu/lib/libc.so.6', syntax: 'att', bits: 64 },
  { path: '/usr/x86_64-linux-gnu/lib/libm.so.6', syntax: 'intel', bits: 64 },
  { path: '/usr/x86_64-linux-gnu/lib/libmvec.so.1', syntax: 'att', bits: 64 },
  { path: '/usr/i686-linux-gnu/lib/libc.so.6', syntax: 'intel', bits: 32 },
  { path: '/usr/i686-linux-gnu/lib/libm.so.6', syntax: 'att', bits: 32 },
] as const;

const COMPILATIONS = [
  'stb_image gcc -O2 -g -fPIC',
  'stb_image clang-22 -O2 -march=haswell -masm=intel',
  'stb_image_write gcc -O3 -march=skylake-avx512 -mprefer-vector-width=512',
  'stb_image_write clang-22 -O2 -m32 -fPIC',
  'stb_image_resize gcc -O3 -march=znver3 -ffast-math',
  'stb_image_resize clang-22 -O3 -march=znver4 -ffast-math',
  'stb_truetype gcc -Os -m32',
  'stb_truetype clang-22 -O2 -g -march=diamondrapids',
  'stb_truetype gcc -O0',
  'stb_dxt gcc -O3 -march=bdver2',
  'stb_dxt clang-22 -O3 -march=sapphirerapids -masm=intel',
  'stb_sprintf gcc -O2 -masm=intel -fPIC',
  'stb_perlin clang-22 -O3 -march=btver2',
  'stb_ds clang-22 -O1',
];

const ENDS_BLOCK = /^(?:(?:notrack|bnd|repz?) +)?(?:j[a-z]+|ret[lq]?)\b/;

export function compileAll(): Promise<Compiled[]> {
  return mapOnAllCores(COMPILATIONS, async (origin) => ({
    origin,
    syntax: origin.includes('-masm=intel') ? 'intel' : 'att',
    bits: origin.includes('-m32') ? 32 : 64,
    text: await compileStb(origin),
  }));
}

export function blocksOfCompiled({ text, ...source }: Compiled): DialectBlock[] {
  const lines = text.split('\n').flatMap((line) => {
    if (/^\.L(?:BB)?\d[\d_]*:|^\w+:/.test(line)) return [''];
    return /^\t[a-z{]/.test(line) ? [line.replace(/\s*#.*/, '').trim()] : [];
  });
  return cutIntoBlocks(lines, ENDS_BLOCK).map((block) => ({ ...source, lines: block }));
}

export async function blocksOfLibraries(): Promise<DialectBlock[][]> {
  return mapOnAllCores(LIBRARIES, async ({ path, syntax, bits }) => {
    const listing = await outputOf('objdump', ['-d', '--no-show-raw-insn', '-M', syntax, path]);
    const rows = [...listing.matchAll(/^ *([\da-f]+):\t([^#\n]*)/gm)];
    return cutIntoBlocks(linesOfListing(rows), ENDS_BLOCK).map((block) => ({
      origin: path,
      syntax,
      bits,
      lines: block,
    }));
  });
}
