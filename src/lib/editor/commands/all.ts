import { ARRANGE_COMMANDS } from './arrange';
import { ARTWORK_COMMANDS } from './artwork';
import { ARROW_COMMANDS, COMMANDS } from './basic';
import { BULK_COMMANDS } from './bulk';
import { COCKPIT_COMMANDS } from './cockpit';
import type { Command } from './command';
import { COMMENT_COMMANDS } from './comments';
import { DISPLAY_COMMANDS } from './displays';
import { PREVIEW_COMMANDS } from './preview';
import { PROJECT_COMMANDS } from './project';
import { RUN_COMMANDS } from './runs';
import { STEP_COMMANDS } from './step';
import { SYSTEM_COMMANDS } from './systems';
import { TEAM_COMMANDS } from './team';
import { TEMPLATE_COMMANDS } from './templates';
import { THEME_COMMANDS } from './theme';
import { VIEW_COMMANDS } from './view';
import { WIRING_COMMANDS } from './wiring';

/** Of several with one key, the first that is enabled takes it. */
export const ALL_COMMANDS: readonly Command[] = [
  ...BULK_COMMANDS,
  ...Object.values(COMMENT_COMMANDS),
  ...Object.values(COCKPIT_COMMANDS),
  ...Object.values(COMMANDS),
  ...ARRANGE_COMMANDS,
  ...STEP_COMMANDS,
  ...Object.values(ARTWORK_COMMANDS),
  ...TEMPLATE_COMMANDS,
  ...Object.values(SYSTEM_COMMANDS),
  ...Object.values(WIRING_COMMANDS),
  ...Object.values(VIEW_COMMANDS),
  ...Object.values(PREVIEW_COMMANDS),
  ...Object.values(RUN_COMMANDS),
  ...THEME_COMMANDS,
  ...Object.values(PROJECT_COMMANDS),
  ...Object.values(TEAM_COMMANDS),
  ...ARROW_COMMANDS,
  ...DISPLAY_COMMANDS,
];
