import { catalog } from '$lib/catalog';
import type { FieldSpec } from '$lib/model/fields';
import { expect, test } from 'vitest';
import { parseField, textOf } from './field-text';

const spec = (key: string) => catalog.possibleFields('template').get(key) as FieldSpec;

test.each([
  ['pos2d.x', ' 870 ', 870],
  ['camera_offset_2d.x', '-0,576', -0.576],
  [
    'frames',
    '34,0  0,0',
    [
      [34, 0],
      [0, 0],
    ],
  ],
  [
    'frames',
    '[[34, 0], [0, 0]]',
    [
      [34, 0],
      [0, 0],
    ],
  ],
  ['positions', 'OFF,  ON,', ['OFF', 'ON']],
  ['positions', '["A, B", "C"]', ['A, B', 'C']],
  ['color_key', 'FF00FF', '#FF00FF'],
  ['control', '""', ''],
  ['z', '', undefined],
])('%s typed as %j is %j, and shows as text that means the same', (key, typed, value) => {
  expect(parseField(spec(key), typed)).toEqual({ value });
  expect(parseField(spec(key), textOf(spec(key), value))).toEqual({ value });
});

test.each([
  ['pos2d.x', '12.5', 'It must be a whole number.'],
  ['width', '1,920', 'It must be a whole number.'],
  ['width', '0', 'It must be at least 1.'],
  ['frames', '34,0 0', 'It must be pairs of whole numbers, such as 0,0  34,0.'],
])('%s typed as %j is refused', (key, typed, fault) => {
  expect(parseField(spec(key), typed)).toEqual({ fault });
});
