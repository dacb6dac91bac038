import { breaker } from './breaker';
import { button } from './button';
import type { ControlKind } from './kind';
import { lamp } from './lamp';
import { rotary } from './rotary';
import { talkback } from './talkback';
import { thumbwheel } from './thumbwheel';
import { toggle } from './toggle';

/** What the crew works, and the flags and lamps that answer. */
export const switchKinds: readonly ControlKind[] = [toggle, button, breaker, rotary, thumbwheel, talkback, lamp];
