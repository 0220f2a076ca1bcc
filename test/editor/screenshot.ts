/**
 * `npm run screenshot`: takes the README's picture from the packaged extension. Given a theme's name
 * and a folder, it saves every tab of the panel there instead.
 */
import { join } from 'node:path';
import { ROOT } from '../../tools/root';
import { goToLine, panelOf, withWorkbench } from './workbench';

const [theme = 'Default Dark Modern', destination] = process.argv.slice(2) as (
  string | undefined
)[];
const settings = {
  'workbench.colorTheme': theme,
  'workbench.activityBar.location': 'hidden',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'breadcrumbs.enabled': false,
};
const options = {
  vsix: join(ROOT, 'cyclelens.vsix'),
  settings,
  viewport: { width: 1400, height: 760 },
};

await withWorkbench(options, async (workbench) => {
  const { page } = workbench;
  const panel = panelOf(page);
  const folder = join(ROOT, 'examples');
  await workbench.open(folder, { openFile: join(folder, 'dot-product.s') });
  await page
    .locator('.codelens-decoration a', { hasText: /cycles/ })
    .first()
    .click({ timeout: 60_000 });
  await panel.locator('header').waitFor();
  await goToLine(page, 8);

  if (destination === undefined) {
    const { x = 0, width = 0 } = (await page.locator('.part.sidebar').boundingBox()) ?? {};
    await page.mouse.move(x + width, 300);
    await page.mouse.down();
    await page.mouse.move(520, 300, { steps: 5 });
    await page.mouse.up();
    await panel.locator('#row-11 .heading').click();
    await page.mouse.move(1200, 680);
    await page.waitForTimeout(1000);
    await page.screenshot({ path: join(ROOT, 'docs/images/editor.png') });
    return;
  }
  await panel.locator('#row-11 .heading').click();
  for (const tab of await panel.getByRole('tab').all()) {
    await tab.click();
    await page.waitForTimeout(400);
    await page
      .locator('.part.sidebar')
      .screenshot({ path: join(destination, `${theme} ${await tab.innerText()}.png`) });
  }
});
