import { join } from 'node:path';
import { writeDocument } from '$lib/collab/document';
import Database from 'libsql';
import { expect, onTestFinished, test, vi } from 'vitest';
import * as Y from 'yjs';
import { tempFolder } from '../../../tests/support/cli';
import { MemoryFolder } from '../../../tests/support/memory-project';
import { SqliteStore } from './sqlite-store';
import { StoreFailure, WorkingCopy } from './working-copy';

const FILES = {
  'panelwright.toml': 'target = "standalone"',
  'Stand.toml': '[[panels]]\nname = "Main"\nwidth = 100\nheight = 50\ncolor = "#000000"\n',
};

function openStore(file = join(tempFolder(), 'store.db')) {
  const store = new SqliteStore(file);
  onTestFinished(() => store.close());
  return store;
}

/** The update that an editor sends when it sets the panel's width. */
function widen({ doc, model }: WorkingCopy, value: number) {
  const editor = new Y.Doc();
  Y.applyUpdate(editor, Y.encodeStateAsUpdate(doc));
  const [revision] = model.revisions.keys();
  writeDocument(editor, [{ revision, entity: model.resolve(revision).all('panel')[0].id, field: 'width', value }]);
  return Y.encodeStateAsUpdate(editor, Y.encodeStateVector(doc));
}

function widthIn({ model }: WorkingCopy) {
  return model
    .resolve([...model.revisions.keys()][0])
    .all('panel')[0]
    .fields.get('width');
}

test('an update is in the store before it is passed on', () => {
  const store = openStore();
  const storedWhenPassedOn: unknown[] = [];
  const copy = new WorkingCopy('stand', new MemoryFolder(FILES), store, () =>
    storedWhenPassedOn.push(store.load('stand')?.updates.at(-1)),
  );
  const update = widen(copy, 200);
  copy.receive(update, undefined);
  expect(storedWhenPassedOn).toEqual([update]);
});

test('an update that the store refuses is neither applied nor passed on', () => {
  const [store, passOn] = [openStore(), vi.fn()];
  const copy = new WorkingCopy('stand', new MemoryFolder(FILES), store, passOn);
  vi.spyOn(store, 'append').mockImplementation(() => {
    throw new Error('database or disk is full');
  });
  expect(() => copy.receive(widen(copy, 200), undefined)).toThrow(StoreFailure);
  expect([widthIn(copy), passOn.mock.calls]).toEqual([100, []]);
});

test('a store from a newer version is refused, and left as it is', () => {
  const file = join(tempFolder(), 'store.db');
  const database = new Database(file);
  onTestFinished(() => void database.close());
  database.exec('PRAGMA user_version = 99');
  expect(() => new SqliteStore(file)).toThrow('written by a newer Panelwright');
  expect(database.prepare('SELECT name FROM sqlite_master').all()).toEqual([]);
});
