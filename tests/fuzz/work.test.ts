import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { readWorkFile } from '$lib/collab/offline/work-file';
import { pack, unpack } from '$lib/collab/packing';
import { returnWork } from '$lib/collab/rejoin';
import { ProjectError } from '$lib/project/folder';
import { backUp, restore } from '$lib/server/store/backup';
import { Sqlite } from '$lib/server/store/sqlite';
import { projectIdOf, Store } from '$lib/server/store/store';
import { expect, test } from 'vitest';
import type { Dice } from '../property/dice';
import { stand } from '../server/stand';
import { tempFolder } from '../support/cli';
import { openInMemory } from '../support/memory-project';
import { BOTH, fuzz } from './fuzz';
import { asFile, mutateBytes, mutateData, mutateText } from './mutations';

test('a file of unsaved work merges, or is refused in a sentence', async () => {
  const text = readFileSync(new URL('../../src/lib/collab/offline/work-format-1.json', import.meta.url), 'utf8');
  const file = JSON.parse(text);
  const packed = new Uint8Array(gunzipSync(Buffer.from(file.data, 'base64')));
  const holding = (data: Uint8Array) => JSON.stringify({ ...file, data: gzipSync(data).toString('base64') });
  const { model } = openInMemory({ 'Stand.toml': stand() });
  const mutated = (dice: Dice) =>
    dice.pick([
      () => mutateText(dice, text),
      () => holding(mutateBytes(dice, packed)),
      () => holding(pack(mutateData(dice, unpack(packed)))),
    ])();
  const count = await fuzz(
    3,
    (dice) => asFile(dice, mutated(dice)),
    async (bytes) => {
      const work = await readWorkFile(bytes).catch((error: Error) => error);
      if (work instanceof Error) expect(work.message).toMatch(/^The file.*\.$/);
      else returnWork(work, model, 'another epoch');
      return !(work instanceof Error);
    },
  );
  expect(count).toEqual(BOTH);
});

test('a backup is restored, or refused by its name with the store as it was', async () => {
  const data = tempFolder({
    'panelwright.db': readFileSync(new URL('../server/stores/version-2.db', import.meta.url)),
  });
  const [source, file] = [await Store.open(data), join(data, 'monday.db')];
  await source.database.query("INSERT INTO projects VALUES ('stand', '/srv/stand', 0)");
  const history = await source.document('stand').events(0, 99, 1);
  await backUp(source, file).finally(() => source.close());
  const sample = readFileSync(file);
  // Most of a page is empty, so the damage goes where there is something.
  const used = [...sample.keys()].filter((at) => sample[at] !== 0);
  const damaged = (dice: Dice) => {
    const at = dice.pick(used);
    const bytes = Buffer.from(sample);
    bytes.set(mutateBytes(dice, sample.subarray(at, at + 8)).subarray(0, sample.length - at), at);
    return dice.pick([bytes, bytes, mutateBytes(dice, sample), sample]);
  };
  const count = await fuzz(0.5, damaged, async (bytes) => {
    writeFileSync(file, bytes);
    const store = new Store(new Sqlite(':memory:'));
    try {
      await restore(file, store, { replace: false, moves: new Map() });
      expect(await store.document(projectIdOf('/srv/stand')).events(0, 99, 1)).toEqual(history);
      return true;
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      expect([error.message, await store.projects()]).toEqual([expect.stringContaining(file), []]);
      return false;
    } finally {
      await store.close();
    }
  });
  expect(count).toEqual(BOTH);
});
