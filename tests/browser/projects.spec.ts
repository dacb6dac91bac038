import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PANEL_ROOT, TEXTURE_DIR } from '../support/checkout';
import { run } from './support/cli';
import { expect, test } from './support/fixtures';

test('without a folder, the first visit shows a writable copy of the example', async ({ scratch, serve, arrive }) => {
  const designer = await arrive(await serve());
  await designer.find('StageFire');
  await designer.page.keyboard.press('ArrowLeft');
  await designer.export();
  expect(readFileSync(join(scratch, 'data/examples/lander/Lander/Base/main.toml'), 'utf8')).toContain(
    '"StageFire"\npos2d.x = 227',
  );

  await designer.page.getByRole('link', { name: 'lander' }).click();
  await expect(designer.page.getByRole('region', { name: 'Recent projects' }).getByRole('link')).toHaveCount(1);
  await designer.page.getByRole('region', { name: 'Examples' }).getByRole('button', { name: 'Lander' }).click();
  await designer.find('StageFire');
  await designer.expectPosition({ x: 227, y: 732 });
});

test('the start page offers the test stand, where a button on one panel opens a valve on another', async ({
  serve,
  arrive,
}) => {
  const designer = await arrive(await serve());
  const { page } = designer;
  await page.getByRole('link', { name: 'lander' }).click();
  await page.getByRole('region', { name: 'Examples' }).getByRole('button', { name: 'Test stand' }).click();
  await designer.openPanel('Piping');
  await page.keyboard.press('p');
  const isMainValveGreen = async () => {
    const [red, green] = await designer.pixels({ x: 384, y: 421, width: 2, height: 2 });
    return green > 200 && red < 100;
  };
  expect(await isMainValveGreen()).toBe(false);

  await designer.openPanel('Commands');
  await designer.click({ x: 516, y: 372 });
  await designer.openPanel('Piping');
  await expect.poll(isMainValveGreen).toBe(true);
});

test('a checkout without panel files gets its first panel and the common palette items, with no text editor', async ({
  scratch,
  serve,
  arrive,
}) => {
  const dir = join(scratch, 'Orbiter');
  mkdirSync(join(dir, 'Config/ProjectApollo'), { recursive: true });
  const designer = await arrive(await serve(), '/start');
  const { page, dialog } = designer;
  await page.getByRole('button', { name: 'Open a folder' }).click();
  await dialog.getByLabel('Folder', { exact: true }).fill(scratch);
  await dialog.getByRole('button', { name: 'Orbiter' }).click();
  await dialog.getByRole('button', { name: 'Config' }).click();
  await dialog.getByRole('button', { name: 'Go to the checkout' }).click();
  await expect(dialog.getByText('This folder is a simulator checkout.')).toBeVisible();
  await dialog.getByRole('button', { name: 'Open', exact: true }).click();

  await page.getByRole('button', { name: 'Create the first panel' }).click();
  await dialog.getByRole('button', { name: 'Create panel' }).click();
  await expect(designer.field('Background', 'panel')).toHaveValue('blank_1920x1080.dds');

  await page.getByRole('tab', { name: 'Palette' }).click();
  const labels = [
    '2-way switch',
    '3-way switch',
    'Push button',
    'Breaker',
    'Rotary',
    'Thumbwheel',
    'Talkback',
    'Gauge',
    'Lamp',
    'Hit area',
  ];
  const origin = await designer.canvas.boundingBox();
  for (const [index, name] of labels.entries()) {
    const item = page.getByRole('tabpanel').getByRole('button', { name, exact: true });
    const [x, y] = await designer.onScreen({ x: 150 + index * 180, y: 400 });
    await item.dragTo(designer.canvas, { targetPosition: { x: x - (origin?.x ?? 0), y: y - (origin?.y ?? 0) } });
    await expect(page.getByRole('button', { name: `MainPanel ${index + 1}` })).toBeVisible();
  }
  await designer.export();

  expect(run('check', dir)).toEqual({ problems: [] });
  const { panels, controls } = run('resolve', dir, '--revision', 'LM/LM5');
  expect(Object.values<{ kind: string }>(controls).map(({ kind }) => kind)).toEqual([
    'toggle',
    'toggle',
    'button',
    'breaker',
    'rotary',
    'thumbwheel',
    'talkback',
    'gauge',
    'lamp',
  ]);
  expect(panels[0].areas.map(({ name }: { name: string }) => name)).toEqual(['Gauge001', 'Lamp001', 'Area001']);
  expect(Math.abs(panels[0].objects[0].pos2d.x - (150 - 24))).toBeLessThan(3);
  expect(readdirSync(join(dir, PANEL_ROOT, 'LM'))).toEqual(['LM5.toml']);
  expect(readdirSync(join(dir, TEXTURE_DIR))).toContain('pw_toggle2.png');
});

test('a new standalone project gets a panel from a picture, a second panel and a revision', async ({
  scratch,
  serve,
  arrive,
}) => {
  const designer = await arrive(await serve(), '/start');
  const { page, dialog } = designer;
  await page.getByRole('button', { name: 'New project' }).click();
  await dialog.getByLabel('Name').fill('Test stand');
  await dialog.getByLabel('Made for').selectOption('standalone');
  await dialog.getByLabel('Inside the folder').fill(scratch);
  await dialog.getByRole('button', { name: 'Create project' }).click();

  await page.getByRole('button', { name: 'Create the first panel' }).click();
  await dialog.locator('[type=file]').setInputFiles('examples/lander/textures/lander_main.png');
  await expect(dialog.getByLabel('Width')).toHaveValue('2048');
  await dialog.getByRole('button', { name: 'Create panel' }).click();
  await expect(dialog).toBeHidden();
  await designer.createRevision('Hot fire', 'Run 1, Run 2');

  await page.getByRole('button', { name: 'New panel' }).click();
  await dialog.getByLabel('Name').fill('MainPanel');
  await dialog.getByRole('button', { name: 'Create panel' }).click();
  await expect(dialog.getByRole('alert')).toHaveText('There is already a panel "MainPanel".');
  await dialog.getByLabel('Name').fill('Charts');
  await dialog.getByRole('button', { name: 'Create panel' }).click();
  await expect(dialog).toBeHidden();
  await designer.field('Left', 'panel').selectOption('MainPanel');
  await designer.export();

  const dir = join(scratch, 'Test stand');
  expect(run('check', dir).problems.map(({ code }: { code: string }) => code)).toEqual([
    'unreachable-panel',
    'one-way-neighbor',
  ]);
  expect(readFileSync(join(dir, 'Base.toml'), 'utf8')).toBe(
    '[[panels]]\nname = "MainPanel"\nwidth = 2048\nheight = 1024\ntexture = "lander_main.png"\n',
  );
  expect(readFileSync(join(dir, 'Hot fire.rev.toml'), 'utf8')).toBe(
    'extends = "Base"\nmissions = ["Run 1", "Run 2"]\n\n[[add]]\npanel = "Charts"\nset.width = 1920\nset.height = 1080\nset.neighbor.left = "MainPanel"\nset.color = "#5a6164"\n',
  );
});
