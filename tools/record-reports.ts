/** `npm run record`: writes what llvm-mca-22 prints for each file in test/reports/. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { outputOf } from './processes';
import { recordedCases } from './recorded-cases';

for (const { flags, source, reportPath } of recordedCases()) {
  mkdirSync(dirname(reportPath), { recursive: true });
  writeFileSync(reportPath, await outputOf('llvm-mca-22', flags, source));
}
