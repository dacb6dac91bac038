import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { makeCheckout, PANEL_ROOT } from '../support/checkout';
import { corpus } from '../support/corpus';
import { changedLines, commitAll, status } from '../support/git';
import { expect, test } from './support/fixtures';

const SHARED = `extends = "LM/LM5"
abstract = true

[[change]]
panel = "LeftPanel"
object = "EDStage"
set.pos2d.x = 883

[[remove]]
panel = "LeftPanel"
object = "EDDesVent"
`;
const LM10 = `extends = ["LM/LM5", "LM/JMission"]
missions = ["Apollo 15"]
`;
const LM11 = `extends = ["LM/LM5", "LM/JMission"]
missions = ["Apollo 16"]

[[change]]
control = "EDStage"
set.default = "UP"
`;
const LM12 = `extends = ["LM/LM5", "LM/JMission"]
missions = ["Apollo 17"]

[[add]]
panel = "LeftPanel"
object = "RoverLamp"
set.pos2d.x = 690
set.pos2d.y = 1180
set.width = 96
set.height = 40
set.label = "ROVER"
set.color = "#ffb000"

[[add]]
control = "RoverLamp"
set.kind = "lamp"
`;

test('three missions of the real lunar module share a change, follow the root, and are compared', async ({
  scratch,
  serve,
  arrive,
}) => {
  test.skip(!corpus, 'PANELWRIGHT_CORPUS is not set');
  const dir = join(scratch, 'Orbiter');
  renameSync(makeCheckout(), dir);
  commitAll(dir);
  const designer = await arrive(await serve(dir));
  const { page, dialog } = designer;
  await designer.openPanel('LeftPanel');

  await test.step('two missions are made, and the changes of one are applied to both', async () => {
    await designer.createRevision('LM11', 'Apollo 16');
    await designer.chooseFromRevisions('LM/LM5');
    await designer.createRevision('LM10', 'Apollo 15');
    await designer.zoomToActualSize('EDStage');
    await designer.drag({ x: 880, y: 1195 }, { x: 900, y: 1195 });
    await designer.choose('Origin of Position', 'Apply to these missions');
    await dialog.getByRole('checkbox', { name: 'LM/LM11' }).check();
    await dialog.getByLabel('Name').fill('JMission');
    await dialog.getByRole('button', { name: 'Apply' }).click();
    await expect(page.getByText('From LM/JMission', { exact: true })).toBeVisible();

    await designer.find('EDDesVent');
    await page.keyboard.press('Delete');
    await designer.choose('Removed here', 'Move to LM/JMission');
  });

  await test.step('a third takes the shared change, and two get something of their own', async () => {
    await designer.chooseFromRevisions('LM/LM11');
    await designer.find('EDStage');
    await designer.field('Default', 'control').selectOption('UP');
    await designer.chooseFromRevisions('LM/LM5');
    await designer.createRevision('LM12', 'Apollo 17', 'LM/JMission');
    await designer.expectPosition({ x: 883, y: 1175 });
    await page.getByRole('tab', { name: 'Palette' }).click();
    await page.getByRole('button', { name: 'Lamp', exact: true }).click();
    for (const [field, text] of Object.entries({
      Name: 'RoverLamp',
      'Position X': '690',
      'Position Y': '1180',
      Label: 'ROVER',
    }))
      await designer.type(field, text);
  });

  await test.step('an edit to the root reaches them all, but for what they override', async () => {
    await designer.chooseFromRevisions('LM/LM5');
    await expect(page.getByRole('banner')).toContainText('reaches 3 missions Apollo 15, Apollo 16, Apollo 17');
    await designer.find('EDStage');
    await expect(page.getByText('Overridden in JMission')).toBeVisible();
    await designer.type('Position X', '860');
    await designer.type('Position Y', '1185');
    for (const mission of ['LM/LM10', 'LM/LM11', 'LM/LM12']) {
      await designer.chooseFromRevisions(mission);
      await designer.expectPosition({ x: 883, y: 1185 });
    }
  });

  await test.step('the comparison and the matrix show how they differ', async () => {
    const list = page.getByRole('complementary', { name: 'Differences' });
    const rows = list.locator('button.row');
    await page.getByRole('button', { name: 'Compare' }).click();
    await expect(rows).toHaveText([/EDDesVent\s+removed/, /EDStage\s+moved/, /RoverLamp\s+added/, /RoverLamp\s+added/]);
    await page.getByLabel('First revision').selectOption('LM/LM11');
    await expect(rows).toHaveText([/RoverLamp\s+added/, /EDStage\s+changed/, /RoverLamp\s+added/]);
    await rows.first().click();
    await page.keyboard.press('ArrowDown');
    await expect(list.getByRole('definition')).toHaveText(/"UP"\s*"DOWN"/);

    await page.getByRole('button', { name: 'Matrix' }).click();
    await expect(page.getByRole('table').getByRole('row')).toHaveText([
      /LM5.*LM10 Apollo 15.*LM11 Apollo 16.*LM12 Apollo 17/,
      /EDDesVent(\s*removed){3}/,
      /EDStage\s*moved\s*A\s*changed\s*B\s*moved\s*A/,
      /RoverLamp\s*added\s*$/,
    ]);
  });

  await test.step('the files read as if they were typed', async () => {
    await designer.export();
    const read = (name: string) => readFileSync(join(dir, PANEL_ROOT, `LM/${name}.rev.toml`), 'utf8');
    expect(['JMission', 'LM10', 'LM11', 'LM12'].map(read)).toEqual([SHARED, LM10, LM11, LM12]);
    expect(changedLines(dir)).toEqual(['-pos2d.x = 863', '-pos2d.y = 1175', '+pos2d.x = 860', '+pos2d.y = 1185']);
    expect(
      status(dir)
        .filter((line) => /LM1\d\//.test(line))
        .map((line) => line.replace(/.*\/LM\//, '')),
    ).toEqual([
      'LM10/leftpanel.toml',
      'LM11/controls.toml',
      'LM11/leftpanel.toml',
      'LM12/controls.toml',
      'LM12/leftpanel.toml',
    ]);
  });
});
