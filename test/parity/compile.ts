import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { outputOf } from '../../tools/processes';
import { ROOT } from '../../tools/root';

/** The assembly for one of stb's headers, from a command such as `stb_image gcc -O2`. It is cached. */
export async function compileStb(command: string): Promise<string> {
  const [header, compiler, ...flags] = command.split(' ');
  const folder = join(ROOT, '.cache/corpus');
  const file = join(folder, `${command.replaceAll(/\W+/g, '-')}.s`);
  if (!existsSync(file)) {
    mkdirSync(folder, { recursive: true });
    const source = `#define ${header.toUpperCase()}_IMPLEMENTATION\n#include </usr/include/stb/${header}.h>\n`;
    // stb_dxt.h uses memcpy without declaring it.
    const lenient = ['-w', '-Wno-implicit-function-declaration'];
    await outputOf(
      compiler,
      [...flags, ...lenient, '-S', '-xc', '-', '-o', `${file}.part`],
      source,
    );
    renameSync(`${file}.part`, file);
  }
  return readFileSync(file, 'utf8');
}
