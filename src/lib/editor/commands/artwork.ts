import { paddedSize } from '$lib/formats/image/encode';
import type { Entity } from '$lib/model/entity';
import { hasLeftItsTwin, isMend } from '$lib/model/mends';
import { rectOf, textureNameOf } from '$lib/model/placement';
import type { TextureInfo } from '$lib/model/textures';
import { Mending, type LetteringChoice } from '../artwork/mending.svelte';
import { downloadGuide } from '../artwork/paint-panel';
import { frameNames } from '../artwork/sheet';
import type { Editor } from '../editor.svelte';
import { isOnCanvas, selectedObjects, type Bench, type Command } from './command';

/** The one object in question. Its lettering may be selected with it. */
function toMend({ editor }: Bench): Entity | undefined {
  const objects = [...editor.selection, ...editor.selectedGhosts].filter(
    (each) => each.type === 'object' && !isMend(each),
  );
  return objects.length === 1 ? objects[0] : undefined;
}

/** It is painted in one place, and the revision has moved or removed it. */
function leavesTwin(bench: Bench): boolean {
  const { model, revision, textures } = bench.editor;
  const object = toMend(bench);
  return !!object && !!revision && hasLeftItsTwin(model, revision.id, object.id, textures);
}

async function openMending(bench: Bench, choice: LetteringChoice): Promise<void> {
  const [{ editor }, object] = [bench, toMend(bench)];
  if (!object) return;
  const mending = await Mending.begin(editor, object, choice).catch((error: Error) =>
    editor.complain(`The background cannot be read. ${error.message}`),
  );
  if (mending?.old ?? mending?.now) editor.open('MendDialog', { mending });
  else if (mending) editor.tell(`${object.name} is not painted in the background, so there is nothing to cover.`);
}

/** The texture that they all have, if it can be drawn. */
function sheetOf({ textures }: Editor, entities: readonly Entity[]): TextureInfo | undefined {
  const [sheet, ...others] = new Set(entities.map((entity) => textures.find(textureNameOf(entity))));
  return others.length === 0 && !sheet?.fault ? sheet : undefined;
}

function unpaddedBackground({ editor }: Bench): TextureInfo | undefined {
  const { panel, textures, status } = editor;
  const info = panel && status.target === 'nassp' ? sheetOf(editor, [panel]) : undefined;
  if (!panel || !info) return undefined;
  const { width, height } = paddedSize(rectOf(panel, textures));
  return /\.dds$/i.test(info.name) && info.width === width && info.height === height ? undefined : info;
}

const hasSheet = (bench: Bench): boolean => isOnCanvas(bench) && !!sheetOf(bench.editor, selectedObjects(bench));

export const ARTWORK_COMMANDS = {
  mend: {
    label: 'Mend the artwork…',
    group: 'Artwork',
    isContextual: true,
    serves: ({ key }) => key === 'pos2d.x',
    enabled: (bench) => isOnCanvas(bench) && leavesTwin(bench),
    run: (bench) => openMending(bench, 'carry'),
  },
  letter: {
    label: 'Change the lettering…',
    group: 'Artwork',
    isContextual: true,
    enabled: (bench) => isOnCanvas(bench) && !!bench.editor.view.entity(toMend(bench)?.id ?? '') && !leavesTwin(bench),
    run: (bench) => openMending(bench, 'type'),
  },
  frames: {
    label: 'Pick frames…',
    group: 'Artwork',
    serves: ({ key }, entities) => key === 'frames' && entities.every(({ type }) => type === 'object'),
    enabled: (bench) =>
      hasSheet(bench) &&
      new Set(selectedObjects(bench).map((object) => frameNames(bench.editor.view, object)?.length)).size === 1,
    run(bench) {
      const objects = selectedObjects(bench);
      const sheet = sheetOf(bench.editor, objects);
      if (sheet) bench.editor.open('FramesDialog', { objects, texture: sheet });
    },
  },
  colorKey: {
    label: 'Pick the colour key…',
    group: 'Artwork',
    serves: ({ key }, entities) => key === 'color_key' && entities.every(({ type }) => type === 'object'),
    enabled: hasSheet,
    run(bench) {
      const objects = selectedObjects(bench);
      const sheet = sheetOf(bench.editor, objects);
      if (sheet) bench.editor.open('ColorKeyDialog', { objects, texture: sheet });
    },
  },
  pad: {
    label: 'Make a padded DDS…',
    group: 'Artwork',
    serves: ({ key }, entities) => key === 'texture' && entities.every(({ type }) => type === 'panel'),
    enabled: (bench) => isOnCanvas(bench) && !!unpaddedBackground(bench),
    run(bench) {
      const texture = unpaddedBackground(bench);
      if (texture) bench.editor.open('PadDialog', { texture });
    },
  },
  guide: {
    label: 'Download a painter’s guide',
    group: 'Artwork',
    edits: false,
    serves: ({ key }, entities) => key === 'texture' && entities.every(({ type }) => type === 'panel'),
    enabled: (bench) => isOnCanvas(bench) && !!bench.editor.panel && bench.editor.revision?.isRoot === false,
    run: ({ editor }) => downloadGuide(editor),
  },
} satisfies Record<string, Command>;
