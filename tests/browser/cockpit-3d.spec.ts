import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Vector } from '$lib/model/cockpit/vectors';
import { corpus } from '../support/corpus';
import { Cabin } from './support/cabin';
import { expect, test } from './support/fixtures';

/** A point of the lander's sloping desk, by the pixels of its texture. The spare plate is from 446 to 808. */
const onDesk = (x: number, y: number): Vector => [-0.56 + 0.0008 * x, -0.31 - 0.00064 * y, 0.87 - 0.00048 * y];

test.use({ viewport: { width: 1280, height: 720 } });

test('hotspots are placed by mouse and moved in a mission, and work the 2D switch and a lamp', async ({
  designer,
  lander,
}) => {
  const { page } = designer;
  const cabin = new Cabin(designer);
  const [power, lamp] = [await designer.locate('BatteryPower'), await designer.locate('FloodLamp')];
  const brightness = async () => {
    const pixels = await designer.pixels(lamp);
    return pixels.filter((_, index) => index % 4 === 0).reduce((sum, red) => sum + red) / (pixels.length / 4);
  };
  await cabin.open();
  await expect(page).toHaveURL(/cockpit=Cockpit/);
  await cabin.lookFrom('Desk');

  await page.keyboard.press('s');
  await cabin.click(onDesk(520, 120));
  await expect(designer.field('Control', 'hotspot')).toBeFocused();
  await designer.type('Control', 'FloodBreaker', 'hotspot');
  await expect(designer.field('Name', 'hotspot')).toHaveValue('FloodBreaker');
  await cabin.expectPoint('Centre', onDesk(520, 120));

  await page.keyboard.press('Shift+Q');
  await cabin.click(onDesk(760, 180), onDesk(700, 90), onDesk(700, 180), onDesk(760, 90));
  await designer.type('Control', 'BatteryPower', 'hotspot');
  await cabin.expectPoint('Top left', onDesk(700, 90));
  await cabin.expectPoint('Top right', onDesk(760, 90));
  await cabin.expectPoint('Bottom left', onDesk(700, 180));
  await page.keyboard.press('Escape');
  await cabin.drag(onDesk(760, 180), onDesk(780, 190));
  await cabin.expectPoint('Top right', onDesk(780, 90));

  await designer.chooseFromRevisions('Lander/Rover');
  await cabin.drag(onDesk(740, 140), onDesk(640, 290));
  await cabin.expectPoint('Top left', onDesk(600, 240));
  await designer.export();
  expect(readFileSync(join(lander, 'Lander/Base/cockpit.toml'), 'utf8')).toContain('[hotspots.BatteryPower]');
  expect(readFileSync(join(lander, 'Lander/Rover.rev.toml'), 'utf8')).toMatch(/hotspot = "BatteryPower"\nset\.quad\./);

  await designer.openPanel('MainPanel');
  await page.keyboard.press('p');
  const off = await designer.pixels(power);
  expect(await brightness()).toBeLessThan(90);
  await cabin.open();
  await cabin.click(onDesk(740, 110));
  await expect(page.getByRole('region', { name: 'Click area' })).not.toContainText('BatteryPower');
  await cabin.click(onDesk(640, 260));
  await designer.expectState('ON');
  await designer.openPanel('MainPanel');
  await expect.poll(brightness).toBeGreaterThan(150);
  expect(await designer.pixels(power)).not.toEqual(off);

  // Undo goes back to where the edit was made.
  await page.keyboard.press('p');
  await page.keyboard.press('Control+z');
  await cabin.expectPoint('Top left', onDesk(700, 90));
  await expect(cabin.view).toBeVisible();
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('a 2D panel fetches no 3D code, which is kept once a cockpit has been searched for and edited', async ({
    designer,
    lander,
  }) => {
    const { page } = designer;
    const cabin = new Cabin(designer);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const with3d = () =>
      page.evaluate(async () => {
        const holds3d = async (url: string, response?: Response) =>
          url.endsWith('.js') && (await response?.text())?.includes('WebGLRenderer');
        const found = { kept: 0, fetched: 0 };
        for (const name of await caches.keys()) {
          const cache = await caches.open(name);
          for (const request of await cache.keys())
            if (await holds3d(request.url, await cache.match(request))) found.kept++;
        }
        for (const { name } of performance.getEntriesByType('resource'))
          if (name.includes('/chunks/') && ((await holds3d(name, await caches.match(name))) ?? true)) found.fetched++;
        return found;
      });
    expect(await with3d()).toEqual({ kept: 0, fetched: 0 });

    await designer.command('PumpLever');
    await cabin.settle();
    await expect(designer.field('Control', 'hotspot')).toHaveValue('CoolantPump');
    await expect.poll(with3d).toEqual({ kept: 1, fetched: 1 });

    await page.getByRole('button', { name: /^CabinPanel \d+, \d+/ }).click();
    await expect(cabin.view).toBeHidden();
    await page.getByRole('button', { name: 'PumpLever in Cockpit' }).click();
    await cabin.settle();

    await cabin.view.press('r');
    await designer.dialog.getByLabel('Towards').selectOption('Down');
    await designer.dialog.getByLabel('Pitch in mm').fill('50');
    await page.keyboard.press('Enter');
    await cabin.expectPoint('Top left', [0.335, -0.464, 0.742]);
    await page.getByRole('button', { name: 'Undo' }).click();
    await expect(page.getByPlaceholder('Filter 8 hotspots')).toBeVisible();

    await page.getByRole('tab', { name: 'Groups' }).click();
    await page.getByLabel('Filter groups').fill('visor');
    await page.getByRole('button', { name: /SunVisor/ }).click();
    await page.keyboard.press('h');
    await expect(designer.field('Hidden', 'group')).toBeChecked();

    const mesh = join(lander, 'meshes/lander_cockpit.msh');
    writeFileSync(mesh, readFileSync(mesh, 'utf8').slice(0, 3000));
    await expect(page.getByRole('main').getByRole('alert')).toContainText(/lander_cockpit.msh, line \d+: .*cut off/);
  });
});

test('the DeltaGlider’s cockpit opens with its groups and all of its textures', async ({ scratch, serve, arrive }) => {
  test.skip(!corpus, 'It needs PANELWRIGHT_CORPUS.');
  const dir = join(scratch, 'glider');
  mkdirSync(join(dir, 'meshes'), { recursive: true });
  cpSync(join(corpus ?? '', 'vc/deltaglider_vc.msh'), join(dir, 'meshes/deltaglider_vc.msh'));
  cpSync(join(corpus ?? '', 'vc/Textures'), join(dir, 'textures'), { recursive: true });
  writeFileSync(
    join(dir, 'Glider.toml'),
    'include = []\n[cockpits.Glider]\nmesh = "deltaglider_vc"\neyes.Pilot.position = [0, 1.467, 6.782]\n',
  );
  const designer = await arrive(await serve(dir));
  const cabin = new Cabin(designer);
  await cabin.open('Glider');
  await expect(cabin.view).toHaveAttribute('data-textures', '20');
  await designer.page.getByRole('tab', { name: 'Groups' }).click();
  await expect(designer.page.getByPlaceholder('Filter 133 groups')).toBeVisible();
  await cabin.click([0.065, 1.25, 7.268]);
  await expect(designer.page.getByRole('region', { name: 'group' }).getByRole('heading')).toHaveText(
    /Group 101\s*PANELS1/,
  );
});
