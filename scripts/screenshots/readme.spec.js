import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../../tests/browser/support/fixtures';

test('the picture at the top of the README', async ({ scratch, lander, serve, arrive }) => {
  // Or else the cursor would bear the git name of whoever runs this.
  process.env.GIT_CONFIG_GLOBAL = join(scratch, 'gitconfig');
  writeFileSync(process.env.GIT_CONFIG_GLOBAL, '[user]\nname = Teammate\n');
  const server = await serve(lander);
  const [designer, teammate] = [await arrive(server, '/'), await arrive(server, '/')];
  for (const each of [designer, teammate]) await each.chooseFromRevisions('Lander/Rover');
  await teammate.settle();
  await teammate.click({ x: 1510, y: 800 });

  await designer.find('Throttle');
  await designer.page.getByLabel('Filter objects').clear();
  await designer.canvas.press('ArrowRight');
  await designer.page.getByRole('tab', { name: 'Palette' }).click();
  await teammate.moveTo({ x: 1380, y: 600 });
  await designer.page.getByRole('button', { name: /^Changes/ }).click();
  await expect(designer.page.getByText('object = "Throttle"')).toBeVisible();
  await designer.settle();
  await designer.page.waitForTimeout(500);
  await designer.page.screenshot({ path: 'docs/images/editor.png' });
});
