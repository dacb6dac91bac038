import { ARROW_COMMANDS, COMMANDS } from './basic';
import type { Command } from './command';
import { DISPLAY_COMMANDS } from './displays';

/** Of several with one key, the first that is enabled takes it. */
export const ALL_COMMANDS: readonly Command[] = [...Object.values(COMMANDS), ...ARROW_COMMANDS, ...DISPLAY_COMMANDS];
