import { clip } from '$lib/model/edits/clipping';
import { paste, type Destination, type Pasted } from '$lib/model/edits/paste';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import type { Model } from '$lib/model/model';
import type { Resolution } from '$lib/model/resolution';
import type { Editor } from './editor.svelte';

/** The controls that this tab has made as copies, with the names that they were given. */
const givenNames = new Map<Id, string>();

/** The only placement of a copy, if this is it or its control and nobody has named the two yet. */
export function unnamedCopy(view: Resolution, { id, type, control }: Entity): Entity | undefined {
  const copy = view.entity(type === 'control' ? id : (control ?? ''));
  if (!copy || givenNames.get(copy.id) !== copy.name || view.creatorOf(copy.id) !== view.lineage.at(-1))
    return undefined;
  const [only, other] = view.placementsOf(copy.id);
  return !other && only?.name === copy.name && !only.fields.has('control') ? only : undefined;
}

/** Makes an edit that adds objects to a panel, and shows them selected. Returns them, or nothing if it was refused. */
export function addCopies(
  editor: Editor,
  label: string,
  edit: (model: Model, to: Destination) => Pasted,
  panel = editor.panel?.id,
): Entity[] | undefined {
  if (!panel) return undefined;
  const before = new Set(editor.model.mentions.ofType('control'));
  let objects: readonly Id[] = [];
  const isDone = editor.perform(label, (model, revision) => {
    const pasted = edit(model, { revision, panel, textures: editor.textures });
    objects = pasted.objects;
    return pasted.changes;
  });
  if (!isDone) return undefined;
  const added = objects.flatMap((id) => editor.view.entity(id) ?? []);
  for (const { control } of added)
    if (control && !before.has(control)) givenNames.set(control, editor.view.nameOf(control));
  editor.go({ panel, selection: objects });
  editor.reveals++;
  return added;
}

export function duplicate(editor: Editor): void {
  addCopies(editor, 'Duplicate', (model, to) => paste(model, to, clip(editor.view, editor.selectedIds)));
}

export function placeAgain(editor: Editor, panel: Id): void {
  const clipping = clip(editor.view, editor.selectedIds);
  addCopies(editor, 'Place again', (model, to) => paste(model, to, clipping, { sharesControls: true }), panel);
}
