import CommandPalette from '../components/commands/CommandPalette.svelte';
import ShortcutSheet from '../components/commands/ShortcutSheet.svelte';
import DeletePanelDialog from '../components/dialogs/DeletePanelDialog.svelte';
import NewPanelDialog from '../components/dialogs/NewPanelDialog.svelte';
import NewRevisionDialog from '../components/dialogs/NewRevisionDialog.svelte';
import { linkTo } from '../link';
import { chooseWorkFile } from '../unsaved-work';
import { isEditing, selectedObjects, type Command } from './command';

export const PROJECT_COMMANDS = {
  newPanel: {
    label: 'New panel…',
    group: 'Project',
    enabled: isEditing,
    run: ({ editor }) => editor.open(NewPanelDialog),
  },
  deletePanel: {
    label: 'Delete panel…',
    group: 'Project',
    enabled: (bench) => isEditing(bench) && !!bench.editor.panel,
    run: ({ editor }) => editor.open(DeletePanelDialog),
  },
  newRevision: {
    label: 'New revision…',
    group: 'Revisions',
    enabled: (bench) => isEditing(bench) && !!bench.editor.revision,
    run: ({ editor }) => editor.open(NewRevisionDialog),
  },
  copyLink: {
    label: 'Copy link',
    group: 'Project',
    isContextual: true,
    enabled: ({ editor }) => !!editor.panel,
    async run({ editor }) {
      const link = location.origin + linkTo(editor);
      const [only] = editor.selection.length === 1 ? selectedObjects({ editor }) : [];
      try {
        await navigator.clipboard.writeText(link);
        editor.tell(`The link to ${(only ?? editor.panel)?.name} is copied.`);
      } catch {
        // A page from another computer, without HTTPS, has no clipboard.
        editor.complain(`The browser does not allow copying here. The link is ${link}`);
      }
    },
  },
  loadWork: {
    label: 'Load unsaved work…',
    group: 'Project',
    enabled: isEditing,
    run: ({ editor }) => chooseWorkFile(editor),
  },
  palette: {
    label: 'Search and commands…',
    group: 'Project',
    keys: ['Ctrl+K'],
    worksWhileTyping: true,
    run: ({ editor }) => editor.open(CommandPalette),
  },
  shortcuts: {
    label: 'Keyboard shortcuts…',
    group: 'Project',
    keys: ['?'],
    run: ({ editor }) => editor.open(ShortcutSheet),
  },
} satisfies Record<string, Command>;
