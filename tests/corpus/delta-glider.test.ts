import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { areasOf } from '$lib/model/cockpit/areas';
import { pick } from '$lib/model/cockpit/pick';
import { distanceToMesh } from '$lib/model/cockpit/surface';
import { rayThrough, type Vector } from '$lib/model/cockpit/vectors';
import { checkProject } from '$lib/project/check';
import { MeshFiles } from '$lib/project/mesh-files';
import { openProject } from '$lib/project/project';
import { panelText } from '$lib/project/test-designer';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { corpus } from '../support/corpus';
import { MemoryFolder, TEXTURES } from '../support/memory-project';
import { hotspotText, quadKeys, sphereKeys } from '../support/mesh';

const EYE: Vector = [0, 1.467, 6.782];

function readAreas(dir: string) {
  const text = readFileSync(join(dir, 'click-areas.csv'), 'utf8');
  const { data } = Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true });
  return data.map((row) => {
    const isSphere = row.shape === 'sphere';
    const corners = [1, 2, 3, 4].map((corner) => [...'xyz'].map((axis) => Number(row[axis + corner])));
    const centre = [...'xyz'].map((axis, at) =>
      isSphere ? Number(row[`c${axis}`]) : corners.reduce((sum, corner) => sum + corner[at] / 4, 0),
    ) as unknown as Vector;
    return { name: row.name, isSphere, corners, centre, radius: Number(row.radius), gapMm: Number(row.distance_mm) };
  });
}

/** By angles and the sides of planes through the eye, which is not how `pick` goes about it. */
function winnerByTheRule(areas: ReturnType<typeof readAreas>, aim: Vector) {
  const fromEye = (point: readonly number[]) => point.map((part, axis) => part - EYE[axis]);
  const [x, y, z] = fromEye(aim);
  let [winner, best] = ['', 1];
  for (const { name, isSphere, corners, centre, radius } of areas) {
    const [a, b, c] = fromEye(centre);
    const angle = Math.acos(Math.min(1, (a * x + b * y + c * z) / Math.hypot(a, b, c) / Math.hypot(x, y, z)));
    const share = (Math.hypot(a, b, c) * Math.sin(angle)) / radius;
    const loop = [0, 1, 3, 2].map((corner) => fromEye(corners[corner]));
    const sides = loop.map(([p, q, r], at) => {
      const [s, t, u] = loop[(at + 1) % 4];
      return Math.sign(x * (q * u - r * t) + y * (r * s - p * u) + z * (p * t - q * s));
    });
    if (angle > Math.PI / 2) continue;
    if (isSphere && share < best) [winner, best] = [name, share];
    if (!isSphere && new Set(sides).size === 1) winner = name;
  }
  return winner;
}

describe.runIf(corpus)('the DeltaGlider’s cockpit', () => {
  const dir = join(corpus ?? '', 'vc');
  const open = () => {
    const rows = readAreas(dir);
    const hotspots = rows.map(({ name, isSphere, centre, radius, corners }) =>
      hotspotText(name, `control = "Any"\n${isSphere ? sphereKeys(centre, radius) : quadKeys(corners)}`),
    );
    const cockpit = `[cockpits.Cabin]\nmesh = "DeltaGlider_VC"\neyes.pilot.position = [${EYE.join(', ')}]\n`;
    const text = `${panelText('Main')}[controls.Any]\nkind = "toggle"\n${cockpit}${hotspots.join('')}`;
    const meshes = new MeshFiles(new DiskFolder(dir), { meshDirs: [''], meshTextureDirs: ['Textures'] });
    const project = { ...openProject(new MemoryFolder({ ...TEXTURES, 'DG.toml': text }), catalog), meshes };
    return { rows, project, file: meshes.open('deltaglider_vc') };
  };

  test('has all its groups, vertices, triangles and textures', () => {
    const { mesh, found } = open().file ?? {};
    const total = (key: 'positions' | 'triangles') =>
      mesh?.groups.reduce((sum, group) => sum + group[key].length / 3, 0);
    expect([mesh?.groups.length, total('positions'), total('triangles'), found?.length]).toEqual([
      133, 16_428, 14_531, 20,
    ]);
    expect([101, 108].map((number) => mesh?.groups[number].label)).toEqual(['PANELS1', 'GEAR_LEVER']);
  });

  test('passes the checks with its twelve areas, which are as far from the mesh as the corpus says', () => {
    const { rows, project, file } = open();
    expect([rows.length, checkProject(project)]).toEqual([12, []]);
    for (const { name, centre, gapMm } of rows)
      expect(file?.mesh && distanceToMesh(file.mesh, centre, new Set()) * 1000, name).toBeCloseTo(gapMm, 1);
  });

  test('gives a click to the area that Orbiter would', () => {
    const { rows, project } = open();
    const { model } = project.snapshot;
    const view = model.resolve([...model.revisions.keys()][0]);
    const areas = areasOf(view, view.all('cockpit')[0], project.textures);
    for (const { name, isSphere, centre } of rows) {
      const { area, x, y } = pick(areas, rayThrough(EYE, centre)) ?? {};
      const passed = expect.closeTo(isSphere ? 0 : 0.5, 3);
      expect([winnerByTheRule(rows, centre), area?.holder.name, x, y]).toEqual([name, name, passed, passed]);
      // Around it too, where rays miss it or meet a neighbour.
      for (let step = 0; step < 100; step++) {
        const aim: Vector = [
          centre[0] + ((step % 10) - 4.4) * 0.0071,
          centre[1] + (Math.floor(step / 10) - 4.4) * 0.0053,
          centre[2],
        ];
        expect(pick(areas, rayThrough(EYE, aim))?.area.holder.name ?? '').toBe(winnerByTheRule(rows, aim));
      }
    }
  });
});
