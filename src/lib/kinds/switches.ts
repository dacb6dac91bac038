import { annunciator } from './annunciator';
import { breaker } from './breaker';
import { button } from './button';
import { fivePosition } from './five-position';
import { handController } from './hand-controller';
import type { ControlKind } from './kind';
import { knob } from './knob';
import { lamp } from './lamp';
import { mfd } from './mfd';
import { placeholder } from './placeholder';
import { rotary } from './rotary';
import { slider } from './slider';
import { talkback } from './talkback';
import { thumbwheel } from './thumbwheel';
import { toggle } from './toggle';

/** What the crew works, and the flags and lamps that answer. */
export const switchKinds: readonly ControlKind[] = [
  toggle,
  fivePosition,
  button,
  breaker,
  rotary,
  knob,
  slider,
  thumbwheel,
  handController,
  talkback,
  lamp,
  annunciator,
  mfd,
  placeholder,
];
