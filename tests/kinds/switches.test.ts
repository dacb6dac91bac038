import { describe, expect, it } from 'vitest';
import { bench, type Written } from './bench';

const frames = (...columns: number[]) => columns.map((x) => [x, 0]);

describe('a guard', () => {
  const GUARD = { 'guard.texture': 'guard', 'guard.x': -1, 'guard.y': -23, 'guard.width': 36, 'guard.height': 69 };
  const guarded = (control: Written = {}, placement: Written = {}) =>
    bench(
      { kind: 'toggle', 'guard.type': 'resetting', ...control },
      { width: 34, height: 29, texture: 'lever', frames: frames(34, 0), ...GUARD, ...placement },
    );

  it('lets the left button through only while it is open, and only on the switch', () => {
    const { press, read } = guarded();
    expect([press(9, 0), read('guard_open')]).toEqual(['DOWN', false]);
    expect([press(-1, -23, 'right'), read('guard_open')]).toEqual(['DOWN', true]);
    expect([press(9, -1), press(34, 0)]).toEqual(['DOWN', 'UP']);
  });

  it('takes the right button only within its own rectangle', () => {
    const { press, read } = guarded({}, { 'guard.height': 30 });
    press(9, 8, 'right');
    expect(read('guard_open')).toBe(false);
    press(35, 7, 'right');
    expect(read('guard_open')).toBe(true);
  });

  it.each<[Written, string]>([
    [{}, 'DOWN'],
    [{ spring: 'up' }, 'UP'],
    [{ 'guard.type': 'non_resetting' }, 'UP'],
    [{ 'guard.type': 'non_resetting', spring: 'down' }, 'DOWN'],
    [{ kind: 'button', latching: true }, 'RELEASED'],
    [{ kind: 'button', latching: true, 'guard.type': 'non_resetting' }, 'PRESSED'],
  ])('that closes over %j leaves it at %s', (control, position) => {
    const { press, read } = guarded({ 'guard.default': 'open', ...control });
    press(9, 0);
    expect([read('state'), press(9, 0, 'right'), read('guard_open')]).toEqual([1, position, false]);
  });

  it('keeps a release from the switch while it is closed', () => {
    expect(guarded({ default: 'UP', spring: 'down' }).release()).toBe('UP');
  });

  it('is drawn over the switch when closed, and under it when open', () => {
    const { press, painted, figure } = guarded();
    expect(figure.bounds).toEqual({ x: -1, y: -23, width: 36, height: 69 });
    expect(painted()).toEqual(['lever 34,0 at 0,0', 'guard 0,0 at -1,-23']);
    press(0, 0, 'right');
    expect(painted()).toEqual(['guard 36,0 at -1,-23', 'lever 34,0 at 0,0']);
  });

  it('with a frame for each position replaces the switch when closed', () => {
    const { press, painted, complaints } = guarded(
      { positions: ['A', 'B', 'C'], default: 'B', 'guard.type': 'non_resetting' },
      { frames: frames(0, 34, 68), 'guard.frames': frames(216, 252, 288, 180) },
    );
    expect([painted(), complaints()]).toEqual([['guard 252,0 at -1,-23'], []]);
    press(0, 0, 'right');
    expect(painted()).toEqual(['guard 180,0 at -1,-23', 'lever 34,0 at 0,0']);
  });

  it('with one frame leaves nothing to see when open', () => {
    const { press, painted, complaints } = guarded({}, { 'guard.frames': frames(72) });
    expect([painted(), complaints()]).toEqual([['lever 34,0 at 0,0', 'guard 72,0 at -1,-23'], []]);
    press(0, 0, 'right');
    expect(painted()).toEqual(['lever 34,0 at 0,0']);
  });

  it('is gone with the type none', () => {
    const { press, painted, complaints } = guarded({ 'guard.type': 'none' });
    expect([press(9, 0), painted(), complaints()]).toEqual(['UP', ['lever 0,0 at 0,0'], []]);
  });
});

describe('a button', () => {
  it('latches until the next press', () => {
    const { press, release } = bench({ kind: 'button', latching: true });
    expect([press(0, 0), release(), press(0, 0), release()]).toEqual(['PRESSED', 'PRESSED', 'RELEASED', 'RELEASED']);
  });

  it.each([
    [frames(80), 80],
    [frames(80, 120), 120],
  ])('with the lit frames %j shows x %d while lit and pressed', (lit, x) => {
    const { press, flip, read, painted } = bench(
      { kind: 'button', 'bind.lit': 'A.closed' },
      { texture: 't', frames: frames(0, 40), lit_frames: lit },
    );
    press(0, 0);
    expect([read('lit'), painted()]).toEqual([false, ['t 40,0 at 0,0']]);
    flip('A');
    expect([read('lit'), painted()]).toEqual([true, [`t ${x},0 at 0,0`]]);
  });
});

it('a breaker is rated for 30 A unless it says otherwise', () => {
  expect(
    ([{}, { rating_amps: 7.5 }] as Written[]).map((more) => bench({ kind: 'breaker', ...more }).read('rating_amps')),
  ).toEqual([30, 7.5]);
});

describe('a five-position switch', () => {
  it.each([
    [6, 0, 'LEFT'],
    [7, 0, 'CENTER'],
    [8, 9, 'UP'],
    [8, 10, 'CENTER'],
    [29, 24, 'CENTER'],
    [29, 25, 'DOWN'],
    [30, 39, 'CENTER'],
    [31, 39, 'RIGHT'],
  ])('pressed at %d, %d goes %s, and likewise at twice the size', (x, y, position) => {
    const pressed = (scale: number) =>
      bench({ kind: 'five_position' }, { width: 39 * scale, height: 39 * scale }).press(x * scale, y * scale);
    expect([pressed(1), pressed(2)]).toEqual([position, position]);
  });

  it.each([
    ['center', 'LEFT', 'CENTER'],
    ['center_springup', 'LEFT', 'LEFT'],
    ['center_springup', 'UP', 'CENTER'],
    ['center_springdown', 'DOWN', 'CENTER'],
    ['up', 'RIGHT', 'UP'],
  ])('with the spring %s goes from %s to %s', (spring, from, to) =>
    expect(bench({ kind: 'five_position', spring, default: from }).release()).toBe(to),
  );
});

describe('a hand controller', () => {
  const SIZE = { width: 45, height: 49 };
  it.each([
    [14, 32, 2],
    [14, 33, 5],
    [15, 24, 4],
    [30, 25, 3],
    [31, 0, 1],
    [31, 33, 6],
  ])('pressed at %d, %d has state %d until it is let go', (x, y, state) => {
    const { press, release, read } = bench({ kind: 'hand_controller' }, SIZE);
    press(x, y);
    expect([read('state'), release()]).toEqual([state, 'REST']);
  });

  it('without a yaw axis ignores the bottom corners', () => {
    expect(bench({ kind: 'hand_controller', positions: [...'01234'] }, SIZE).press(0, 49)).toBe('0');
  });
});

describe('a rotary', () => {
  const shown = (degrees: number, placement: Written = {}, sheetHeight?: number) =>
    bench(
      { kind: 'rotary', positions: ['A', 'B'], angles: [degrees, 0] },
      { texture: 't', width: 10, height: 10, ...placement },
      sheetHeight,
    ).painted();

  it.each([
    [90, '30,0'],
    [44, '10,10'],
    [-20, '110,10'],
    [355, '0,0'],
    [10, '0,0'],
    [25, '10,0'],
    [765, '10,10'],
  ])('at %d degrees shows the cell at %s', (degrees, cell) => expect(shown(degrees)).toEqual([`t ${cell} at 0,0`]));

  it('keeps to a sheet of one row, and to frames that are listed', () => {
    expect([shown(44, {}, 10), shown(44, { frames: frames(7, 8) })]).toEqual([['t 10,0 at 0,0'], ['t 7,0 at 0,0']]);
  });
});

describe('a knob', () => {
  it('turns 60 degrees for each width, in cells of 15, and turns back from a stop at once', () => {
    const { press, drag, read, painted } = bench({ kind: 'knob', max: 8 }, { texture: 't' });
    expect([press(5, 0), painted()]).toEqual([0, ['t 320,0 at 0,0']]);
    expect([drag(45, 99), drag(55, 0), painted()]).toEqual([2, 2.5, ['t 400,30 at 0,0']]);
    expect([drag(900, 0), read('fraction'), drag(880, 0), drag(0, 0, 'right')]).toEqual([8, 1, 7, 7]);
  });

  it('as the dragged rotary moves one unit for two pixels, and shows its value over 50', () => {
    const { press, drag, painted } = bench(
      { kind: 'knob', min: 10, max: 310, default_value: 73, step: 1, px_per_unit: 2 },
      { texture: 't', frames: frames(0, 1, 2, 3, 4, 5, 6), units_per_frame: 50 },
    );
    expect([press(0, 0), drag(1, 0), drag(2, 0), painted()]).toEqual([73, 73, 74, ['t 1,0 at 0,0']]);
    expect([drag(4, 0), painted(), drag(-999, 0)]).toEqual([75, ['t 2,0 at 0,0'], 10]);
  });
});

describe('a slider', () => {
  it('is dragged by its handle without a jump, and stops at its ends', () => {
    const { press, drag } = bench({ kind: 'slider', default_value: 50 }, { height: 120, 'handle.length': 20 });
    expect([press(0, 65), drag(0, 55), drag(0, -99), drag(0, 999)]).toEqual([50, 60, 100, 0]);
  });

  it('goes to the step nearest a press on its track, with its own handle', () => {
    const { press, painted } = bench(
      { kind: 'slider', horizontal: true, min: -0.5, max: 0.5, step: 0.1 },
      { width: 120, 'handle.length': 20, 'handle.texture': 'handle' },
      10,
    );
    expect([press(88, 0), painted()]).toEqual([0.3, ['handle 80,10']]);
  });
});

it('a fine thumbwheel moves a position with the left button, and a step with the right', () => {
  const { press, read } = bench({ kind: 'thumbwheel', positions: [...'ABC'], fine_steps: 4 });
  const turn = (y: number, button: 'left' | 'right') => [press(0, y, button), read('value')];
  expect([turn(0, 'right'), turn(0, 'right'), turn(0, 'left'), turn(0, 'left'), turn(29, 'right')]).toEqual([
    ['A', 0.25],
    ['B', 0.5],
    ['C', 1.5],
    ['C', 2],
    ['C', 1.75],
  ]);
});

it.each<[Written, Written, string]>([
  [{ kind: 'toggle' }, { 'guard.texture': 'g' }, 'guard.texture: has a sheet for a guard, but its control has none.'],
  [
    { kind: 'toggle', 'guard.type': 'resetting' },
    { 'guard.frames': frames(0, 1, 2, 3) },
    'guard.frames: has 4 frames in guard.frames, and needs 1, 2 or 3.',
  ],
  [{ kind: 'five_position', positions: [...'ABC'] }, {}, 'positions: has 3 positions, and needs 5.'],
  [{ kind: 'hand_controller', positions: [...'ABCDEF'] }, {}, 'positions: has 6 positions, and needs 5 or 7.'],
  [{ kind: 'rotary', positions: [...'ABC'], angles: [0] }, {}, 'angles: has 1 angle for 3 positions.'],
  [{ kind: 'knob', min: 100 }, {}, 'max: has a range from 100 to 100.'],
  [{ kind: 'slider', default_value: -1 }, {}, 'default_value: starts at -1, outside its range from 0 to 100.'],
])('%j placed with %j is reported, and still draws', (control, placement, complaint) => {
  const { complaints, painted } = bench(control, placement);
  expect(complaints()).toEqual([complaint]);
  expect(painted).not.toThrow();
});
