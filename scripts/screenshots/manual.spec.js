// Makes every picture in docs/images, from the examples and the import's test source.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { Cabin } from '../../tests/browser/support/cabin';
import { run } from '../../tests/browser/support/cli';
import { expect, test } from '../../tests/browser/support/fixtures';
import { layOutNassp } from '../../tests/support/nassp';

const GAP_PX = 16;

/** Puts the pictures side by side. As PNG, one with artwork would be four times as large. */
async function save(name, ...pngs) {
  const pictures = await Promise.all(pngs.map((png) => loadImage(png)));
  const [{ width, height }] = pictures;
  const canvas = createCanvas(pictures.length * (width + GAP_PX) - GAP_PX, height);
  pictures.forEach((picture, index) => canvas.getContext('2d').drawImage(picture, index * (width + GAP_PX), 0));
  writeFileSync(`docs/images/${name}.webp`, await canvas.encode('webp', 90));
}

/** Of an element, or of the page or a part of it. */
async function shoot(name, subject, clip) {
  // Fades and other people's cursors have no end that could be waited for.
  await new Promise((done) => setTimeout(done, 600));
  await save(name, await subject.screenshot({ clip }));
}

/** All to the right of the sidebar and beneath the top bar, down to `bottom`. */
async function shootWorkArea(name, page, bottom) {
  const { x, y } = await page.getByRole('main').boundingBox();
  await shoot(name, page, { x, y, width: page.viewportSize().width - x, height: bottom - y });
}

test.beforeEach(({ scratch }) => {
  // Or else the pictures would bear the git name of whoever runs this.
  process.env.GIT_CONFIG_GLOBAL = join(scratch, 'gitconfig');
  writeFileSync(process.env.GIT_CONFIG_GLOBAL, '[user]\nname = Teammate\n');
});

test('the whole editor', async ({ lander, serve, arrive }) => {
  const server = await serve(lander);
  const [designer, teammate] = [await arrive(server, '/'), await arrive(server, '/')];
  for (const each of [designer, teammate]) await each.chooseFromRevisions('Lander/Rover');
  await teammate.settle();
  await teammate.click({ x: 1510, y: 800 });

  await designer.find('Throttle');
  await designer.page.getByLabel('Filter objects').clear();
  await designer.canvas.press('ArrowRight');
  await designer.page.getByRole('tab', { name: 'Palette' }).click();
  await teammate.moveTo({ x: 1380, y: 600 });
  await designer.page.getByRole('button', { name: /^Changes/ }).click();
  await expect(designer.page.getByText('object = "Throttle"')).toBeVisible();
  await designer.settle();
  await shoot('editor', designer.page);
});

test('the tutorial’s mend, export and review', async ({ designer, lander, scratch }) => {
  const { page, dialog } = designer;
  await page.setViewportSize({ width: 1280, height: 700 });
  await designer.createRevision('Training', 'Training 1');
  await designer.find('CargoWinch');
  await designer.type('Position X', '1286');
  await page.getByRole('button', { name: 'Mend the artwork…' }).click();
  await expect(dialog.getByRole('button', { name: 'Mend', exact: true })).toBeEnabled();
  await shoot('mend', dialog);
  await dialog.getByRole('button', { name: 'Mend', exact: true }).click();
  await expect(dialog).toBeHidden();

  await designer.openExport();
  await expect(dialog.getByText('set.pos2d.x = 1286').first()).toBeVisible();
  await shoot('export', dialog);
  await designer.export();

  const out = join(scratch, 'review');
  run('diff', lander, '--against', 'HEAD', '--out', out);
  await save('review', ...['before', 'after'].map((side) => readFileSync(join(out, `001-MainPanel-${side}.png`))));
});

test('the graph and Compare', async ({ designer }) => {
  const { page } = designer;
  await page.setViewportSize({ width: 1500, height: 520 });
  await designer.chooseFromRevisions('Lander/Rover');
  await page.keyboard.press('g');
  await shoot('graph', page.getByRole('region', { name: 'Revision graph' }));
  await page.keyboard.press('g');
  await page.keyboard.press('c');
  await page.getByRole('complementary', { name: 'Differences' }).getByRole('button', { name: 'RoverPlate' }).click();
  await shootWorkArea('compare', page, 490);
});

test('preview and the diagram', async ({ designer }) => {
  const { page } = designer;
  await page.setViewportSize({ width: 1200, height: 860 });
  const [battery, breaker] = [await designer.locate('BatteryPower'), await designer.locate('FloodBreaker')];
  const lamp = await designer.locate('FloodLamp');
  await page.getByRole('button', { name: 'Fold the sidebar' }).click();
  await designer.canvas.press('b');
  await designer.canvas.press('f');
  for (const signal of ['BusVolts', 'FloodLoad.amps']) {
    await page.getByLabel('Watch a signal').fill(signal);
    await page.keyboard.press('Enter');
  }
  await page.getByLabel('Speed').selectOption('5');
  for (const spot of [battery.upper, breaker.lower, lamp.upper]) {
    await page.waitForTimeout(1500);
    await designer.click(spot);
  }
  await expect(page.getByRole('note', { name: 'Cause' })).toHaveText('FloodBreaker is OUT');
  await shootWorkArea('preview', page, 738);

  await designer.click(breaker.lower);
  await page.getByRole('button', { name: 'Bench', exact: true }).click();
  await page.setViewportSize({ width: 1750, height: 560 });
  await page.keyboard.press('w');
  const node = (name) => page.getByRole('listbox', { name: 'Diagram' }).getByRole('option', { name, exact: true });
  await node('FloodLoad').dblclick();
  await page.waitForTimeout(600);
  const [first, last] = [await node('MainBattery').boundingBox(), await node('FloodLamp').boundingBox()];
  const [x, y] = [first.x - GAP_PX, first.y - GAP_PX];
  await shoot('diagram', page, { x, y, width: last.x + last.width + GAP_PX - x, height: first.height + 2 * GAP_PX });
});

test('a comment and the history', async ({ lander, serve, arrive }) => {
  const server = await serve(lander);
  const [designer, teammate] = [await arrive(server), await arrive(server)];
  const { page } = designer;
  await teammate.find('StageFire');
  await teammate.type('Position X', '230');
  await teammate.canvas.press('t');
  await teammate.page.keyboard.insertText('Should this have a guard?');
  await teammate.page.keyboard.press('Enter');

  await page.setViewportSize({ width: 1400, height: 640 });
  await page.getByRole('button', { name: 'History' }).click();
  await designer.zoomToActualSize('StageFire');
  await page.getByLabel('Filter objects').clear();
  await page.getByRole('group', { name: 'Comment pins' }).getByRole('button').click();
  await expect(page.getByRole('list', { name: 'History' })).toContainText('StageFire');
  await shoot('team', page, { x: 0, y: 0, width: 1400, height: 580 });
});

test('an import’s report', async ({ scratch, serve, arrive }) => {
  const { page, dialog } = await arrive(await serve(layOutNassp(join(scratch, 'Orbiter'))));
  await page.getByRole('button', { name: 'Import from the C++…' }).click();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(dialog.getByRole('region', { name: 'Command module' })).toContainText('Imported');
  await dialog
    .getByText(/^Guessed/)
    .first()
    .click();
  await dialog.getByText(/^Skipped/).click();
  await shoot('import', dialog);
});

test('a cockpit', async ({ designer }) => {
  const { page } = designer;
  const cabin = new Cabin(designer);
  await cabin.open();
  await page.getByRole('listbox').getByRole('option', { name: 'PumpLever' }).click();
  await page.mouse.move(0, 0);
  await cabin.settle();
  await shoot('cockpit', page);
});

test('mechanics', async ({ rover, serve, arrive }) => {
  const designer = await arrive(await serve(rover), '/');
  const { page } = designer;
  await designer.chooseFromRevisions('Rover');
  const throttle = await designer.locate('Throttle');
  await page.getByLabel('Filter objects').clear();
  await designer.canvas.press('p');
  await designer.click({ x: throttle.upper.x, y: throttle.y + 10 });
  await designer.expectState('100');
  await page.getByRole('listitem', { name: 'FrontRightWheel' }).click();
  await page.mouse.move(0, 0);
  await expect(page.getByRole('listitem', { name: 'FrontRightWheel' })).toContainText(/\d{4}/);
  await page.getByRole('button', { name: /^Pause/ }).click();
  await page.getByRole('button', { name: 'Enlarge the view' }).click();
  const { x, y, width, height } = await page.getByRole('region', { name: 'Mechanics' }).boundingBox();
  await page.mouse.move(x + width - 4, y + height - 4);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 4 });
  await page.mouse.up();
  await shoot('mechanics', page);
});
