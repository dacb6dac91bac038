import type { Complaint } from '$lib/model/catalog';
import type { FieldSpec } from '$lib/model/fields';
import type { Rect } from '$lib/model/placement';
import { positionsOf } from '$lib/model/positions';
import type { Fields, Value } from '$lib/model/value';
import { rectAt, rectFields } from '../pixels';
import { checkFrameCount } from '../positions';

const TYPES = ['resetting', 'non_resetting'];
const DEPENDENT = { group: 'Guard', needs: 'guard.texture' };

export const GUARD_FIELDS: readonly FieldSpec[] = [
  {
    key: 'guard.type',
    label: 'Guard',
    help: 'Gives it a cover, which the right button opens and closes. Closing a `resetting` one forces the first position.',
    type: 'choice',
    choices: ['none', ...TYPES],
  },
  {
    key: 'guard.default',
    label: 'Guard starts',
    help: 'How the guard stands at the start. Closed if unset.',
    type: 'choice',
    choices: ['closed', 'open'],
    needs: 'guard.type',
  },
];

export const GUARD_PLACEMENT_FIELDS: readonly FieldSpec[] = [
  {
    key: 'guard.texture',
    label: 'Guard sheet',
    help: 'The sprite sheet of the control’s guard. Without it, a guard is drawn as a clear red cover.',
    type: 'texture',
    group: 'Guard',
  },
  ...rectFields('guard', 'The guard’s rectangle, from the object’s top left. If unset, the object’s own.', DEPENDENT),
  {
    key: 'guard.frames',
    label: 'Guard frames',
    help: 'Closed, then open; or closed in each position, then open; or closed alone, if nothing shows of it when open. If unset, the first two of the sheet.',
    type: 'frames',
    sheet: { texture: 'guard.texture', width: 'guard.width', height: 'guard.height' },
    ...DEPENDENT,
  },
  {
    key: 'guard.color_key',
    label: 'Guard key',
    help: 'The transparent colour of the guard’s sheet. If unset, the object’s `color_key`.',
    type: 'color',
    strict: true,
    ...DEPENDENT,
  },
];

export function isGuarded(control: Fields): boolean {
  return TYPES.some((type) => type === control.get('guard.type'));
}

export function guardRect(placement: Fields, { width, height }: Pick<Rect, 'width' | 'height'>): Rect {
  return rectAt(placement, 'guard', { x: 0, y: 0, width, height });
}

export function checkGuard(placement: Fields, control: Fields): Complaint[] {
  // "none" is a decision, such as a revision's, to leave the guard off.
  if (placement.has('guard.texture') && !control.has('guard.type')) {
    const remedy = 'Give the control a guard.type, or remove guard.texture.';
    return [
      {
        field: 'guard.texture',
        message: 'has a sheet for a guard, but its control has none.',
        remedy,
        severity: 'warning',
      },
    ];
  }
  const remedy = 'List the closed frame, or one for each position, and then the open frame.';
  return checkFrameCount(placement, 'guard.frames', [1, 2, positionsOf(control).length + 1], remedy);
}

/** The fields of a sample whose guard has its frames side by side in one of our sheets. */
export function guardSheet(texture: string, { x, y, width, height }: Rect, count: number): Record<string, Value> {
  return {
    'guard.texture': texture,
    'guard.x': x,
    'guard.y': y,
    'guard.width': width,
    'guard.height': height,
    'guard.frames': Array.from({ length: count }, (_, column) => [column * width, 0]),
  };
}
