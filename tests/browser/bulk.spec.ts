import { readFileSync } from 'node:fs';
import { changedLines } from '../support/git';
import { expect, test } from './support/fixtures';

test('the keys copy, cut and paste, and a copy is named together with its control', async ({ designer, lander }) => {
  const { keyboard } = designer.page;
  await designer.openPanel('BreakerPanel');
  await designer.click({ x: 120, y: 160 });
  await keyboard.press('Control+x');
  await designer.openPanel('CabinPanel');
  await keyboard.press('Control+v');
  await expect(designer.field('Name')).toHaveValue('EngineBreaker');
  await keyboard.press('Control+c');
  await keyboard.press('Control+v');
  await expect(designer.field('Name', 'control')).toHaveValue('EngineBreaker_02');
  await designer.type('Name', 'Spare');

  await designer.page.getByRole('button', { name: 'TOML' }).click();
  await expect(designer.page.getByRole('figure').last()).toContainText('[controls.Spare]');
  await designer.export();
  expect(changedLines(lander, 'Lander/Base/controls.toml').slice(0, 2)).toEqual(['+', '+[controls.Spare]']);
});

test('a row is repeated, edited in the table and loaded from CSV, each as one undo step', async ({ designer }) => {
  const { page } = designer;
  await designer.openPanel('BreakerPanel');
  await designer.click({ x: 120, y: 160 });
  await page.keyboard.press('r');
  await designer.dialog.getByLabel('Columns').fill('3');
  await designer.dialog.getByLabel('Name of the first copy').fill('CB_01');
  await expect(designer.dialog.getByRole('status')).toHaveText('CB_01, CB_02');
  await page.keyboard.press('Enter');

  await page.getByRole('button', { name: 'Table' }).click();
  await page.getByLabel('Only the selection').check();
  const xs = page.getByRole('grid').locator('[role=gridcell]:nth-child(2)');
  await xs.first().click();
  await page.keyboard.press('Control+Shift+ArrowDown');
  await page.keyboard.type('+=10');
  await page.keyboard.press('Control+Enter');
  await expect(xs).toHaveText(['110', '166', '222']);
  await page.keyboard.press('Control+c');
  await page.keyboard.press('Control+z');
  await expect(xs).toHaveText(['100', '156', '212']);
  await page.keyboard.press('Control+v');
  await expect(xs).toHaveText(['110', '166', '222']);

  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save CSV').click()]);
  const buffer = Buffer.from(readFileSync(await download.path(), 'utf8').replace('CB_02,222', 'CB_02,300'));
  await page.locator('input[accept*=csv]').setInputFiles({ name: 'row.csv', mimeType: 'text/csv', buffer });
  await designer.dialog.getByRole('button', { name: 'Make 1 change' }).click();
  await expect(xs).toHaveText(['110', '166', '300']);

  await xs.first().click();
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'Breakers\r\n\r\nNAME;Pos2d.X\r\nCB_02;310\r\n');
    document.activeElement?.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await designer.dialog.getByRole('button', { name: 'Make 1 change' }).click();
  await expect(xs).toHaveText(['110', '166', '310']);
  for (let step = 0; step < 4; step++) await page.getByRole('button', { name: 'Undo' }).click();
  await expect(xs).toHaveText(['100']);
});

test('the map links two panels by a drag, and by the keyboard', async ({ designer }) => {
  const { page } = designer;
  await page.getByRole('button', { name: 'Map', exact: true }).click();
  const cabin = page.getByRole('group', { name: 'Map of the panels' }).getByRole('button', { name: 'CabinPanel' });
  await page.getByTitle('Drag to the panel that lies left from BreakerPanel').dragTo(cabin);
  await cabin.click();
  await expect(designer.field('Right', 'panel')).toHaveValue('BreakerPanel');
  await page.getByRole('button', { name: 'Remove the link right' }).press('Enter');
  await expect(designer.field('Right', 'panel')).toHaveValue('');
  await page.getByLabel('Panel up').press('ArrowDown');
  await page.getByLabel('Panel up').press('Tab');
  await expect(designer.field('Up', 'panel')).toHaveValue('MainPanel');
});
