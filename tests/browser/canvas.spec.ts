import { changedLines, status } from '../support/git';
import { expect, test } from './support/fixtures';

const STAGE_FIRE = { x: 228, y: 732, width: 48, height: 64 };
const ON_STAGE_FIRE = { x: 252, y: 764 };
const BUS_VOLTS = { x: 356, y: 224, width: 150, height: 150 };

test('a drag lifts the switch off the artwork, and Escape puts it back', async ({ designer }) => {
  const { page } = designer;
  await designer.zoomToActualSize('StageFire');
  const atRest = await designer.pixels(STAGE_FIRE);
  await designer.press(ON_STAGE_FIRE);
  await designer.moveTo({ x: 352, y: 764 });
  expect(await designer.pixels(STAGE_FIRE)).not.toEqual(atRest);
  // Inside its outline, where only the switch itself can be.
  expect(await designer.hasMarksIn({ x: 346, y: 758, width: 12, height: 12 })).toBe(true);

  await page.keyboard.press('Escape');
  await page.mouse.up();
  expect(await designer.pixels(STAGE_FIRE)).toEqual(atRest);
  await designer.expectPosition(STAGE_FIRE);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
});

test('nudges move by whole pixels, and undo and redo take them as one step', async ({ designer, lander }) => {
  const { page } = designer;
  await designer.click(ON_STAGE_FIRE);
  await expect(designer.field('Name')).toHaveValue('StageFire');
  // Held still, so that a slow machine cannot part the run of nudges.
  await page.evaluate(() => (performance.now = () => 0));
  for (const key of ['ArrowRight', 'ArrowRight', 'Shift+ArrowUp']) await page.keyboard.press(key);
  await designer.expectPosition({ x: 230, y: 722 });
  await page.keyboard.press('Control+z');
  await designer.expectPosition(STAGE_FIRE);
  await expect(page.getByRole('button', { name: 'Export', exact: true })).toBeVisible();
  await page.keyboard.press('Control+y');
  await designer.expectPosition({ x: 230, y: 722 });

  await designer.export();
  await page.keyboard.press('Control+z');
  await designer.export();
  expect(status(lander)).toEqual([]);
});

test('a box selects what it touches, and the selection moves and is deleted together', async ({ designer }) => {
  const { page } = designer;
  const objects = page.getByLabel('Filter objects');
  await designer.drag({ x: 345, y: 215 }, { x: 600, y: 300 });
  await expect(page.getByRole('heading', { name: '2 objects' })).toBeVisible();
  await expect(designer.field('Position X')).toHaveAttribute('placeholder', 'Mixed');
  await expect(designer.field('Position Y')).toHaveValue('224');

  await page.keyboard.down('Shift');
  await designer.click(ON_STAGE_FIRE);
  await page.keyboard.up('Shift');
  await page.keyboard.press('Shift+ArrowDown');
  await designer.click(ON_STAGE_FIRE);
  await designer.expectPosition({ x: 228, y: 742 });
  await designer.click({ x: 430, y: 300 });
  await designer.expectPosition({ x: 356, y: 234 });

  await page.keyboard.press('Control+a');
  await page.keyboard.press('Delete');
  await expect(page.getByText('Nothing is on this panel yet')).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(objects).toHaveAttribute('placeholder', 'Filter 58 objects');
  await expect(page.getByRole('button', { name: 'Problems 0' })).toBeVisible();
});

test('a handle resizes, and writes only what it changed', async ({ designer, lander }) => {
  await designer.zoomToActualSize('BusVolts');
  await designer.drag({ x: BUS_VOLTS.x, y: BUS_VOLTS.y + 75 }, { x: BUS_VOLTS.x + 10, y: BUS_VOLTS.y + 90 });
  await expect(designer.field('Size Width')).toHaveValue('140');
  await designer.export();
  expect(changedLines(lander, 'Lander/Base')).toEqual([
    '-pos2d.x = 356',
    '+pos2d.x = 366',
    '-width = 150',
    '+width = 140',
  ]);
});

test('the wheel zooms around the pointer, enlarged pixels are sharp, and the view pans', async ({ designer }) => {
  const { page } = designer;
  const pointer = (await designer.onScreen(ON_STAGE_FIRE)).map(Math.round) as [number, number];
  await page.mouse.move(...pointer);
  const fitted = await designer.view();
  await page.mouse.wheel(0, -300);
  await expect.poll(async () => (await designer.view()).zoom).toBeGreaterThan(fitted.zoom * 1.5);
  const [x, y] = await designer.onScreen(ON_STAGE_FIRE);
  expect(Math.hypot(x - pointer[0], y - pointer[1])).toBeLessThan(1.5);

  await designer.zoomToActualSize('StageFire');
  const strip = { x: 240, y: 764, width: 24, height: 1 };
  const plain = await designer.pixels(strip);
  for (let step = 0; step < 4; step++) await page.keyboard.press('+');
  const eachFourTimes = Array.from({ length: 96 }, (_, at) => plain.slice(4 * (at >> 2), 4 * (at >> 2) + 4)).flat();
  expect(await designer.pixels(strip)).toEqual([1, 2, 3, 4].flatMap(() => eachFourTimes));

  const before = await designer.view();
  await page.mouse.move(800, 400);
  await page.mouse.down({ button: 'middle' });
  await page.mouse.move(750, 430);
  await page.mouse.up({ button: 'middle' });
  expect(await designer.view()).toEqual({ x: before.x - 50, y: before.y + 30, zoom: 4 });
  await page.keyboard.press('f');
  expect(await designer.view()).toEqual(fitted);
});

test('picking works while getImageData returns noise, as it does under privacy settings', async ({ designer }) => {
  const { page } = designer;
  await page.addInitScript(() => {
    for (const { prototype } of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D]) {
      prototype.getImageData = (_x, _y, width, height) => {
        const image = new ImageData(width, height);
        image.data.set(image.data.map(() => Math.random() * 256));
        return image;
      };
    }
  });
  await page.reload();
  expect(await designer.pixels(STAGE_FIRE)).not.toEqual(await designer.pixels(STAGE_FIRE));

  await designer.click(ON_STAGE_FIRE);
  await expect(designer.field('Name')).toHaveValue('StageFire');
  await designer.drag({ x: 345, y: 215 }, { x: 600, y: 300 });
  await expect(page.getByRole('heading', { name: '2 objects' })).toBeVisible();
  await page.keyboard.press('p');
  await designer.click({ x: 68, y: 760 });
  await designer.expectState('ARM');
});
