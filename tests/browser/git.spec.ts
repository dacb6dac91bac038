import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll, git, status } from '../support/git';
import { expect, test } from './support/fixtures';

const standWith = (x: number, y: number) => `[[panels]]
name = "Main"
width = 600
height = 900
color = "#404040"

[[panels.areas]]
name = "StageFire"
pos2d.x = ${x}
pos2d.y = ${y}
width = 40
height = 40
`;

test('a pull meets unexported work, which then leaves as a patch and as a commit', async ({
  scratch,
  serve,
  arrive,
}) => {
  const ours = join(scratch, 'ours');
  mkdirSync(ours);
  writeFileSync(join(ours, 'panelwright.toml'), 'target = "standalone"\n');
  writeFileSync(join(ours, 'Stand.toml'), standWith(228, 732));
  commitAll(ours);
  const designer = await arrive(await serve(ours));
  const { page, dialog } = designer;
  await designer.find('StageFire');
  await designer.type('Position X', '240');
  await expect(designer.saveState).toHaveText('Saved');

  const theirs = join(scratch, 'theirs');
  git(scratch, 'clone', '--quiet', ours, theirs);
  writeFileSync(join(theirs, 'Stand.toml'), standWith(250, 730));
  git(theirs, 'commit', '--quiet', '--all', '--message', 'Move StageFire');
  git(ours, 'pull', '--quiet', '--ff-only', theirs);

  await designer.expectPosition({ x: 240, y: 730 });
  await page.getByRole('button', { name: /^Problems/ }).click();
  await expect(page.getByRole('button', { name: 'Take 250' })).toBeVisible();
  await page.getByRole('button', { name: 'Keep 240' }).click();

  await designer.openExport();
  await dialog.getByRole('checkbox', { name: 'Commit to a branch' }).check();
  await dialog.getByLabel('Message').fill('Keep StageFire clear of the guard');
  const download = page.waitForEvent('download');
  await dialog.getByRole('button', { name: 'Download patch' }).click();
  git(theirs, 'am', '--quiet', await (await download).path());

  await dialog.getByLabel('Branch', { exact: true }).fill('two words');
  await dialog.getByRole('button', { name: 'Write and commit' }).click();
  await expect(dialog.getByRole('alert')).toContainText('cannot be a branch');
  expect(status(ours)).toEqual([]);
  await dialog.getByLabel('Branch', { exact: true }).fill('panels/stage');
  await dialog.getByRole('button', { name: 'Write and commit' }).click();
  await expect(page.getByText(/Committed 1 file to panels\/stage/)).toBeVisible();

  const commitAt = (dir: string, ref: string) => git(dir, 'log', '-1', '--format=%T %P %an%n%B', ref);
  expect(commitAt(ours, 'panels/stage')).toMatch(/clear of the guard\n[^]*StageFire: \(250, 730\) -> \(240, 730\)/);
  expect(commitAt(theirs, 'HEAD')).toBe(commitAt(ours, 'panels/stage'));

  await designer.openExport();
  await dialog.getByRole('checkbox', { name: 'Commit to a branch' }).check();
  await expect(dialog.getByLabel('Branch', { exact: true })).toHaveValue('panels/stage');
  await expect(dialog.getByRole('button', { name: 'Commit', exact: true })).toBeEnabled();
});
