import { catalog } from '$lib/catalog';
import type { Value } from '$lib/model/value';
import { Designer, panelText } from '$lib/project/test-designer';
import { paintFigure } from '$lib/render/paint';
import { STEP_SECONDS } from '$lib/runtime/clock';
import { Run } from '$lib/runtime/run';
import { createCanvas } from '@napi-rs/canvas';
import { describe, expect, it } from 'vitest';
import { axisOf, gridOf, type History } from '../chart/history';
import { displayKinds } from '../displays';
import type { Pose } from '../kind';
import type { Journal } from '../log/entries';
import { fitted } from '../picture';
import { checkFormat, formatted } from './format';
import { wrapped } from './pen';

const fields = (written: Record<string, Value>) => new Map(Object.entries(written));

it.each<[string, number | string | boolean, string]>([
  ['0', 7.25, '7'],
  ['000.00', 7.25, '007.25'],
  ['000', -7, '-007'],
  ['00', 12345, '12345'],
  ['+0.0', 7.25, '+7.3'],
  ['0.0', -0.04, '0.0'],
  ['0.0e0', -3725, '-3.7e3'],
  ['mm:ss', 3725.9, '62:05'],
  ['hhh:mm:ss', -3725, '-001:02:05'],
  ['0', true, '1'],
  ['0.0', 'ARM', 'ARM'],
  ['0.0', NaN, ''],
])('the format %s shows %j as %j', (format, value, text) => {
  expect([formatted(value, format), checkFormat(fields({ format }))]).toEqual([text, []]);
});

it.each(['', '%.1f', '0.', 'hh:ss'])('refuses the format %j', (format) => {
  expect(checkFormat(fields({ format }))).toHaveLength(1);
});

it('breaks a text between words and at its line ends', () => {
  expect(wrapped('one two three\nextraordinary', 8, (text) => text.length)).toEqual([
    'one two',
    'three',
    'extraordinary',
  ]);
});

it('fits a picture', () => {
  const rects = ['contain', 'cover', 'stretch'].map((fit) =>
    fitted({ width: 20, height: 10 }, { width: 40, height: 40 }, fit),
  );
  expect(rects.map(Object.values)).toEqual([
    [0, 10, 40, 20],
    [-20, 0, 80, 40],
    [0, 0, 40, 40],
  ]);
});

it('gives a chart round ends where it has none of its own', () => {
  expect(axisOf(fields({}), [-3, NaN, 87])).toEqual({ min: -20, max: 100 });
  expect(axisOf(fields({ min: 5, max: 7 }), [87])).toEqual({ min: 5, max: 7 });
  expect(axisOf(fields({}), [])).toEqual({ min: 0, max: 1 });
  expect(gridOf({ min: -5, max: 45 }, 3)).toEqual([0, 20, 40]);
});

describe('in a run', () => {
  function start(widget: string, latching = true) {
    const area = (name: string) =>
      `[[panels.areas]]\nname = "${name}"\npos2d = { x = 0, y = 0 }\nwidth = 9\nheight = 9\n`;
    const designer = new Designer({
      'Base.toml': `${panelText('Main') + area('Go') + area('W') + widget}\n[controls.Go]\nkind = "labelled_button"\nlatching = ${latching}`,
    });
    const run = new Run(catalog, designer.view('Base'));
    const button = designer.id('Base', 'control:Go');
    const wait = (seconds: number) => Array.from({ length: Math.round(seconds / STEP_SECONDS) }, () => run.step());
    const click = () => {
      run.press(button, { x: 1, y: 1, width: 9, height: 9, button: 'left' });
      const held = run.stateOf(button);
      run.release(button);
      return [held, run.stateOf(button)];
    };
    return { designer, wait, click, memory: () => run.poseOf(designer.id('Base', 'Main/W'))?.memory };
  }

  it('a button springs back unless it latches', () => {
    const [latching, plain] = [start(''), start('', false)];
    expect([latching.click(), latching.click(), plain.click()]).toEqual([
      [1, 1],
      [0, 0],
      [1, 0],
    ]);
  });

  it('a chart keeps its last points, with a gap for a broken reading', () => {
    const { wait, click, memory } = start(
      'kind = "chart"\npoints = 4\nrefresh_s = 0.1\nseries.a.bind.value = "5 + Go.state"\nseries."b.c".bind.value = "1 / Go.state"',
    );
    wait(1);
    click();
    wait(0.2);
    expect(Object.fromEntries((memory() as History).samples)).toEqual({ a: [5, 5, 6, 6], 'b.c': [NaN, NaN, 1, 1] });
  });

  it('a log enters a message each time that its condition becomes true', () => {
    const { wait, click, memory } = start('kind = "log"\nmessages.go = { text = "Go", bind.when = "Go.pressed" }');
    for (let turn = 0; turn < 4; turn++) {
      wait(1);
      click();
    }
    const entries = (memory() as Journal).entries.map(({ text, seconds }) => [text, Math.floor(seconds)]);
    expect(entries).toEqual([
      ['Go', 1],
      ['Go', 3],
    ]);
  });

  it('only a widget that is no backdrop overlaps', () => {
    const overlaps = (kind: string) => start(`kind = "${kind}"`).designer.problems('overlap').length;
    expect(['label', 'rectangle', 'picture', 'pipe', 'valve'].map(overlaps)).toEqual([0, 0, 0, 0, 1]);
  });
});

describe.each(displayKinds.flatMap((kind) => kind.samples.map((sample) => [sample.label, kind, sample] as const)))(
  'the sample %s',
  (_, kind, sample) => {
    const specs = [...catalog.fieldsOf('object', kind, true).values()];
    const usual = specs.flatMap((spec) => (spec.default === undefined ? [] : [[spec.key, spec.default] as const]));
    const sound = new Map([...usual, ...Object.entries({ ...sample.control, ...sample.placement })]);

    function paint(placement: Map<string, Value>, side: number, pose: Pose) {
      const context = createCanvas(side, side).getContext('2d');
      const look = { rect: { x: 0, y: 0, width: side, height: side }, frames: [], kind, placement, control: placement };
      paintFigure(context as unknown as CanvasRenderingContext2D, look, pose, () => undefined);
      return context.getImageData(0, 0, side, side).data;
    }

    it('is a widget just if its kind is, and draws something', () => {
      expect([sample.placement.kind, Boolean(sample.control)]).toEqual(
        kind.isWidget ? [kind.name, false] : [undefined, true],
      );
      expect(paint(sound, 100, { state: kind.initial(sound) }).some(Boolean)).toBe(true);
    });

    it('can be drawn at one pixel, and with every value wrong', () => {
      const running = { state: NaN, readings: new Map() };
      expect(() => paint(sound, 1, running)).not.toThrow();
      for (const wrong of [-5, 0, 'wrong', [[1]]]) {
        const faulty = new Map(specs.filter(({ key }) => key !== 'texture').map(({ key }) => [key, wrong]));
        expect(() => paint(faulty, 40, running)).not.toThrow();
      }
    });
  },
);
