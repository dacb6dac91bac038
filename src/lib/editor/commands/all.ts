import { ARRANGE_COMMANDS } from './arrange';
import { ARROW_COMMANDS, COMMANDS } from './basic';
import type { Command } from './command';
import { PROJECT_COMMANDS } from './project';
import { STEP_COMMANDS } from './step';
import { VIEW_COMMANDS } from './view';

/** Of several with one key, the first that is enabled takes it. */
export const ALL_COMMANDS: readonly Command[] = [
  ...Object.values(COMMANDS),
  ...ARRANGE_COMMANDS,
  ...STEP_COMMANDS,
  ...Object.values(VIEW_COMMANDS),
  ...Object.values(PROJECT_COMMANDS),
  ...ARROW_COMMANDS,
];
