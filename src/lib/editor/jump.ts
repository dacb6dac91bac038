import type { Report } from '$lib/model/checks/checker';
import type { Entity } from '$lib/model/entity';
import { typeOf, type Id } from '$lib/model/ids';
import type { Resolution } from '$lib/model/resolution';
import { asText } from '$lib/model/value';
import { tick } from 'svelte';
import { boundsOfSelection, type Bench } from './commands/command';
import type { Editor } from './editor.svelte';

/** One on the open panel if there is one, so that the view moves as little as it can. */
export function nearestPlacement(editor: Editor, placements: readonly Entity[]): Entity | undefined {
  return placements.find(({ panel }) => panel === editor.panel?.id) ?? placements[0];
}

export function hotspotsFor(view: Resolution, control: Id | undefined): Entity[] {
  return control ? view.all('hotspot').filter((hotspot) => hotspot.control === control) : [];
}

/**
 * Opens the revision and the panel or cockpit of an entity and selects it. A control is shown through one of its
 * placements, or else of its hotspots.
 */
export function jumpTo(editor: Editor, revision: Id, id: Id, field?: string): void {
  const view = editor.model.resolve(revision);
  const placements = typeOf(id) === 'control' ? view.placementsOf(id) : [];
  // What a revision removes is shown as its ghost.
  const inherited = editor.model.inherited(revision);
  const shown =
    nearestPlacement(editor, placements) ??
    nearestPlacement(editor, typeOf(id) === 'control' ? inherited.placementsOf(id) : []) ??
    hotspotsFor(view, id)[0] ??
    view.entity(id) ??
    inherited.entity(id);
  const isPanel = shown?.type === 'panel';
  editor.mode = 'edit';
  if (typeOf(id) === 'revision') return editor.go({ revision: id, graph: true });
  const isCockpit = shown?.type === 'cockpit' && view.exists(id);
  const home = shown?.type === 'hotspot' ? view.find('cockpit', asText(shown.fields.get('cockpit')) ?? '') : undefined;
  editor.go({
    revision,
    panel: isPanel ? shown.id : shown?.panel,
    cockpit: isCockpit ? id : home,
    selection: shown && !isPanel && !isCockpit ? [shown.id] : [],
  });
  editor.wantedField = field === undefined ? undefined : { entity: id, key: field };
  editor.reveals++;
}

/** Shows the selection at actual size, once the canvas has its panel. A switch on a fitted panel is easy to miss. */
export async function closeIn(bench: Bench): Promise<void> {
  await tick();
  const bounds = boundsOfSelection(bench);
  if (bounds && !bench.editor.showsGraph) bench.viewport.focus(bounds);
}

export const DIAGRAM_ID = 'systems-diagram';
export const COCKPIT_ID = 'cockpit-view';

/** Returns whether there is a canvas, or a diagram or cockpit in its place, to take the keys. */
export function focusCanvas(): boolean {
  const canvas = [DIAGRAM_ID, COCKPIT_ID, 'panel-canvas'].map((id) => document.getElementById(id)).find(Boolean);
  canvas?.focus();
  return canvas === document.activeElement;
}

/** Goes to the revision in which a problem first shows, since that is where it can be mended for all. */
export function jumpToCause(editor: Editor, { revisions, origin, entity, field, about }: Report): void {
  jumpTo(editor, revisions[0] ?? origin, about ?? entity, about ? undefined : field);
}
