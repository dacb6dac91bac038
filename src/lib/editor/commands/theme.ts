import { theme, type Theme } from '../theme.svelte';
import type { Command } from './command';

function choosing(label: string, choice: Theme | undefined): Command {
  return {
    label,
    group: 'View',
    family: 'Theme',
    isOn: () => theme.chosen === choice,
    run: () => theme.choose(choice),
  };
}

export const THEME_COMMANDS: readonly Command[] = [
  choosing('Light theme', 'light'),
  choosing('Dark theme', 'dark'),
  choosing('The system’s theme', undefined),
];
