import { movingGroupsOf } from '$lib/model/cockpit/motion';
import { rounded, type Vector } from '$lib/model/cockpit/vectors';
import { vec3 } from 'gl-matrix';
import { expect, it } from 'vitest';
import { rig, tables, type Written } from '../../../../tests/systems/rig';
import { standingIn } from './standing';

const THREE_WAY = { kind: 'toggle', positions: ['DOWN', 'MID', 'UP'], default: 'MID' };

function moving(group: Written, control: Written = THREE_WAY, systems: Record<string, Written> = {}) {
  const keys = Object.entries(group).map(([key, value]) => [`groups.Lever.${key}`, value]);
  const bench = rig(
    systems,
    { It: control },
    tables('cockpits', { Cabin: { mesh: 'cabin', ...Object.fromEntries(keys) } }),
  );
  const { view } = bench.run;
  const [lever] = view.all('cockpit').flatMap((cockpit) => movingGroupsOf(view, cockpit));
  function place(point: Vector, isRunning = true) {
    const matrix = lever?.matrixIn(standingIn(isRunning ? bench.run : undefined));
    return matrix ? rounded(vec3.transformMat4([0, 0, 0], point, matrix) as unknown as Vector) : point;
  }
  return { ...bench, place };
}

it.each<[Vector, Vector, Vector]>([
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  [
    [0, 2, 0],
    [0, 0, 1],
    [1, 0, 0],
  ],
  [
    [0, 0, 1],
    [1, 0, 0],
    [0, 1, 0],
  ],
])('about %j a quarter turn takes %j to %j, as MGROUP_ROTATE does', (axis, from, to) => {
  expect(moving({ control: 'It', axis, angles_deg: [0, 180] }).place(from)).toEqual(to);
});

it('turns about its origin and then slides, and has the default position while nothing runs', () => {
  const { set, place } = moving({ control: 'It', origin: [0, 1, 0], angles_deg: [-90, 90], by: [4, 0, 0] });
  set('It', 'DOWN');
  expect(place([0, 2, 0])).toEqual([0, 1, -1]);
  set('It', 'UP');
  expect(place([0, 2, 0])).toEqual([4, 1, 1]);
  expect(place([0, 2, 0], false)).toEqual([2, 2, 0]);
});

it.each([
  [{ kind: 'knob', min: 10, max: 50, default_value: 20 }, 0.25],
  [{ kind: 'gauge', max: 40, travel_s: 0, 'bind.value': '30' }, 0.75],
  [{ kind: 'gauge', 'bind.value': 'Nothing' }, 0],
  [{ kind: 'rotary', positions: ['1', '2', '3'], default: '2', angles: [-30, 0, 120] }, 0.2],
])('%j has slid it by %d', (control, share) => {
  const { place, wait } = moving({ control: 'It', by: [1, 0, 0] }, control);
  wait(5);
  expect(place([0, 0, 0])).toEqual([share, 0, 0]);
});

it('is only slid if its axis has no length', () => {
  expect(moving({ control: 'It', axis: [0, 0, 0], angles_deg: [9, 9], by: [2, 0, 0] }).place([0, 1, 0])).toEqual([
    1, 1, 0,
  ]);
});

it('follows an animation’s part with its parent in depth, carrying what the control moves', () => {
  const Hatch = {
    kind: 'animation',
    'parts.door.axis': [0, 1, 0],
    'parts.door.angle_deg': 90,
    'parts.bolt.type': 'translate',
    'parts.bolt.by': [0, 0, 1],
    'parts.bolt.parent': 'door',
  };
  const { place, wait } = moving(
    { animation: 'Hatch', animation_part: 'bolt', control: 'It', by: [0, 0, 4] },
    THREE_WAY,
    { Hatch },
  );
  wait(3);
  expect(place([0, 0, 0])).toEqual([3, 0, 0]);
  expect(place([0, 0, 0], false)).toEqual([0, 0, 2]);
});
