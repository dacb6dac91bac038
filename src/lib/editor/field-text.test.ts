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

test.each([
  ['pos2d.x', '863+64*2', { value: 991 }],
  ['pos2d.x', '=(100 - 1) / 2', { value: 50 }],
  ['pos2d.x', '-10', { value: -10 }],
  ['pos2d.x', '-=10+5', { value: 85 }],
  ['pos2d.x', '*=1,5', { value: 150 }],
  ['camera_offset_2d.x', '0.1+0.2', { value: 0.3 }],
  ['camera_offset_2d.x', '1e-3', { value: 0.001 }],
  ['width', '-=100', { fault: 'It must be at least 1.' }],
  ['width', '/=0', { fault: 'That divides by zero.' }],
  ['width', '1,920+1', { fault: 'It must be a number, or a sum such as 863+64*2 or +=10.' }],
  ['width', 'alert(1)', { fault: 'It must be a number, or a sum such as 863+64*2 or +=10.' }],
  ['group', '1+1', { value: '1+1' }],
])('%s typed as %j over 100 is %j', (key, typed, parsed) => {
  expect(parseField(spec(key), typed, 100)).toEqual(parsed);
});
