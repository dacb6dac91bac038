import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';
import { expect, test } from './support/fixtures';

/** 32x16: the left half in the colour, and the right half magenta. */
function picture(color: string) {
  const canvas = createCanvas(32, 16);
  const context = canvas.getContext('2d');
  for (const [left, style] of [color, '#ff00ff'].entries()) {
    context.fillStyle = style;
    context.fillRect(16 * left, 0, 16, 16);
  }
  return canvas;
}

test('uploaded pictures are drawn, take a colour key, and follow a repaint on disk', async ({ designer, lander }) => {
  const { page } = designer;
  await page.getByRole('tab', { name: 'Textures' }).click();
  const files = [
    { name: 'Tëst plate.png', mimeType: 'image/png', buffer: picture('#00ff00').toBuffer('image/png') },
    { name: 'photo.jpg', mimeType: 'image/jpeg', buffer: picture('#ffffff').toBuffer('image/jpeg') },
  ];
  await page.locator('[type=file]').setInputFiles(files);
  await expect(page.getByRole('alert')).toHaveText('Added 2 textures to the texture folder.');
  expect(readFileSync(join(lander, 'textures/photo.jpg'))).toEqual(files[1].buffer);

  await page.getByLabel('Filter textures').fill('tëst');
  await page.getByRole('list', { name: 'Textures' }).getByRole('listitem').dragTo(designer.canvas);
  await designer.zoomToActualSize('Picture001');
  const [x, y] = [
    Number(await designer.field('Position X').inputValue()),
    Number(await designer.field('Position Y').inputValue()),
  ];
  const colourAt = (across: number) => designer.pixels({ x: x + across, y: y + 8, width: 1, height: 1 });
  expect([await colourAt(4), await colourAt(28)]).toEqual([
    [0, 255, 0, 255],
    [255, 0, 255, 255],
  ]);

  await designer.type('Colour key', '#ff00ff');
  expect(await colourAt(28)).not.toEqual([255, 0, 255, 255]);
  writeFileSync(join(lander, 'textures/Tëst plate.png'), picture('#0000ff').toBuffer('image/png'));
  await expect.poll(() => colourAt(4)).toEqual([0, 0, 255, 255]);

  await designer.type('Texture', 'PHOTO.JPG');
  expect(Math.min(...(await colourAt(4)))).toBeGreaterThan(240);
});
