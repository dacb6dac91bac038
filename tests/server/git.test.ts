import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from '$lib/collab/connection';
import type { Visitor } from '$lib/collab/roles';
import { DiskFolder } from '$lib/disk/folder';
import { beginJournal, draftOf, hashAt, hashOf, nameJournal, noteStage } from '$lib/disk/journal';
import { Checker } from '$lib/model/checks/checker';
import { checkMechanics } from '$lib/model/checks/mechanics';
import { setFields } from '$lib/model/edits/set';
import { revisionNamed } from '$lib/model/revisions';
import { Textures } from '$lib/model/textures';
import { expect, test } from 'vitest';
import { ADA, checkout } from '../git/checkout';
import { putFiles, tempFolder } from '../support/cli';
import { host } from './host';
import { eventually } from './session';

const GUEST: Visitor = { ...ADA, id: 'ada', role: 'editor', isLocal: false, mayOperate: false };

function objectsOf({ model }: Connection) {
  return model.resolve(revisionNamed(model.revisions, 'Base')?.id ?? '').all('object');
}

function positions(editor: Connection) {
  return objectsOf(editor).map(({ name, fields }) => `${name} ${fields.get('pos2d.x')} ${fields.get('pos2d.y')}`);
}

function codes({ model, status }: Connection) {
  const reports = new Checker(model, {
    target: status.target,
    textures: new Textures(status.textures),
    checkMechanics,
  }).reports();
  return [...status.problems, ...reports].map(({ code }) => code);
}

/** The project on a server, where Vent has been moved and not exported. */
async function withUnexportedWork(project = checkout()) {
  const data = tempFolder();
  const server = await host(project.dir, data);
  const editor = await server.connect();
  const base = revisionNamed(editor.model.revisions, 'Base')?.id ?? '';
  editor.edit(setFields(editor.model, base, [objectsOf(editor)[0].id], [['pos2d.x', 540]]));
  await eventually(() => expect(editor.saveState).toBe('saved'));
  return { ...project, data, server, editor, exports: (await server.room()).exports };
}

const EDITED = ['Vent 540 300', 'Arm 200 200', 'Fire 260 200'];

test('a branch switch is merged in beside unexported work, while the server runs and while it is down', async () => {
  const project = checkout();
  project.run('switch', '--quiet', '--create', 'other');
  project.edit('side.toml', 'y = 300', 'y = 310');
  project.edit('Base.toml', 'side.toml', 'wall.toml');
  project.run('mv', 'side.toml', 'wall.toml');
  project.edit('Base.toml', 'x = 200', 'x = 210');
  project.run('rm', '--quiet', 'One.rev.toml', 'One.toml', 'Base.missions.toml');
  project.commitAll();
  project.run('switch', '--quiet', 'main');
  const { dir, data, run, server, editor, exports } = await withUnexportedWork(project);
  const known = codes(editor);

  run('switch', '--quiet', 'other');
  await eventually(() => expect(positions(editor)).toEqual(['Vent 540 310', 'Arm 210 200', 'Fire 260 200']));
  expect([editor.model.revisions.size, codes(editor)]).toEqual([1, known]);
  expect(await exports.preview(undefined)).toMatchObject({ git: { branch: 'other' }, files: [{ path: 'wall.toml' }] });

  editor.close();
  await server.stop();
  run('switch', '--quiet', 'main');
  const back = await (await host(dir, data)).connect();
  expect([positions(back), back.model.revisions.size, codes(back)]).toEqual([EDITED, 2, known]);
});

test.each([
  ['a file is gone', 'One.rev.toml', undefined, {}],
  ['a file ends after a whole line', 'side.toml', (text: string) => text.split('[[panels.objects]]')[0], {}],
  ['git is working', 'side.toml', (text: string) => text.replace('500', '1'), { '.git/index.lock': '' }],
])('the moment in which %s is not read', async (_, file, spoil, more) => {
  const { dir, editor, exports } = await withUnexportedWork();
  const path = join(dir, file);
  const whole = readFileSync(path, 'utf8');
  const before = await exports.preview(undefined);
  putFiles(dir, more);
  if (spoil) writeFileSync(path, spoil(whole));
  else rmSync(path);

  const preview = exports.preview(undefined);
  await sleep(400);
  writeFileSync(path, whole);
  rmSync(join(dir, '.git/index.lock'), { force: true });
  expect([await preview, positions(editor)]).toEqual([before, EDITED]);
});

test('an export that a crash interrupted is completed at the next start', async () => {
  const { dir, data, server, editor } = await withUnexportedWork();
  editor.close();
  await server.stop();
  const [{ name, token }, target] = [nameJournal(), join(dir, 'side.toml')];
  const text = readFileSync(target, 'utf8').replace('x = 500', 'x = 540');
  beginJournal(join(dir, name), [{ path: 'side.toml', before: hashAt(target), after: hashOf(text) }]);
  writeFileSync(draftOf(target, token), text);
  noteStage(join(dir, name), 'replacing');

  const back = await (await host(dir, data)).connect();
  expect([positions(back), back.status.unexported, readFileSync(target, 'utf8')]).toEqual([EDITED, 0, text]);
  expect(new DiskFolder(dir).unfinishedWrites()).toEqual([]);
});

test('a commit that fails after the write says so, and can be made later, with the ignored textures', async () => {
  const project = checkout({ files: { '.gitignore': 'switch.png\n' }, config: { 'user.name': 'Host' } });
  const { dir, run, status, editor, exports } = await withUnexportedWork(project);
  await eventually(() => expect(codes(editor)).toContain('ignored-texture'));
  const commit = () => exports.write(GUEST, undefined, undefined, { branch: 'main' });
  putFiles(dir, { '.git/refs/heads/main.lock': '' });
  await expect(commit()).rejects.toThrow(/^The folder has the export, but nothing was committed\. .*main\.lock/);
  expect(status()).toEqual([' M side.toml']);

  rmSync(join(dir, '.git/refs/heads/main.lock'));
  expect(await commit()).toMatchObject({ files: [], commit: { files: ['side.toml', 'textures/switch.png'] } });
  expect([run('log', '-1', '--format=%an %ae %cn'), status()]).toEqual(['Ada Löw ada@example.invalid Host', []]);
  await eventually(() => expect(codes(editor)).not.toContain('ignored-texture'));
});
