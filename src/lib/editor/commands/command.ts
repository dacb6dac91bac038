import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import type { Viewport } from '../canvas/viewport.svelte';
import type { Comparison } from '../comparison.svelte';
import type { Editor } from '../editor.svelte';

export interface Bench {
  readonly editor: Editor;
  readonly viewport: Viewport;
  readonly comparison: Comparison;
}

export const COMMAND_GROUPS = [
  'Edit',
  'Select',
  'Arrange',
  'Artwork',
  'Templates',
  'Revisions',
  'View',
  'Project',
] as const;

/** One thing that a person can do. Buttons, menus, keys and the palette share it. */
export interface Command {
  /** It ends in an ellipsis if it opens a dialog. */
  readonly label: string;
  readonly group: (typeof COMMAND_GROUPS)[number];
  /** As `keyName` spells them. The first is the one that is shown. */
  readonly keys?: readonly string[];
  /** It is in the canvas's context menu while it is enabled. */
  readonly isContextual?: boolean;
  readonly isNative?: boolean;
  /** The inspector offers it beneath the fields that this is true for. */
  serves?(spec: FieldSpec, entities: readonly Entity[]): boolean;
  enabled?(bench: Bench): boolean;
  run(bench: Bench): void | Promise<void>;
}

export const isEditing = ({ editor }: Bench): boolean => editor.mode === 'edit';
export const isOnCanvas = (bench: Bench): boolean => isEditing(bench) && !bench.editor.showsGraph;
export const hasSelection = (bench: Bench): boolean => isOnCanvas(bench) && bench.editor.selection.length > 0;

export function selectedObjects({ editor }: Pick<Bench, 'editor'>): Entity[] {
  return editor.selection.filter(({ type }) => type === 'object');
}

export function hintOf({ label, keys }: Command): string {
  return keys ? `${label} (${keys[0]})` : label;
}
