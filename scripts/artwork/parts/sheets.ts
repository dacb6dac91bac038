// The sprite sheets of the editor's palette, by file name.
import type { Canvas } from '@napi-rs/canvas';
import { picture } from '../canvas';
import {
  breaker,
  button,
  lever,
  rotary,
  ROTARY_STEP_DEGREES,
  sideways,
  talkback,
  thumbwheel,
  toggle,
} from './controls';
import { handController, knob, latchingButton, litButton } from './grips';
import { buttonGuard, slottedGuard, switchGuard } from './guards';
import { render } from './render';

const DIGITS = [...Array(10).keys()];
const FIRST_ROW_DEGREES = Array.from({ length: 12 }, (_, step) => step * ROTARY_STEP_DEGREES);
const SECOND_ROW_DEGREES = [20, 45, 70, 110, 135, 160, 200, 225, 250, 290, 315, 340];

function sheet(...rows: Canvas[][]): Canvas {
  const [first = []] = rows;
  const { width = 0, height = 0 } = first[0] ?? {};
  return picture(width * first.length, height * rows.length, (ctx) => {
    rows.forEach((frames, row) =>
      frames.forEach((frame, column) => ctx.drawImage(frame, column * width, row * height)),
    );
  });
}

/** Those that the lander uses. */
export function landerSheets(): Record<string, Canvas> {
  return {
    'pw_toggle2.png': sheet([1, -1].map(toggle)),
    'pw_toggle3.png': sheet([1, 0, -1].map(toggle)),
    'pw_button.png': sheet([false, true].map(button)),
    'pw_breaker.png': sheet([true, false].map(breaker)),
    'pw_rotary.png': sheet(FIRST_ROW_DEGREES.map(rotary)),
    'pw_thumbwheel.png': sheet(DIGITS.map((digit) => thumbwheel(digit))),
    'pw_talkback.png': sheet([talkback(0), talkback(1)]),
  };
}

export function furtherSheets(): Record<string, Canvas> {
  const fiveWays = [lever(0, 1), lever(0, 0), lever(0, -1), lever(-1, 0), lever(1, 0)];
  return {
    'pw_toggle_sideways.png': sheet([-1, 0, 1].map(sideways)),
    'pw_toggle5.png': sheet(fiveWays.map((solids) => render(64, 64, solids))),
    'pw_guard.png': sheet(switchGuard()),
    'pw_guard_slotted.png': sheet(slottedGuard()),
    'pw_guard_button.png': sheet(buttonGuard()),
    'pw_button_latching.png': sheet([false, true].map(latchingButton)),
    'pw_button_lit.png': sheet([false, true].flatMap((lit) => [litButton(lit, false), litButton(lit, true)])),
    'pw_rotary24.png': sheet(FIRST_ROW_DEGREES.map(rotary), SECOND_ROW_DEGREES.map(rotary)),
    'pw_knob.png': sheet(...[0, 15].map((offset) => FIRST_ROW_DEGREES.map((degrees) => knob(degrees + offset)))),
    'pw_thumbwheel_sideways.png': sheet(DIGITS.map((digit) => thumbwheel(digit, true))),
    'pw_hand_controller.png': sheet([
      handController(0, 0),
      handController(1, 0),
      handController(-1, 0),
      handController(0, 1),
      handController(0, -1),
      handController(0, 0, -30),
      handController(0, 0, 30),
    ]),
    'pw_talkback_sliding.png': sheet([...[0, 0.38, 0.62, 1].map((part) => talkback(part)), talkback(1, [206, 38, 30])]),
  };
}
