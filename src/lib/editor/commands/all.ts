import { ARROW_COMMANDS, COMMANDS } from './basic';
import { BULK_COMMANDS } from './bulk';
import type { Command } from './command';

/** Of several with one key, the first that is enabled takes it. */
export const ALL_COMMANDS: readonly Command[] = [...Object.values(COMMANDS), ...ARROW_COMMANDS, ...BULK_COMMANDS];
