import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COCKPIT, hotspotText, sphereKeys, WALL, wallWith } from '../support/mesh';
import { expect, test } from './support/fixtures';

test.use({ serviceWorkers: 'allow' });

const PANEL = '[[panels]]\nname = "Main"\nwidth = 64\nheight = 64\ncolor = "#000000"\n';

test('the problem list follows a mesh on disk, and has it while the server is away', async ({
  scratch,
  serve,
  arrive,
}) => {
  const dir = join(scratch, 'stand');
  const put = (path: string, text: string) => writeFileSync(join(dir, path), text);
  mkdirSync(join(dir, 'meshes'), { recursive: true });
  put('panelwright.toml', 'target = "standalone"\n');
  put('Stand.toml', PANEL + COCKPIT + hotspotText('Spot', sphereKeys([0, 0, 0.9], 0.01)));
  put('meshes/wall.msh', WALL.replace('2 1 3', '2 1 4'));
  const server = await serve(dir);
  const { page } = await arrive(server);
  const problems = page.getByRole('region', { name: 'problems' }).getByRole('listitem');
  await page.getByRole('button', { name: /^Problems/ }).click();
  await expect(problems).toContainText(['meshes/wall.msh:10:1']);

  put('meshes/wall.msh', wallWith('gone.dds'));
  const told = ['"Spot" is 90 mm from', 'the texture "gone.dds"'];
  await expect(problems).toContainText(told);

  await page.evaluate(() => navigator.serviceWorker.ready);
  await server.stop();
  await expect(page.getByText('Offline', { exact: true })).toBeVisible();
  await page.reload();
  await page.getByRole('button', { name: /^Problems/ }).click();
  await expect(problems).toContainText(told);
});
