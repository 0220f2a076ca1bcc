/** The panel of the packaged extension, by mouse and keyboard. Paces are llvm-mca-22's. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cyclelens } from '../support';
import { goToLine, panelOf, runCommand, type Workbench } from './workbench';

const NAME = '<img src=x onerror=alert(1)>';
const LOOP = `# LLVM-MCA-BEGIN ${NAME}\nimull %eax, %eax\naddl $1, %eax\nmovl %eax, (%rdi)\n# LLVM-MCA-END\n`;

export async function testPanel(workbench: Workbench, folder: string): Promise<void> {
  const { page } = workbench;
  const panel = panelOf(page);
  const header = (text: RegExp) => panel.locator('header', { hasText: text }).waitFor();
  const selected = (text: RegExp) =>
    panel.locator('[role=row][aria-selected=true]', { hasText: text }).waitFor();
  const status = (text: RegExp) => page.locator('.statusbar-item', { hasText: text });
  const choice = (text: RegExp) =>
    page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();

  writeFileSync(join(folder, 'loop.s'), LOOP);
  await workbench.open(folder, { openFile: join(folder, 'loop.s') });
  await page.locator('.codelens-decoration a', { hasText: /cycles/ }).click({ timeout: 60_000 });
  await header(/4\.00 cycles per iteration on skylake.*dependency chain through %eax/);
  assert.ok((await panel.locator('h1').innerText()).includes(NAME));
  assert.equal(await panel.locator('img').count(), 0);
  console.log('ok: the lens opens the panel, which shows a name as text');

  const { stdout } = cyclelens('-mcpu=skylake -timeline', LOOP);
  const printed = [...stdout.matchAll(/^\[\d+,\d+\][ .]+([D=eER-]+)/gm)].map((it) => it[1]);
  assert.deepEqual(
    (await panel.locator('.cells').allTextContents()).slice(0, 6),
    printed.slice(0, 6),
  );
  console.log("ok: its cells are the text timeline's");

  await goToLine(page, 4);
  await selected(/movl/);
  await panel.locator('#row-1 .heading').click();
  await status(/^Ln 3,/).waitFor();
  await panel.locator('.explanation', { hasText: '%eax from line 2' }).waitFor();
  await page.keyboard.press('ArrowUp');
  await status(/^Ln 2,/).waitFor();
  console.log('ok: the cursor selects a row, and a row moves the cursor');

  await goToLine(page, 3);
  await page.keyboard.press('Shift+End');
  await page.keyboard.type('imull %eax, %eax');
  await header(/6\.00 cycles/);
  console.log('ok: an edit updates the panel');

  await status(/skylake/).click();
  await choice(/./).waitFor();
  await page.keyboard.type('atom');
  await choice(/^atom$/).click();
  await choice(/In this file/).click();
  await page.locator('.view-line', { hasText: /cyclelens:\s-mcpu=atom/ }).waitFor();
  await header(/11\.00 cycles per iteration on atom/);
  console.log('ok: the picker changes the CPU');

  await runCommand(page, 'Cyclelens: Compare CPUs');
  await choice(/alderlake/).waitFor();
  await page.keyboard.type('haswell');
  await choice(/^haswell$/).click();
  await page.getByRole('button', { name: 'OK' }).click();
  await panel.locator('.bars', { hasText: /atom11\.00.*haswell6\.00/ }).waitFor();
  console.log('ok: the comparison shows both CPUs');

  await panel.getByRole('tab', { name: 'Timeline' }).click();
  await panel.locator('select').selectOption('10000');
  await panel.locator('[aria-rowcount="19998"]').press('End');
  await panel.locator('#row-19997').waitFor();
  assert.ok((await panel.locator('[role=row]').count()) < 100);
  console.log('ok: of 19,998 rows, only those in view are drawn');
}
