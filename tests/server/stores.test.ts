import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DiskFolder } from '$lib/disk/folder';
import { Keeper } from '$lib/server/keeper';
import { Notices } from '$lib/server/notices';
import { Store } from '$lib/server/store/store';
import { SharedDocument } from '$lib/server/sync/shared-document';
import Database from 'libsql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { tempFolder } from '../support/cli';
import { hasPostgres } from '../support/postgres';
import { useCluster } from '../support/stores';
import { stand, standFolder } from './stand';

const STORES = fileURLToPath(new URL('stores', import.meta.url));

// Each store was written by its version from `stand(1)`, and holds the unexported edits that are expected here.
test.each(readdirSync(STORES))('the work in %s opens whole', async (name) => {
  const [data, dir] = [tempFolder(), standFolder()];
  copyFileSync(join(STORES, name), join(data, 'panelwright.db'));
  const store = await Store.open(data);
  onTestFinished(() => store.close());
  const document = await SharedDocument.open(store, 'stand');
  const copy = await Keeper.takeFolder(document, new DiskFolder(dir), new Notices(store.database));
  await document.turn((turn) => copy.commit(turn, copy.plan(), { id: 'local', name: 'Lou' }));
  expect(readFileSync(join(dir, 'Stand.toml'), 'utf8')).toBe(stand(5));
  expect(readFileSync(join(dir, 'Hot.rev.toml'), 'utf8')).toBe(
    'extends = "Stand"\nmissions = ["Run 1"]\n\n[[change]]\npanel = "Main"\nobject = "Valve"\nset.pos2d.y = 0\nunset = ["z"]\n\n[[add]]\npanel = "Main"\nobject = "Light"\nset.pos2d.x = 20\nset.pos2d.y = 20\nset.width = 10\nset.height = 10\n\n[[add]]\ncontrol = "Light"\nset.kind = "lamp"\n',
  );
});

test('a SQLite store from a newer version is refused, and left as it is', async () => {
  const data = tempFolder();
  const file = join(data, 'panelwright.db');
  const database = new Database(file);
  database.exec('PRAGMA user_version = 99');
  database.close();
  const before = readFileSync(file);
  await expect(Store.open(data)).rejects.toThrow('written by a newer Panelwright');
  expect(readFileSync(file)).toEqual(before);
});

describe.runIf(hasPostgres)('PostgreSQL', () => {
  const cluster = useCluster();

  test('servers that start at once make one store, and a newer version’s is refused', async () => {
    const url = await cluster.newDatabase();
    const stores = await Promise.all([1, 2, 3].map(() => Store.open(url)));
    expect(new Set(stores.map(({ database }) => database.sharedId)).size).toBe(1);
    await Promise.all(stores.map((store) => store.close()));
    await cluster.ask(url, 'UPDATE panelwright SET version = 99');
    await expect(Store.open(url)).rejects.toThrow('written by a newer Panelwright');
  });

  test('a database that cannot be used gives one sentence, without the password', async () => {
    const url = (await cluster.newDatabase()).replace('test@', 'test:hunter2@');
    await expect(Store.open(`${url}x`)).rejects.toThrow(
      /^Cannot use .* --data names: database "\w+" does not exist\.$/,
    );
  });

  test('a commit waits for the disk even where the database is set not to', async () => {
    const url = await cluster.newDatabase();
    await cluster.ask(url, `ALTER DATABASE ${url.split('/').at(-1)} SET synchronous_commit = off`);
    const store = await Store.open(url);
    onTestFinished(() => store.close());
    const setting = store.database.exclusively('any', (session) => session.query('SHOW synchronous_commit'));
    expect(await setting).toEqual([{ synchronous_commit: 'on' }]);
  });
});
