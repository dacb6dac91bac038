// What the commands, the inspector and the diagram do with systems.
import { catalog } from '$lib/catalog';
import { setFields } from '$lib/model/edits/set';
import { carryOut, duplicateSystems, type Additions, type Plan } from '$lib/model/edits/systems';
import { undoesNothing, type Way } from '$lib/model/edits/wire';
import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import type { Id } from '$lib/model/ids';
import { positionsOf } from '$lib/model/positions';
import type { Bench } from './commands/command';
import { selectNode } from './diagram/nodes';
import type { Editor } from './editor.svelte';
import type { PaletteItem } from './palette';
import { freeSpot, place } from './place';
import type { Preview } from './preview.svelte';

function add(editor: Editor, label: string, { ids, changes }: Additions, shown = ids): void {
  if (!editor.perform(label, () => changes) || shown.length === 0) return;
  editor.select(shown);
  editor.reveals++;
}

/** Carries a plan out, and selects the first system that it makes. Throws an error whose message can be shown. */
export function build(editor: Editor, label: string, plan: Plan): void {
  const additions = carryOut(editor.model, editor.revision?.id ?? '', plan);
  add(editor, label, additions, additions.ids.slice(0, 1));
}

/** Selects what it makes or changes, so that the inspector shows the result. */
export function wire(editor: Editor, way: Way): void {
  let made: readonly Id[] = [];
  const isDone = editor.perform('Wire', (model, revision) => {
    const additions = carryOut(model, revision, way);
    made = additions.ids;
    return additions.changes;
  });
  const shown = editor.view.entity(made[0] ?? way.settings[0]?.entity.id ?? '');
  if (!isDone || !shown) return;
  selectNode(editor, shown);
  if (!undoesNothing(way)) editor.tell(`Changed to ${way.label}`);
}

/** Whether the crew can move it from one position to another. */
export function canFlip({ type, kind, fields }: Entity): boolean {
  return type === 'control' && !!catalog.controls.get(kind?.name ?? '')?.press && positionsOf(fields).length > 0;
}

/** To its next position, and from the last to the first. */
export function flip(preview: Preview, control: Entity): void {
  const [signal, positions] = [{ name: control.name, member: '' }, positionsOf(control.fields)];
  const value = positions[(positions.indexOf(String(preview.run.read(signal))) + 1) % positions.length];
  if (canFlip(control) && value !== undefined) preview.order({ type: 'set', settings: [{ signal, value }] });
}

export function duplicateSelected(editor: Editor): void {
  add(editor, 'Duplicate', duplicateSystems(editor.model, editor.revision?.id ?? '', editor.selectedIds));
}

/** Puts an item on a free spot of the open panel. The system stays selected, and with `link` comes to name the item. */
export async function placeFor({ editor, viewport }: Bench, item: PaletteItem, link?: FieldSpec): Promise<void> {
  const systems = editor.selectedIds;
  await place(editor, item, freeSpot(editor, item, viewport.visible), (model, revision, name) => {
    editor.select(systems);
    editor.tell(`${name} is now on ${editor.panel?.name}.`);
    return link ? setFields(model, revision, systems, [[link.key, name]]) : [];
  });
}
