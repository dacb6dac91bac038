import { readMesh } from '$lib/formats/msh';
import { Checker } from '$lib/model/checks/checker';
import { distanceToMesh } from '$lib/model/cockpit/surface';
import { checkModel, checkProject } from '$lib/project/check';
import { surroundingsOf } from '$lib/project/project';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { describe, expect, test, vi } from 'vitest';
import { COCKPIT, cornersAt, hotspotText, quadKeys, sphereKeys, WALL, wallWith } from '../support/mesh';

const PANEL = `${panelText('Main')}${objectText('Arm')}[controls.Arm]\nkind = "toggle"\n`;
const pin = (z = 1, left = -1) =>
  `pins.a.panel = "Main"\n‸pins.a.top_left = [${left}, 1, ${z}]\npins.a.top_right = [${-left}, 1, ${z}]\npins.a.bottom_left = [${left}, 0, ${z}]\n`;
const unmarked = (text: string) => text.replace('‸', '');
const DOOR = '[systems.Door]\nkind = "animation"\nparts.leaf.type = "translate"\nparts.leaf.by = [1, 0, 0]\n';
const [A, B, C, D] = cornersAt(0, 0);
const quad = (...corners: number[][]) => hotspotText('Spot', quadKeys(corners));
const ball = (name: string, centre: number[], radius = 0.01) => hotspotText(name, sphereKeys(centre, radius));
/** Marks the line of a key's first use. */
const at = (key: string, text: string) => text.replace(key, `‸${key}`);

/** `more` follows the cockpit's own keys. */
function open(more: string, files: Record<string, string> = {}) {
  return new Designer({ 'Base.toml': PANEL + COCKPIT + unmarked(more), ...files });
}

function problemsOf({ project }: Designer) {
  return checkProject(project).map(({ problem }) => problem);
}

test.each<[string, string]>([
  ['a sphere off its panel by less than its size and a handle', ball('Spot', [0, 0, 0.93], 0.05)],
  ['a quadrilateral that starts at the bottom', hotspotText('Spot', `control = "Arm"\n${quadKeys([C, D, A, B])}`)],
  ['one that lies sideways', hotspotText('Spot', `control = "Arm"\n${quadKeys([A, C, B, D])}`)],
  ['one that is upside down', hotspotText('Spot', `control = "Arm"\n${quadKeys([D, C, B, A])}`)],
  ['a mirrored one that works no control', quad(B, A, D, C)],
  ['rounded corners', quad(A, B, C, [0.1251, -0.1249, 1.0001])],
  [
    'a small quadrilateral after a large one',
    quad(...cornersAt(-0.25, 0.25, 1, 0.5)) + hotspotText('Next', quadKeys([A, B, C, D])),
  ],
  ['a sliver that is left over', quad(A, B, C, D) + hotspotText('Next', quadKeys(cornersAt(0.005, 0)))],
  ['a small sphere off the centre of a large one', ball('Large', [0, 0, 1], 0.2) + ball('Small', [0.1, 0, 1])],
  [
    'an area that only another eye can reach',
    `eyes.b.position = [0.6, 0.6, 0]\n${ball('Spot', [0.95, 0, 1])}${hotspotText('Next', quadKeys(cornersAt(0.45, 0.05, 0.5)))}`,
  ],
  ['a pin', pin()],
  ['groups by label and by number', `groups.SHELF.hidden = true\ngroups.0.animation = "Door"\n${DOOR}`],
  [
    'a control that only has a hotspot',
    `[controls.Lone]\nkind = "toggle"\n${hotspotText('Spot', `control = "Lone"\n${quadKeys([A, B, C, D])}`)}`,
  ],
])('%s is no problem', (_, text) => expect(problemsOf(open(text))).toEqual([]));

describe('each fault is one problem at its line, and its first fix leaves none', () => {
  test.each<[code: string, text: string, told: RegExp, fix?: string]>([
    ['error bad-shape', at('[hotspots', hotspotText('Spot', '')), /has no shape/],
    ['error bad-shape', hotspotText('Spot', '‸sphere.radius = 0.1'), /has no sphere.centre/],
    ['error bad-shape', at('quad', quad(A, B)), /no quad.bottom_left or quad.bottom_right/],
    ['error bad-shape', at('quad', quad(A, B, C)), /no quad.bottom_right/, 'Complete the parallelogram'],
    [
      'error bad-shape',
      at('quad', quad(A, B, C, D).replace(/quad.top_right.*\n/, '')),
      /no quad.top_right/,
      'Complete the parallelogram',
    ],
    ['error bad-shape', `${quad(A, B, C, D)}‸${sphereKeys([0, 0, 1], 0.1)}`, /both a sphere and/, 'Keep the sphere'],
    ['error bad-shape', at('quad', quad(A, B, A, B)), /on one line/],
    ['error wrong-type', at('sphere', ball('Spot', [0, 0])), /list of 3 numbers/],
    [
      'error corner-order',
      at('quad.bottom_left', quad(A, B, D, C)),
      /in a loop.*Swap bottom_left and bottom_right/,
      'Swap the two corners',
    ],
    ['error corner-order', at('quad.top_right', quad(A, D, C, B)), /cross over/, 'Swap the two corners'],
    [
      'warning not-flat',
      at('quad.bottom_right', quad(A, B, C, [0.125, -0.125, 1.01])),
      /10 mm off the plane.*\[0.125, -0.125, 1]/,
      'Move that corner there',
    ],
    [
      'warning not-parallelogram',
      at('quad.bottom_right', quad(A, B, C, [0.1, -0.125, 1])),
      /25 mm out/,
      'Move that corner there',
    ],
    [
      'warning mirrored-area',
      hotspotText('Spot', `control = "Arm"\n‸${quadKeys([B, A, D, C])}`),
      /wrong way round/,
      'Swap left and right',
    ],
    ['warning off-surface', at('sphere', ball('Spot', [0, 0, 0.9])), /is 90 mm from the nearest visible/],
    ['warning off-surface', at('quad', quad(...cornersAt(0, 0, 3))), /is 2 m from/],
    ['warning off-surface', `groups.SHELF.hidden = true\n${at('sphere', ball('Spot', [0.6, 0, 0.5]))}`, /490 mm/],
    [
      'warning never-wins',
      at('sphere', ball('Spot', [0.05, -0.05, 1])) + hotspotText('Next', quadKeys([A, B, C, D])),
      /every click goes to "Next"/,
    ],
    ['warning never-wins', at('quad', quad(A, B, C, D)) + ball('Next', [0, 0, 1], 0.3), /goes to "Next"/],
    ['warning never-wins', at('sphere', ball('Small', [0, 0, 1])) + ball('Large', [0, 0, 1], 0.1), /goes to "Large"/],
    ['warning never-wins', ball('First', [0, 0, 1]) + at('sphere', ball('Twin', [0, 0, 1])), /goes to "First"/],
    [
      'warning never-wins',
      at('quad', quad(A, B, C, D)) +
        [-0.05, 0.05].map((x, n) => hotspotText(`N${n}`, quadKeys(cornersAt(x, 0)))).join(''),
      /"N\d" and "N\d"/,
    ],
    ['warning never-wins', at('quad', quad([0, 0, 1], [0.1, 0, 1], [0, 0, 0.9], [0.1, 0, 0.9])), /edge on/],
    [
      'warning never-wins',
      pin() + hotspotText('Spot', quadKeys(cornersAt(-1, 1, 1, 0.5))),
      /pin "a".*"Arm" out of reach.*"Spot"/,
    ],
    [
      'error unknown-cockpit',
      at('cockpit =', ball('Spot', [0, 0, 1]).replace('Cabin', 'Cabine')),
      /Did you mean "Cabin"/,
    ],
    ['error unknown-group', '‸groups.2.hidden = true', /has 2 groups, counted from 0/, 'Remove its keys'],
    ['error unknown-group', '‸groups.Shelf.hidden = true', /no such label.*Did you mean "SHELF"/, 'Use SHELF'],
    [
      'error bad-animation',
      `groups.WALL.animation = "Door"\n‸groups.WALL.animation_part = "leav"\n${DOOR}`,
      /Group WALL of cockpit.*Did you mean "leaf"/,
    ],
    ['error bad-value', '‸groups.WALL.axis = [0, 0, 0]', /points nowhere/],
    ['error missing-key', '‸eyes.b.fov_deg = 50', /eye "b".*no position/, 'Remove the eye'],
    ['error missing-key', '‸pins.a.panel = "Main"', /no top_left, top_right or bottom_left/, 'Remove the pin'],
    ['error unknown-panel', `‸${unmarked(pin()).replace('Main', 'Mian')}`, /no such panel/],
    ['error bad-shape', pin(1, 0), /three points.*on one line/],
    ['warning mirrored-area', pin(1, 1), /back to every eye/],
    ['warning off-surface', pin(1.25), /puts "Arm" 250 mm from/],
    ['warning off-surface', `${pin(1.25)}pins.a.region = [100, 0, 50, 50]`, /puts its panel 250 mm from/],
    [
      'warning out-of-bounds',
      `${unmarked(pin())}‸pins.a.region = [0, 0, 300, 128]`,
      /x 0 to 300.*256x128 of panel "Main"/,
    ],
    ['warning out-of-bounds', 'groups.WALL.shows_panel = "Main"\n‸groups.WALL.region = [0, -1, 9, 9]', /y -1 to 8/],
    ['error bad-value', `${unmarked(pin())}‸pins.a.region = [0, 0, 0, 128]`, /is empty/],
  ])('%s %#', (code, text, told, fix) => {
    const designer = open(text);
    const line = (PANEL + COCKPIT + text).split('‸')[0].split('\n').length;
    const problems = problemsOf(designer);
    expect(problems.map((each) => `${each.severity} ${each.code} ${each.file}:${each.line}`)).toEqual([
      `${code} Base.toml:${line}`,
    ]);
    expect(`${problems[0].message} ${problems[0].remedy}`).toMatch(told);
    const [report] = designer.problems(problems[0].code);
    expect(report.fixes?.[0]?.label).toBe(fix);
    if (!fix) return;
    report.choose(fix);
    designer.export();
    expect(problemsOf(designer)).toEqual([]);
  });
});

test('a shape that is no table is not also a missing one', () => {
  expect(problemsOf(open(hotspotText('Spot', 'sphere = 3')))).toMatchObject([{ code: 'wrong-type' }]);
});

describe('the mesh', () => {
  const AREAS = `groups.WALL.hidden = false\n${ball('Spot', [0, 0, 1])}`;

  test('is missed once, with the nearest name', () => {
    const designer = open(AREAS);
    designer.set('Base', 'cockpit:Cabin', { mesh: 'wal' });
    expect(checkModel(designer.project, designer.model)).toMatchObject([
      {
        code: 'missing-mesh',
        severity: 'warning',
        field: 'mesh',
        remedy: expect.stringContaining('Did you mean "wall"?'),
      },
    ]);
  });

  test('has its fault at its own line, once for all revisions', () => {
    const files = { 'meshes/wall.msh': WALL.replace('2 1 3', '2 1 4'), 'Late.rev.toml': 'extends = "Base"\n' };
    expect(problemsOf(open(AREAS, files))).toMatchObject([
      { code: 'bad-mesh', severity: 'error', file: 'meshes/wall.msh', line: 10, revisions: ['Base', 'Late'] },
    ]);
  });

  test('is read with a byte order mark, which is a warning', () => {
    expect(problemsOf(open(AREAS, { 'meshes/wall.msh': `\uFEFF${WALL}` }))).toMatchObject([
      { code: 'bad-mesh', severity: 'warning', file: 'meshes/wall.msh', line: 1 },
    ]);
  });

  test('has one warning for the textures that it lacks', () => {
    expect(problemsOf(open(AREAS, { 'meshes/wall.msh': wallWith('BACK.dds', 'a\\b.dds', 'c.dds') }))).toMatchObject([
      {
        code: 'missing-texture',
        severity: 'warning',
        message: expect.stringContaining('textures "a\\b.dds" and "c.dds", which'),
      },
    ]);
  });

  test('has no surface where Orbiter does not draw it', () => {
    const files = { 'meshes/wall.msh': WALL.replace('LABEL WALL', 'LABEL WALL\nFLAG 3') };
    expect(problemsOf(open(AREAS, files))).toMatchObject([{ code: 'off-surface' }]);
  });

  test('is neither listed nor read for a project without a cockpit', () => {
    const { folder, project } = new Designer({ 'Base.toml': PANEL });
    const spies = [vi.spyOn(folder, 'list'), vi.spyOn(folder, 'read')];
    expect(checkProject(project)).toEqual([]);
    expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
  });

  test('is as far from a point as its nearest face, edge or corner', () => {
    // A floor of 40 by 40 tiles in a scattered order, so that the tree has work to do.
    const tiles = Array.from({ length: 1600 }, (_, tile) => (tile * 601) % 1600);
    const vertices = tiles.flatMap((tile) =>
      cornersAt(tile % 40, -Math.floor(tile / 40), 0, 1).map((each) => each.join(' ')),
    );
    const faces = tiles.flatMap((_, tile) =>
      [
        [0, 1, 2],
        [2, 1, 3],
      ].map((face) => face.map((each) => 4 * tile + each).join(' ')),
    );
    const mesh = readMesh(Buffer.from(['MSHX1', 'GROUPS 1', 'GEOM 6400 3200', ...vertices, ...faces].join('\n')));
    const beyond = (part: number) => Math.max(0, -part, part - 40);
    for (let step = 0; step < 300; step++) {
      const [x, y, z] = [((step * 7.31) % 60) - 10, ((step * 3.77) % 60) - 10, (step % 9) - 4];
      expect(distanceToMesh(mesh, [x, -y, z], new Set())).toBeCloseTo(Math.hypot(beyond(x), beyond(y), z), 6);
    }
  });
});

test('the checks follow each edit that bears on an area, in the revisions that it reaches', () => {
  const designer = open(pin() + hotspotText('Spot', quadKeys(cornersAt(0, 1, 1, 0.5))), {
    'Late.rev.toml': 'extends = "Base"\n',
  });
  const checker = new Checker(designer.model, surroundingsOf(designer.project));
  designer.model.onChange((impact) => checker.update(impact));
  const after = (...edit: Parameters<Designer['set']>) => {
    designer.set(...edit);
    expect(
      checker
        .reports()
        .map(({ message }) => message)
        .sort(),
    ).toEqual(
      checkModel(designer.project, designer.model)
        .map(({ message }) => message)
        .sort(),
    );
    return checker
      .reports()
      .map(({ code, revisions }) => `${code} ${revisions.length}`)
      .sort();
  };
  expect(checker.reports()).toEqual([]);
  expect(after('Late', 'Main/Arm', { 'pos2d.x': 140 })).toEqual(['never-wins 1']);
  expect(after('Base', 'Main/Arm', { 'pos2d.x': 140 })).toEqual(['never-wins 2']);
  expect(after('Late', 'hotspot:Spot', { control: 'Arm' })).toEqual(['never-wins 1']);
  expect(after('Base', 'Main', { width: 200 })).toEqual([]);
  expect(after('Late', 'cockpit:Cabin', { 'groups.WALL.hidden': true })).toEqual(['off-surface 1', 'off-surface 1']);
});

test('a pin whose panel was removed can be removed whole', () => {
  const designer = new Designer({ 'Base.toml': panelText('Home') + PANEL + COCKPIT + unmarked(pin()) });
  designer.remove('Base', 'Main');
  designer.problems('unknown-panel')[0].choose('Remove the pin');
  expect(designer.errors()).toEqual([]);
});
