import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { crop, rectOfPatch, type Patch } from '$lib/formats/image/compose';
import { decodeImage } from '$lib/formats/image/decode';
import { encodePng } from '$lib/formats/image/encode';
import type { Image } from '$lib/formats/image/image';
import { addRevision } from '$lib/model/edits/add';
import { mendArtwork } from '$lib/model/edits/mend';
import { moveObjects } from '$lib/model/edits/set';
import { rectOf } from '$lib/model/placement';
import { revisionNamed } from '$lib/model/revisions';
import { commitExport, planExport } from '$lib/project/export';
import { openProject } from '$lib/project/project';
import { lift } from '$lib/render/mend/lift';
import { proposeRegion } from '$lib/render/mend/propose';
import { survey } from '$lib/render/mend/survey';
import { expect, it } from 'vitest';
import { makeCheckout, TEXTURE_DIR } from '../support/checkout';
import { panelwright, putFiles, removeAfterTest, tempFolder } from '../support/cli';
import { corpus } from '../support/corpus';
import { worstDifference } from '../support/painted-panel';

/** Each control, how far it moves, all that is painted for it, and a bare spot in the same rows. */
const MOVES = [
  { name: 'EDMasterArm', by: [-160, 0], painted: { x: 928, y: 952, width: 60, height: 76 }, bareX: 780 },
  { name: 'EDDesVent', by: [-700, 30], painted: { x: 1008, y: 952, width: 50, height: 76 }, bareX: 780 },
  { name: 'SBD_ANT_AC_CB', by: [640, 692], painted: { x: 388, y: 50, width: 42, height: 66 }, bareX: 512 },
];

const whitePixels = ({ data }: Image) =>
  [...data.keys()].filter((at) => at % 4 === 0 && Math.min(data[at], data[at + 1], data[at + 2]) > 235);

it.skipIf(!corpus)('moves switches and a breaker of the lunar module with their lettering, and leaves no twin', () => {
  const dir = removeAfterTest(makeCheckout());
  const project = openProject(new DiskFolder(dir), catalog);
  const [model, { textures }] = [project.snapshot.model.copy(), project];
  const root = model.resolve(revisionNamed(model.revisions, 'LM/LM5')?.id ?? '');
  const mission = addRevision(model, 'LM/LM10', root.lineage);
  model.apply(mission.changes);
  const objects = root.objectsOf(root.find('panel', 'LeftPanel') ?? '');
  const background = decodeImage(readFileSync(join(dir, TEXTURE_DIR, 'lem_left_panel.dds')));
  const saved = (texture: string, patch: Patch) => {
    putFiles(join(dir, TEXTURE_DIR), { [texture]: encodePng(patch.image) });
    return { ...rectOfPatch(patch), texture };
  };

  for (const { name, by } of MOVES) {
    const [object] = objects.filter((each) => each.name === name);
    const rect = rectOf(object, textures);
    const found = survey(
      background,
      rect,
      objects.filter((each) => each !== object).map((each) => rectOf(each, textures)),
    );
    const { cover, paint } = found ? lift(found, proposeRegion(found)) : {};
    if (!cover || !paint) throw new Error(`Nothing was found of ${name}.`);
    const pictures = {
      Cover: saved(`${name}_cover.png`, cover),
      Lettering: saved(`${name}_lettering.png`, { ...paint, x: paint.x + by[0], y: paint.y + by[1] }),
    };
    model.apply(moveObjects(model, mission.id, [[object.id, { x: rect.x + by[0], y: rect.y + by[1] }]]));
    model.apply(mendArtwork(model, mission.id, object.id, pictures, textures));
  }
  commitExport(project.folder, planExport(project, model).changes);

  const out = join(tempFolder(), 'left.png');
  expect(panelwright(['render', dir, '--revision', 'LM/LM10', '--panel', 'LeftPanel', '--out', out]).stderr).toBe('');
  const mended = decodeImage(readFileSync(out));
  for (const { name, by, painted, bareX } of MOVES) {
    const bare = crop(background, { ...painted, x: bareX });
    expect(worstDifference(crop(background, painted), bare), name).toBeGreaterThan(100);
    expect(worstDifference(crop(mended, painted), bare), name).toBeLessThan(20);
    const legend = { ...painted, height: 22 };
    const carried = crop(mended, { ...legend, x: legend.x + by[0], y: legend.y + by[1] });
    const letters = whitePixels(crop(background, legend));
    expect(letters.length, name).toBeGreaterThan(40);
    expect(
      letters.filter((at) => carried.data[at] < 225),
      name,
    ).toEqual([]);
  }
});
