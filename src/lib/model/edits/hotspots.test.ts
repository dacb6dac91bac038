import { Designer, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import type { Shape } from '../cockpit/areas';
import type { Entity } from '../entity';
import { addCockpit, addPin, makeScreen, setEye } from './cockpits';
import { addHotspots, copiesOf, linkHotspots, reshapeHotspots, type NewHotspot } from './hotspots';

const SPHERE: Shape = { type: 'sphere', centre: [0, 0, 1], radius: 0.01 };
const ROOT = `definitions = ["cabin.toml", "controls.toml"]\n${panelText('Main')}`;
const CABIN = `[cockpits.Cabin]
mesh = "cabin"

[hotspots.CB_01]
cockpit = "Cabin"
control = "CB_01"
sphere.centre = [0, 0, 1]
sphere.radius = 0.01
mouse = ["LBDOWN"]
`;
const CONTROLS = ['CB_01', 'CB_02', 'CB_03', 'CB_05']
  .map((name) => `[controls.${name}]\nkind = "breaker"\n`)
  .concat('[controls.Left]\nkind = "mfd"\n')
  .join('\n');

function open(revision = 'Base') {
  const files = {
    'Base.toml': ROOT,
    'cabin.toml': CABIN,
    'controls.toml': CONTROLS,
    'M.rev.toml': 'extends = "Base"\n',
  };
  const designer = new Designer(files);
  const at = [designer.model, designer.revision(revision)] as const;
  const cabin = designer.id(revision, 'cockpit:Cabin');
  const hotspot = (name: string) => designer.id(revision, `hotspot:${name}`);
  return {
    designer,
    at,
    cabin,
    hotspot,
    add: (...hotspots: NewHotspot[]) => designer.edit(addHotspots(...at, cabin, hotspots).changes),
    link: (name: string, control?: string) => designer.edit(linkHotspots(...at, [hotspot(name)], control)),
    names: () =>
      designer
        .view(revision)
        .all('hotspot')
        .map(({ name }) => name),
  };
}

test('a hotspot goes to its cockpit’s file, named after its control', () => {
  const { designer, add, names } = open();
  add({ shape: SPHERE }, { shape: SPHERE }, { shape: SPHERE, control: 'CB_01' }, { shape: SPHERE, control: 'CB_02' });
  expect(names()).toEqual(['CB_01', 'Hotspot001', 'Hotspot002', 'CB_01_02', 'CB_02']);
  expect(designer.plan('Base').changes.map(({ path }) => path)).toEqual(['cabin.toml']);
});

test('choosing a control renames only what has no name of its own', () => {
  const { designer, add, link, names } = open();
  add({ shape: SPHERE }, { shape: SPHERE });
  designer.set('Base', 'hotspot:Hotspot002', { name: 'Mine' });
  link('Hotspot001', 'CB_02');
  link('CB_02', 'CB_03');
  link('CB_03', undefined);
  link('Mine', 'CB_05');
  expect(names()).toEqual(['CB_01', 'CB_03', 'Mine']);
  expect(designer.fields('Base', 'hotspot:Mine').control).toBe('CB_05');
});

test('a mission says only what it changes', () => {
  const { designer, at, hotspot, link } = open('M');
  designer.edit(reshapeHotspots(...at, [[hotspot('CB_01'), { ...SPHERE, centre: [0.5, 0, 1] }]]));
  link('CB_01', 'CB_02');
  expect(designer.model.record(at[1], hotspot('CB_01'))).toEqual(
    new Map<string, unknown>([
      ['sphere.centre', [0.5, 0, 1]],
      ['control', 'CB_02'],
    ]),
  );
});

test('a row counts on through the controls while there are any, and keeps the flags', () => {
  const { designer, add, hotspot, names } = open();
  const view = designer.view('Base');
  add(...copiesOf(view, view.entity(hotspot('CB_01')) as Entity, Array(4).fill(SPHERE)));
  expect(names()).toEqual(['CB_01', 'CB_02', 'CB_03', 'Hotspot001', 'Hotspot002']);
  expect(designer.fields('Base', 'hotspot:CB_03')).toMatchObject({ control: 'CB_03', mouse: ['LBDOWN'] });
});

test('a screen’s strips lie in its plane, and replace those that it had', () => {
  const { designer, at, cabin, names } = open();
  for (const x of [5, 0]) {
    const corners = [
      [x, 0, 1],
      [x + 1, 0, 1],
      [x, -1, 2],
      [x + 1, -1, 2],
    ] as const;
    const strips = new Map([['left', { x: 0, y: 10, width: 10, height: 50 }]]);
    const screen = { x: 20, y: 10, width: 100, height: 100 };
    designer.edit(makeScreen(...at, cabin, { group: '7', corners, control: 'Left', screen, strips }));
  }
  expect(names()).toEqual(['CB_01', 'Left_left']);
  expect(designer.fields('Base', 'cockpit:Cabin')['groups.7.shows_control']).toBe('Left');
  expect(designer.fields('Base', 'control:Left').kind).toBe('mfd');
  expect(designer.fields('Base', 'hotspot:Left_left')).toMatchObject({
    region: [0, 10, 10, 50],
    'quad.top_left': [-0.2, 0, 1],
    'quad.bottom_right': [-0.1, -0.5, 1.5],
  });
});

test('pins get names of their own, and cockpits and eyes need one', () => {
  const { designer, at, cabin } = open();
  const pinned = [1, 2].map(() => {
    const { name, changes } = addPin(...at, cabin, {
      panel: 'Main',
      points: [
        [0, 1, 1],
        [1, 1, 1],
        [0, 0, 1],
      ],
    });
    designer.edit(changes);
    return name;
  });
  expect(pinned).toEqual(['Main', 'Main_02']);
  expect(() => addCockpit(...at, 'Cabin', 'cabin')).toThrow('already a cockpit');
  expect(() => setEye(...at, cabin, { name: '', position: [0, 0, 0], direction: [0, 0, 1], fovDeg: 60 })).toThrow(
    'needs a name',
  );
});
