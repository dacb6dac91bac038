import { describe, expect, it } from 'vitest';
import { bench, type Written } from './bench';

describe('a talkback', () => {
  const SHEET = {
    texture: 't',
    frames: [
      [0, 0],
      [3, 0],
      [4, 0],
    ],
  };
  const SLIDING = {
    ...SHEET,
    transition_frames: [
      [1, 0],
      [2, 0],
    ],
  };
  const control = { kind: 'talkback', positions: ['STRIPED', 'GREY', 'RED'], 'bind.state': 'A.state * 2' };

  it('slides through four frames a second, both ways', () => {
    const { flip, wait, painted } = bench(control, SLIDING);
    const watch = () => [0.1, 0.24, 0.26, 0.26].map((seconds) => (wait(seconds), painted()[0][2])).join('');
    expect([flip('A'), watch()]).toEqual(['RED', '0124']);
    flip('A');
    expect(watch()).toBe('2100');
  });

  it('changes at once without frames in between', () => {
    const { flip, painted } = bench(control, SHEET);
    flip('A');
    expect(painted()).toEqual(['t 4,0 at 0,0']);
  });

  it.each<[Written, string, number]>([
    [{ 'bind.powered': '20.1' }, 'RED', 4],
    [{ 'bind.powered': '20' }, 'STRIPED', 0],
    [{ 'bind.powered': '!B.closed' }, 'RED', 4],
    [{ 'bind.powered': 'B.closed', fail_open: true }, 'GREY', 3],
  ])('with %j shows %s', (supply, face, x) => {
    const { read, painted } = bench(
      { kind: 'talkback', positions: control.positions, default: 'RED', ...supply },
      SHEET,
    );
    expect([read(), painted()]).toEqual([face, [`t ${x},0 at 0,0`]]);
  });
});

it('a lamp is broken while its signal is no colour', () => {
  const { read, flip } = bench({ kind: 'lamp', 'bind.lit': 'true', 'bind.color': "A.closed ? 'redish' : 'red'" });
  expect([read(), flip('A'), flip('A')]).toEqual(['ON', undefined, 'ON']);
});

describe('an annunciator', () => {
  const CELLS = {
    kind: 'annunciator',
    'cells.a.bind.lit': 'A.closed',
    'cells."b c".bind.lit': '!A.closed',
    'cells.z.row': 1,
    'cells.z.column': 1,
  };
  const SHEET = { texture: 't', width: 103, height: 34, 'grid.gap_x': 3, 'grid.gap_y': 2 };

  it('fills the places that are free, in the order of the names', () => {
    expect(bench({ ...CELLS, 'cells.a.label': 'FIRST' }).painted()).toEqual(['z', 'FIRST', 'b c']);
  });

  it('copies its lit cells over the dark block', () => {
    const { flip, painted } = bench(CELLS, {
      ...SHEET,
      frames: [
        [0, 7],
        [0, 134],
      ],
    });
    expect(painted()).toEqual(['t 0,7 at 0,0', 't 0,152 at 0,18']);
    flip('A');
    expect(painted()).toEqual(['t 0,7 at 0,0', 't 53,134 at 53,0']);
  });

  it('with one frame draws only what is lit', () => {
    expect(bench(CELLS, { ...SHEET, frames: [[200, 0]] }).painted()).toEqual(['t 200,18 at 0,18']);
  });

  it('lights every cell for a test, and none without power', () => {
    const { read, flip } = bench({ ...CELLS, 'bind.test': 'A.closed', 'bind.powered': '!B.closed' });
    expect([read(), flip('A'), flip('B'), read('lit')]).toEqual([1, 3, 0, false]);
  });

  it('reports cells that share a place or lie outside', () => {
    expect(bench({ ...CELLS, 'cells.y.row': 1, 'cells.y.column': 1, 'cells.a.column': 3 }).complaints()).toEqual([
      'cells.z.row: has its cell "z" in row 1, column 1, where "y" is.',
      'cells.a.column: has its cell "a" in row 1, column 3, beyond its grid.',
    ]);
  });
});

describe('an MFD', () => {
  const LUNAR_MODULE = { width: 425, height: 354 };

  it.each([
    [11, 54, 'L1', 0],
    [37, 73, 'L1', 0],
    [37, 74, '', -1],
    [38, 60, '', -1],
    [20, 97, 'L2', 1],
    [387, 60, 'R1', 6],
    [415, 293, 'R6', 11],
    [400, 320, '', -1],
    [68, 331, 'PWR', -1],
    [323, 351, 'SEL', -1],
    [330, 340, 'MNU', -1],
    [326, 340, '', -1],
  ])('of the lunar module’s size, pressed at %d, %d, holds "%s"', (x, y, name, number) => {
    const { press, release, read } = bench({ kind: 'mfd' }, LUNAR_MODULE);
    expect([press(x, y), read('held'), read('button')]).toEqual([name === 'PWR' ? 'ON' : 'OFF', name, number]);
    release();
    expect([read('held'), read('last')]).toEqual(['', name]);
  });

  it('follows its own strips', () => {
    const { press, read } = bench(
      { kind: 'mfd', left_buttons: 2 },
      { ...LUNAR_MODULE, 'strips.right': [300, 324], 'strips.y': 10, 'strips.pitch': 41, 'strips.live': 18 },
    );
    expect([9, 28, 69].map((y) => (press(300, y), read('held')))).toEqual(['', '', '']);
    expect([10, 68].map((y) => (press(324, y), read('button')))).toEqual([2, 3]);
  });

  it('shows changing labels while it is on and has power', () => {
    const { flip, painted, read } = bench(
      {
        kind: 'mfd',
        default: 'ON',
        text: 'ORBIT',
        'bind.powered': '!B.closed',
        'buttons.L1.label': 'REF',
        'buttons.R2.bind.label': 'A',
      },
      { ...LUNAR_MODULE, texture: 't' },
    );
    expect(painted()).toEqual(['t 0,0 at 0,0', 'ORBIT', 'REF', 'OUT']);
    flip('A');
    expect(painted().at(-1)).toBe('IN');
    flip('B');
    expect([painted(), read('on')]).toEqual([['t 0,0 at 0,0'], false]);
  });

  it('reports a label without a button, and a span that is none', () => {
    expect(bench({ kind: 'mfd', 'buttons.L7.label': 'X' }, { 'bottom.y': [9, 1] }).complaints()).toEqual([
      'buttons.L7.label: has a label for "L7", which is none of its buttons.',
      'bottom.y: has [9, 1] for bottom.y.',
    ]);
  });
});

it('a placeholder names what it stands for', () => {
  expect(bench({ kind: 'placeholder', drawn_by: 'Ball::Paint' }).painted()).toEqual(['It', 'Ball::Paint']);
});
