import { linkToPanelPage } from '../link';
import type { Command } from './command';

export const RUN_COMMANDS = {
  panelPage: {
    label: 'Open the panel page',
    group: 'View',
    enabled: ({ editor }) => !!editor.panel,
    run: ({ editor }) => void window.open(linkToPanelPage(editor), '_blank', 'noopener'),
  },
} satisfies Record<string, Command>;
