// Selecting the systems and controls that the diagram has as its nodes.
import type { Entity } from '$lib/model/entity';
import type { Editor } from '../editor.svelte';
import { nearestPlacement } from '../jump';

export function selectedSystems({ selection }: Editor): Entity[] {
  return selection.filter(({ type }) => type === 'system');
}

/** A control is selected through one of its placements. */
export function selectableFor(editor: Editor, node: Entity): Entity {
  return nearestPlacement(editor, node.type === 'control' ? editor.view.placementsOf(node.id) : []) ?? node;
}

export function selectNode(editor: Editor, node: Entity): void {
  const { id, type, panel } = selectableFor(editor, node);
  if (type === 'panel') editor.go({ panel: id, selection: [] });
  else editor.go({ panel, selection: [id], diagram: editor.showsDiagram });
}

/** Selects it and brings it into view, on the panel or in the diagram, whichever is open. */
export function goToNode(editor: Editor, node: Entity): void {
  selectNode(editor, node);
  editor.reveals++;
}
