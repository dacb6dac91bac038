import { blankDds } from '$lib/formats/image/blank-dds';
import { addPanel, addRevision } from '$lib/model/edits/add';
import type { Id } from '$lib/model/ids';
import { Model, type Change } from '$lib/model/model';
import type { Value } from '$lib/model/value';
import type { Editor } from './editor.svelte';

const PANEL_GREY = '#5a6164';

export interface NewPanel {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** A texture of the project, or a file to add to it. Without one the panel is plain grey. */
  readonly background?: string | File;
  /** For a project without revisions: the id of the root to make with it. */
  readonly root?: string;
}

async function backgroundFields(
  { api, status }: Editor,
  { width, height, background }: NewPanel,
): Promise<Record<string, Value>> {
  if (typeof background === 'string') return { texture: background };
  if (!background && status.target === 'standalone') return { color: PANEL_GREY };
  // The simulator drops a panel without a texture, so even a plain one needs a file.
  const file =
    background ??
    new File([blankDds(width, height, PANEL_GREY) as Uint8Array<ArrayBuffer>], `blank_${width}x${height}.dds`);
  await api.addTexture(file.name, file);
  return { texture: file.name };
}

/** Adds a panel and opens it. Throws an error whose message can be shown. */
export async function createPanel(editor: Editor, request: NewPanel): Promise<void> {
  const { name, width, height, root } = request;
  const camera: Record<string, Value> = editor.status.target === 'nassp' ? { camera_direction: 'forward' } : {};
  const prepare = (background: Record<string, Value>): { revision: Id; panel: Id; changes: Change[] } => {
    const made = root === undefined ? undefined : addRevision(editor.model, root, []);
    const model = made ? new Model(editor.model.catalog, [...editor.model.contents(), ...made.changes]) : editor.model;
    const revision = made?.id ?? editor.revision?.id ?? '';
    const panel = addPanel(model, revision, { name, width, height, ...background, ...camera });
    return { revision, panel: panel.id, changes: [...(made?.changes ?? []), ...panel.changes] };
  };
  // Once beforehand, so that a refused name leaves no texture behind.
  prepare({});
  const { revision, panel, changes } = prepare(await backgroundFields(editor, request));
  editor.mode = 'edit';
  editor.perform('New panel', () => changes);
  editor.go({ revision, panel, selection: [] });
}
