import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pack, rowsOf } from '../../src/lib/collab/packing';
import { readSheaf } from '../../src/lib/collab/sheaf';
import { run } from './support/cli';
import type { Designer } from './support/designer';
import { expect, test } from './support/fixtures';

test.use({ serviceWorkers: 'allow' });

const MAIN = 'Lander/Base/main.toml';
const banner = ({ page }: Designer) => page.getByRole('region', { name: 'Unsaved work' });

/** Leaves the page, writes the browser's storage again as its first version had it, and comes back. */
async function storeAsVersion1({ page }: Designer) {
  const address = page.url();
  await page.exposeFunction('packed', (sheaf: string) => [...pack(rowsOf(readSheaf(sheaf)))]);
  await page.goto(new URL('/join', address).href);
  await page.evaluate(async () => {
    const result = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const present = await result(indexedDB.open('panelwright'));
    const rows: [string, IDBValidKey, unknown][] = [];
    for (const name of present.objectStoreNames) {
      for (const key of await result(present.transaction(name).objectStore(name).getAllKeys())) {
        const value = await result(present.transaction(name).objectStore(name).get(key));
        delete value.info?.status.meshes;
        rows.push([name, key, typeof value === 'string' ? Uint8Array.from(await window.packed(value)) : value]);
      }
    }
    present.close();
    await result(indexedDB.deleteDatabase('panelwright'));
    const opening = indexedDB.open('panelwright', 1);
    opening.onupgradeneeded = () => {
      for (const name of ['copies', 'contents', 'bases']) opening.result.createObjectStore(name);
      opening.result.createObjectStore('work').createIndex('project', 'project');
      for (const [name, key, value] of rows) opening.transaction?.objectStore(name).put(value, key);
    };
    (await result(opening)).close();
  });
  await page.goto(address);
}

test('edits made offline survive a reload and an upgrade without the server, and merge on its return', async ({
  lander,
  serve,
  arrive,
}) => {
  const server = await serve(lander);
  const ann = await arrive(server);
  const { page } = ann;
  const { x, y, width } = await ann.locate('StageFire');
  await page.evaluate(() => navigator.serviceWorker.ready);
  await ann.zoomToActualSize('StageFire');
  const artwork = () => ann.pixels({ x: x - 20, y: y - 20, width: 10, height: 10 });
  const drawn = await artwork();
  await server.stop();
  await expect(ann.saveState).toHaveText('Offline');
  await ann.type('Position X', String(x + 30));
  await ann.type('Position Y', String(y + 5));
  await expect(banner(ann)).toContainText('2 edits kept in this browser');
  await expect(page).toHaveURL(/object=StageFire/);

  page.on('dialog', (dialog) => void dialog.dismiss());
  await page.goto(server.url);
  await page.getByRole('link', { name: 'lander' }).click();
  await ann.find('StageFire');
  await ann.type('Size Width', String(width - 1));
  await expect(banner(ann)).toContainText('3 edits');
  await expect(page).toHaveURL(/object=StageFire/);
  await page.reload();
  await expect(banner(ann)).toContainText('3 edits kept in this browser');
  await storeAsVersion1(ann);
  await expect(ann.saveState).toHaveText('Offline');
  await ann.expectPosition({ x: x + 30, y: y + 5 });
  await expect(ann.field('Size Width')).toHaveValue(String(width - 1));
  await ann.zoomToActualSize('StageFire');
  expect([new Set(drawn).size > 2, await artwork()]).toEqual([true, drawn]);

  const file = join(lander, MAIN);
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace(`pos2d.x = ${x}\npos2d.y = ${y}`, `pos2d.x = ${x}\npos2d.y = 700`),
  );
  await server.start();
  await expect(ann.saveState).toHaveText('Saved');
  await expect(banner(ann)).toBeHidden();
  await ann.expectPosition({ x: x + 30, y: 700 });
  await page.getByRole('button', { name: /^Problems/ }).click();
  await page
    .getByRole('button', { name: `Take ${y + 5}` })
    .first()
    .click();
  await ann.export();
  expect(readFileSync(file, 'utf8')).toContain(`pos2d.x = ${x + 30}\npos2d.y = ${y + 5}\nwidth = ${width - 1}`);

  // What has been saved does not come back a second time.
  await ann.type('Position X', String(x));
  await expect(ann.saveState).toHaveText('Saved');
  await page.reload();
  await ann.expectPosition({ x, y: y + 5 });
  await expect(page.getByRole('button', { name: /^Problems/ })).toHaveText(/Problems\s+0/);
});

test('work that is refused can be downloaded, and an editor merges it in', async ({
  lander,
  serve,
  arrive,
  scratch,
}) => {
  const server = await serve(lander);
  const owner = await arrive(server);
  const invitations = `${server.url}/api/projects/${await server.home()}/invitations`;
  const invited = await owner.page.request.post(invitations, { data: { name: 'Gus', role: 'editor' } });
  const { invitation, token } = await invited.json();
  const gus = await arrive(server, '/start');
  await gus.page.context().setExtraHTTPHeaders({ 'x-forwarded-for': '192.0.2.1' });
  await gus.page.goto(`${server.url}/join#${token}`);
  const { x, y } = await gus.locate('StageFire');

  await server.stop();
  await expect(gus.saveState).toHaveText('Offline');
  await gus.type('Position X', String(x + 30));
  expect(run('invite', lander, '--revoke', invitation.id, '--data', server.data)).toEqual({ invitation });
  await server.start();
  await expect(gus.saveState).toHaveText('Not saved');
  await gus.page.reload();
  await expect(banner(gus)).toContainText(/revoked.*1 edit\s+kept in this browser/s);
  const [download] = await Promise.all([
    gus.page.waitForEvent('download'),
    banner(gus).getByRole('button', { name: 'Download' }).click(),
  ]);
  const file = join(scratch, download.suggestedFilename());
  await download.saveAs(file);
  expect(JSON.parse(readFileSync(file, 'utf8')).changes).toEqual([
    {
      revision: 'Lander/Base',
      what: 'object "StageFire" on "MainPanel"',
      field: 'pos2d.x',
      was: `${x}`,
      is: `${x + 30}`,
    },
  ]);
  await banner(gus).getByRole('button', { name: 'Discard' }).click();
  await gus.dialog.getByRole('button', { name: 'Discard' }).click();
  await expect(gus.page.getByRole('alert')).toContainText('revoked');
  await expect(gus.canvas).toBeHidden();

  await owner.find('StageFire');
  await owner.expectPosition({ x, y });
  const [chooser] = await Promise.all([owner.page.waitForEvent('filechooser'), owner.command('Load unsaved work…')]);
  await chooser.setFiles(file);
  await owner.expectPosition({ x: x + 30, y });
  await owner.page.getByRole('button', { name: 'Undo' }).click();
  await expect(owner.page.getByRole('button', { name: 'Export', exact: true })).toBeVisible();
});
