import { flagSignal } from '$lib/model/signals';
import { holds } from '../conditions';
import { guardSheet, withGuard } from '../guard';
import { checkFrameCount, frameOf, framesAt, sheet, withPositions } from '../positions';

const positions = withPositions(
  {
    help: 'Released, then pressed.',
    usual: ['RELEASED', 'PRESSED'],
    most: 2,
    flag: ['pressed', 'Whether it is pressed.'],
  },
  [
    { key: 'latching', label: 'Latches', help: 'One press leaves it in, and the next lets it out.', type: 'flag' },
    {
      key: 'bind.lit',
      label: 'Lit when',
      help: 'It shows its `lit_frames` while this is true, or a number other than 0.',
      type: 'expression',
    },
  ],
);

const CONTROL = { positions: ['RELEASED', 'PRESSED'] };
const PLAIN = sheet('pw_button.png', 56, 56, [0, 1]);

export const button = withGuard({
  name: 'button',
  label: 'Push button',
  help: 'It is pressed while the left button is held, or if it latches, until the next press.',
  ...positions,
  placementFields: [
    {
      key: 'lit_frames',
      label: 'Lit frames',
      help: 'Its frames while it is lit: released and pressed, or one for both.',
      type: 'frames',
      needs: 'texture',
      group: 'Look',
    },
  ],
  signals: { ...positions.signals, lit: flagSignal('Whether it is lit.') },
  read: (member, state, control, pose) =>
    member === 'lit' ? holds(pose?.readings, 'bind.lit') : positions.read(member, state, control),
  idleSignals: (control) => (control.has('bind.lit') ? [] : ['lit']),
  checkPlacement: (placement) =>
    checkFrameCount(placement, 'lit_frames', [1, 2], 'List the released and the pressed frame, or one for both.'),

  press: (state, control, click) =>
    click.button !== 'left' ? state : control.get('latching') === true ? 1 - state : 1,
  release: (state, control) => (control.get('latching') === true ? state : 0),

  sprite(drawing) {
    const lit = holds(drawing.readings, 'bind.lit') ? framesAt(drawing.placement, 'lit_frames') : [];
    return lit[drawing.state] ?? lit[0] ?? frameOf(drawing);
  },

  samples: [
    { label: 'Push button', stem: 'Button', section: 'Switches', control: CONTROL, placement: PLAIN },
    {
      label: 'Latching button',
      stem: 'Button',
      section: 'Switches',
      control: { ...CONTROL, latching: true },
      placement: sheet('pw_button_latching.png', 56, 56, [0, 1]),
    },
    {
      label: 'Lit button',
      stem: 'Button',
      section: 'Switches',
      control: { ...CONTROL, 'bind.lit': 'true' },
      placement: {
        ...sheet('pw_button_lit.png', 56, 56, [0, 1]),
        lit_frames: [
          [112, 0],
          [168, 0],
        ],
      },
    },
    {
      label: 'Guarded button',
      stem: 'Button',
      section: 'Switches',
      control: { ...CONTROL, 'guard.type': 'resetting' },
      placement: { ...PLAIN, ...guardSheet('pw_guard_button.png', { x: -4, y: -28, width: 64, height: 92 }, 2) },
    },
  ],
});
