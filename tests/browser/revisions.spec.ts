import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { status } from '../support/git';
import { expect, test } from './support/fixtures';

const STAGE_FIRE = { x: 228, y: 732, width: 48, height: 64 };

test('the graph duplicates, renames, re-parents and deletes revisions, each as one undo step', async ({
  designer,
  lander,
}) => {
  const { page, dialog } = designer;
  const read = (name: string) => readFileSync(join(lander, `Lander/${name}.rev.toml`), 'utf8');
  const [night, survey] = [read('Night'), read('Survey')];
  const node = (name: string) =>
    page.getByRole('region', { name: 'Revision graph' }).getByRole('button', { name: `Lander/${name}` });
  await page.keyboard.press('g');

  await node('Night').click();
  await page.getByRole('button', { name: 'Duplicate revision' }).click();
  await dialog.getByLabel('Name').fill('Dusk');
  await dialog.getByRole('button', { name: 'Create revision' }).click();
  await designer.type('Missions', 'Dusk 1, Dusk 2', 'revision');
  await node('RadarWarning').dragTo(node('Dusk'));
  await expect(designer.field('Parent 3', 'revision').locator('option:checked')).toHaveText('Lander/RadarWarning');
  await node('Relay').dragTo(node('Survey'));
  await expect(page.getByRole('alert')).toContainText('Lander/Relay inherits from Lander/Survey');

  await node('Survey').click();
  await designer.type('Name', 'Mapping', 'revision');
  await node('Night').click();
  await page.getByRole('button', { name: 'Delete revision' }).click();
  await dialog.getByRole('button', { name: 'Delete revision' }).click();
  await expect(node('Night')).toBeHidden();
  await page.keyboard.press('Control+z');
  await expect(node('Night')).toHaveAttribute('aria-current', 'true');

  await designer.openExport();
  await expect(dialog.getByText('renamed from Lander/Survey.rev.toml')).toBeVisible();
  await designer.export();
  expect([read('Night'), read('Mapping')]).toEqual([night, survey]);
  expect(read('Relay')).toContain('extends = ["Lander/Mapping", "Lander/LongStay"]');
  expect(read('Dusk')).toMatch(
    /^format = 1\n\n# The night flight.*\nextends = \["Lander\/Base", "Lander\/LongStay", "Lander\/RadarWarning"]\nmissions = \["Dusk 1", "Dusk 2"]\n/,
  );
  expect(status(lander)).toContain(' D Lander/Survey.rev.toml');
});

test('the canvas marks a move, and a removed object is a ghost that can be restored', async ({ designer, lander }) => {
  const { page } = designer;
  await designer.chooseFromRevisions('Lander/Night');
  await designer.zoomToActualSize('StageFire');
  const artwork = await designer.pixels(STAGE_FIRE);
  const bare = { x: STAGE_FIRE.x, y: 900 };
  await designer.type('Position X', '700');
  await designer.click(bare);
  expect(await designer.hasMarksIn(STAGE_FIRE)).toBe(true);
  await page.keyboard.press('m');
  expect(await designer.hasMarksIn(STAGE_FIRE)).toBe(false);
  await page.keyboard.press('m');

  await designer.find('StageFire');
  await page.keyboard.press('Delete');
  await page.keyboard.press('Escape');
  const inside = { x: STAGE_FIRE.x + 20, y: STAGE_FIRE.y + 28, width: 8, height: 8 };
  expect(await designer.hasMarksIn(inside)).toBe(true);
  expect(await designer.pixels(STAGE_FIRE)).not.toEqual(artwork);
  await designer.click(inside);
  await page.getByRole('button', { name: 'Restore' }).click();
  await designer.expectPosition(STAGE_FIRE);
  expect(await designer.pixels(STAGE_FIRE)).toEqual(artwork);
  await expect(page.getByRole('button', { name: 'Export', exact: true })).toBeVisible();
  expect(status(lander)).toEqual([]);
});

test('two revisions are compared side by side, overlaid and blinking', async ({ designer }) => {
  const { page } = designer;
  await designer.chooseFromRevisions('Lander/Night');
  await page.keyboard.press('c');
  const [first, second] = ['Base', 'Night'].map((name) =>
    page.getByRole('application', { name: `Canvas of Lander/${name}` }),
  );
  const list = page.getByRole('complementary', { name: 'Differences' });
  await list.getByRole('button', { name: 'ColdLamp' }).first().click();
  await expect(page.getByRole('navigation', { name: 'Panels' }).locator('[aria-current=true]')).toContainText(
    'CabinPanel',
  );
  const middleOf = async (canvas: typeof first) => {
    await expect(canvas).toHaveAttribute('aria-busy', 'false');
    return canvas
      .locator('canvas')
      .first()
      .evaluate((element: HTMLCanvasElement) =>
        element
          .getContext('2d')
          ?.getImageData(element.width / 2 - 20, element.height / 2 - 30, 40, 30)
          .data.join(),
      );
  };
  await expect.poll(async () => (await middleOf(first)) === (await middleOf(second))).toBe(false);
  expect((await second.boundingBox())?.x).toBeGreaterThan((await first.boundingBox())?.x ?? Infinity);

  await page.getByRole('button', { name: 'Overlay' }).click();
  expect(await second.boundingBox()).toEqual(await first.boundingBox());
  await expect(second.locator('..')).toHaveCSS('opacity', '0.5');
  await page.getByRole('button', { name: 'Blink' }).click();
  const opacities = new Set<string>();
  await expect
    .poll(async () => [...opacities.add(await second.locator('..').evaluate((side) => side.style.opacity))].sort(), {
      intervals: [100],
    })
    .toEqual(['0', '1']);

  await page.getByRole('button', { name: 'Swap the two' }).click();
  await expect(list.locator('[aria-current=true]')).toHaveText(/ColdLamp\s+removed/);
  await list.getByRole('button', { name: 'Edit in Lander/Night' }).click();
  await expect(designer.field('Name')).toHaveValue('ColdLamp');
});

test('an orphan is retargeted and a conflict decided from the list of problems', async ({ designer, lander }) => {
  const { page, dialog } = designer;
  const entry = (object: string, x: number) =>
    `\n[[change]]\npanel = "MainPanel"\nobject = "${object}"\nset.pos2d.x = ${x}\n`;
  appendFileSync(join(lander, 'Lander/Relay.rev.toml'), entry('CargoWinch', 1372));
  appendFileSync(join(lander, 'Lander/LongStay.rev.toml'), entry('StageFire', 229));
  appendFileSync(join(lander, 'Lander/RadarWarning.rev.toml'), entry('StageFire', 230));
  await page.getByRole('button', { name: /^Problems/ }).click();
  const problems = page.getByRole('region', { name: 'problems' }).getByRole('listitem');
  await expect(problems).toHaveCount(3);

  const orphan = problems.filter({ hasText: 'which Lander/Survey removes' });
  await orphan.getByRole('button', { name: 'Retarget' }).click();
  await dialog.getByRole('radio', { name: 'CameraRate' }).check();
  await dialog.getByRole('button', { name: 'Retarget' }).click();
  for (const mission of ['Lander/Rover', 'Lander/Relay'])
    await problems
      .filter({ hasText: `Decide it in ${mission}` })
      .getByRole('button', { name: 'Take Lander/LongStay’s' })
      .click();
  await expect(problems).toHaveCount(0);
  await designer.export();
  const relay = readFileSync(join(lander, 'Lander/Relay.rev.toml'), 'utf8');
  for (const expected of [entry('CameraRate', 1372), entry('StageFire', 229)]) expect(relay).toContain(expected);
});

test('one mission is exported and flown while another is unfinished', async ({ designer, lander }) => {
  const { page, dialog } = designer;
  await designer.chooseFromRevisions('Lander/Rover');
  await designer.find('StageFire');
  await designer.type('Control', 'NotYet');
  await designer.chooseFromRevisions('Lander/Night');
  await designer.type('Position X', '230');
  await designer.openExport();
  await expect(dialog.getByRole('alert')).toContainText('NotYet');

  const download = page.waitForEvent('download');
  await designer.choose('Download to fly', 'Lander/Night');
  const files = unzipSync(readFileSync(await (await download).path()));
  expect(strFromU8(files['Lander/Base/main.toml'])).toContain('"StageFire"\npos2d.x = 230');

  const header = page.waitForEvent('download');
  await designer.choose('C++', 'Lander/Night');
  expect(readFileSync(await (await header).path(), 'utf8')).toContain('{area_MainPanel_StageFire, 230, ');

  await dialog.getByRole('checkbox', { name: 'Lander/Rover' }).uncheck();
  await dialog.getByRole('button', { name: 'Write to folder' }).click();
  await expect(page.getByRole('button', { name: 'Export (1)' })).toBeVisible();
  expect(status(lander)).toEqual([' M Lander/Night.rev.toml', ' M Lander/Night/main.toml']);
});

test('someone whose revision is deleted under them is told, and their keys reach no other', async ({
  designer,
  lander,
}) => {
  await designer.chooseFromRevisions('Lander/Night');
  await designer.find('StageFire');
  rmSync(join(lander, 'Lander/Night.rev.toml'));
  await expect(designer.page.getByRole('alert')).toContainText('Lander/Night was deleted or renamed');
  await designer.page.keyboard.press('ArrowRight');
  await designer.page.keyboard.press('Escape');
  await designer.find('StageFire');
  await designer.expectPosition(STAGE_FIRE);
});
