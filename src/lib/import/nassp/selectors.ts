// The controls with many positions or none: rotaries, knobs, thumbwheels, hand controllers and talkbacks.
import { numberOf, real, whole } from '$lib/formats/cpp/values';
import { cellAt, ROTARY_SHEET } from '$lib/kinds/sheets';
import { sameValue } from '$lib/model/value';
import { range, sheetFields, tidy, type Described, type Draft, type Examination } from './described';
import { cells, lookOf, spriteOf, states, type Pose, type Sprite } from './sprites';
import { defaultOf } from './switches';

const DEGREES = 180 / Math.PI;
const MAX_POSITIONS = 1000;
const WHEEL_FRAMES = 17;
const HAND_POSITIONS = ['REST', 'RIGHT', 'LEFT', 'DOWN', 'UP', 'YAW_LEFT', 'YAW_RIGHT'];
const TALKBACK_POSITIONS = ['STRIPED', 'GREY', 'THIRD'];
/** What the dragged rotary has in its mouse handler. */
const DRAGGED = { min: 10, max: 310, step: 1, px_per_unit: 2, unitsPerFrame: 50 };

function numbersOf({ specimen }: Examination, name: string, from = 0): (number | undefined)[] {
  return (specimen.called(name)?.args ?? []).slice(from).map(numberOf);
}

function placed(examination: Examination, control: Draft, look: (sprite: Sprite) => Draft): Described {
  const sprite = spriteOf(examination, examination.specimen.called('Init'));
  return { control, rect: sprite?.rect, placement: sprite && look(sprite) };
}

export function describeRotary(examination: Examination): Described {
  const { specimen, family, note } = examination;
  const added = specimen.calls.filter(({ name }) => name === 'AddPosition');
  const angles = new Map(added.map(({ args }) => [numberOf(args[0]) ?? 0, numberOf(args[1]) ?? 0]));
  const values = [...angles.keys()].sort((a, b) => a - b);
  if (values.length === 0) note('fault', 'is given no position, so it gets one at 12 o’clock.');
  if (values.length === 0) values.push(0);
  if (values.some((value, index) => value !== index))
    note('guessed', `has the states ${values.join(', ')}. Here they count from 0, so saved flights set it otherwise.`);
  const poses = values.map((value): Pose => ({
    before: { name: 'SetValue', args: [whole(value)], at: { file: '', line: 1 } },
  }));
  const look = (sprite: Sprite): Draft => lookOf(examination, sprite, poses);
  const [state] = numbersOf(examination, 'Register', 2);

  if (family === 'dragged_rotary') {
    const { unitsPerFrame, ...scale } = DRAGGED;
    const start = specimen.field('value') ?? Math.max(scale.min, (state ?? 0) * unitsPerFrame);
    note('guessed', `is dragged and saves its value, so it becomes a knob from ${scale.min} to ${scale.max}.`);
    return placed(examination, { kind: 'knob', ...scale, default_value: start }, (sprite) => {
      const fields = look(sprite);
      return { ...fields, units_per_frame: fields.frames && unitsPerFrame };
    });
  }
  const positions = values.map(String);
  // With a state that it lacks, it stays where its first position put it.
  const start = state === undefined || angles.has(state) ? state : [...angles.keys()][0];
  if (start !== state) note('fault', `starts in state ${state}, which it does not have.`);
  const control = {
    kind: 'rotary',
    positions,
    default: start === undefined ? undefined : String(start),
    wrap: Boolean(numbersOf(examination, 'SetWraparound')[0]) || undefined,
    angles: values.map((value) => angles.get(value) ?? 0),
  };
  return placed(examination, control, (sprite) => {
    const fields = look(sprite);
    const usual = control.angles.map((degrees) => cellAt(ROTARY_SHEET, degrees, sprite.rect)).map(({ x, y }) => [x, y]);
    // Without frames of its own it goes on following its angles when a designer changes them.
    return sameValue(fields.frames, usual) ? { ...fields, frames: undefined } : fields;
  });
}

export function describeKnob(examination: Examination): Described {
  const { specimen, family, bitmaps, note } = examination;
  const [start, min, max] = numbersOf(examination, 'Register', 2);
  const scale = { kind: 'knob', min, max, default_value: start };
  if (family === 'wheel_knob') {
    note('guessed', 'is a continuous thumbwheel. It becomes a knob, which is dragged and not clicked.');
    const count = Math.max(2, Math.min(MAX_POSITIONS, specimen.field('maxState') ?? WHEEL_FRAMES));
    const poses = range(count).map((index) => ({ fields: { state: real(index / (count - 1)) } }));
    return placed(examination, scale, (sprite) => lookOf(examination, sprite, poses, cells(sprite, range(count))));
  }
  const from = numbersOf(examination, 'SetOffset')[0] ?? specimen.field('rotOffset') ?? 0;
  const sweep = numbersOf(examination, 'SetRotationRange')[0] ?? specimen.field('RotationRange');
  if (sweep === undefined) note('guessed', 'states no range of rotation, so it is given a full turn.');
  const angles = { start_angle: tidy(from * DEGREES), end_angle: tidy((from + (sweep ?? 2 * Math.PI)) * DEGREES) };
  return placed(examination, { ...scale, ...angles }, ({ sheet }) => sheetFields(bitmaps, sheet));
}

export function describeThumbwheel(examination: Examination): Described {
  const [state, last = 9, isHorizontal, fineSteps] = numbersOf(examination, 'Register', 2);
  const positions = range(Math.max(1, Math.min(MAX_POSITIONS, last + 1))).map(String);
  const control = {
    kind: 'thumbwheel',
    positions,
    default: defaultOf(examination, positions, state),
    horizontal: Boolean(isHorizontal) || undefined,
    fine_steps: fineSteps,
  };
  return placed(examination, control, (sprite) =>
    lookOf(examination, sprite, states(positions.length), cells(sprite, range(positions.length))),
  );
}

export function describeHandController(examination: Examination): Described {
  const positions = HAND_POSITIONS.slice(0, numbersOf(examination, 'Register', 2)[0] ? 7 : 5);
  return placed(examination, { kind: 'hand_controller', positions }, (sprite) =>
    lookOf(examination, sprite, states(positions.length), cells(sprite, range(positions.length))),
  );
}

export function describeTalkback(examination: Examination): Described {
  const { specimen, bitmaps } = examination;
  const [state] = numbersOf(examination, 'Register', 2);
  const init = specimen.called('Init');
  const sprite = spriteOf(examination, init);
  const size = sprite?.sheet && bitmaps.get(sprite.sheet.bitmap, sprite.sheet.at).size;
  const hasThird = state === 2 || (sprite && size && size.width >= 5 * sprite.rect.width);
  const positions = TALKBACK_POSITIONS.slice(0, hasThird ? 3 : 2);
  const control = {
    kind: 'talkback',
    positions,
    default: defaultOf(examination, positions, state),
    fail_open: Boolean(numberOf(sprite?.extras.at(-1))) || undefined,
  };
  // Its class asks the vessel what to show, so only the library's frames can be told. They are copied opaque.
  return placed(examination, control, (own) => ({
    ...sheetFields(bitmaps, own.sheet && { ...own.sheet, key: undefined }),
    frames: own.sheet && cells(own, [0, 3, 4].slice(0, positions.length)),
    transition_frames: own.sheet && cells(own, [1, 2]),
  }));
}
