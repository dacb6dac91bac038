import type { ControlKind } from '../kind';
import { positionFor, sheet, withPositions } from '../positions';

export const talkback: ControlKind = {
  name: 'talkback',
  label: 'Talkback',
  help: 'A flag that shows the state of something else. It takes no clicks.',
  ...withPositions({ help: 'Striped, grey, and a third face if it has one.', usual: ['STRIPED', 'GREY'], most: 3 }, [
    {
      key: 'bind.state',
      label: 'Shows',
      help: 'Gives the face: its name, its number, or true for the second.',
      type: 'expression',
    },
  ]),
  input: { key: 'bind.state', follow: (_, control, value) => positionFor(control, value) },
  samples: [
    {
      label: 'Talkback',
      stem: 'Talkback',
      control: { positions: ['STRIPED', 'GREY'] },
      placement: sheet('pw_talkback.png', 36, 36, [0, 1]),
    },
  ],
};
