import { chooseTheme } from '../theme';
import type { Command } from './command';

export const THEME_COMMANDS: readonly Command[] = [
  { label: 'Light theme', group: 'View', run: () => chooseTheme('light') },
  { label: 'Dark theme', group: 'View', run: () => chooseTheme('dark') },
  { label: 'Theme of the system', group: 'View', run: () => chooseTheme(undefined) },
];
