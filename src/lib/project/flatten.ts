// The simulator's loader draws only backgrounds, so a mission's mends reach it by being painted into copies of them.
import { applyColorKey } from '$lib/formats/image/color-key';
import { crop, paintOver } from '$lib/formats/image/compose';
import { decodeImage } from '$lib/formats/image/decode';
import { encodePng, paddedDds } from '$lib/formats/image/encode';
import { readImageHeader } from '$lib/formats/image/header';
import { ImageError, type Image } from '$lib/formats/image/image';
import { COLOR_PATTERN } from '$lib/model/colors';
import { addRevision } from '$lib/model/edits/add';
import { removeEntities } from '$lib/model/edits/remove';
import { setFields } from '$lib/model/edits/set';
import type { Entity } from '$lib/model/entity';
import { flattenable } from '$lib/model/mends';
import { fileStem } from '$lib/model/file-stem';
import { framesOf, rectOf, textureFieldsOf, textureNameOf } from '$lib/model/placement';
import { revisionNamed, type Revision } from '$lib/model/revisions';
import { Textures } from '$lib/model/textures';
import { asText } from '$lib/model/value';
import { planExport } from './export';
import { joinPath, ProjectError } from './folder';
import type { Project } from './project';
import { texturePath } from './texture-files';

/** A revision without its mends, in a project that exists only in memory. */
export interface Flattened {
  readonly project: Project;
  readonly revision: Revision;
  /** The new backgrounds, by path below the project's folder. */
  readonly backgrounds: ReadonlyMap<string, Uint8Array>;
}

function pixelsOf({ folder, settings, textures }: Project, entity: Entity): Image {
  const name = textureNameOf(entity);
  const info = textures.find(name);
  const path = info && texturePath(folder, settings, info);
  const refusal = (why: string): ProjectError =>
    new ProjectError(`The texture "${name}" of ${entity.name} cannot be flattened. ${why}`);
  if (!path || info.fault) throw refusal(info?.fault?.message ?? 'It does not exist.');
  try {
    const image = decodeImage(folder.read(path));
    const key = asText(entity.fields.get('color_key')) ?? '';
    return COLOR_PATTERN.test(key) ? applyColorKey(image, key) : image;
  } catch (error) {
    throw error instanceof ImageError ? refusal(error.message) : error;
  }
}

function mendedBackground(project: Project, panel: Entity, mends: readonly Entity[]): Image {
  const background = crop(pixelsOf(project, panel), rectOf(panel, project.textures));
  for (const mend of mends) {
    const rect = rectOf(mend, project.textures);
    const [frame = { x: 0, y: 0 }] = framesOf(mend);
    paintOver(background, { ...rect, image: crop(pixelsOf(project, mend), { ...rect, ...frame }) });
  }
  return background;
}

function unusedName(stem: string, ending: string, isUsed: (name: string) => unknown): string {
  let name = stem + ending;
  for (let number = 2; isUsed(name); number++) name = `${stem}_${number}${ending}`;
  return name;
}

/** Flattens in a child of the revision, so that the missions derived from it are not left with entries for lost mends. */
export function flattened(project: Project, revision: Revision): Flattened {
  const { settings, snapshot } = project;
  const view = snapshot.model.resolve(revision.id);
  const model = snapshot.model.copy();
  const childName = unusedName('flattened', '', (name) =>
    [...snapshot.sources.keys()].some((path) => path.toLowerCase().startsWith(name)),
  );
  const child = addRevision(model, childName, [revision.id], revision.missions);
  model.apply(child.changes);

  const backgrounds = new Map<string, Uint8Array>();
  let { textures } = project;
  const isForSimulator = settings.target === 'nassp';
  // A panel that changes its background needs its mends above each of them.
  for (const panel of view.all('panel').filter((each) => textureNameOf(each) && textureFieldsOf(each).length === 1)) {
    const mends = flattenable(view, panel.id, textures);
    if (mends.length === 0) continue;
    const bytes = (isForSimulator ? paddedDds : encodePng)(mendedBackground(project, panel, mends));
    const stem = fileStem(`${revision.name}_${panel.name}`);
    const name = unusedName(stem, isForSimulator ? '.dds' : '.png', (each) => textures.find(each));
    const { width, height } = readImageHeader(bytes);
    textures = new Textures([...textures.all, { name, version: '', width, height }]);
    backgrounds.set(joinPath(settings.textureDirs[0] ?? '', name), bytes);
    model.apply(setFields(model, child.id, [panel.id], [['texture', name]]));
    model.apply(
      removeEntities(
        model,
        child.id,
        mends.map(({ id }) => id),
      ),
    );
  }
  if (backgrounds.size === 0) return { project, revision, backgrounds };

  const { result, refusals } = planExport({ ...project, textures }, model, [child.id]);
  const flat = revisionNamed(result.snapshot.model.revisions, childName);
  if (!flat) throw new ProjectError(`${revision.name} cannot be flattened. ${refusals[0]?.message ?? ''}`);
  return { project: result, revision: flat, backgrounds };
}
