import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { MeshFiles } from '$lib/project/mesh-files';
import { openProject } from '$lib/project/project';
import { unzipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { board } from '../cli/diff-project';
import { checkout, OTHER_PICTURE, PICTURE } from '../git/checkout';
import { eventually, serveLander } from '../server/session';
import { fingerprints, panelwright, putFiles, tempFolder } from '../support/cli';
import { COCKPIT, hotspotText, sphereKeys, WALL, wallWith } from '../support/mesh';

const ROOT = 'Config/ProjectApollo/Panel/LM.toml';
const MESH = 'Meshes/ProjectApollo/LM_VC.msh';
const [OURS, STOCK] = ['Textures/ProjectApollo/VC/Größe.png', 'Textures/generic/noise.png'];
const PANEL = '[[panels]]\nname = "Main"\nwidth = 64\nheight = 64\ncolor = "#000000"\n';
const IN_USE = {
  'panelwright.toml': 'target = "standalone"\n',
  [ROOT]:
    PANEL + COCKPIT.replace('"wall"', "'projectapollo\\lm_vc'") + hotspotText('Spot', sphereKeys([0, 0, 1], 0.01)),
  [MESH]: wallWith('PROJECTAPOLLO\\vc\\größe.PNG', 'generic\\Noise.png D'),
  [OURS]: PICTURE,
  [STOCK]: PICTURE,
};
const CHECKOUT = {
  ...IN_USE,
  'Meshes/Other.msh': 'not read',
  'Meshes/notes.txt': '',
  'Textures/Earth/far.png': PICTURE,
};

test('a checkout’s meshes are read when asked for, and its textures are found without listing them', () => {
  const folder = new DiskFolder(tempFolder(CHECKOUT));
  const { meshes, settings } = openProject(folder, catalog);
  const spies = [vi.spyOn(folder, 'read'), vi.spyOn(folder, 'list'), vi.spyOn(folder, 'namesIn')];
  const asked = () => spies.map((spy) => spy.mock.calls.splice(0).flat());
  expect(meshes.all.map(({ name }) => name)).toEqual(['Other.msh', 'ProjectApollo/LM_VC.msh']);
  const file = meshes.open('projectAPOLLO\\LM_vc');
  expect(file?.found?.map(({ path }) => path)).toEqual([OURS, STOCK]);
  expect(asked()).toEqual([
    [MESH],
    ['Meshes'],
    ['Textures', 'Textures/ProjectApollo', 'Textures/ProjectApollo/VC', 'Textures/generic'],
  ]);

  expect(new MeshFiles(folder, settings, meshes).open('ProjectApollo/LM_VC.MSH')?.mesh).toBe(file?.mesh);
  putFiles(folder.root, { [MESH]: WALL });
  expect(new MeshFiles(folder, settings, meshes).open('ProjectApollo/LM_VC')?.mesh?.textures).toEqual([]);
});

test('the settings name other folders, and no name or link leads out of them', () => {
  const outside = tempFolder({ 'far.png': PICTURE, 'far.msh': WALL });
  const dir = tempFolder({
    'panelwright.toml': 'mesh_dirs = ["linked", "a", "b"]\nmesh_texture_dirs = ["art"]\n',
    'b/wall.msh': WALL,
    'art/in.png': PICTURE,
    'art/notes.txt': '',
    'art/.hidden/in.png': PICTURE,
    'beside.png': PICTURE,
  });
  for (const link of ['linked', 'art/linked']) symlinkSync(outside, join(dir, link), 'junction');
  const { meshes } = openProject(new DiskFolder(dir), catalog);
  expect(meshes.all.map(({ path }) => path)).toEqual(['b/wall.msh']);
  const names = [
    '.\\IN.png',
    '..\\beside.png',
    'linked\\far.png',
    join(outside, 'far.png'),
    'notes.txt',
    '.hidden/in.png',
    'in.png/a.png',
  ];
  expect(names.flatMap((name) => meshes.findTexture(name)?.path ?? [])).toEqual(['art/in.png']);
});

test('the command line edits and lists areas, exports what is in use, and points into a mesh', () => {
  const [dir, out] = [tempFolder(CHECKOUT), tempFolder()];
  expect(panelwright(['set', dir, '--revision', 'LM', '--hotspot', 'Spot', 'sphere.radius=0.02']).status).toBe(0);
  expect(JSON.parse(panelwright(['resolve', dir, '--revision', 'LM']).stdout).cockpits.Cabin.areas).toEqual([
    { name: 'Spot', sphere: { centre: [0, 0, 1], radius: 0.02 } },
  ]);
  expect(panelwright(['export', dir, '--out', out]).status).toBe(0);
  expect(Object.keys(fingerprints(out)).sort()).toEqual(Object.keys(IN_USE).sort());

  putFiles(dir, { [MESH]: WALL.slice(0, WALL.indexOf('LABEL SHELF')) });
  expect(panelwright(['check', '.'], dir)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`${join(MESH)}:10:1: error [bad-mesh]`),
  });
});

test('a commit takes the mesh and its textures, and drops the mesh under its former name', async () => {
  const { dir, commit, commitAll, changes, edit, run } = checkout();
  putFiles(dir, {
    'side.toml': board('Side') + COCKPIT,
    'meshes/wall.msh': wallWith('VC\\a.png'),
    'meshes/unused.msh': WALL,
    'textures/vc/a.png': PICTURE,
  });
  expect((await commit('vc')).files).toEqual(['meshes/wall.msh', 'side.toml', 'textures/vc/a.png']);
  expect(run('log', '-1', '--format=%B', 'vc')).toContain('New or changed mesh: wall.msh.');
  commitAll();
  edit('side.toml', '"wall"', '"unused"');
  rmSync(join(dir, 'meshes/wall.msh'));
  await commit('other');
  expect(changes('other')).toEqual(['D\tmeshes/wall.msh', 'M\tside.toml']);
});

test('in a checkout, it leaves out what belongs to Orbiter', async () => {
  const { dir, commit } = checkout({ files: { '.gitignore': '/Textures/\n', [ROOT]: PANEL } });
  putFiles(dir, CHECKOUT);
  expect(await commit('vc')).toMatchObject({ files: [ROOT, MESH, OURS], notes: [expect.stringContaining(STOCK)] });
});

test('the server gives out meshes and their textures, and notices when they change', async () => {
  const dir = tempFolder(CHECKOUT);
  const { api, connect } = await serveLander(dir);
  const { connection } = await connect();
  const bytesAt = async (path: string) => Buffer.from(await (await fetch(`${api}/${path}`)).arrayBuffer());
  const found = async () => JSON.parse(String(await bytesAt('textures-of-mesh/ProjectApollo/LM_VC.msh'))).found;

  expect(connection.status.meshes.map(({ path }) => path)).toEqual(['Meshes/Other.msh', MESH]);
  expect(String(await bytesAt('meshes/projectapollo/lm_vc'))).toBe(CHECKOUT[MESH]);
  expect(await bytesAt('mesh-textures/GENERIC%5CNoise.png')).toEqual(Buffer.from(PICTURE));
  for (const path of ['meshes/notes.txt', 'meshes/..%5Cpanelwright.toml', 'mesh-textures/gone.png'])
    expect((await fetch(`${api}/${path}`)).status, path).toBe(404);
  expect(Object.keys(unzipSync(await bytesAt('zip'))).sort()).toEqual(Object.keys(IN_USE).sort());

  for (const change of [() => putFiles(dir, { [STOCK]: OTHER_PICTURE }), () => rmSync(join(dir, OURS))]) {
    const [before, { meshTexturesVersion }] = [await found(), connection.status];
    change();
    await eventually(() => expect(connection.status.meshTexturesVersion).not.toBe(meshTexturesVersion));
    expect(await found()).not.toEqual(before);
  }
  const { version } = connection.status.meshes[1];
  putFiles(dir, { [MESH]: WALL });
  await eventually(() => expect(connection.status.meshes[1].version).not.toBe(version));
  expect(await found()).toEqual([]);
});
