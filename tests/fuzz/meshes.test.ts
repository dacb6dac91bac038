import { MeshError, readMesh } from '$lib/formats/msh';
import { distanceToMesh } from '$lib/model/cockpit/surface';
import { expect, test } from 'vitest';
import { SAMPLE } from '../meshes/sample';
import { BOTH, fuzz } from './fuzz';
import { asFile, mutateText } from './mutations';
import { expectLocated, resultOf } from './outcomes';

test('a mesh can be drawn and measured, or is refused at a line', async () => {
  const count = await fuzz(
    10,
    (dice) => asFile(dice, mutateText(dice, SAMPLE)),
    (bytes) => {
      const mesh = resultOf(() => readMesh(bytes), MeshError);
      if (mesh instanceof MeshError) expectLocated(mesh, bytes);
      if (mesh instanceof MeshError) return false;
      for (const { positions, normals, uvs, triangles } of mesh.groups) {
        const vertices = positions.length / 3;
        expect([normals.length, uvs.length]).toEqual([3 * vertices, 2 * vertices]);
        expect([...positions, ...normals, ...uvs].every(Number.isFinite)).toBe(true);
        expect(Math.max(...triangles)).toBeLessThan(vertices);
      }
      expect(distanceToMesh(mesh, [1, 2, 3], new Set())).toBeGreaterThanOrEqual(0);
      return true;
    },
  );
  expect(count).toEqual(BOTH);
});
