import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Connection } from '$lib/collab/connection';
import { addPanel, addRevision } from '$lib/model/edits/add';
import { setFields } from '$lib/model/edits/set';
import { revisionNamed } from '$lib/model/revisions';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/cli';
import { CODE, layOutNassp, rewrite } from '../support/nassp';
import { eventually } from './session';
import { connectTo, serve, until } from './stand';

async function served(dir = layOutNassp(tempFolder())) {
  const server = await serve(dir, tempFolder());
  const project = await server.home();
  const editor = await connectTo(() => server.url, project);
  async function post(route: string, body: object) {
    const response = await fetch(`${server.url}/api/projects/${project}/${route}`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(body),
    });
    return { status: response.status, ...(await response.json()) };
  }
  const program = (old: string | RegExp, text: string) => rewrite(join(dir, CODE, 'src_lm/lempanel.cpp'), old, text);
  return { dir, editor, post, program };
}

function rootIn({ model }: Connection) {
  return model.resolve(revisionNamed(model.revisions, 'LM/LM5')?.id ?? '');
}

function objectIn(editor: Connection, name: string) {
  return (
    rootIn(editor)
      .all('object')
      .find((each) => each.name === name) ?? expect.fail(`There is no ${name}.`)
  );
}

test('an import runs alone, and another one keeps the edits that are not exported', async () => {
  const { dir, editor, post, program } = await served();
  const root = addRevision(editor.model, 'LM/LM5', []);
  editor.edit(root.changes);
  const panel = { name: 'Mine', width: 10, height: 10, texture: 'side.dds', camera_direction: 'forward' };
  editor.edit(addPanel(editor.model, root.id, panel).changes);
  await until(editor, 'saved');

  const first = post('import', { vessel: 'lm' });
  await eventually(() => expect(editor.status.importing?.vessel.id).toBe('lm'));
  const refusal = { status: 409, message: expect.stringContaining('is importing the lunar module') };
  expect(await Promise.all([post('import', { vessel: 'csm' }), post('export', {})])).toEqual([refusal, refusal]);
  expect(await first).toMatchObject({ status: 200, root: 'LM/LM5', errors: [] });
  await eventually(() => expect(editor.status.importing).toBeNull());
  expect(
    rootIn(editor)
      .all('panel')
      .map(({ name }) => name),
  ).toEqual(expect.arrayContaining(['Mine', 'MainPanel']));

  const move = (name: string, key: string, value: number) =>
    editor.edit(setFields(editor.model, root.id, [objectIn(editor, name).id], [[key, value]]));
  const placeOf = (name: string) => ['pos2d.x', 'pos2d.y'].map((key) => objectIn(editor, name).fields.get(key));
  move('VolumeWheel', 'pos2d.x', 104);
  move('KeyVerb', 'pos2d.y', 175);
  await until(editor, 'saved');
  program('_R(10, 120, 170, 160)', '_R(10, 125, 170, 165)');
  expect(await post('import', { vessel: 'lm' })).toMatchObject({ status: 200 });
  await eventually(() => expect(editor.status.importing).toBeNull());
  expect([placeOf('VolumeWheel'), placeOf('KeyVerb')]).toEqual([
    [104, 125],
    [200, 175],
  ]);
  expect(await post('export', {})).toMatchObject({ status: 200, refusals: [] });
  expect(readFileSync(join(dir, 'Config/ProjectApollo/Panel/LM/LM5/MainPanel.toml'), 'utf8')).toContain(
    '"VolumeWheel"\npos2d.x = 104\npos2d.y = 125',
  );
});

test('only the vessels of the folder’s own source are offered, and a failure gives its sentence', async () => {
  const dir = layOutNassp(tempFolder());
  rmSync(join(dir, CODE, 'src_csm'), { recursive: true });
  const { editor, post, program } = await served(dir);
  await eventually(() =>
    expect(editor.status.importable).toEqual([{ id: 'lm', label: 'lunar module', root: 'LM/LM5' }]),
  );
  expect(await post('import', { vessel: 'csm', source: layOutNassp(tempFolder()) })).toMatchObject({ status: 404 });

  program('::clbkLoadPanel', '::loadPanel');
  expect(await post('import', { vessel: 'lm' })).toEqual({
    status: 422,
    message: expect.stringContaining('The source has no panels of the lunar module'),
  });
  expect(await post('export', {})).toMatchObject({ status: 200 });
});
