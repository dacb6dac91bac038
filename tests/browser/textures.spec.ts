import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';
import { unzipSync } from 'fflate';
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

test('frames and a colour key are picked on the sheet, though the canvas lies about its pixels', async ({
  designer,
  lander,
}) => {
  const { page, dialog } = designer;
  writeFileSync(join(lander, 'textures/two.png'), picture('#00ff00').toBuffer('image/png'));
  await page.evaluate(() => {
    for (const { prototype } of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D])
      prototype.getImageData = (_x, _y, width, height) => new ImageData(width, height);
  });
  await designer.find('MasterArm');
  await designer.type('Texture', 'two.png');
  const onSheet = async (x: number, y: number): Promise<[number, number]> => {
    const box = await dialog.getByRole('img', { name: 'two.png' }).boundingBox();
    return box ? [box.x + ((x + 0.5) * box.width) / 32, box.y + ((y + 0.5) * box.height) / 16] : [NaN, NaN];
  };

  await page.getByRole('button', { name: 'Pick frames…' }).click();
  await page.mouse.move(...(await onSheet(1, 2)));
  await page.mouse.down();
  await page.mouse.move(...(await onSheet(10, 13)));
  await page.mouse.up();
  await page.mouse.click(...(await onSheet(31, 0)));
  await dialog.getByRole('button', { name: 'Use these frames' }).click();
  await expect(designer.field('Frames')).toHaveValue('1,2  21,2');
  await expect(designer.field('Size Width')).toHaveValue('10');

  await page.getByRole('button', { name: 'Pick the colour key…' }).click();
  await page.mouse.click(...(await onSheet(4, 8)));
  await expect(dialog.getByRole('radio', { name: '#00ff00' })).toBeChecked();
  await dialog.getByRole('button', { name: 'Use this key' }).click();
  await expect(designer.field('Colour key')).toHaveValue('#00ff00');

  await page.getByRole('tab', { name: 'Textures' }).click();
  await page.getByRole('button', { name: 'lander_main.png' }).click();
  await expect(dialog.getByRole('region', { name: 'Uses' })).toContainText('MainPanel');
  await dialog.getByRole('button', { name: 'Make a padded DDS…' }).click();
  await dialog.getByRole('button', { name: 'Make DDS' }).click();
  await expect(dialog).toBeHidden();
  await designer.canvas.press('Escape');
  await expect(designer.field('Background', 'panel')).toHaveValue('lander_main.dds');
  await page.keyboard.press('Control+z');
  await designer.canvas.press('Escape');
  await expect(designer.field('Background', 'panel')).toHaveValue('lander_main.png');
});

test('a moved switch takes its lettering along, or gets new lettering, and flies flattened', async ({ designer }) => {
  const { page, dialog } = designer;
  await designer.createRevision('Mended', 'Test 1');
  await designer.zoomToActualSize('GuidanceSource');
  const [x, y] = [
    Number(await designer.field('Position X').inputValue()),
    Number(await designer.field('Position Y').inputValue()),
  ];
  const inkIn = async (left: number, top: number) =>
    (await designer.pixels({ x: left, y: top, width: 48, height: 32 })).filter(
      (level, at) => at % 4 === 0 && level > 200,
    ).length;
  const [ink, inkThere] = [await inkIn(x, y - 34), await inkIn(x, y + 86)];
  expect(ink).toBeGreaterThan(100);
  await designer.type('Position Y', String(y + 120));

  await page.getByRole('button', { name: 'Mend the artwork…' }).click();
  const edge = dialog.getByRole('slider', { name: 'Left edge' });
  const proposed = Number(await edge.getAttribute('aria-valuenow'));
  await edge.press('ArrowLeft');
  await expect(edge).toHaveAttribute('aria-valuenow', String(proposed - 1));
  await dialog.getByRole('button', { name: 'Mend', exact: true }).click();
  await expect.poll(() => inkIn(x, y - 34)).toBe(0);
  await expect.poll(() => inkIn(x, y + 86)).toBeGreaterThan(inkThere + ink / 2);
  await page.keyboard.press('Control+z');
  await expect.poll(() => inkIn(x, y - 34)).toBe(ink);

  await page.getByRole('button', { name: 'Mend the artwork…' }).click();
  await dialog.getByRole('radio', { name: 'Type new' }).check();
  await dialog.getByLabel('Above', { exact: true }).fill('NEW');
  await dialog.getByRole('button', { name: 'Mend', exact: true }).click();
  await expect.poll(() => inkIn(x, y + 86)).toBeGreaterThan(inkThere + 20);

  await designer.openExport();
  const download = page.waitForEvent('download');
  await designer.choose('Download to fly', 'Lander/Mended');
  const files = Object.keys(unzipSync(readFileSync(await (await download).path())));
  expect(files.filter((name) => /mend/i.test(name))).toEqual(['textures/Lander_Mended_MainPanel.dds']);
});
