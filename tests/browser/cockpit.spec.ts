import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './support/cli';
import { expect, test } from './support/fixtures';

test('an empty project gets a background, breakers, a guarded switch, a calibrated gauge and an MFD', async ({
  scratch,
  serve,
  arrive,
}) => {
  const designer = await arrive(await serve(), '/start');
  const { page, dialog } = designer;
  const { keyboard } = page;
  const place = async (item: string, name: string, x: number, y: number) => {
    await designer.add(item);
    await expect(designer.field('Name')).not.toHaveValue(/^(CB_|Abort|Fuel)/);
    await designer.type('Name', name);
    await designer.type('Position X', String(x));
    await designer.type('Position Y', String(y));
  };

  await page.getByRole('button', { name: 'New project' }).click();
  await dialog.getByLabel('Name').fill('Capsule');
  await dialog.getByLabel('Inside the folder').fill(scratch);
  await dialog.getByRole('button', { name: 'Create project' }).click();
  await page.getByRole('button', { name: 'Create the first panel' }).click();
  await dialog.locator('[type=file]').setInputFiles('examples/gallery/textures/gallery_lamps.png');
  await expect(dialog.getByLabel('Width')).not.toHaveValue('1920');
  await dialog.getByRole('button', { name: 'Create panel' }).click();
  await page.getByRole('button', { name: 'Make a padded DDS…' }).click();
  await dialog.getByRole('button', { name: 'Make DDS' }).click();
  await expect(dialog).toBeHidden();

  await place('Breaker', 'CB_01', 20, 20);
  await designer.canvas.press('r');
  await dialog.getByLabel('Columns').fill('8');
  await keyboard.press('Enter');
  await expect(dialog).toBeHidden();

  await place('Guarded switch', 'Abort', 60, 200);

  await place('Linear gauge', 'Fuel', 200, 150);
  await page.getByRole('button', { name: 'Calibrate…' }).click();
  const scale = await dialog.getByRole('slider', { name: 'Place on the scale' }).locator('rect').boundingBox();
  for (const [index, [share, value]] of [
    [0.9, 0],
    [0.4, 50],
    [0.1, 100],
  ].entries()) {
    await page.mouse.click((scale?.x ?? NaN) + 5, (scale?.y ?? NaN) + (scale?.height ?? NaN) * share);
    await expect(dialog.getByLabel(`Value ${index + 1}`)).toBeFocused();
    await keyboard.type(`${value}\n`);
  }
  await dialog.getByRole('button', { name: 'Save calibration' }).click();

  await place('MFD', 'LeftMfd', 400, 120);
  await designer.export();

  const dir = join(scratch, 'Capsule');
  expect(run('check', dir)).toEqual({ problems: [] });
  const { panels, controls } = run('resolve', dir, '--revision', 'Base');
  expect(panels[0].texture).toBe('gallery_lamps.dds');
  expect(Object.entries<{ kind: string }>(controls).map(([name, { kind }]) => `${name} ${kind}`)).toEqual([
    ...[1, 2, 3, 4, 5, 6, 7, 8].map((count) => `CB_0${count} breaker`),
    'Abort toggle',
    'Fuel linear_gauge',
    'LeftMfd mfd',
  ]);
  expect(controls.Abort.guard.type).toBe('resetting');
  const { calibration } = panels[0].areas.find(({ name }: { name: string }) => name === 'Fuel');
  expect(calibration.map(([value]: number[]) => value)).toEqual([0, 50, 100]);
  expect(readFileSync(join(dir, 'Base.toml'), 'utf8')).toContain('name = "CB_08"');
});
