import { chooseWorkFile } from '../unsaved-work';
import { copyLink, linkTo } from '../link';
import { isEditing, selectedObjects, type Command } from './command';

export const PROJECT_COMMANDS = {
  newPanel: {
    label: 'New panel…',
    group: 'Project',
    edits: true,
    enabled: isEditing,
    run: ({ editor }) => editor.open('NewPanelDialog'),
  },
  deletePanel: {
    label: 'Delete panel…',
    group: 'Project',
    edits: true,
    enabled: (bench) => isEditing(bench) && !!bench.editor.panel && !bench.editor.cockpit,
    run: ({ editor }) => editor.open('DeletePanelDialog'),
  },
  newRevision: {
    label: 'New revision…',
    group: 'Revisions',
    edits: true,
    enabled: (bench) => isEditing(bench) && !!bench.editor.revision,
    run: ({ editor }) => editor.open('NewRevisionDialog'),
  },
  importPanels: {
    label: 'Import from the C++…',
    group: 'Project',
    edits: true,
    enabled: ({ editor }) => editor.isInTouch && !!editor.status.importable?.length,
    run: ({ editor }) => editor.open('ImportDialog'),
  },
  copyLink: {
    label: 'Copy link',
    group: 'Project',
    isContextual: true,
    enabled: ({ editor }) => !!editor.panel,
    run({ editor }) {
      const [only] = editor.selection.length === 1 ? selectedObjects({ editor }) : [];
      return copyLink(editor, linkTo(editor), (only ?? editor.cockpit ?? editor.panel)?.name);
    },
  },
  loadWork: {
    label: 'Load unsaved work…',
    group: 'Project',
    edits: true,
    enabled: isEditing,
    run: ({ editor }) => chooseWorkFile(editor),
  },
  palette: {
    label: 'Search and commands…',
    group: 'Project',
    keys: ['Ctrl+K'],
    worksWhileTyping: true,
    run: ({ editor }) => editor.open('CommandPalette'),
  },
  shortcuts: {
    label: 'Keyboard shortcuts…',
    group: 'Project',
    keys: ['?'],
    run: ({ editor }) => editor.open('ShortcutSheet'),
  },
} satisfies Record<string, Command>;
