import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import { boundsOf, rectOf, type Rect } from '$lib/model/placement';
import type { Aids } from '../aids.svelte';
import type { Viewport } from '../canvas/viewport.svelte';
import type { View3d } from '../cockpit/view3d.svelte';
import type { Comments } from '../comments/comments.svelte';
import type { Comparison } from '../comparison.svelte';
import type { Diagram } from '../diagram/diagram.svelte';
import type { Editor } from '../editor.svelte';
import type { Preview } from '../preview.svelte';

export interface Bench {
  readonly editor: Editor;
  readonly viewport: Viewport;
  readonly comparison: Comparison;
  readonly aids: Aids;
  readonly comments: Comments;
  readonly preview: Preview;
  readonly diagram: Diagram;
  readonly view3d: View3d;
}

export const COMMAND_GROUPS = [
  'Edit',
  'Select',
  'Arrange',
  'Artwork',
  'Templates',
  'Systems',
  'Cockpit',
  'Revisions',
  'Comments',
  'Preview',
  'View',
  'Project',
] as const;

const EDITING_GROUPS: readonly Command['group'][] = ['Edit', 'Arrange', 'Artwork', 'Templates', 'Systems', 'Cockpit'];

/** One thing that a person can do. Buttons, menus, keys and the palette share it. */
export interface Command {
  /** It ends in an ellipsis if it opens a dialog. */
  readonly label: string;
  readonly group: (typeof COMMAND_GROUPS)[number];
  /** Commands of one family share a submenu with this name. */
  readonly family?: string;
  /** As `keyName` spells them. The first is the one that is shown. */
  readonly keys?: readonly string[];
  /** Its keys make the browser send an event of its own, such as `paste`, so a key press is left alone. */
  readonly isNative?: boolean;
  /** Its keys work in a text field too. */
  readonly worksWhileTyping?: boolean;
  /** It is in the canvas's context menu while it is enabled. */
  readonly isContextual?: boolean;
  /** Whether it changes the project, and so needs an editor. Without it, its group decides. */
  readonly edits?: boolean;
  /** The inspector offers it beneath the fields that this is true for. */
  serves?(spec: FieldSpec, entities: readonly Entity[]): boolean;
  enabled?(bench: Bench): boolean;
  /** For a command that turns something on and off. */
  isOn?(bench: Bench): boolean;
  run(bench: Bench): void | Promise<void>;
}

export const isEditing = ({ editor }: Bench): boolean => editor.mode === 'edit';
/** The inspector shows the selection, beside the canvas, the diagram or a cockpit. */
export const isInspecting = (bench: Bench): boolean => isEditing(bench) && !bench.editor.showsGraph;
export const isOnCanvas = (bench: Bench): boolean =>
  isInspecting(bench) && !bench.editor.showsDiagram && !bench.editor.cockpit;
export const hasSelection = (bench: Bench): boolean => isOnCanvas(bench) && bench.editor.selection.length > 0;
export const hasHotspots = (bench: Bench): boolean => isEditing(bench) && !!bench.view3d.scene?.selected.length;

export type Steering = Pick<Viewport, 'zoomStep' | 'zoomTo' | 'panBy' | 'fit'>;

/** The one that is in sight. */
export function viewportOf({ editor, viewport, diagram, view3d }: Bench): Steering {
  return view3d.scene?.sight ?? (editor.showsDiagram ? diagram.viewport : viewport);
}

export function selectedObjects({ editor }: Pick<Bench, 'editor'>): Entity[] {
  return editor.selection.filter(({ type }) => type === 'object');
}

export const hasObjects = (bench: Bench): boolean => isOnCanvas(bench) && selectedObjects(bench).length > 0;

/** The selected objects that may be moved. */
export function unlockedObjects(bench: Bench): Entity[] {
  return selectedObjects(bench).filter(({ id }) => !bench.aids.locked.has(id));
}

/** Those of the open panel that are neither locked nor hidden. */
export function objectsInReach({ editor, aids }: Bench): Entity[] {
  return editor.view.objectsOf(editor.panel?.id ?? '').filter(({ id }) => aids.isInReach(id));
}

export function boundsOfSelection({ editor }: Pick<Bench, 'editor'>): Rect | undefined {
  return boundsOf(selectedObjects({ editor }).map((entity) => rectOf(entity, editor.textures)));
}

/** The start of a sentence about them. */
export function subjectOf(objects: readonly Entity[]): string {
  return objects.length === 1 ? `${objects[0]?.name} is` : `${objects.length} objects are`;
}

export function isEnabled(command: Command, bench: Bench): boolean {
  const edits = command.edits ?? EDITING_GROUPS.includes(command.group);
  return (bench.editor.mayEdit || !edits) && (command.enabled?.(bench) ?? true);
}

export function hintOf({ label, keys }: Command): string {
  return keys ? `${label} (${keys[0]})` : label;
}
