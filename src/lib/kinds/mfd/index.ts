import { intersection } from '$lib/model/placement';
import { flagSignal, numberSignal, textSignal } from '$lib/model/signals';
import { hasPower } from '../conditions';
import type { ControlKind } from '../kind';
import { frameOf, withPositions } from '../positions';
import { drawMfd, type Presses } from './draw';
import { checkButtonNames, checkSpans, MFD_FIELDS, MFD_PLACEMENT_FIELDS } from './fields';
import { buttonsOf, POWER, screenOf, sideButtonNames, stripsOf, USUAL_SIZE } from './layout';

const positions = withPositions(
  { help: 'Off, then on. The power button flips it.', usual: ['OFF', 'ON'], most: 2 },
  MFD_FIELDS,
);

const SAMPLE_LABELS = ['REF', 'TGT', 'MOD', 'FRM', 'PRJ', 'DST', 'ZM+', 'ZM-', 'UP', 'DN', 'HUD', 'CLR'];

export const mfd: ControlKind<Presses> = {
  name: 'mfd',
  label: 'Multi-function display',
  help: 'A screen between two strips of buttons, above buttons for power, select and menu. With a texture as its frame, only the screen and the labels are drawn.',
  ...positions,
  placementFields: MFD_PLACEMENT_FIELDS,
  signals: {
    ...positions.signals,
    on: flagSignal('Whether it is switched on and has power.'),
    held: {
      ...textSignal("The button that is held: `'L1'` …, `'R1'` …, `'PWR'`, `'SEL'` or `'MNU'`. Otherwise `''`."),
      isSettable: true,
    },
    last: textSignal('The button that was pressed last, likewise.'),
    button: numberSignal(
      'The simulator’s number for that one: from 0 down the left strip, then down the right. -1 for any other.',
    ),
  },
  savedAs: undefined,

  write(member, value, pose, control) {
    if (member !== 'held') return positions.write(member, value, pose, control);
    const names = buttonsOf(control, new Map(), USUAL_SIZE).map(({ name }) => name);
    const held = ['', ...names].find((name) => name === value);
    return held === undefined ? undefined : { state: pose.state, memory: { held, last: held || pose.memory?.last } };
  },

  read(member, state, control, pose) {
    const { held = '', last = '' } = pose?.memory ?? {};
    if (member === 'on') return state === 1 && hasPower(pose?.readings);
    if (member === 'button') return sideButtonNames(control).indexOf(last);
    return member === 'held' ? held : member === 'last' ? last : positions.read(member, state, control);
  },
  check: (control) => [...positions.check(control), ...checkButtonNames(control)],
  checkPlacement: checkSpans,
  frameCount: () => 1,

  press(state, control, click) {
    const pixel = { x: click.x, y: click.y, width: 1, height: 1 };
    const name = buttonsOf(control, click.placement ?? new Map(), click).find(({ rect }) =>
      intersection(rect, pixel),
    )?.name;
    if (click.button !== 'left' || name === undefined) return state;
    return { state: name === POWER ? 1 - state : state, memory: { held: name, last: name } };
  },
  release: (state, _, memory) => (memory?.held ? { state, memory: { last: memory.last } } : state),
  alwaysReleases: true,
  onSphere: {
    help: () => 'It is the power button. With a region, it is the button there.',
    stroke(_, control, { placement = new Map(), width, height, button }) {
      const power = buttonsOf(control, placement, { width, height }).find(({ name }) => name === POWER);
      return [{ x: power?.rect.x ?? 0, y: power?.rect.y ?? 0, width, height, button }];
    },
  },
  screen: screenOf,
  strips: stripsOf,

  sprite: ({ placement }) => frameOf({ placement, state: 0 }),
  draw: drawMfd,

  samples: [
    {
      label: 'MFD',
      stem: 'MFD',
      section: 'Screens',
      control: {
        default: 'ON',
        text: 'ORBIT',
        ...Object.fromEntries(
          sideButtonNames(new Map()).map((name, index) => [`buttons.${name}.label`, SAMPLE_LABELS[index] ?? '']),
        ),
      },
      placement: USUAL_SIZE,
    },
  ],
};
