import type { Report } from '$lib/model/checks/checker';
import { typeOf, type Id } from '$lib/model/ids';
import type { Editor } from './editor.svelte';

/** Opens the revision and panel of an entity and selects it. A control is shown through one of its placements. */
export function jumpTo(editor: Editor, revision: Id, id: Id, field?: string): void {
  const view = editor.model.resolve(revision);
  const placements = typeOf(id) === 'control' ? view.all('object').filter(({ control }) => control === id) : [];
  const shown = placements.find(({ panel }) => panel === editor.panel?.id) ?? placements[0] ?? view.entity(id);
  const isPanel = shown?.type === 'panel';
  editor.mode = 'edit';
  editor.go({ revision, panel: isPanel ? shown.id : shown?.panel, selection: shown && !isPanel ? [shown.id] : [] });
  editor.wantedField = field === undefined ? undefined : { entity: id, key: field };
  editor.reveals++;
}

/** Goes to the revision in which a problem first shows, since that is where it can be mended for all. */
export function jumpToCause(editor: Editor, { revisions, origin, entity, field }: Report): void {
  jumpTo(editor, revisions[0] ?? origin, entity, field);
}
