import type { Fields } from '$lib/model/value';
import { hasPower, poweredField } from '../conditions';
import type { ControlKind, Pose, State } from '../kind';
import { checkFrameCount, frameOf, framesAt, positionFor, sheet, withPositions } from '../positions';

const FRAMES_PER_SECOND = 4;
/** The flag passes two pictures on its way from the stripes. */
const LAST_FRAME = 3;

/** How far the flag has slid, from 0 to `LAST_FRAME`. */
type Memory = number;

const positions = withPositions(
  { help: 'Striped, grey, and a third face if it has one.', usual: ['STRIPED', 'GREY'], most: 3 },
  [
    {
      key: 'bind.state',
      label: 'Shows',
      help: 'Gives the face: its name, its number, or true for the second.',
      type: 'expression',
    },
    poweredField('shows its first face'),
    {
      key: 'fail_open',
      label: 'Fails open',
      help: 'Without power it shows its second face.',
      type: 'flag',
      needs: 'bind.powered',
    },
  ],
);

function faceOf({ state, readings }: Pose, control: Fields): State {
  return hasPower(readings) ? state : Number(control.get('fail_open') === true);
}

function restOf(face: State): Memory {
  return face > 0 ? LAST_FRAME : 0;
}

export const talkback: ControlKind<Memory> = {
  name: 'talkback',
  label: 'Talkback',
  help: 'A flag that shows the state of something else. It takes no clicks.',
  ...positions,
  placementFields: [
    {
      key: 'transition_frames',
      label: 'In between',
      help: `The two frames between the first face and the second, shown at ${FRAMES_PER_SECOND} a second. Without them it changes at once.`,
      type: 'frames',
      needs: 'texture',
      group: 'Look',
    },
  ],
  read: (member, state, control, pose) => positions.read(member, faceOf({ ...pose, state }, control), control),
  checkPlacement: (placement) =>
    checkFrameCount(placement, 'transition_frames', [2], 'List the two frames, from the striped side.'),
  isInstant: () => true,
  input: { key: 'bind.state', follow: (_, control, value) => positionFor(control, value) },

  remember(pose, control, seconds) {
    const from = pose.memory ?? restOf(positions.initial(control));
    const reach = FRAMES_PER_SECOND * seconds;
    return from + Math.max(-reach, Math.min(reach, restOf(faceOf(pose, control)) - from));
  },

  sprite(drawing) {
    const { placement, control, memory } = drawing;
    const face = faceOf(drawing, control);
    const between = framesAt(placement, 'transition_frames');
    if (between.length === 0 || memory === undefined) return frameOf({ placement, state: face });
    const slid = Math.floor(memory);
    return between[slid - 1] ?? frameOf({ placement, state: slid === 0 ? 0 : Math.max(1, face) });
  },

  samples: [
    {
      label: 'Talkback',
      stem: 'Talkback',
      section: 'Indicators',
      control: { positions: ['STRIPED', 'GREY'] },
      placement: sheet('pw_talkback.png', 36, 36, [0, 1]),
    },
    {
      label: 'Sliding flag',
      stem: 'Talkback',
      section: 'Indicators',
      control: { positions: ['STRIPED', 'GREY', 'RED'] },
      placement: {
        ...sheet('pw_talkback_sliding.png', 36, 36, [0, 3, 4]),
        transition_frames: [
          [36, 0],
          [72, 0],
        ],
      },
    },
  ],
};
