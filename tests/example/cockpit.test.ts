import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { hitIn, pressOn } from '$lib/editor/cockpit/presses';
import { standingIn } from '$lib/editor/cockpit/standing';
import { showingsOf, Surface } from '$lib/editor/cockpit/surfaces';
import { readMesh } from '$lib/formats/msh';
import { areasOf, centreOf } from '$lib/model/cockpit/areas';
import { groupAt } from '$lib/model/cockpit/mesh';
import { movingGroupsOf } from '$lib/model/cockpit/motion';
import { rayThrough, type Vector } from '$lib/model/cockpit/vectors';
import { revisionNamed } from '$lib/model/revisions';
import { Textures } from '$lib/model/textures';
import { openProject } from '$lib/project/project';
import { Timeline } from '$lib/runtime/timeline';
import { createCanvas } from '@napi-rs/canvas';
import { vec3 } from 'gl-matrix';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { LANDER } from '../support/cli';

const { model } = openProject(new DiskFolder(LANDER), catalog).snapshot;
const view = model.resolve(revisionNamed(model.revisions, 'Lander/Base')?.id ?? '');
const textures = new Textures();
const areas = view.all('cockpit').flatMap((cockpit) => areasOf(view, cockpit, textures));
const showings = view.all('cockpit').flatMap((cockpit) => showingsOf(view, cockpit, textures));
const mesh = readMesh(readFileSync(join(LANDER, 'meshes/lander_cockpit.msh')));
const EYE: Vector = [0, 0, 0];

function fly() {
  const timeline = new Timeline(catalog, view);
  const { run } = timeline;
  const wait = (steps = 10) => Array.from({ length: steps }, () => timeline.step());
  wait(500);
  run.takeChanged();
  function click(point: Vector, button: 'left' | 'right' = 'left') {
    const hit = hitIn(run, areas, rayThrough(EYE, point));
    const press = hit && pressOn(run, textures, hit, button);
    for (const order of press ? [...press.orders, ...press.release(false)] : []) timeline.act(order);
    wait();
  }
  return { run, click, wait };
}

/** The middle of a group's vertices, or of a run of them. */
function middleOf(label: string, first = 0, count?: number): Vector {
  const all = groupAt(mesh, label)?.positions.slice(3 * first, count && 3 * (first + count)) ?? [];
  const mean = (axis: number) =>
    (3 * [...all].reduce((sum, value, at) => (at % 3 === axis ? sum + value : sum), 0)) / all.length;
  return [mean(0), mean(1), mean(2)];
}

function paint(
  surface: Surface,
  { x, y, width, height }: (typeof showings)[number]['region'],
  canvas = createCanvas(width, height),
) {
  const context = canvas.getContext('2d');
  context.setTransform(1, 0, 0, 1, -x, -y);
  surface.paint(context as unknown as CanvasRenderingContext2D, () => undefined);
  return canvas;
}

/** The charge's needle creeps by less than counts as a change, which shades its edge a little. */
const looksAlike = (a: Buffer, b: Buffer) => a.every((level, at) => Math.abs(level - (b[at] ?? 0)) < 4);

it('gives each area to a click on its middle from the eye', () => {
  const { run } = fly();
  expect(areas.length).toBeGreaterThan(60);
  expect(areas.filter((area) => hitIn(run, areas, rayThrough(EYE, centreOf(area.shape)))?.area !== area)).toEqual([]);
});

it.each(['UpperLever', 'LowerLever', 'PumpLever', 'OxygenKnob', 'MotorBreaker'])(
  'has the hotspot %s on its group',
  (name) => {
    expect(hitIn(fly().run, areas, rayThrough(EYE, middleOf(name)))?.area.holder.name).toBe(name);
  },
);

it('raises the antenna by its lever, and turns the dish on it to the right', () => {
  const { run, click, wait } = fly();
  click(middleOf('UpperLever'));
  wait(400);
  const groups = view.all('cockpit').flatMap((cockpit) => movingGroupsOf(view, cockpit));
  const dish = groups.find(({ address }) => address === 'AntennaDish')?.matrixIn(standingIn(run));
  const place = (point: Vector) => dish && [...vec3.transformMat4([0, 0, 0], point, dish)];
  const near = (point: Vector) => point.map((part) => expect.closeTo(part, 1));
  expect([place([0.94, 0.27, 1.7]), place([1.14, 0.27, 1.7])]).toEqual([
    near([0.66, 0.55, 1.7]),
    near([0.86, 0.55, 1.7]),
  ]);
});

it('has the MFD’s strips on its buttons', () => {
  const { run, click } = fly();
  // Each button has four sides, and then its top.
  const pressed = Array.from({ length: 15 }, (_, index) => {
    click(middleOf('MfdButtons', 20 * index + 16, 4));
    return run.read({ name: 'StatusDisplay', member: 'last' });
  });
  expect(pressed.join(' ')).toBe('L1 L2 L3 L4 L5 L6 R1 R2 R3 R4 R5 R6 PWR SEL MNU');
});

it('shows panels, a region, the part of a panel that a lamp is on, and only the screen of an MFD', () => {
  expect(
    showings.map(({ address, source, region }) => [address, source.name, ...Object.values(region)].join(' ')),
  ).toEqual([
    'AntennaLens OverheadPanel 256 456 96 40',
    'BreakerFace BreakerPanel 0 0 1024 640',
    'CoolantLens CabinPanel 876 500 96 40',
    'GaugeFace CabinPanel 14 14 656 312',
    'MainFace MainPanel 0 0 1600 900',
    'MfdScreen StatusDisplay 58 18 309 305',
  ]);
});

it('repaints only the surfaces that a press changes, and they come out as if painted afresh', () => {
  const { run, click } = fly();
  const fresh = (showing: (typeof showings)[number]) => new Surface(view, showing, textures, () => run);
  const shown = showings.map((showing) => {
    const surface = fresh(showing);
    return { showing, surface, canvas: paint(surface, showing.region) };
  });
  click(middleOf('MfdButtons', 16, 4));
  click([0.36, -0.49, 0.725]);
  const changed = run.takeChanged();
  for (const { surface } of shown) surface.followRun(changed);
  const stale = shown.filter(({ surface }) => surface.isStale);
  // The pump's current shows on the breakers' panel too.
  expect(shown.filter((each) => !stale.includes(each)).map(({ showing }) => showing.address)).toEqual(['AntennaLens']);
  for (const { showing, surface, canvas } of stale) {
    const before = Buffer.from(canvas.data());
    const after = paint(surface, showing.region, canvas).data();
    expect([looksAlike(after, before), looksAlike(after, paint(fresh(showing), showing.region).data())]).toEqual([
      false,
      true,
    ]);
  }
});
