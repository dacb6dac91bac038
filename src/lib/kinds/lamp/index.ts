import type { ControlKind } from '../kind';
import { LABEL_FIELD } from '../lettering';
import { positionFor, withPositions } from '../positions';
import { AMBER, drawLamp } from './draw';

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
  ],
  input: {
    key: 'bind.lit',
    follow: (_, control, value) => positionFor(control, typeof value === 'string' ? value : Boolean(value)),
  },
  draw: drawLamp,
  samples: [
    { label: 'Lamp', stem: 'Lamp', control: {}, placement: { width: 96, height: 40, label: 'CAUTION', color: AMBER } },
  ],
};
