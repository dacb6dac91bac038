import { catalog } from '$lib/catalog';
import type { Value } from '$lib/model/value';
import { Designer, panelText } from '$lib/project/test-designer';
import { describe, expect, it } from 'vitest';
import { BROKEN, type Drawing, type SignalValue } from '../kind';
import { METER } from './meter';
import { positionOf, ticksOf, trackOf } from './track';

const KINDS = ['gauge', 'linear_gauge', 'curved_gauge', 'tape_gauge'];
const TABLE = [
  [100, 0],
  [400, 60],
  [500, 100],
];

function drawing(placement: Record<string, Value>, control: Record<string, Value> = {}): Drawing {
  const fields = (written: Record<string, Value>) => new Map(Object.entries(written));
  return {
    state: 0,
    width: 100,
    height: 108,
    placement: fields(placement),
    control: fields(control),
    picture: () => undefined,
  };
}

function track(kind: string) {
  const found = trackOf(catalog.controls.get(kind));
  if (!found) throw new Error(`A ${kind} cannot be calibrated.`);
  return found;
}

describe.each(KINDS)('a %s', (kind) => {
  const at = (readings: number[], min: number, max: number) =>
    readings.map((reading) => positionOf(track(kind), drawing({ calibration: TABLE }, { min, max }), reading));

  it('draws between the points of its table', () => {
    expect(at([100, 250, 400, 450, 500], 100, 500)).toEqual([0, 30, 60, 80, 100]);
  });

  it('stops at the end of its table or its range, whichever comes first, and rests with NaN', () => {
    expect(at([50, 550, NaN], 0, 600)).toEqual([0, 100, 0]);
    expect(at([-Infinity, Infinity, NaN], 250, 450)).toEqual([30, 80, 30]);
  });

  it('finds a position again from a point on its line', () => {
    const face = drawing({ horizontal: true, 'hub.x': 20 });
    expect(track(kind).positionAt(face, track(kind).lineAt(face, 37)[1])).toBeCloseTo(37);
  });
});

it('moves evenly without a table, but for a drawn drum', () => {
  const quarter = (kind: string, placement: Record<string, Value>) => positionOf(track(kind), drawing(placement), 25);
  expect(quarter('gauge', { start_angle: -100, end_angle: 100 })).toBe(-50);
  expect(quarter('linear_gauge', { needle_only: true })).toBe(79);
  expect(quarter('linear_gauge', { needle_only: true, horizontal: true })).toBe(27);
  expect(quarter('curved_gauge', { needle_only: true })).toBe(79);
  expect(quarter('curved_gauge', {})).toBeGreaterThan(quarter('linear_gauge', {}));
  expect(quarter('tape_gauge', { tape_length: 400 })).toBe(300);
});

it('numbers a drawn scale at its divisions or its points, and only where it is calibrated', () => {
  const numbered = (calibration: Value) =>
    ticksOf(drawing({ divisions: 5, calibration }, { max: 500 })).flatMap((tick) =>
      tick.isNumbered ? tick.reading : [],
    );
  expect(numbered([])).toEqual([0, 100, 200, 300, 400, 500]);
  expect(numbered(TABLE)).toEqual([100, 400, 500]);
  expect(
    numbered([
      [250, 0],
      [500, 90],
    ]),
  ).toEqual([300, 400, 500]);
});

it.each<[Record<string, Value>, SignalValue, SignalValue, number]>([
  [{}, 80, true, 80],
  [{}, 80, false, 0],
  [{ unpowered_value: 30 }, 80, false, 30],
  [{ unpowered_value: 300 }, 80, false, 100],
  [{ travel_s: 10 }, 80, false, 40],
  [{}, 'OFF', true, BROKEN],
])('a meter at 50 with %j that reads %j while its power is %j is at %d a second later', (written, value, power, to) => {
  const readings = new Map([['bind.powered', power]]);
  expect(METER.input?.follow(50, new Map(Object.entries(written)), value, 1, readings)).toBe(to);
});

describe('a calibration', () => {
  const designer = (calibration: string) =>
    new Designer({
      'Base.toml': `${panelText('Main')}[[panels.areas]]\nname = "G"\npos2d = { x = 0, y = 0 }\nwidth = 50\nheight = 100
calibration = ${calibration}\n[controls.G]\nkind = "linear_gauge"\nmin = 100\nmax = 500\n`,
    });

  it.each([
    ['[[100, 0], [100, 5], [500, 9]]', 'has 100 twice'],
    ['[[500, 0], [100, 5]]', 'has 100 after 500'],
    ['[[100, 0]]', 'has 1 calibration point'],
    ['[[100, 0], [nan, 5]]', 'must be a list of pairs'],
  ])('%s is one error', (calibration, words) => {
    expect(designer(calibration).errors()).toEqual([expect.stringContaining(words)]);
  });

  it('is doubted when the control’s range outgrows it, and is not exported out of order', () => {
    const sound = designer(JSON.stringify(TABLE));
    expect(sound.problems('calibration-range')).toEqual([]);
    sound.set('Base', 'control:G', { max: 501 });
    expect(sound.problems('calibration-range')).toMatchObject([{ severity: 'warning', field: 'calibration' }]);
    sound.set('Base', 'Main/G', { calibration: TABLE.toReversed() });
    expect(() => sound.export()).toThrow('has 400 after 500');
  });
});
