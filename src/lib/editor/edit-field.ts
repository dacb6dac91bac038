import { EditError } from '$lib/model/edits/draft';
import { linkHotspots } from '$lib/model/edits/hotspots';
import { namesakesOf, renameTogether, savedFlightsWarning } from '$lib/model/edits/rename';
import { setFields } from '$lib/model/edits/set';
import { applyUpdates } from '$lib/model/edits/updates';
import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import { typeOf, type Id } from '$lib/model/ids';
import { asText, type Value } from '$lib/model/value';
import { unnamedCopy } from './copying';
import type { Editor } from './editor.svelte';
import { unnamedPlacement } from './place';

function rename(editor: Editor, entity: Entity, name: string): void {
  const { view } = editor;
  // Whoever names a new switch means the switch, and not just one of its two halves.
  const unnamed = unnamedPlacement(editor, entity) ?? unnamedCopy(editor.view, entity);
  const renamed = unnamed ? [unnamed, view.entity(unnamed.control ?? '') ?? unnamed] : [entity];
  const isDone = editor.perform('Rename', (model, revision) => {
    // References go by name, so once two things shared one, nobody could tell which of them a reference meant.
    const [taken] = renamed.flatMap((each) => namesakesOf(view, each, name));
    if (taken) throw new EditError(`The ${typeOf(taken)} "${name}" already has that name.`);
    return unnamed
      ? renameTogether(model, revision, unnamed, name)
      : setFields(model, revision, [entity.id], [['name', name]]);
  });
  const warning = savedFlightsWarning(entity, editor.view.entity(entity.id));
  if (isDone && warning && !unnamed && editor.status.target === 'nassp')
    editor.tell(`${warning} Put the old name in “Saved as” to keep it.`);
}

function labelFor({ row, label }: FieldSpec): string {
  return `Set ${(row ?? label).toLowerCase()}`;
}

/** Gives each entity a value of its own for one field, as `+=10` does. */
export function editEach(
  editor: Editor,
  spec: FieldSpec,
  values: readonly (readonly [Entity, Value | undefined])[],
  continues: boolean,
): void {
  const updates = values.map(([entity, value]) => ({ entity, key: spec.key, value }));
  editor.perform(labelFor(spec), (model, revision) => applyUpdates(model, revision, updates), continues);
}

/** Writes what was entered in the inspector, and tells of any consequence that is not in sight. */
export function editField(
  editor: Editor,
  ids: readonly Id[],
  spec: FieldSpec,
  value: Value | undefined,
  continues: boolean,
): void {
  const before = editor.view.entity(ids[0] ?? '');
  if (!before) return;
  if (spec.key === 'name') return rename(editor, before, asText(value) ?? '');
  if (before.type === 'hotspot' && spec.key === 'control')
    return void editor.perform(labelFor(spec), (model, revision) => linkHotspots(model, revision, ids, asText(value)));
  editor.perform(labelFor(spec), (model, revision) => setFields(model, revision, ids, [[spec.key, value]]), continues);

  const after = editor.view.entity(before.id);
  const lost =
    spec.type === 'kind'
      ? [...before.written.keys()].filter((key) => key !== spec.key && !after?.written.has(key))
      : [];
  if (lost.length > 0)
    editor.tell(`The new kind has no ${lost.join(' or ')}, so that was dropped. Undo brings it back.`);
}
