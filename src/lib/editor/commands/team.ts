import { may } from '$lib/collab/roles';
import type { Command } from './command';

export const TEAM_COMMANDS = {
  history: {
    label: 'History',
    group: 'Project',
    isOn: ({ editor }) => editor.drawer === 'history',
    run: ({ editor }) => void (editor.drawer = editor.drawer === 'history' ? undefined : 'history'),
  },
  nameVersion: {
    label: 'Name this version…',
    group: 'Project',
    edits: true,
    enabled: ({ editor }) => editor.isInTouch,
    run: ({ editor }) => editor.open('VersionDialog'),
  },
  invite: {
    label: 'Invite…',
    group: 'Project',
    enabled: ({ editor }) => may(editor.you, 'owner'),
    run: ({ editor }) => editor.open('InviteDialog'),
  },
} satisfies Record<string, Command>;
