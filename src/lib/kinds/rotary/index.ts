import type { Complaint } from '$lib/model/catalog';
import { positionsOf } from '$lib/model/positions';
import { asNumbers, isList } from '$lib/model/value';
import { counted } from '$lib/model/words';
import type { ControlKind } from '../kind';
import { frameOf, sheet, stepPosition, withPositions } from '../positions';
import { cellNearest, ROTARY_SHEET } from '../sheets';

const positions = withPositions({ help: 'The detents, clockwise.' }, [
  {
    key: 'wrap',
    label: 'Wraps',
    help: 'It turns from the last position on to the first.',
    type: 'flag',
    default: false,
  },
  {
    key: 'angles',
    label: 'Angles',
    help: 'The angle of each detent, in degrees clockwise from 12 o’clock. An object without `frames` shows the nearest cell of a 12-column sheet.',
    type: 'numbers',
  },
]);

const ANY_ANGLE = { width: 88, height: 88, texture: 'pw_rotary24.png' };

export const rotary: ControlKind = {
  name: 'rotary',
  label: 'Rotary switch',
  help: 'The left button turns it one position back, and the right button one on.',
  ...positions,

  check(control): Complaint[] {
    const [angles, count] = [control.get('angles'), positionsOf(control).length];
    if (!isList(angles) || angles.length === count || count === 0) return positions.check(control);
    const message = `has ${counted(angles.length, 'angle')} for ${counted(count, 'position')}.`;
    // Only a doubt, because the two lists cannot be changed in the same moment.
    return [
      ...positions.check(control),
      {
        field: 'angles',
        message,
        remedy: 'List one angle for each position.',
        code: 'frame-count',
        severity: 'warning',
      },
    ];
  },

  press(state, control, click) {
    const by = click.button === 'left' ? -1 : 1;
    const count = positionsOf(control).length;
    return control.get('wrap') === true && count > 0 ? (state + by + count) % count : stepPosition(state, control, by);
  },

  travel({ state }, control) {
    const angles = asNumbers(control.get('angles'));
    const [first = 0, last = first, now] = [angles[0], angles.at(-1), angles[state]];
    return now === undefined || first === last ? undefined : (now - first) / (last - first);
  },

  sprite(drawing) {
    const degrees = asNumbers(drawing.control.get('angles'))[drawing.state];
    return degrees === undefined || drawing.placement.has('frames')
      ? frameOf(drawing)
      : cellNearest(drawing, ROTARY_SHEET, degrees);
  },

  samples: [
    {
      label: 'Rotary',
      stem: 'Rotary',
      section: 'Knobs',
      control: { positions: ['1', '2', '3', '4', '5'], default: '3' },
      placement: sheet('pw_rotary.png', 88, 88, [10, 11, 0, 1, 2]),
    },
    {
      label: 'Selector',
      stem: 'Rotary',
      section: 'Knobs',
      control: { positions: ['OFF', 'A', 'B', 'BOTH'], angles: [-70, -20, 20, 70] },
      placement: ANY_ANGLE,
    },
    {
      label: 'Endless selector',
      stem: 'Rotary',
      section: 'Knobs',
      control: {
        positions: ['1', '2', '3', '4', '5', '6', '7', '8'],
        default: '2',
        wrap: true,
        angles: [0, 45, 90, 135, 180, 225, 270, 315],
      },
      placement: ANY_ANGLE,
    },
  ],
};
