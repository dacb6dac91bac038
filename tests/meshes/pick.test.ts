import { areasOf, type ClickArea, type Corners } from '$lib/model/cockpit/areas';
import { passedBy, pick } from '$lib/model/cockpit/pick';
import { rayThrough, type Vector } from '$lib/model/cockpit/vectors';
import { resolvedJson } from '$lib/project/resolved';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { describe, expect, test } from 'vitest';
import { COCKPIT, cornersAt, hotspotText, sphereKeys } from '../support/mesh';

const sphere = (name: string, centre: Vector, radius: number) =>
  ({ holder: { name }, shape: { type: 'sphere', centre, radius } }) as ClickArea;
const quad = (name: string, corners: number[][]) =>
  ({ holder: { name }, shape: { type: 'quad', corners: corners as unknown as Corners } }) as ClickArea;
const AHEAD: Vector = [0, 0, 1];

function click(areas: ClickArea[], to = AHEAD, from: Vector = [0, 0, 0]) {
  const hit = pick(areas, rayThrough(from, to));
  return hit && [hit.area.holder.name, Number(hit.x.toFixed(9)) + 0, Number(hit.y.toFixed(9)) + 0];
}

describe('a sphere', () => {
  test('passes on how far from its centre the ray goes, in metres', () => {
    expect(click([sphere('A', [0.03, 0.04, 2], 0.1)])).toEqual(['A', 0.05, 0]);
  });

  test('is missed at exactly its radius, and behind the eye', () => {
    expect(click([sphere('A', [0.5, 0, 2], 0.5)])).toBeUndefined();
    expect(click([sphere('A', [0, 0, -2], 0.5)])).toBeUndefined();
  });

  test('wins by the lowest distance over radius, whatever the order and the depth', () => {
    const areas = [sphere('Near', [0.01, 0, 1], 0.02), sphere('Far', [0.1, 0, 9], 1)];
    expect([click(areas)?.[0], click(areas.toReversed())?.[0]]).toEqual(['Far', 'Far']);
  });

  test('keeps a tie against a later one', () => {
    expect(click([sphere('A', [0.25, 0, 1], 0.5), sphere('B', [-0.25, 0, 1], 0.5)])?.[0]).toBe('A');
  });
});

describe('a quadrilateral', () => {
  const square = quad('Q', cornersAt(-1, 3, 1, 4));

  test('passes on shares from its top left, on either face', () => {
    expect(click([square])).toEqual(['Q', 0.25, 0.75]);
    expect(click([square], AHEAD, [0, 0, 5])).toEqual(['Q', 0.25, 0.75]);
  });

  test('includes its edges, and nothing beyond', () => {
    const straightAt = (x: number, y: number) => click([square], [x, y, 1], [x, y, 0]);
    expect([straightAt(-1, 3), straightAt(3, -1)]).toEqual([
      ['Q', 0, 0],
      ['Q', 1, 1],
    ]);
    for (const [x, y] of [
      [-1.001, 0],
      [3.001, 0],
      [0, 3.001],
      [0, -1.001],
    ])
      expect(straightAt(x, y)).toBeUndefined();
  });

  test('is missed behind the eye, and edge on', () => {
    expect(click([square], [0, 0, -1])).toBeUndefined();
    expect(click([square], AHEAD, [-5, 0, 1])).toBeUndefined();
  });

  test('is the parallelogram of its first three corners', () => {
    const slanted = quad('S', [
      [0, 0, 1],
      [2, 0, 1],
      [1, -1, 1],
      [1.1, -1, 1],
    ]);
    expect(click([slanted], [2.5, -0.75, 1])).toEqual(['S', 0.875, 0.75]);
    expect(click([slanted], [0.25, -0.75, 1])).toBeUndefined();
  });

  test('still gives shares beyond its edge, for a drag', () => {
    expect(passedBy(square.shape, { from: [5, 4, 0], direction: AHEAD })).toEqual({ x: 1.5, y: -0.25, isAhead: true });
  });

  test('replaces the match so far, though that is in front', () => {
    const hidden = quad('Hidden', cornersAt(-1, 1, 9, 2));
    expect(click([square, hidden])?.[0]).toBe('Hidden');
    expect(click([sphere('A', [0, 0, 0.5], 1), hidden])?.[0]).toBe('Hidden');
  });

  test('is replaced only by a sphere that is better than all spheres before', () => {
    const [good, poor] = [sphere('Good', [0.1, 0, 2], 1), sphere('Poor', [0.9, 0, 2], 1)];
    const winners = [
      [square, poor],
      [good, square, poor],
      [poor, square, good],
    ].map((areas) => click(areas)?.[0]);
    expect(winners).toEqual(['Poor', 'Q', 'Good']);
  });
});

describe('a pinned panel', () => {
  // A pixel is 1/128 m, and each switch 32 by 16 with its top at 20.
  const PIN =
    'pins.main = { panel = "Main", top_left = [-1, 1, 1], top_right = [1, 1, 1], bottom_left = [-1, 0, 1] }\n';
  const switches = Object.entries({ Top: 0, Low: 64, Own: 128, Picture: 192 }).map(([name, x]) => objectText(name, x));
  const controls = ['Top', 'Low', 'Own'].map((name) => `[controls.${name}]\nkind = "toggle"\n`).join('');
  const open = () =>
    new Designer({
      'Base.toml': `${panelText('Main')}${switches[0]}z = 2000\n${switches.slice(1).join('')}${controls}${COCKPIT}${PIN}${hotspotText('Spot', `control = "Own"\n${sphereKeys([0, 0, 1], 0.01)}`)}`,
    });
  const areasIn = (designer: Designer) => {
    const view = designer.view('Base');
    return areasOf(view, view.all('cockpit')[0], designer.project.textures);
  };

  test('gives its controls areas in drawing order, before the hotspots, which stand in for theirs', () => {
    const designer = open();
    const corners = { top_left: [-0.5, 0.84375, 1], top_right: [-0.25, 0.84375, 1], bottom_left: [-0.5, 0.71875, 1] };
    expect(resolvedJson(designer.view('Base'), designer.project.textures)).toHaveProperty('cockpits.Cabin.areas', [
      { name: 'Low', control: 'Low', pin: 'main', quad: { ...corners, bottom_right: [-0.25, 0.71875, 1] } },
      expect.objectContaining({ name: 'Top' }),
      { name: 'Spot', control: 'Own', sphere: { centre: [0, 0, 1], radius: 0.01 } },
    ]);
  });

  test('has areas that follow a move in 2D', () => {
    const designer = open();
    designer.set('Base', 'Main/Low', { 'pos2d.x': 120, 'pos2d.y': 120 });
    designer.set('Base', 'Main/Low', { 'pos2d.y': 60 });
    expect(click(areasIn(designer), [0, 0.5, 1])).toEqual(['Low', 0.25, 0.25]);
  });

  test('with a region stretches that over the points, and takes the objects whose middle is in it', () => {
    const designer = open();
    designer.set('Base', 'cockpit:Cabin', { 'pins.main.region': [64, 20, 64, 32] });
    expect(areasIn(designer).map(({ holder, shape }) => [holder.name, shape])).toEqual([
      [
        'Low',
        {
          type: 'quad',
          corners: [
            [-1, 1, 1],
            [0, 1, 1],
            [-1, 0.5, 1],
            [0, 0.5, 1],
          ],
        },
      ],
      ['Spot', expect.anything()],
    ]);
  });
});
