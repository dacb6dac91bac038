import { ARTWORK_COMMANDS } from './artwork';
import { ARROW_COMMANDS, COMMANDS } from './basic';
import { BULK_COMMANDS } from './bulk';
import type { Command } from './command';
import { DISPLAY_COMMANDS } from './displays';
import { TEMPLATE_COMMANDS } from './templates';
import { THEME_COMMANDS } from './theme';

/** Of several with one key, the first that is enabled takes it. */
export const ALL_COMMANDS: readonly Command[] = [
  ...Object.values(COMMANDS),
  ...ARROW_COMMANDS,
  ...TEMPLATE_COMMANDS,
  ...THEME_COMMANDS,
  ...Object.values(ARTWORK_COMMANDS),
  ...BULK_COMMANDS,
  ...DISPLAY_COMMANDS,
];
