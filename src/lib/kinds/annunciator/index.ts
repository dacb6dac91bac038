import type { FieldSpec } from '$lib/model/fields';
import { partsOf } from '$lib/model/parts';
import { framesOf } from '$lib/model/placement';
import { flagSignal, numberSignal } from '$lib/model/signals';
import { poweredField } from '../conditions';
import type { ControlKind } from '../kind';
import { checkFrameCount } from '../positions';
import { drawAnnunciator, MAX_GAP_PX } from './draw';
import { checkGrid, isLit, MAX_LINES, USUAL_COLUMNS } from './grid';

const LINE = { type: 'integer', min: 1, max: MAX_LINES } as const;
const PLACE_HELP = 'From 1. A cell without a place takes the first free one, in the order of the cells’ names.';

const CELL_FIELDS: FieldSpec[] = [
  {
    key: 'cells.*.label',
    label: 'Label',
    help: 'The lettering of a drawn cell. If unset, its name.',
    type: 'text',
    start: 'NEW',
  },
  {
    key: 'cells.*.color',
    label: 'Colour',
    help: 'The colour of a drawn cell when it is lit. Amber if unset.',
    type: 'color',
  },
  { key: 'cells.*.row', label: 'Row', help: PLACE_HELP, ...LINE, row: 'Place' },
  { key: 'cells.*.column', label: 'Column', help: PLACE_HELP, ...LINE, row: 'Place' },
  {
    key: 'cells.*.bind.lit',
    label: 'Lit when',
    help: 'It is lit while this is true, or a number other than 0.',
    type: 'expression',
  },
];

export const annunciator: ControlKind = {
  name: 'annunciator',
  label: 'Annunciator',
  help: 'A grid of named lights, drawn or cut from a sheet. It takes no clicks.',
  fields: [
    { key: 'grid.columns', label: 'Columns', help: 'The cells across.', ...LINE, default: USUAL_COLUMNS, row: 'Grid' },
    {
      key: 'grid.rows',
      label: 'Rows',
      help: 'The cells down. If unset, as many as the cells need.',
      ...LINE,
      row: 'Grid',
    },
    { key: 'bind.test', label: 'Lamp test', help: 'Every cell is lit while this is true.', type: 'expression' },
    poweredField('is dark'),
    ...CELL_FIELDS,
  ],
  placementFields: ['x', 'y'].map((axis) => ({
    key: `grid.gap_${axis}`,
    label: axis.toUpperCase(),
    help: 'The space between neighbouring cells. 0 if unset.',
    type: 'integer',
    unit: 'px',
    min: 0,
    max: MAX_GAP_PX,
    row: 'Gap',
    group: 'Look',
  })),
  signals: { '': numberSignal('How many cells are lit.'), lit: flagSignal('Whether any cell is lit.') },
  isInstant: () => true,
  initial: () => 0,
  read(member, _, control, pose) {
    const count = [...partsOf(control, 'cells').keys()].filter((name) => isLit(name, pose?.readings)).length;
    return member === 'lit' ? count > 0 : count;
  },
  check: checkGrid,
  checkPlacement: (placement) =>
    checkFrameCount(placement, 'frames', [1, 2], 'List the dark block and the lit block, or the lit one alone.'),
  frameCount: () => 0,

  sprite({ placement }) {
    const frames = framesOf({ fields: placement });
    return frames.length > 1 ? frames[0] : undefined;
  },
  draw: drawAnnunciator,

  samples: [
    {
      label: 'Annunciator',
      stem: 'Annunciator',
      section: 'Indicators',
      control: {
        'grid.columns': 2,
        'cells.Battery.label': 'BATTERY',
        'cells.Cabin.label': 'CABIN',
        'cells.Cabin.color': '#ff4538',
        'cells.Engine.label': 'ENGINE',
        'cells.Engine.color': '#ff4538',
        'cells.Fuel.label': 'FUEL',
        'cells.Oxygen.label': 'OXYGEN',
        'cells.Radar.label': 'RADAR',
      },
      placement: { width: 168, height: 102 },
    },
  ],
};
