import type { Designer } from './support/designer';
import { expect, test } from './support/fixtures';

/** Of 255. Smoothing rounds a little differently inside a clip; a seam or a leftover is off by far more. */
const ROUNDING = 4;

/** Keeps the artwork as it is, and gives the means to ask how far any colour has moved from that since. */
async function remember({ canvas }: Designer) {
  const kept = await canvas
    .locator('canvas')
    .first()
    .evaluateHandle((layer: HTMLCanvasElement) => {
      const read = () => layer.getContext('2d')?.getImageData(0, 0, layer.width, layer.height).data ?? [NaN];
      return { read, before: read() };
    });
  return () =>
    kept.evaluate(({ read, before }) => {
      const now = read();
      let most = 0;
      for (let at = 0; at < now.length; at++) most = Math.max(most, Math.abs(now[at] - before[at]));
      return most;
    });
}

async function expectAsIfRedrawn(designer: Designer) {
  const sincePatched = await remember(designer);
  // Each change of a setting paints everything again.
  await designer.page.keyboard.press('a');
  await expect.poll(sincePatched).toBeGreaterThan(ROUNDING);
  await designer.page.keyboard.press('a');
  await expect.poll(sincePatched).toBeLessThanOrEqual(ROUNDING);
}

for (const deviceScaleFactor of [1, 1.5]) {
  test.describe(`at ${deviceScaleFactor} device pixels to the pixel`, () => {
    test.use({ deviceScaleFactor });

    test('an antenna that swings across tiles leaves the canvas as a full redraw has it', async ({ designer }) => {
      const { page } = designer;
      await designer.openPanel('OverheadPanel');
      await page.keyboard.press('p');
      await designer.settle();
      expect(await page.evaluate(() => devicePixelRatio)).toBe(deviceScaleFactor);
      await designer.click({ x: 96, y: 530 });
      await designer.expectState('DEPLOY');
      await page.keyboard.press('k');
      await page.keyboard.press('-');
      expect(((await designer.view()).zoom * deviceScaleFactor) % 1).not.toBe(0);
      await designer.settle();

      const sinceStart = await remember(designer);
      for (let step = 0; step < 20; step++) await page.keyboard.press('.');
      await designer.settle();
      expect(await sinceStart()).toBeGreaterThan(50);

      await expectAsIfRedrawn(designer);
    });

    test('so do a drag and a pan, and the middle button pastes nothing', async ({ designer }) => {
      const { page } = designer;
      await page.evaluate(() => addEventListener('paste', () => (document.title = 'pasted')));
      await designer.zoomToActualSize('StageFire');
      await page.keyboard.press('-');
      await designer.settle();
      const sinceStart = await remember(designer);
      await designer.drag({ x: 252, y: 764 }, { x: 500, y: 600 });
      await page.mouse.move(800, 400);
      await page.mouse.down({ button: 'middle' });
      await page.mouse.move(680, 480, { steps: 4 });
      await page.mouse.move(720, 440, { steps: 4 });
      await page.mouse.up({ button: 'middle' });
      await designer.settle();
      expect(await sinceStart()).toBeGreaterThan(50);
      await expectAsIfRedrawn(designer);
      await expect(page).not.toHaveTitle('pasted');
    });
  });
}
