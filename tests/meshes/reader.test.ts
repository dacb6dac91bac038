import { meshOrFault, readMesh } from '$lib/formats/msh';
import { addressOfGroup, groupAt } from '$lib/model/cockpit/mesh';
import { MAX_MESH_BYTES } from '$lib/model/limits';
import { describe, expect, test } from 'vitest';
import { SAMPLE } from './sample';

const read = (text: string) => readMesh(Buffer.from(text));
const plain = (numbers: Float32Array | Uint16Array) => Array.from(numbers, (number) => number + 0);
const thrice = (...numbers: number[]) => [...numbers, ...numbers, ...numbers];

test('a group inherits its material and texture, and nothing else', () => {
  const { groups, textures } = read(SAMPLE);
  expect(
    groups.map(({ number, label, flags, material, texture }) => [number, label, flags, material?.name, texture]),
  ).toEqual([
    [0, 'Frame', 0, 'Grey', 'VC\\Größe.dds'],
    [1, undefined, 10, 'Grey', 'VC\\Größe.dds'],
    [2, 'Tür', 0, 'Grey', undefined],
    [3, undefined, 0, undefined, undefined],
  ]);
  expect(textures).toEqual(['VC\\Größe.dds']);
  expect(groups[0].material).toEqual({
    name: 'Grey',
    diffuse: [0.5, 0.5, 0.5, 1],
    ambient: [0.25, 0.25, 0.25, 1],
    specular: [1, 1, 1, 1],
    power: 20,
    emissive: [0, 0, 0.125, 1],
  });
});

test('figures are kept as they are written, and comments after them are skipped', () => {
  const [first, , , last] = read(SAMPLE).groups;
  expect(plain(first.positions)).toEqual([0, 0, 0, 0, 1, 0, 1.5, 0, 0]);
  expect(plain(first.uvs)).toEqual([0, 0, 0, 0.5, Math.fround(0.1), 0]);
  expect([plain(last.normals), plain(last.uvs), plain(last.triangles)]).toEqual([
    thrice(1, 0, 0),
    thrice(0, 0),
    [0, 1, 2],
  ]);
});

test('a missing normal points to the side from which the face is clockwise', () => {
  expect(plain(read(SAMPLE).groups[1].normals)).toEqual(thrice(0, 0, -1));
  const mixed = read('MSHX1\nGROUPS 1\nGEOM 3 1\n0 0 1 1 0 0\n0 1 1\n1 0 1\n0 1 2');
  expect(plain(mixed.groups[0].normals)).toEqual([1, 0, 0, 0, 0, -1, 0, 0, -1]);
});

test('under NONORMAL the texture coordinates follow the position, and FLIP turns the face', () => {
  const { uvs, triangles, normals } = read(SAMPLE).groups[2];
  expect([plain(uvs), plain(triangles), plain(normals)]).toEqual([
    [0.25, 0.75, 0, 0, 0, 0],
    [0, 2, 1],
    thrice(0, 0, 1),
  ]);
});

test('a group goes by its label, unless an earlier one has that or it is a number', () => {
  const mesh = read(SAMPLE.replace('flag', 'LABEL Frame\nflag').replace('MATERIAL 0', 'LABEL 1\nMATERIAL 0'));
  expect(mesh.groups.map((group) => addressOfGroup(mesh, group))).toEqual(['Frame', '1', 'Tür', '3']);
  expect(['Tür', '3', '4', 'frame'].map((address) => groupAt(mesh, address)?.number)).toEqual([
    2,
    3,
    undefined,
    undefined,
  ]);
});

describe('the same mesh', () => {
  test.each<[string, Uint8Array]>([
    ['with CRLF', Buffer.from(SAMPLE.replaceAll('\n', '\r\n'))],
    ['with CR', Buffer.from(SAMPLE.replaceAll('\n', '\r'))],
    ['with CR CR LF', Buffer.from(SAMPLE.replaceAll('\n', '\r\r\n'))],
    ['without the last line end', Buffer.from(SAMPLE.trimEnd())],
    ['with empty lines and Ctrl+Z at the end', Buffer.from(`${SAMPLE}\n\n\x1a`)],
    ['with tabs', Buffer.from(SAMPLE.replaceAll(' ', '\t'))],
    ['with empty lines and comments between groups', Buffer.from(SAMPLE.replace('flag', '\n; next\nflag'))],
    ['in Windows-1252', Buffer.from(SAMPLE, 'latin1')],
  ])('%s', (_, bytes) => expect(readMesh(bytes)).toEqual(read(SAMPLE)));
});

describe('a fault is told at its line', () => {
  test.each<[from: string | RegExp, to: string, line: number, told: RegExp]>([
    [/.*/s, '', 1, /is empty/],
    ['MSHX1', 'ply', 1, /no Orbiter mesh/],
    [/.*/s, 'version https://git-lfs.github.com/spec/v1\n', 1, /LFS pointer.*git lfs pull/],
    ['MSHX1', 'MSHX1 ', 1, /A space follows MSHX1/],
    ['GROUPS 4', 'GROUPS four', 3, /followed by a whole number/],
    ['GROUPS 4', 'GROUPS 5', 35, /materials begin where group 4 should.*GROUPS 4/],
    ['GROUPS 4', 'GROUPS 3', 28, /more than the 3 groups/],
    ['the first', 'x'.repeat(250), 4, /longer than the 255/],
    ['MATERIAL 1', 'MATERIAL 2', 5, /no material 2: Orbiter finds 1/],
    ['TEXTURE 2', 'TEXTURE 3', 6, /no texture 3: Orbiter finds 2/],
    ['TEXTURE 2', 'TEXTURE -1', 6, /whole number/],
    ['TEXTURES', '\nTEXTURES', 6, /Orbiter finds 0.*without an empty line/],
    ['GEOM 3 1 ;', 'GEOM 3 ;', 7, /two whole numbers/],
    ['GEOM 3 1 ;', 'GEOM 0 0 ;', 7, /empty.*miscounts/],
    ['GEOM 3 1 ;', 'GEOM 65537 1 ;', 7, /65536 vertices/],
    ['GEOM 3 1 ;', 'GEOM 3 4000000000 ;', 7, /too short/],
    ['1.5 0 0', '1,5 0 0', 10, /decimal points/],
    ['1.5 0 0', '1 0 0,5', 10, /decimal points/],
    ['1e-1 0', '0,1 0', 10, /decimal points/],
    ['1.5 0 0', 'nan 0 0', 10, /a vertex, with 3 numbers/],
    ['1.5 0 0', '1e39 0 0', 10, /a vertex/],
    ['0 1 2\n', '0 1 3\n', 11, /from 0 to 2/],
    ['0 1 2\n', '0 1\n', 11, /a triangle/],
    ['0.25 0.25 0.25 1', 'grey', 39, /ambient colour of Grey/],
    [/LABEL Tür.*/s, '', 18, /ends where group 2 should follow.*cut off/],
    [/0 1 2\nflag.*/s, '', 10, /ends where a triangle/],
    [/0 1 2\nLABEL.*/s, '', 14, /too short for this group.*cut off/],
    [/1 1 1 1 20.*/s, '', 39, /ends where the specular colour/],
    [/VC.*/s, '', 43, /ends where a texture’s name/],
  ])('%s as %j', (from, to, line, told) => {
    const { fault } = meshOrFault(Buffer.from(SAMPLE.replace(from, to)));
    expect(`${fault?.message} ${fault?.remedy}`).toMatch(told);
    expect(fault).toMatchObject({ code: 'bad-mesh', line });
  });

  test('wherever the file is cut before its last name', () => {
    for (let end = 0; end <= SAMPLE.indexOf('VC'); end++) {
      const text = SAMPLE.slice(0, end);
      expect(meshOrFault(Buffer.from(text)).fault?.line, text).toBeLessThanOrEqual(text.split('\n').length);
    }
  });

  test('and a file past the limit is not read', () => {
    expect(meshOrFault(new Uint8Array(MAX_MESH_BYTES + 1)).fault).toMatchObject({ code: 'too-large', line: 1 });
  });
});
