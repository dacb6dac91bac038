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
      // Good smoothing comes with a full redraw, a moment after the zoom.
      await page.waitForTimeout(300);
      await designer.settle();

      const sinceStart = await remember(designer);
      for (let step = 0; step < 20; step++) await page.keyboard.press('.');
      await designer.settle();
      expect(await sinceStart()).toBeGreaterThan(50);

      const sincePatched = await remember(designer);
      // Each change of a setting paints everything again.
      await page.keyboard.press('a');
      await expect.poll(sincePatched).toBeGreaterThan(ROUNDING);
      await page.keyboard.press('a');
      await expect.poll(sincePatched).toBeLessThanOrEqual(ROUNDING);
    });
  });
}
