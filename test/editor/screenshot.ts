/** `npm run screenshot`: takes the README's picture from the packaged extension. */
import { join } from 'node:path';
import { ROOT } from '../../tools/root';
import { withWorkbench } from './workbench';

const settings = {
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.activityBar.location': 'hidden',
  'breadcrumbs.enabled': false,
  'cyclelens.hints.details': ['ports'],
};
const options = {
  vsix: join(ROOT, 'cyclelens.vsix'),
  settings,
  viewport: { width: 960, height: 760 },
};

await withWorkbench(options, async (workbench) => {
  const { page } = workbench;
  const folder = join(ROOT, 'examples');
  await workbench.open(folder, { openFile: join(folder, 'dot-product.s') });
  const last = page.locator('.view-line', { hasText: /vfmadd231ps.*ymm3.*cy/ });
  await last.waitFor({ timeout: 60_000 });
  await page.keyboard.press('Control+B');
  await page
    .locator('.codelens-decoration', { hasText: /cycles/ })
    .nth(1)
    .waitFor();
  await page.waitForTimeout(1000);
  await last.getByText('vfmadd231ps').hover();
  await page.locator('.monaco-hover', { hasText: 'Latency' }).waitFor();
  await page.waitForTimeout(500);
  await page.locator('.part.editor').screenshot({ path: join(ROOT, 'docs/images/hints.png') });
});
