import type { Complaint } from '$lib/model/catalog';
import type { FieldSpec } from '$lib/model/fields';
import { partKey, partsOf } from '$lib/model/parts';
import { asNumbers, isList, showValue, type Fields } from '$lib/model/value';
import { capitalised } from '$lib/model/words';
import { poweredField } from '../conditions';
import { rectFields } from '../pixels';
import { MAX_COUNT, sideButtonNames, USUAL_COUNT, USUAL_SPANS } from './layout';

export const MFD_FIELDS: readonly FieldSpec[] = [
  ...['left', 'right'].map((side): FieldSpec => ({
    key: `${side}_buttons`,
    label: capitalised(side),
    help: `How many buttons the ${side} strip has.`,
    type: 'integer',
    min: 0,
    max: MAX_COUNT,
    default: USUAL_COUNT,
    row: 'Buttons',
  })),
  { key: 'text', label: 'Text', help: 'Stands in for what the simulator draws on the screen.', type: 'text' },
  { key: 'bind.text', label: 'Text from', help: 'Gives that text in preview.', type: 'expression' },
  poweredField('is dark'),
  {
    key: 'buttons.*.label',
    label: 'Label',
    help: 'The lettering of a side button. These are called `L1`, `L2` … and `R1`, `R2` …, from the top.',
    type: 'text',
    start: 'NEW',
    group: 'Button labels',
  },
  { key: 'buttons.*.bind.label', label: 'Label from', help: 'Gives that lettering in preview.', type: 'expression' },
];

const IF_UNSET = 'If unset, the lunar module’s, scaled to the object.';

function span(key: keyof typeof USUAL_SPANS, label: string, what: string, group: string): FieldSpec {
  const help = `The first and last ${what}, from the object’s top left, such as ${showValue(USUAL_SPANS[key])}. ${IF_UNSET}`;
  return { key, label, help, type: 'numbers', group };
}

function length(key: string, label: string, help: string, min: number): FieldSpec {
  return {
    key: `strips.${key}`,
    label,
    help: `${help} ${IF_UNSET}`,
    type: 'integer',
    unit: 'px',
    min,
    group: 'Button strips',
  };
}

export const MFD_PLACEMENT_FIELDS: readonly FieldSpec[] = [
  ...rectFields('screen', `The screen, from the object’s top left. ${IF_UNSET}`, { group: 'Screen' }),
  span('strips.left', 'Left strip', 'x of the left strip', 'Button strips'),
  span('strips.right', 'Right strip', 'x of the right strip', 'Button strips'),
  length('y', 'First button', 'The top of the first button of each strip.', 0),
  length('pitch', 'Pitch', 'From the top of one button to the top of the next.', 1),
  length('live', 'Live part', 'How much of each pitch takes a click.', 1),
  span('bottom.y', 'Row', 'y of the bottom row', 'Bottom row'),
  span('bottom.power', 'Power', 'x of the power button', 'Bottom row'),
  span('bottom.select', 'Select', 'x of the select button', 'Bottom row'),
  span('bottom.menu', 'Menu', 'x of the menu button', 'Bottom row'),
];

export function checkButtonNames(control: Fields): Complaint[] {
  const known = sideButtonNames(control);
  return [...partsOf(control, 'buttons')]
    .filter(([name]) => !known.includes(name))
    .map(([name, fields]) => ({
      field: partKey('buttons', name, [...fields.keys()][0] ?? ''),
      message: `has a label for "${name}", which is none of its buttons.`,
      remedy: known.length > 0 ? `Remove it, or call it one of ${known.join(', ')}.` : 'Remove it.',
      severity: 'warning',
    }));
}

export function checkSpans(placement: Fields): Complaint[] {
  return Object.entries(USUAL_SPANS).flatMap(([field, usual]) => {
    const written = placement.get(field);
    const [first = 0, last = 0] = asNumbers(written);
    if (!isList(written) || (written.length === 2 && first <= last)) return [];
    const remedy = `Write its first and last pixel, such as ${showValue(usual)}.`;
    return [{ field, message: `has ${showValue(written)} for ${field}.`, remedy }];
  });
}
