import { colorOf } from '$lib/model/colors';
import { BROKEN, type ControlKind } from '../kind';
import { AMBER } from '../lens';
import { LABEL_FIELD } from '../lettering';
import { positionFor, withPositions } from '../positions';
import { drawLamp } from './draw';

export const lamp: ControlKind = {
  name: 'lamp',
  label: 'Lamp',
  help: 'With a texture it shows its frames. Without, it is drawn as a lettered annunciator.',
  ...withPositions({ help: 'Dark, then lit.', usual: ['OFF', 'ON'], most: 2, flag: ['lit', 'Whether it is lit.'] }, [
    {
      key: 'bind.lit',
      label: 'Lit when',
      help: 'It is lit while this is true, or a number other than 0.',
      type: 'expression',
    },
    {
      key: 'bind.color',
      label: 'Colour from',
      help: "Gives the colour of a drawn lamp, as in `Bus.volts > 26 ? 'lime' : '#ffb000'`.",
      type: 'expression',
    },
  ]),
  placementFields: [
    LABEL_FIELD,
    {
      key: 'color',
      label: 'Colour',
      help: 'The colour of a drawn lamp when it is lit. Amber if unset.',
      type: 'color',
      group: 'Look',
    },
    { key: 'round', label: 'Round', help: 'A drawn lamp is a round lens.', type: 'flag', group: 'Look' },
  ],
  isInstant: () => true,
  savedAs: undefined,
  input: {
    key: 'bind.lit',
    follow(_state, control, value, _seconds, readings) {
      if (readings?.has('bind.color') && !colorOf(readings.get('bind.color'))) return BROKEN;
      return positionFor(control, typeof value === 'string' ? value : Boolean(value));
    },
  },
  draw: drawLamp,
  samples: [
    {
      label: 'Lamp',
      stem: 'Lamp',
      section: 'Indicators',
      control: {},
      placement: { width: 96, height: 40, label: 'CAUTION', color: AMBER },
    },
    {
      label: 'Pilot light',
      stem: 'Lamp',
      section: 'Indicators',
      control: {},
      placement: { width: 32, height: 32, round: true, color: '#3ddc68' },
    },
  ],
};
