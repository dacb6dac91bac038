import { catalog } from '$lib/catalog';
import { areasOf } from '$lib/model/cockpit/areas';
import type { Ray } from '$lib/model/cockpit/vectors';
import { positionsOf } from '$lib/model/positions';
import { Textures } from '$lib/model/textures';
import type { Action } from '$lib/runtime/actions';
import { describe, expect, it } from 'vitest';
import { rig, tables, type Written } from '../../../../tests/systems/rig';
import { hitIn, pressOn } from './presses';

type Button = 'left' | 'right';

const TEXTURES = new Textures();
const SPHERE = { 'sphere.centre': [0, 0, 1], 'sphere.radius': 1 };
/** These two are placed so that a ray at (x, y) passes just that. */
const PIN = { top_left: [0, 0, 1], top_right: [1, 0, 1], bottom_left: [0, -1, 1] };
const QUAD = prefixed('quad', { ...PIN, bottom_right: [1, -1, 1] });
const THREE_WAY = { kind: 'toggle', positions: ['DOWN', 'MID', 'UP'], default: 'MID' };
const GUARDED = { kind: 'toggle', positions: ['OFF', 'ON'], 'guard.type': 'non_resetting' };

const rayAt = (x: number, y = 0): Ray => ({ from: [x, -y, 0], direction: [0, 0, 1] });

function prefixed(prefix: string, written: Written): Written {
  return Object.fromEntries(Object.entries(written).map(([key, value]) => [`${prefix}.${key}`, value]));
}

function area(more: Written = {}) {
  const keys = { name: 'It', 'pos2d.x': 64, 'pos2d.y': 32, width: 64, height: 64, ...more };
  return tables('', { x: keys }).replace('[.x]', '[[panels.areas]]');
}

/** The control `It`, with these hotspots. Without any, its panel is pinned. */
function cockpit(control: Written, hotspots: Written[], placement = '') {
  const named = hotspots.map((keys, index) => [`Spot${index}`, { cockpit: 'Cabin', control: 'It', ...keys }]);
  const pin = hotspots.length > 0 ? {} : prefixed('pins.main', { panel: 'Main', ...PIN });
  const text = tables('cockpits', { Cabin: { mesh: 'cabin', ...pin } }) + tables('hotspots', Object.fromEntries(named));
  const bench = rig({}, { It: control }, placement + text);
  const { run, timeline } = bench;
  const areas = run.view.all('cockpit').flatMap((each) => areasOf(run.view, each, TEXTURES));
  const give = (orders: readonly Action[]) => orders.flatMap((order) => timeline.act(order));
  function press(x: number, y = 0, button: Button = 'left') {
    const hit = hitIn(run, areas, rayAt(x, y));
    if (!hit) throw new Error('The ray hits no area.');
    const held = pressOn(run, TEXTURES, hit, button);
    return {
      steps: give(held.orders),
      hint: held.hint,
      move: (toX: number, toY: number) => give(held.move(rayAt(toX, toY))),
      release: (isShiftHeld = false) => give(held.release(isShiftHeld)),
    };
  }
  function click(x: number, y = 0, button: Button = 'left') {
    press(x, y, button).release();
    return bench.read('It');
  }
  return { ...bench, press, click, hitAt: (x: number, y: number) => hitIn(run, areas, rayAt(x, y)) };
}

describe('a quadrilateral', () => {
  it.each([area(), ''])('works a switch by halves, on a panel or not', (placement) => {
    const { click } = cockpit(THREE_WAY, [QUAD], placement);
    expect([click(0.5, 0.45), click(0.5, 0.55), click(0.5, 1)]).toEqual(['UP', 'MID', 'DOWN']);
  });

  it('lets a spring go, unless Shift holds it', () => {
    const { press, click, read } = cockpit({ ...THREE_WAY, spring: 'center' }, [QUAD]);
    expect(click(0.5, 0.2)).toBe('MID');
    press(0.5, 0.2).release(true);
    expect(read('It')).toBe('UP');
  });

  it('carries fresh coordinates while it is held, also beyond its edge', () => {
    const { press, read } = cockpit({ kind: 'knob' }, [QUAD], area());
    press(0.5, 0.5).move(2.5, 3);
    // Two widths are 120° of its 240°.
    expect(read('It')).toBe(50);
  });

  it('hints at a closed guard, which the right button opens', () => {
    const { press, click } = cockpit(GUARDED, [QUAD], area());
    expect(press(0.5, 0.2).hint).toContain('guard is closed');
    expect([click(0.5, 0.2, 'right'), click(0.5, 0.2)]).toEqual(['OFF', 'ON']);
  });

  it('stands for a region, laid out as the first placement says', () => {
    const strips = { 'strips.left': [0, 9], 'strips.y': 0, 'strips.pitch': 10, 'strips.live': 5 };
    const { press, read } = cockpit(
      { kind: 'mfd' },
      [{ ...QUAD, region: [0, 0, 10, 60] }],
      area(strips) + area({ name: 'Again', control: 'It' }),
    );
    const held = press(0.5, 0.37);
    expect(read('It.held')).toBe('L3');
    held.release(true);
    press(0.5, 0.95);
    expect([read('It.held'), read('It.last')]).toEqual(['', 'L3']);
  });

  it('goes by its own mask, and not by the placement’s', () => {
    const sprung = { ...THREE_WAY, spring: 'center' };
    expect(cockpit(sprung, [{ ...QUAD, mouse: ['LBDOWN'] }], area({ mouse: [] })).click(0.5, 0.2)).toBe('UP');
    const { press, read } = cockpit({ kind: 'knob' }, [{ ...QUAD, mouse: ['LBDOWN', 'LBUP'] }]);
    press(0, 0).move(1, 0);
    expect(read('It')).toBe(0);
  });

  it.each([{ mouse: [] }, { control: '' }])('wins before it is asked what it takes: %j', (blocker) => {
    expect(cockpit(THREE_WAY, [QUAD, { ...QUAD, ...blocker }]).click(0.5, 0.2)).toBe('MID');
  });

  it('is recorded and replayed like any press', () => {
    const { press, timeline, wait, read } = cockpit(THREE_WAY, [QUAD]);
    wait(1);
    expect(press(0.5, 0.2).steps).toEqual([{ set: 'It', to: 'UP' }]);
    wait(1);
    const end = timeline.run.steps;
    timeline.seek(1);
    expect(read('It')).toBe('MID');
    timeline.seek(end);
    expect(read('It')).toBe('UP');
  });
});

describe('a pinned object', () => {
  it('takes a click on the very pixel, though its guard makes the area larger', () => {
    const guard = { 'guard.y': -32, 'guard.height': 96 };
    const { click, read } = cockpit(GUARDED, [], area(guard));
    click(96 / 256, 8 / 128, 'right');
    expect(read('It.guard_open')).toBe(true);
    expect([8.5, 64.5, 65.5].map((y) => click(96 / 256, y / 128))).toEqual(['OFF', 'ON', 'OFF']);
  });

  it('takes none while the run hides it', () => {
    const { hitAt, set, wait } = cockpit(THREE_WAY, [], area({ 'bind.visible': "A == 'ON'" }));
    expect(hitAt(0.4, 0.4)).toBeUndefined();
    set('A');
    wait();
    expect(hitAt(0.4, 0.4)?.area.holder.name).toBe('It');
  });
});

describe('a sphere', () => {
  it.each([
    [THREE_WAY, 'UP', 'DOWN'],
    [{ ...THREE_WAY, orientation: 'left_down' }, 'DOWN', 'UP'],
    [{ ...THREE_WAY, orientation: 'right_down' }, 'UP', 'DOWN'],
    [{ kind: 'rotary', positions: ['1', '2', '3'], default: '2' }, '1', '3'],
    [{ kind: 'thumbwheel', default: '5' }, '6', '4'],
    [{ kind: 'breaker', default: 'IN' }, 'OUT', 'IN'],
    [{ kind: 'knob', default_value: 50 }, 45, 55],
    [{ kind: 'knob', default_value: 50, step: 0.1, px_per_unit: 3 }, 49.9, 50.1],
    [{ kind: 'slider', default_value: 50 }, 45, 55],
    [{ kind: 'slider', default_value: 50, step: 10, horizontal: true }, 40, 60],
  ])('moves %j to %s with the left button and to %s with the right', (control, left, right) => {
    expect([cockpit(control, [SPHERE]).click(0.2), cockpit(control, [SPHERE]).click(0.2, 0, 'right')]).toEqual([
      left,
      right,
    ]);
  });

  it('lets a spring go after the right button too, if its mask has that', () => {
    const sprung = { ...THREE_WAY, spring: 'center' };
    expect(cockpit(sprung, [SPHERE]).click(0, 0, 'right')).toBe('MID');
    expect(cockpit(sprung, [{ ...SPHERE, mouse: ['RBDOWN', 'LBUP'] }]).click(0, 0, 'right')).toBe('DOWN');
    expect(cockpit(THREE_WAY, [{ ...SPHERE, mouse: ['LBDOWN'] }]).click(0, 0, 'right')).toBe('MID');
  });

  it('opens a guard anywhere, and closes it near the rim', () => {
    const { click, read } = cockpit(GUARDED, [SPHERE], area());
    expect([click(0), click(0, 0, 'right'), click(0), click(0.4, 0, 'right')]).toEqual(['OFF', 'OFF', 'ON', 'OFF']);
    expect(read('It.guard_open')).toBe(true);
    click(0.6, 0, 'right');
    expect(read('It.guard_open')).toBe(false);
  });

  it('has a wheel’s fine steps near its centre', () => {
    const { click, read } = cockpit({ kind: 'thumbwheel', fine_steps: 10 }, [SPHERE]);
    click(0.8);
    click(0.2, 0, 'right');
    expect(read('It.value')).toBe(0.9);
  });

  it('is the middle of its region', () => {
    const { click, read } = cockpit({ kind: 'mfd' }, [{ ...SPHERE, region: [387, 97, 29, 21] }]);
    click(0.9);
    expect(read('It.last')).toBe('R2');
  });

  const samples = [...catalog.controls.values()].flatMap(({ name, press, samples }) =>
    press ? samples.map(({ label, control }) => [label, { kind: name, ...control }] as const) : [],
  );
  it.each(samples)('reaches every position of the palette’s %s, or both of its ends', (_, control) => {
    const { run, press, id } = cockpit(control, [SPHERE]);
    const it = run.controlOf(id('control:It'));
    const reached = new Set([it?.pose.state]);
    for (const distance of [0.1, 0.55, 0.9])
      for (const button of ['left', 'right', 'left', 'right'] as const)
        for (let count = 0; count < 21; count++) {
          const held = press(distance, 0, button);
          reached.add(it?.pose.state);
          held.release();
        }
    const positions = positionsOf(it?.entity.fields);
    expect([...reached]).toEqual(expect.arrayContaining(positions.length > 0 ? [...positions.keys()] : [0, 100]));
  });
});
