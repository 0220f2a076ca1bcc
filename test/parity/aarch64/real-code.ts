/** Basic blocks of real programs: Debian's C library, and stb's headers as gcc and clang compile them. */
import { mapOnAllCores, outputOf } from '../../../tools/processes';
import { cutIntoBlocks, linesOfListing } from '../batch-maker';
import type { Block } from '../compare';
import { compileStb } from '../compile';

export interface RealBlock extends Block {
  readonly apple: boolean;
}

export interface Compiled {
  readonly origin: string;
  readonly text: string;
  readonly apple: boolean;
}

const LIBRARIES = ['/usr/aarch64-linux-gnu/lib/libc.so.6', '/usr/aarch64-linux-gnu/lib/libm.so.6'];

const GCC = 'aarch64-linux-gnu-gcc';
const CLANG = 'clang-22 --target=aarch64-linux-gnu';
/** Linux's headers are enough to compile for Apple's systems, given that they find their own types. */
const APPLE_CLANG =
  'clang-22 --target=arm64-apple-macos -U__nonnull -isystem /usr/aarch64-linux-gnu/include';
const COMPILATIONS = [
  `stb_image_write ${GCC} -O2 -g -gno-variable-location-views -fPIC`,
  `stb_image_write ${CLANG} -O3 -mcpu=neoverse-v2`,
  `stb_image_resize ${GCC} -O3 -march=armv8.2-a+sve -ffast-math`,
  `stb_truetype ${CLANG} -O2 -g -fPIC`,
  `stb_dxt ${GCC} -O3 -march=armv9-a -include string.h`,
  `stb_dxt ${APPLE_CLANG} -O3 -include string.h`,
  `stb_sprintf ${GCC} -Os -mbranch-protection=standard`,
  `stb_perlin ${CLANG} -O3 -mcpu=a64fx -ffast-math`,
  `stb_ds ${GCC} -O0`,
];

const ENDS_BLOCK =
  /^(?:b|b\.?(?:eq|ne|[ch]s|cc|l[oset]|mi|pl|v[sc]|hi|g[et])|b\.\w+|br|ret|[ct]bn?z)\b/;

export function compileAll(): Promise<Compiled[]> {
  return mapOnAllCores(COMPILATIONS, async (origin) => ({
    origin,
    apple: origin.includes('apple'),
    text: await compileStb(origin),
  }));
}

export function blocksOfCompiled({ text, origin, apple }: Compiled): RealBlock[] {
  const lines = text.split('\n').flatMap((line) => {
    if (/^\.?L(?:BB)?\d[\d_]*:|^[a-z_]\w*:/.test(line)) return [''];
    return /^\t[a-z]/.test(line) ? [line.replace(/\s*(?:\/\/|;).*/, '').trim()] : [];
  });
  return cutIntoBlocks(lines, ENDS_BLOCK).map((block) => ({ origin, apple, lines: block }));
}

export function blocksOfLibraries(): Promise<RealBlock[][]> {
  return mapOnAllCores(LIBRARIES, async (origin) => {
    const listing = await outputOf('aarch64-linux-gnu-objdump', [
      '-d',
      '--no-show-raw-insn',
      origin,
    ]);
    const rows = [...listing.matchAll(/^ *([\da-f]+):\t(\w.*?)(?:\s*\/\/.*)?$/gm)];
    return cutIntoBlocks(linesOfListing(rows), ENDS_BLOCK).map((block) => ({
      origin,
      apple: false,
      lines: block,
    }));
  });
}
