/** Basic blocks of real programs: Debian's C library, and stb's headers as gcc and clang compile them. */
import type { Width } from '../../../server/src/targets/riscv/records';
import { mapOnAllCores, outputOf } from '../../../tools/processes';
import { cutIntoBlocks } from '../batch-maker';
import type { Block } from '../compare';
import { compileStb } from '../compile';

export interface Source {
  readonly origin: string;
  readonly width: Width;
  /** The extensions that it may use, as -mattr takes them. */
  readonly features: string;
}

export interface SourcedBlock extends Block, Source {}

export interface Compiled extends Source {
  readonly text: string;
}

const GENERAL = '+m,+a,+f,+d,+c';
const BITS = `${GENERAL},+zba,+zbb,+zbs,+zcb,+zicond,+zfa`;
const VECTOR = `${GENERAL},+zba,+zbb,+v`;

const LIBRARIES = ['libc.so.6', 'libm.so.6'].map((it) => `/usr/riscv64-linux-gnu/lib/${it}`);

/** Debian's C library is for RV64GC alone. Its headers serve all the same, if they cannot tell the ABI. */
const ANY_ABI = '-U__riscv_float_abi_soft -U__riscv_float_abi_double';
const CLANG = 'clang-22 -isystem /usr/riscv64-linux-gnu/include';
const GCC = 'riscv64-linux-gnu-gcc';

const COMPILATIONS: readonly (readonly [command: string, features: string])[] = [
  [`stb_truetype ${GCC} -O2 -g -fPIC`, GENERAL],
  [`stb_sprintf ${GCC} -O2 -march=rv64gc_zba_zbb_zbs -fno-pic`, BITS],
  [`stb_image_write ${GCC} -Os -march=rv32imac -mabi=ilp32 ${ANY_ABI}`, '+m,+a,+c'],
  [`stb_ds ${GCC} -O2 -march=rv64imac -mabi=lp64 ${ANY_ABI}`, '+m,+a,+c'],
  [`stb_dxt ${GCC} -O2 -march=rv32imafd -mabi=ilp32d ${ANY_ABI}`, '+m,+a,+f,+d'],
  [`stb_ds ${CLANG} --target=riscv64 -O2 -g -march=rv64gc_zba_zbb_zbs_zcb_zicond_zfa`, BITS],
  [`stb_image ${CLANG} --target=riscv64 -O2 -fPIC -march=rv64gcv_zba_zbb`, VECTOR],
  [`stb_image_resize ${CLANG} --target=riscv64 -O3 -ffast-math -march=rv64gcv_zba_zbb`, VECTOR],
  [
    `stb_dxt ${CLANG} --target=riscv32 -include string.h -O3 -march=rv32gcv_zba_zbb ${ANY_ABI}`,
    VECTOR,
  ],
  [`stb_truetype ${CLANG} --target=riscv32 -O1 -march=rv32imc ${ANY_ABI}`, '+m,+c'],
  [`stb_perlin ${CLANG} --target=riscv32 -O2 -march=rv32gc ${ANY_ABI}`, GENERAL],
];

const ENDS_BLOCK = /^(?:b(?:eq|ne|lt|ge|gt|le)[uz]?|jr?|ret|tail)\b/;

export function compileAll(): Promise<Compiled[]> {
  return mapOnAllCores(COMPILATIONS, async ([origin, features]) => ({
    origin,
    features,
    width: origin.includes('rv32') ? 32 : 64,
    text: await compileStb(origin),
  }));
}

/**
 * In a marked region, llvm-mca drops in silence what `li`, `la` and their kin expand to. So blocks
 * get LLVM's expansion of those lines in their place, and whole files compare the lines themselves.
 */
export async function blocksOfCompiled({ text, ...source }: Compiled): Promise<SourcedBlock[]> {
  const lines = text.split('\n').flatMap((line) => {
    if (/^\.L(?:BB)?\d[\d_]*:|^\w+:/.test(line)) return [''];
    return /^\t[a-z]/.test(line) ? [line.replace(/\s*#.*/, '').trim()] : [];
  });
  const macros = [...new Set(lines.filter(isMacro))];
  const flags = [`-triple=riscv${source.width}`, `-mattr=${source.features}`];
  const listing = await outputOf(
    'llvm-mc-22',
    flags,
    macros.map((it) => `${it}\necall\n`).join(''),
  );
  const expansions = listing
    .split('\tecall\n')
    .map((part) => part.match(/(?<=^\t)[a-z].*/gm) ?? []);
  const byMacro = new Map(macros.map((line, at) => [line, expansions[at]]));
  const expanded = lines.flatMap((line) => byMacro.get(line) ?? [line]);
  return cutIntoBlocks(expanded, ENDS_BLOCK).map((block) => ({ ...source, lines: block }));
}

function isMacro(line: string): boolean {
  if (line.startsWith('li\t')) return Math.abs(Number(line.split(',')[1])) >= 2048;
  return /^(?:l?la(?:\.tls\.\w+)?|[sz]ext\.[bh]|zext\.w)\t|^f?[ls][bhwd]u?\t[^(]*$/.test(line);
}

export function blocksOfLibraries(): Promise<SourcedBlock[][]> {
  return mapOnAllCores(LIBRARIES, async (origin) => {
    const listing = await outputOf('llvm-objdump-22', ['-d', '--no-show-raw-insn', origin]);
    const rows = [...listing.matchAll(/^ *([\da-f]+): *\t([a-z].*)/gm)];
    const target = /\b0x([\da-f]+) <.*>$/;
    const targets = new Set(rows.map(([, , text]) => target.exec(text)?.[1]));
    const lines = rows.flatMap(([, address, text]) => [
      ...(targets.has(address) ? [''] : []),
      text.replace(target, '.L$1').replace(/ <.*/, ''),
    ]);
    const source = { origin, width: 64, features: GENERAL } as const;
    return cutIntoBlocks(lines, ENDS_BLOCK).map((block) => ({ ...source, lines: block }));
  });
}
