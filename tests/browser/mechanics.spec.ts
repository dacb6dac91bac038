import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RIG } from '../support/rig';
import { expect, test } from './support/fixtures';

const BUILT = 'build/client/_app/immutable';
/** Texts that are in each of these parts, and in no other. */
const TELLTALES = {
  jolt: 'emscripten_bind_JoltInterface',
  engine: 'missing from its own blueprint',
  checks: 'An assembly is a tree',
  three: 'THREE.WebGLRenderer',
  view: 'Mechanics view',
  cockpit: 'Cockpit view',
};

/** The parts that are among these addresses. */
function partsAmong(urls: readonly string[]) {
  const files = readdirSync(join(BUILT, 'chunks')).filter((file) => urls.some((url) => url.endsWith(file)));
  const texts = files.map((file) => readFileSync(join(BUILT, 'chunks', file), 'utf8'));
  return Object.entries(TELLTALES).flatMap(([part, telltale]) =>
    texts.some((text) => text.includes(telltale)) ? part : [],
  );
}

test('a rover is driven, looked at, rewound and rebuilt', async ({ rover, serve, arrive }) => {
  const designer = await arrive(await serve(rover));
  const { page } = designer;
  const view = page.getByRole('application', { name: 'Mechanics view' });
  const camera = async () => (await view.getAttribute('data-view'))?.split(' ').map(Number) ?? [];
  await designer.chooseFromRevisions('Rover');
  const throttle = await designer.locate('Throttle');

  const fetched: string[] = [];
  let deliver = () => {};
  const delivery = new Promise<void>((done) => (deliver = done));
  await page.route('**/on-demand.*', async (route) => {
    fetched.push(route.request().url());
    await delivery;
    await route.continue();
  });
  await designer.canvas.press('b');
  await expect(page.getByRole('main').getByText('Loading mechanics…')).toBeVisible();
  await designer.click({ x: throttle.upper.x, y: throttle.y + 10 });
  await expect(page.getByRole('slider', { name: 'Rewind' })).toHaveAttribute('max', '0');
  deliver();
  // The press has waited for the run, and the camera goes along.
  await designer.expectState('100');
  await expect(view).toHaveAttribute('data-view');
  const [, , behind] = await camera();
  await expect.poll(async () => (await camera())[2]).toBeGreaterThan(behind + 0.3);
  // The checks came with the project.
  expect(partsAmong(fetched).filter((part) => part !== 'checks')).toEqual(['jolt', 'engine', 'three', 'view']);

  await page.getByRole('slider', { name: 'Rewind' }).fill('0');
  await expect.poll(async () => (await camera())[2]).toBeLessThan(behind + 0.05);
  const [start, holdings] = [await camera(), await view.getAttribute('data-holdings')];
  for (let times = 0; times < 3; times++) {
    await page.getByRole('button', { name: 'Reset' }).first().click();
    await designer.settle();
  }
  expect([await camera(), await view.getAttribute('data-holdings')]).toEqual([start, holdings]);

  await page.getByRole('button', { name: 'Enlarge the view' }).click();
  await expect(page.getByRole('main').getByRole('region', { name: 'Mechanics' })).toBeVisible();
  await page.getByLabel('Follow', { exact: true }).selectOption('Sample');
  await expect.poll(camera).not.toEqual(start);
  await view.click();
  await expect(page.getByRole('region', { name: 'system', exact: true }).getByRole('heading').first()).toHaveText(
    'Sample',
  );
  await view.press('ArrowLeft');
  await expect.poll(async () => (await camera()).slice(3)).not.toEqual(start.slice(3));
  await view.press('Escape');
  await expect(page.getByRole('complementary', { name: 'Readout' }).getByRole('application')).toBeVisible();

  await designer.canvas.press('p');
  await designer.command('Sample');
  await expect(view).toHaveAttribute('data-view');
  const [left] = await camera();
  await designer.field('Position', 'system').first().fill('10 + 10, 0, 0');
  await expect.poll(async () => (await camera())[0]).toBeGreaterThan(left + 15);
  await page.keyboard.press('Escape');
  await expect.poll(async () => (await camera())[0]).toBe(left);

  await designer.command('RearRightLeg');
  await designer.field('Joins at', 'system').selectOption('front_left');
  await expect(page.getByText('RearRightLeg is not attached yet.')).toBeVisible();
  await expect(page.getByText('uses Chassis’s attachment point "front_left" a second time')).toBeVisible();
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('a project without mechanics downloads none of them, not even to keep', async ({ scratch, serve, arrive }) => {
    for (const [file, text] of Object.entries(RIG)) writeFileSync(join(scratch, file), text);
    const designer = await arrive(await serve(scratch));
    const { page } = designer;
    await designer.settle();
    await designer.command('Tank');
    await designer.canvas.press('p');
    await expect(page.getByRole('listitem', { name: 'Tank' })).toContainText('kPa');
    const urls = await page.evaluate(async () => {
      await navigator.serviceWorker.ready;
      const kept = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
      return { kept: kept.flat().map(({ url }) => url), fetched: performance.getEntries().map(({ name }) => name) };
    });
    const all = readdirSync(join(BUILT, 'chunks'));
    expect(partsAmong(all)).toEqual(Object.keys(TELLTALES));
    for (const each of [urls.kept, urls.fetched]) {
      expect(each.filter((url) => url.includes('/chunks/')).length).toBeGreaterThan(5);
      expect(partsAmong(each)).toEqual([]);
    }
  });
});
