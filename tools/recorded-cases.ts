import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './root';

export interface RecordedCase {
  readonly name: string;
  readonly flags: readonly string[];
  readonly source: string;
  /** Where llvm-mca-22's output is kept. */
  readonly reportPath: string;
}

/** One case for each `# FLAGS:` line of each test/reports/CPU/NAME.s. The flags may set another triple. */
export function recordedCases(): RecordedCase[] {
  const root = join(ROOT, 'test/reports');
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((it) =>
    it.endsWith('.s'),
  );
  return files.sort().flatMap((file) => {
    const [cpu] = file.split(/[\\/]/);
    const source = readFileSync(join(root, file), 'utf8');
    const runs = [...source.matchAll(/^(?:#|\/\/|;) FLAGS:(.*)$/gm)];
    if (runs.length === 0) throw new Error(`${file} has no FLAGS line`);
    return runs.map(([, flags], index) => ({
      name: `${file}${flags}`,
      flags: ['-mtriple=x86_64-unknown-unknown', `-mcpu=${cpu}`, ...(flags.match(/\S+/g) ?? [])],
      source,
      reportPath: join(root, file.replace(/\.s$/, `.${index + 1}.txt`)),
    }));
  });
}
