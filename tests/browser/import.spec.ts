import { join } from 'node:path';
import { CODE, layOutNassp, rewrite } from '../support/nassp';
import { expect, test } from './support/fixtures';

test('a checkout without panel files offers the import, and the menu offers it later', async ({
  scratch,
  serve,
  arrive,
}) => {
  const dir = layOutNassp(join(scratch, 'Orbiter'));
  const designer = await arrive(await serve(dir));
  const { page, dialog } = designer;
  const [lunar, command] = ['Lunar module', 'Command module'].map((name) => ({
    box: dialog.getByRole('checkbox', { name }),
    outcome: dialog.getByRole('region', { name }),
  }));
  await expect(page.getByText('has the panels of the lunar module and the command module')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Create the first panel' })).toBeEnabled();
  await page.getByRole('button', { name: 'Import from the C++…' }).click();
  await command.box.uncheck();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(dialog.getByRole('progressbar', { name: 'Importing the lunar module' })).toBeVisible();
  await expect(lunar.outcome).toContainText(/Imported \d+ panels, \d+ controls and \d+ revisions/);
  await lunar.outcome.getByText(/^Guessed/).click();
  await expect(lunar.outcome.getByRole('listitem').first()).toContainText(/\.(cpp|h|rc):\d+/);
  await dialog.getByRole('button', { name: 'Done' }).click();
  await designer.find('VolumeWheel');

  await designer.type('Position X', '104');
  rewrite(join(dir, CODE, 'src_lm/lempanel.cpp'), '_R(10, 120, 170, 160)', '_R(12, 120, 172, 160)');
  await designer.command('Import from the C++…');
  await command.box.uncheck();
  await lunar.box.check();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(dialog).toContainText('Your unexported edits and the files disagree in 1 place.');
  await dialog.getByRole('button', { name: 'Done' }).click();
  await expect(designer.field('Position X')).toHaveValue('104');

  rewrite(join(dir, CODE, 'src_lm/lempanel.cpp'), '::clbkLoadPanel', '::loadPanel');
  await designer.command('Import from the C++…');
  await expect(command.box).toBeChecked();
  await lunar.box.check();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await dialog.getByRole('button', { name: 'Hide' }).click();
  await page.getByRole('button', { name: 'Import report' }).click();
  await expect(lunar.outcome.getByRole('alert')).toContainText('The source has no panels of the lunar module');
  await expect(command.outcome).toContainText('Imported');
  await dialog.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByRole('button', { name: /^Revision:.*CSM/ })).toBeVisible();
});
