import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makePatch } from '$lib/disk/commit/patch';
import { Repository } from '$lib/disk/repository';
import { applyEdit, editable } from '$lib/model/edits/rebind';
import { setFields } from '$lib/model/edits/set';
import type { Model } from '$lib/model/model';
import type { Value } from '$lib/model/value';
import { expect, test } from 'vitest';
import { fingerprints, putFiles, tempFolder } from '../support/cli';
import { ADA, checkout, OTHER_PICTURE, PICTURE } from './checkout';

function giveArmNewTexture(model: Model) {
  const root = [...model.revisions.values()].filter(({ isRoot }) => isRoot)[0].id;
  const arm = model
    .resolve(root)
    .all('object')
    .filter(({ name }) => name === 'Arm');
  const values = new Map<string, Value>([['texture', 'nëw.png']]);
  applyEdit(editable(model), setFields(model, root, [arm[0].id], values));
}

test.each([
  ['LF', {}],
  ['CRLF', { lineEnd: '\r\n', below: 'sim' }],
  ['autocrlf', { lineEnd: '\r\n', config: { 'core.autocrlf': 'true' } }],
])('with %s, git am gives a clone the unexported edits and a new texture', async (_, options) => {
  const { top, dir, run, plan, edit } = checkout({ ...options, files: { '.gitignore': 'në*\n' } });
  putFiles(dir, { 'textures/nëw.png': PICTURE, 'notes.txt': 'not for the patch' });
  edit('side.toml', 'x = 500', 'x = 510');
  const before = fingerprints(top);
  const planned = plan(giveArmNewTexture);
  const message = 'Größer =?UTF-8?q?=0A?= "x"\n---\ndiff --git';
  const patch = await makePatch(await Repository.open(dir), planned, { author: ADA, message });
  expect(fingerprints(top)).toEqual(before);

  const elsewhere = tempFolder({ 'panels.patch': patch });
  const clone = join(elsewhere, 'clone');
  run('clone', '--quiet', top, clone);
  run('-C', clone, 'am', '--quiet', join(elsewhere, 'panels.patch'));
  const there = (path: string) => readFileSync(join(dir.replace(top, clone), path));
  for (const { path, text } of planned.result.snapshot.sources.values()) expect(there(path).toString()).toBe(text);
  expect([there('textures/nëw.png'), there('notes.txt').toString().trim()]).toEqual([Buffer.from(PICTURE), 'notes']);
  const log = run('-C', clone, 'log', '-1', '--format=%an <%ae>%n%B');
  expect(log).toContain('Ada Löw <ada@example.invalid>\nGrößer =?UTF-8?q?=0A?= "x" --- diff --git\n\n2 missions');
  expect(log).toContain('Arm: texture "switch.png" -> "nëw.png"');
});

test('a patch has the pictures themselves that have changed in Git LFS, and no others', async () => {
  const pointer = (bytes: Uint8Array) =>
    `version https://git-lfs.github.com/spec/v1\noid sha256:${createHash('sha256').update(bytes).digest('hex')}\nsize ${bytes.length}\n`;
  const { dir, run, plan, commitAll } = checkout({ files: { '.gitattributes': '*.png filter=lfs\n' } });
  putFiles(dir, { 'textures/back.png': pointer(OTHER_PICTURE), 'textures/switch.png': pointer(PICTURE) });
  commitAll();
  run('config', 'filter.lfs.clean', 'exit 1');
  run('config', 'filter.lfs.required', 'true');
  const patch = async () => String(await makePatch(await Repository.open(dir), plan(), { author: { name: 'Ada' } }));
  putFiles(dir, { 'textures/back.png': OTHER_PICTURE, 'textures/switch.png': PICTURE });
  await expect(patch()).rejects.toThrow('there is no patch');
  putFiles(dir, { 'textures/switch.png': OTHER_PICTURE });
  expect((await patch()).match(/^diff .*|^literal \d+/gm)).toEqual([
    'diff --git a/textures/switch.png b/textures/switch.png',
    `literal ${OTHER_PICTURE.length}`,
    `literal ${pointer(PICTURE).length}`,
  ]);
});
