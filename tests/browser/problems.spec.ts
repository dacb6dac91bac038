import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { changedLines, status } from '../support/git';
import { MISSIONS } from '../support/lander';
import { expect, test } from './support/fixtures';

function editByHand(dir: string, file: string, from: string, to: string) {
  const text = readFileSync(join(dir, file), 'utf8');
  expect(text).toContain(from);
  writeFileSync(join(dir, file), text.replace(from, to));
}

test('a project with errors opens, and the problem list leads to the cause', async ({ lander, serve, arrive }) => {
  editByHand(lander, 'Lander/Base.toml', 'neighbor.left = "MainPanel"', 'neighbor.left = "<b>Main</b>"');
  writeFileSync(join(lander, 'Lander/Notes.toml'), '\nwidth = 1,5\n');
  const line =
    readFileSync(join(lander, 'Lander/Base.toml'), 'utf8').split('\n').indexOf('neighbor.left = "<b>Main</b>"') + 1;
  const designer = await arrive(await serve(lander));
  const { page } = designer;
  await page.getByRole('button', { name: /^Problems/ }).click();
  const problems = page.getByRole('region', { name: 'problems' }).getByRole('listitem');
  await expect(problems).toContainText(['Lander/Notes.toml:2:', `Lander/Base.toml:${line}:1`]);
  await expect(problems.last()).toContainText('"<b>Main</b>"');

  await problems.last().getByRole('button').click();
  await expect(designer.field('Name', 'panel')).toHaveValue('CabinPanel');
  await expect(designer.field('Left', 'panel')).toBeFocused();
  await designer.field('Left', 'panel').selectOption('MainPanel');
  await expect(problems).toHaveCount(1);
  await designer.export();
  expect(changedLines(lander)).toEqual([]);
});

test('export refuses a new error and names it, and the problem offers a way out', async ({ designer, lander }) => {
  const { page, dialog } = designer;
  await designer.find('MissionPlaque');
  await page.keyboard.press('Delete');
  await designer.openExport();
  await expect(dialog.getByRole('listitem')).toHaveCount(MISSIONS.length);
  for (const mission of MISSIONS) {
    const refusal = dialog.getByRole('listitem').filter({ hasText: `${mission} changes object "MissionPlaque"` });
    await expect(refusal).toContainText(new RegExp(`${mission}\\.rev\\.toml:\\d+`));
  }
  await expect(dialog.getByRole('button', { name: 'Write to folder' })).toBeDisabled();
  await expect(dialog.getByRole('button', { name: 'Download zip' })).toBeDisabled();
  expect(status(lander)).toEqual([]);

  await dialog.getByRole('listitem').first().getByRole('button').click();
  for (let entry = 0; entry < MISSIONS.length; entry++)
    await page.getByRole('button', { name: 'Drop the change' }).first().click();
  await designer.export();
  for (const mission of MISSIONS)
    expect(readFileSync(join(lander, `${mission}.rev.toml`), 'utf8')).not.toContain('MissionPlaque');
});

test('the zip has the edit and the textures, and the folder stays as it is', async ({ designer, lander }) => {
  await designer.find('StageFire');
  await designer.type('Position X', '240');
  await designer.openExport();
  const download = designer.page.waitForEvent('download');
  await designer.dialog.getByRole('button', { name: 'Download zip' }).click();
  const files = unzipSync(readFileSync(await (await download).path()));
  for (const path of ['Lander/Base/main.toml', 'Lander/Rover/main.toml'])
    expect(strFromU8(files[path])).toContain('"StageFire"\npos2d.x = 240');
  expect(Buffer.from(files['textures/pw_toggle2.png'])).toEqual(readFileSync(join(lander, 'textures/pw_toggle2.png')));
  expect(status(lander)).toEqual([]);
});

test('a hand edit arrives in the open editor, and a conflict shows both values', async ({ designer, lander }) => {
  const { page } = designer;
  await designer.find('StageFire');
  await designer.type('Position X', '240');
  await expect(designer.saveState).toHaveText('Saved');
  editByHand(lander, 'Lander/Base/main.toml', 'pos2d.x = 228\npos2d.y = 732', 'pos2d.x = 250 # by hand\npos2d.y = 730');
  await designer.expectPosition({ x: 240, y: 730 });

  await page.getByRole('button', { name: /^Problems/ }).click();
  await expect(page.getByRole('button', { name: 'Take 250' })).toBeVisible();
  await page.getByRole('button', { name: 'Keep 240' }).click();
  await designer.export();
  expect(changedLines(lander, 'Lander/Base')).toEqual([
    '-pos2d.x = 228',
    '-pos2d.y = 732',
    '+pos2d.x = 240 # by hand',
    '+pos2d.y = 730',
  ]);
});

test('an edit made while the server is away is shown as unsaved, and is sent when it is back', async ({
  lander,
  serve,
  arrive,
}) => {
  const server = await serve(lander);
  const designer = await arrive(server);
  await designer.find('StageFire');
  await server.stop();
  await expect(designer.saveState).toHaveText('Offline');
  await designer.type('Position X', '240');
  await server.start();
  await expect(designer.saveState).toHaveText('Saved');

  const other = await arrive(server);
  await other.find('StageFire');
  await other.expectPosition({ x: 240, y: 732 });
});

test('a mission marks its own value, and resetting it leaves no entry', async ({ designer, lander }) => {
  await designer.chooseFromRevisions('Lander/Rover');
  await designer.find('PayloadLamp');
  await expect(designer.field('Label')).toHaveValue('ROVER');
  await designer.page.getByRole('button', { name: 'Reset Label' }).click();
  await expect(designer.field('Label')).toHaveValue('PAYLOAD');
  await designer.export();
  expect(readFileSync(join(lander, 'Lander/Rover.rev.toml'), 'utf8')).not.toContain('object = "PayloadLamp"');
});
