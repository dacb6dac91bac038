import { breaker } from './breaker';
import { button } from './button';
import { gauge } from './gauge';
import type { ControlKind } from './kind';
import { lamp } from './lamp';
import { rotary } from './rotary';
import { talkback } from './talkback';
import { thumbwheel } from './thumbwheel';
import { toggle } from './toggle';

/** In the palette's order. */
export const controlKinds: readonly ControlKind[] = [
  toggle,
  button,
  breaker,
  rotary,
  thumbwheel,
  talkback,
  gauge,
  lamp,
];
