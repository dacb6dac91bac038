import { removeEntities } from '$lib/model/edits/remove';
import { moveObjects } from '$lib/model/edits/set';
import { DIRECTIONS } from '$lib/model/entity-fields';
import { boundsOf, intersection, rectOf, type Point } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import { capitalised } from '$lib/model/words';
import type { Viewport } from './canvas/viewport.svelte';
import type { Comparison } from './comparison.svelte';
import type { Editor } from './editor.svelte';

export interface Bench {
  readonly editor: Editor;
  readonly viewport: Viewport;
  readonly comparison: Comparison;
}

/** One thing that a person can do. Buttons and keys share it. */
export interface Command {
  readonly label: string;
  /** As `keyName` spells them. The first is the one that is shown. */
  readonly keys: readonly string[];
  enabled?(bench: Bench): boolean;
  run(bench: Bench): void;
}

const ZOOM_STEP = Math.SQRT2;
const LONG_NUDGE_PX = 10;
/** Nudges that follow each other this closely are one undo step. */
const NUDGE_RUN_MS = 800;

const isEditing = ({ editor }: Bench): boolean => editor.mode === 'edit';
const isComparing = ({ editor }: Bench): boolean => editor.mode === 'compare';
const isOnCanvas = (bench: Bench): boolean => isEditing(bench) && !bench.editor.showsGraph;
const hasSelection = (bench: Bench): boolean => isOnCanvas(bench) && bench.editor.selection.length > 0;

/** The middle of the selection on screen, if it is in view, so that zooming does not lose it. */
function focusOf({ editor, viewport }: Bench): Point | undefined {
  const bounds = boundsOf(
    editor.selection.filter(({ type }) => type === 'object').map((entity) => rectOf(entity, editor.textures)),
  );
  const seen = bounds && intersection(bounds, viewport.visible);
  return seen && viewport.toScreen({ x: seen.x + seen.width / 2, y: seen.y + seen.height / 2, width: 0, height: 0 });
}

export const COMMANDS = {
  undo: {
    label: 'Undo',
    keys: ['Ctrl+Z'],
    enabled: (bench) => isEditing(bench) && !!bench.editor.undoLabel,
    run: ({ editor }) => editor.undo(),
  },
  redo: {
    label: 'Redo',
    keys: ['Ctrl+Y', 'Ctrl+Shift+Z'],
    enabled: (bench) => isEditing(bench) && !!bench.editor.redoLabel,
    run: ({ editor }) => editor.redo(),
  },
  remove: {
    label: 'Delete',
    keys: ['Delete', 'Backspace'],
    enabled: hasSelection,
    run: ({ editor }) =>
      void editor.perform('Delete', (model, revision) => removeEntities(model, revision, editor.selectedIds)),
  },
  selectAll: {
    label: 'Select all',
    keys: ['Ctrl+A'],
    enabled: isOnCanvas,
    run: ({ editor }) => editor.select(editor.view.objectsOf(editor.panel?.id ?? '').map(({ id }) => id)),
  },
  deselect: {
    label: 'Select nothing',
    keys: ['Escape'],
    enabled: (bench) => hasSelection(bench) || (isOnCanvas(bench) && bench.editor.selectedGhosts.length > 0),
    run: ({ editor }) => editor.select([]),
  },
  preview: {
    label: 'Switch between Edit and Preview',
    keys: ['P'],
    run: ({ editor }) => void (editor.mode = editor.mode === 'preview' ? 'edit' : 'preview'),
  },
  compare: {
    label: 'Compare two revisions',
    keys: ['C'],
    run: ({ editor }) => void (editor.mode = editor.mode === 'compare' ? 'edit' : 'compare'),
  },
  nextDifference: {
    label: 'Next difference',
    keys: ['ArrowDown', 'ArrowRight'],
    enabled: (bench) => isComparing(bench) && bench.comparison.differences.length > 0,
    run: ({ comparison }) => comparison.step(1),
  },
  previousDifference: {
    label: 'Previous difference',
    keys: ['ArrowUp', 'ArrowLeft'],
    enabled: (bench) => isComparing(bench) && bench.comparison.differences.length > 0,
    run: ({ comparison }) => comparison.step(-1),
  },
  graph: {
    label: 'Revision graph',
    keys: ['G'],
    run: ({ editor }) => {
      editor.go({ graph: !editor.showsGraph });
      editor.mode = 'edit';
    },
  },
  leaveGraph: {
    label: 'Back to the panel',
    keys: ['Escape'],
    enabled: ({ editor }) => editor.showsGraph,
    run: ({ editor }) => editor.go({ graph: false }),
  },
  marks: {
    label: 'Mark what differs',
    keys: ['M'],
    run: ({ editor }) => void (editor.showsMarks = !editor.showsMarks),
  },
  export: { label: 'Export', keys: ['Ctrl+S'], run: ({ editor }) => void (editor.dialog = 'export') },
  zoomIn: { label: 'Zoom in', keys: ['+', '='], run: (bench) => bench.viewport.zoomStep(ZOOM_STEP, focusOf(bench)) },
  zoomOut: { label: 'Zoom out', keys: ['-'], run: (bench) => bench.viewport.zoomStep(1 / ZOOM_STEP, focusOf(bench)) },
  actualSize: { label: 'Actual size', keys: ['1'], run: (bench) => bench.viewport.zoomTo(1, focusOf(bench)) },
  fit: { label: 'Fit the panel', keys: ['F'], run: ({ viewport }) => viewport.fit() },
} satisfies Record<string, Command>;

let lastNudgeAt = -Infinity;

function nudge({ editor }: Bench, dx: number, dy: number): void {
  const objects = editor.selection.filter(({ type }) => type === 'object');
  const positions = objects.map((entity) => {
    const { x, y } = rectOf(entity, editor.textures);
    return [entity.id, { x: x + dx, y: y + dy }] as const;
  });
  editor.perform(
    'Nudge',
    (model, revision) => moveObjects(model, revision, positions),
    performance.now() - lastNudgeAt < NUDGE_RUN_MS,
  );
  lastNudgeAt = performance.now();
}

const ARROW_COMMANDS = DIRECTIONS.flatMap((direction): Command[] => {
  const key = `Arrow${capitalised(direction)}`;
  const [dx, dy] = ({ up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] } as const)[direction];
  return [
    { label: `Nudge ${direction}`, keys: [key], enabled: hasSelection, run: (bench) => nudge(bench, dx, dy) },
    {
      label: `Nudge ${direction} further`,
      keys: [`Shift+${key}`],
      enabled: hasSelection,
      run: (bench) => nudge(bench, dx * LONG_NUDGE_PX, dy * LONG_NUDGE_PX),
    },
    {
      label: `Look ${direction}`,
      keys: [key, `Ctrl+${key}`],
      enabled: ({ editor }) => editor.mode === 'preview',
      run: ({ editor }) =>
        editor.go({
          panel: editor.view.find('panel', asText(editor.panel?.fields.get(`neighbor.${direction}`)) ?? ''),
        }),
    },
  ];
});

function keyName({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  // On a keyboard for another script, a letter's shortcut goes by the key's place.
  const letter = /^\p{L}$/u.test(key) && !/^[a-z]$/i.test(key) ? /^Key(.)$/.exec(code)?.[1] : undefined;
  const name = letter ?? (key.length === 1 ? key.toUpperCase() : key);
  // Which symbols need Shift differs between keyboards.
  const shifted = shiftKey && /^[A-Z]/.test(name);
  return `${ctrlKey || metaKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shifted ? 'Shift+' : ''}${name}`;
}

export function isTyping({ target }: Event): boolean {
  return (
    target instanceof Element &&
    target.matches('input:not([type=checkbox], [type=color], [type=range]), textarea, select')
  );
}

export function runShortcut(bench: Bench, event: KeyboardEvent): void {
  const inOverlay = event.target instanceof Element && event.target.closest('[role=dialog], [role=menu]');
  if (event.defaultPrevented || inOverlay || bench.editor.dialog) return;
  const name = keyName(event);
  const all: Command[] = [...Object.values(COMMANDS), ...ARROW_COMMANDS];
  const command = all.find(({ keys, enabled }) => keys.includes(name) && (enabled?.(bench) ?? true));
  if (!command) return;
  if (isTyping(event)) {
    // In a field the keys are the field's. But people save from anywhere, and a list of choices has no undo of its own.
    const isOurs =
      command === COMMANDS.export || (event.target instanceof HTMLSelectElement && name.startsWith('Ctrl+'));
    if (!isOurs) return;
    (event.target as HTMLElement).blur();
  }
  event.preventDefault();
  command.run(bench);
}

export function hintOf({ label, keys }: Command): string {
  return `${label} (${keys[0]})`;
}
