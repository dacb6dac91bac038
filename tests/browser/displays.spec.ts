import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixtures';

test('a gauge is calibrated by mouse and keys, in one undo step', async ({ designer }) => {
  const { page, dialog } = designer;
  await designer.add('Linear gauge');
  await page.getByRole('button', { name: 'Calibrate…' }).click();
  const scale = dialog.getByRole('slider', { name: 'Place on the scale' });
  await expect(scale).toBeFocused();
  const gauge = await scale.locator('rect').boundingBox();
  const name = async (index: number, value: string) => {
    await expect(dialog.getByLabel(`Value ${index}`)).toBeFocused();
    await page.keyboard.type(value);
    await page.keyboard.press('Enter');
  };

  await page.mouse.click((gauge?.x ?? NaN) + 5, (gauge?.y ?? NaN) + (gauge?.height ?? NaN) / 2);
  await name(1, '500');
  const clicked = Number(await dialog.getByLabel('Position 1').inputValue());
  expect(Math.abs(clicked - 190 / 2)).toBeLessThanOrEqual(1);
  for (const key of ['Shift+ArrowUp', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  await name(2, '500');
  await expect(dialog.getByLabel('Position 2')).toHaveValue(String(clicked - 11));
  await dialog.getByRole('button', { name: 'Save calibration' }).click();
  await expect(dialog.getByRole('alert')).toContainText('500 twice');

  await dialog.getByRole('button', { name: 'Type a point' }).click();
  const typed = { 'Position 1': 100, 'Value 2': 100, 'Position 2': 0, 'Value 3': 400, 'Position 3': 60 };
  for (const [label, number] of Object.entries(typed)) await dialog.getByLabel(label).fill(String(number));
  await dialog.getByRole('button', { name: 'Make it read 100 to 500' }).click();
  await dialog.getByLabel('Try a value').fill('450');
  await expect(dialog.getByLabel('Result')).toHaveText('450 draws at 80 px');
  await dialog.getByRole('button', { name: 'Save calibration' }).click();
  await expect(designer.field('Calibration')).toHaveValue('100,0  400,60  500,100');
  await expect(designer.field('Range Max', 'control')).toHaveValue('500');

  await page.keyboard.press('Control+z');
  await expect(designer.field('Calibration')).toHaveValue('');
  await expect(designer.field('Range Max', 'control')).toHaveValue('100');
});

test('a font is made from a typeface, draws a label, and is edited', async ({ designer, lander }) => {
  const { page, dialog } = designer;
  await designer.add('Label');
  await designer.type('Text', 'LLLL');
  await designer.type('Fill', 'black');
  const [x, y] = await Promise.all(['X', 'Y'].map((axis) => designer.field(`Position ${axis}`).inputValue()));
  const hasRed = async () =>
    (await designer.pixels({ x: Number(x), y: Number(y), width: 80, height: 24 })).some(
      (red, at, all) => at % 4 === 0 && red > 100 && all[at + 1] < 30,
    );
  expect(await hasRed()).toBe(false);

  await page.getByRole('button', { name: 'New font…' }).click();
  await dialog.getByLabel('Name').fill('Alarm');
  await dialog.getByLabel('Typeface', { exact: true }).fill('No Such Face');
  await expect(dialog.getByRole('status')).toContainText('has no typeface');
  await dialog.getByLabel('Typeface', { exact: true }).fill('Jost');
  await dialog.getByLabel('Colour', { exact: true }).fill('#ff0000');
  await dialog.getByRole('button', { name: 'Create font' }).click();
  await expect(designer.field('Font')).toHaveValue('Alarm');
  await expect.poll(hasRed).toBe(true);

  await page.getByRole('button', { name: 'Edit font…' }).click();
  await dialog.getByLabel('Name').fill('Caution');
  await dialog.getByLabel('Starts at Y').fill(await dialog.getByLabel('Highlight Y').inputValue());
  await dialog.getByRole('button', { name: 'Save font' }).click();
  await expect(designer.field('Font')).toHaveValue('Caution');
  await expect.poll(hasRed).toBe(false);

  await designer.export();
  expect(existsSync(join(lander, 'textures/font_alarm.png'))).toBe(true);
  expect(readFileSync(join(lander, 'Lander/Base/controls.toml'), 'utf8')).toContain('[fonts.Caution]');
});
