import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { revisionNamed } from '$lib/model/revisions';
import { openProject } from '$lib/project/project';
import { Run } from '$lib/runtime/run';
import { expect, it } from 'vitest';

const GALLERY = fileURLToPath(new URL('../../examples/gallery', import.meta.url));
const { model } = openProject(new DiskFolder(GALLERY), catalog).snapshot;
const view = model.resolve(revisionNamed(model.revisions, 'Gallery')?.id ?? '');

it('places every kind', () => {
  const placed = new Set(view.all('object').map(({ kind }) => kind?.name));
  expect([...catalog.controls.keys()].filter((name) => !placed.has(name))).toEqual([]);
});

it('runs with nothing broken', () => {
  const run = new Run(catalog, view);
  run.step();
  const broken = view.all('control').filter(({ id }) => {
    const pose = run.poseOf(id);
    return !pose || Number.isNaN(pose.state) || [...(pose.readings?.values() ?? [])].includes(undefined);
  });
  expect(broken.map(({ name }) => name)).toEqual([]);
});

it('has the palette’s own sheets, or else run npm run artwork', () => {
  const isStale = (name: string) =>
    !readFileSync(join(GALLERY, 'textures', name)).equals(readFileSync(join('static/artwork', name)));
  expect(readdirSync(join(GALLERY, 'textures')).filter((name) => name.startsWith('pw_') && isStale(name))).toEqual([]);
});
