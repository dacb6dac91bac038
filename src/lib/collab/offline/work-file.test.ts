import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { MAX_WORK_BYTES } from '$lib/model/limits';
import { expect, test } from 'vitest';
import { openInMemory } from '../../../../tests/support/memory-project';
import { returnWork } from '../rejoin';
import { readWorkFile } from './work-file';

/** As the first format wrote it. It raises the valve's z from 1 to 4. */
const TEXT = readFileSync(new URL('work-format-1.json', import.meta.url), 'utf8');
const STAND = '[[panels]]\nname = "Main"\n\n[[panels.areas]]\nname = "Valve"\nz = 1\n';

test.each([
  ['as it was downloaded', Buffer.from(TEXT)],
  ['saved by Notepad', Buffer.from(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`)],
  ['saved by PowerShell', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
])('a file %s merges into the project, whose ids are other ones by now', async (_, bytes) => {
  const { model } = openInMemory({ 'Stand.toml': STAND });
  const [revision] = model.revisions.keys();
  const [valve] = model.resolve(revision).all('object');
  expect(returnWork(await readWorkFile(bytes), model, 'new')).toEqual([
    { revision, entity: valve.id, field: 'z', value: 4 },
  ]);
});

test.each([
  ['cut off', TEXT.slice(0, -20)],
  ['not a download', '{ "name": "panelwright" }'],
  ['newer Panelwright', TEXT.replace('"format": 1', '"format": 2')],
  ['damaged', TEXT.replace(/("data": ".{40}).{8}/, '$1AAAAAAAA')],
])('a file that cannot be used says why: %s', async (cause, text) => {
  await expect(readWorkFile(Buffer.from(text))).rejects.toThrow(cause);
});

test('data that unpacks past the limit is refused', async () => {
  const data = gzipSync(Buffer.alloc(MAX_WORK_BYTES + 1), { level: 1 }).toString('base64');
  await expect(readWorkFile(Buffer.from(JSON.stringify({ format: 1, data })))).rejects.toThrow('larger than 64 MB');
});
