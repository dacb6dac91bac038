import { afterCopying, pasteText, selectionText } from '../clipboard';
import type { DrawerTab } from '../components/drawer/tabs';
import { duplicate } from '../copying';
import type { Editor } from '../editor.svelte';
import { hasHotspots, hasObjects, hasSelection, isOnCanvas, type Bench, type Command } from './command';

export const hasPanel = (bench: Bench): boolean => isOnCanvas(bench) && bench.editor.panel !== undefined;
/** What is locked is never taken away, so cutting it only copies. */
export const mayCut = ({ editor, aids }: Bench): boolean =>
  editor.mayEdit && !editor.selectedIds.some((id) => aids.locked.has(id));

// The keys reach the clipboard through the browser's own events. A menu has to ask, and may be refused.
function refused(editor: Editor, key: string): void {
  editor.complain(`The browser keeps the clipboard from this menu. Press ${key} instead.`);
}

async function copy({ editor }: Bench, cuts: boolean): Promise<void> {
  const text = selectionText(editor);
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    return refused(editor, cuts ? 'Ctrl+X' : 'Ctrl+C');
  }
  // While the browser asked for permission, something else may have been selected.
  afterCopying(editor, text, cuts && text === selectionText(editor));
}

async function paste({ editor }: Bench): Promise<void> {
  const text = await navigator.clipboard?.readText().catch(() => undefined);
  if (text === undefined) refused(editor, 'Ctrl+V');
  else await pasteText(editor, text);
}

function drawer(label: string, tab: DrawerTab): Command {
  return { label, group: 'View', run: ({ editor }) => void (editor.drawer = editor.drawer === tab ? undefined : tab) };
}

const hasOriginals = (bench: Bench): boolean => hasObjects(bench) || hasHotspots(bench);

const EDIT = { group: 'Edit', isContextual: true } as const;

export const BULK_COMMANDS: readonly Command[] = [
  {
    ...EDIT,
    label: 'Cut',
    keys: ['Ctrl+X'],
    isNative: true,
    enabled: hasSelection,
    run: (bench) => copy(bench, mayCut(bench)),
  },
  {
    ...EDIT,
    label: 'Copy',
    edits: false,
    keys: ['Ctrl+C'],
    isNative: true,
    enabled: hasSelection,
    run: (bench) => copy(bench, false),
  },
  { ...EDIT, label: 'Paste', keys: ['Ctrl+V'], isNative: true, enabled: hasPanel, run: paste },
  {
    ...EDIT,
    label: 'Duplicate',
    keys: ['Ctrl+D'],
    enabled: hasOriginals,
    run: ({ editor, view3d: { scene } }) => (scene ? scene.edits.duplicate() : duplicate(editor)),
  },
  {
    ...EDIT,
    label: 'Place again…',
    keys: ['Ctrl+Shift+D'],
    enabled: hasObjects,
    run: ({ editor }) => editor.open('PlaceAgainDialog'),
  },
  {
    ...EDIT,
    label: 'Repeat…',
    keys: ['R'],
    enabled: hasOriginals,
    run: ({ editor, view3d: { scene } }) => (scene ? editor.open('RowDialog', { scene }) : editor.open('RepeatDialog')),
  },
  drawer('Table of objects', 'table'),
  drawer('TOML of the selection', 'toml'),
  drawer('Map of the panels', 'map'),
];
