// In one file, so that the tests do not compile the reader in two processes at once.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import { blankDds } from '$lib/formats/image/blank-dds';
import { orbiterPanels } from '$lib/model/orbiter-areas';
import { isError } from '$lib/model/problems';
import { commitExport, planExport } from '$lib/project/export';
import { encode as encodeBmp } from 'bmp-ts';
import { encode as encodePng } from 'fast-png';
import { encode as encodeJpeg } from 'jpeg-js';
import { describe, expect, it } from 'vitest';
import { makeCheckout, PANEL_ROOT } from '../support/checkout';
import { LANDER, putFiles, removeAfterTest, tempFolder } from '../support/cli';
import { corpus } from '../support/corpus';
import { TEXTURES } from '../support/memory-project';
import { expectAgreement } from './agreement';
import { withoutLoader } from './available';
import { CABIN, expectedOf, pin, sphere, toldIn } from './cabin';
import { area, MARK, object, panel, unmarked, type Files } from './cases';
import { compile } from './compile';
import { loadLikeTheSimulator } from './loader';
import { openFolder, read, READER, revisionOf, runVessel, type Read } from './vessel';

const EXAMPLES = join(LANDER, '..');
const HOME = panel('Home');
const control = (name: string, ...lines: string[]) => [`[controls.${name}]`, ...lines, ''].join('\n');

function agreeOnAll(dir: string, project = openFolder(dir)): Read[] {
  const builds = [...project.snapshot.model.revisions.values()].filter(({ abstract }) => !abstract);
  expect(builds).not.toEqual([]);
  return builds.map(({ name }) => expectAgreement(dir, project, name));
}

function exportAndAgree(dir: string): Read[] {
  const project = openFolder(dir);
  const { changes, problems, result } = planExport(project, project.snapshot.model);
  expect([...problems.filter(isError), ...commitExport(project.folder, changes)]).toEqual([]);
  return agreeOnAll(dir, result);
}

/** The first panel of a root without errors. */
function homeOf(text: string, more: Files = {}) {
  const home = exportAndAgree(tempFolder({ ...TEXTURES, ...more, 'Base.toml': HOME + text }))[0]?.panels?.[0];
  if (!home) throw new Error('The reader gave no panel.');
  return home;
}

describe.skipIf(withoutLoader)('the reader agrees with resolve', () => {
  it.each(readdirSync(EXAMPLES))('on every revision of %s', (name) => {
    agreeOnAll(join(EXAMPLES, name));
  });

  it.skipIf(!corpus)('on the real lunar module and a mission of it', () => {
    const dir = removeAfterTest(makeCheckout());
    putFiles(join(dir, PANEL_ROOT), {
      'LM/LM10.rev.toml': `extends = "LM/LM5"
change = [{ panel = "LeftPanel", object = "EDStage", set.pos2d.x = 870 }, { panel = "LeftZoom", set.name = "Zoom" }]`,
    });
    expect(exportAndAgree(dir).map(({ panels }) => panels?.length)).toEqual([14, 14]);
  });

  it('on the defaults of every kind, as a control and as a widget', () => {
    const kinds = [...catalog.controls.keys()];
    const kindOf = (name: string) => [`kind = "${name}"`, ...(name === 'rotary' ? ['positions = ["A", "B"]'] : [])];
    const text = kinds.map((name) => object(name) + area(`${name} widget`, ...kindOf(name))).join('');
    const { placements } = homeOf(text + kinds.map((name) => control(name, ...kindOf(name))).join(''));
    expect(placements).toHaveLength(2 * kinds.length);
  });

  it('on the limits of a readout, which need not make a range', () => {
    const limits = [['min = 1'], ['min = 1', 'max = 9'], ['min = 5', 'max = 5']];
    const text = limits.map((lines, index) => area(`D${index}`, 'kind = "digits"', ...lines)).join('');
    expect(homeOf(text).placements).toMatchObject([null, [1, 9], null].map((range) => ({ control: { range } })));
  });

  it('on templates, copies, sub-panels, the grid and links, also in a mission that changes them', () => {
    const [base, wide] = exportAndAgree(
      tempFolder({
        ...TEXTURES,
        'V/Base.toml': [
          'include = [\'v\\PANELS.toml\']\ndefinitions = ["V/parts.toml"]\n',
          panel('Last', 'template = "View"', 'derived = ["width"]', 'neighbor.up = "Front"'),
        ].join(''),
        'V/panels.toml': [
          panel('Front'),
          object('Stale', 'template = "Lever"', 'texture = "back.dds"', 'derived = ["texture"]', 'control = "Arm"'),
          object('Orphaned', 'template = "Bare"', 'derived = ["texture"]'),
          object('Member', 'template = "Lever"', 'derived = ["pos2d"]', 'origin = { x = 100, y = 60 }'),
          object(
            'Corner',
            'derived = ["pos2d"]',
            'anchor = "bottom"',
            'height = 9',
            'grid = { x = 333, y = 1000, width = 99 }',
          ),
          object('Arm', 'control = ""', 'guard.x = "of no kind"', '"odd key".mine = [1.5, "a"]'),
          object('Fuse', 'template = "Lever"'),
        ].join(''),
        'V/parts.toml': [
          '[templates.Lever]\ntexture = "switch.dds"\nkind = "toggle"\nspring = "up"\noffset = { x = 40, y = -1 }',
          'guard.type = "resetting"\nguard.x = -3\nresistance_ohms = 5\nmine = true\ncells."a.b".label = "A"',
          '[templates.Bare]\nz = 1\n[templates.View]\nwidth = 200\ncolor = "red"',
          control('Arm', 'template = "Lever"', 'saved_name = "Old"', 'default = "UP"', 'guard.default = "open"'),
          control('Fuse', 'template = "Lever"', 'kind = "breaker"', 'angles = "of another kind"'),
        ].join('\n'),
        'V/Wide.rev.toml': `extends = "V/Base"
change = [
  { panel = "Front", set = { name = "Fore", width = 250 } },
  { template = "Lever", set.offset.x = 50 },
  { control = "Arm", set = { name = "Master", kind = "button", default = "PRESSED" } },
]`,
      }),
    );
    const member = (revision?: Read) => revision?.panels?.[0]?.placements.find(({ name }) => name === 'Member')?.rect;
    expect([member(base), member(wide)]).toMatchObject([
      { x: 140, y: 59 },
      { x: 150, y: 59 },
    ]);
  });

  it('on cockpits with pins, regions and guards, also in a mission, and the simulator still loads those files', () => {
    const dir = tempFolder(CABIN);
    const outline = ({ cockpits = [] }: Read) =>
      cockpits.map(({ name, areas }) => `${name}: ${areas.map((each) => `${each.pin}/${each.name}`).join(' ')}`);
    expect(exportAndAgree(dir).map(outline)).toEqual([
      [
        'Cabin: Right10/Astride Right10/Hit Right10/Dial Right9/Dial left/Guarded left/Top /in the "entry" é /Zulu /10 /2 /Alpha',
        'Bay: All/Arm /InBay',
        'Bare: ',
      ],
      [
        'Deck: Right10/Astride Right10/Dial Right9/Dial left/Arm left/Hit left/Top Été/Arm /in the "entry" é /Ten /2 /Alpha /Added',
        'Bay: All/Arm /InBay',
        'Bare: ',
      ],
    ]);
    for (const entry of ['V/Base.toml', 'V/Late.toml'])
      expect(loadLikeTheSimulator(dir, join(dir, 'textures'), entry)).toMatchObject({ errors: [], panels: [{}, {}] });
  });

  it('on a cockpit’s unfinished parts, which give no areas', () => {
    const text = [
      HOME + object('Arm') + control('Arm', 'kind = "toggle"'),
      '[cockpits.Cabin]\nmesh = "gone"\neyes.Blind.fov_deg = 50\neyes.Dazed = { position = [0, 0, 0], direction = [0, 0, 0] }\n',
      'pins.Half = { panel = "Home", top_left = [0, 0, 0] }\n' + pin('Nowhere'),
      pin('Whole', 'panel = "Home"', 'region = [0, 0, 0, 5]'),
      '[hotspots.NoRadius]\ncockpit = "Cabin"\ncontrol = "Arm"\nsphere.centre = [0, 0, 1]\n',
      '[hotspots.OneCorner]\ncockpit = "Cabin"\nquad.top_left = [0, 0, 1]\n',
      sphere('Both', 'quad.top_left = [0, 0, 1]') + sphere('Homeless', 'cockpit = ""'),
    ].join('');
    expect(agreeOnAll(tempFolder({ ...TEXTURES, 'Base.toml': text }))[0]?.cockpits).toMatchObject([
      { eyes: [{ name: 'Dazed' }], areas: [{ pin: 'Whole', name: 'Arm' }] },
    ]);
  });

  it('on the size of a texture in each format', () => {
    const image = { width: 21, height: 13, data: Buffer.alloc(21 * 13 * 4) };
    const textures = {
      'textures/a.png': encodePng(image),
      'textures/Sub/b.bmp': encodeBmp({ ...image, bitPP: 24 }).data,
      'textures/c.jpg': encodeJpeg(image).data,
    };
    const text = ['A.PNG', 'sub/b.bmp', 'c.jpg'].map((name) => object(name, `texture = "${name}"`)).join('');
    expect(homeOf(text, textures).placements.map(({ rect }) => [rect.width, rect.height])).toEqual(
      Array(3).fill([21, 13]),
    );
  });
});

describe.skipIf(withoutLoader)('the reader', () => {
  it('registers the last drawn first and pictures last, with Orbiter’s numbers', () => {
    const { placements, registered } = homeOf(
      [
        object('Top', 'z = 1', 'mouse = ["LBDOWN", "RBUP", "ONREPLAY"]', 'redraw = ["MOUSE", "SKETCHPAD"]'),
        object('Plate', 'z = 2'),
        object('Arm'),
        area('Hit'),
        area('Dead', 'mouse = []', 'redraw = ["USER"]', 'map = "BGONREQUEST"'),
        control('Top', 'kind = "button"'),
        control('Arm', 'kind = "toggle"'),
      ].join(''),
    );
    expect(placements.map(({ name, mouse, redraw, map }) => [name, mouse, redraw, map])).toEqual([
      ['Arm', 0x3f, 1, 1],
      ['Hit', 0x3f, 0, 0],
      ['Dead', 0, 4, 3],
      ['Top', 0x49, 0x2002, 1],
      ['Plate', 0, 0, 0],
    ]);
    expect(registered).toEqual([3, 2, 1, 0, 4]);
  });

  it('finds a rotary’s nearest cell, on a sheet of two rows or of one', () => {
    const size = ['width = 8', 'height = 8', 'control = "R"'];
    const { placements } = homeOf(
      object('Two', ...size) +
        object('One', ...size, 'texture = "row.dds"') +
        control('R', 'kind = "rotary"', 'positions = ["A", "B", "C"]', 'angles = [-20, 10, 405]'),
      { 'textures/row.dds': blankDds(96, 8, '#000000') },
    );
    expect(placements.map(({ looks }) => looks.map(({ frame }) => `${frame.x / 8},${frame.y / 8}`))).toEqual([
      ['11,1', '0,0', '1,1'],
      ['11,0', '0,0', '1,0'],
    ]);
  });

  it('gives a guard’s closed and open frames', () => {
    const guard = ['control = "G"', 'guard.texture = "back.dds"', 'guard.width = 36'];
    const { placements } = homeOf(
      object('Plain', ...guard) +
        object('Slotted', ...guard, 'guard.frames = [[36, 0], [72, 0], [0, 0]]') +
        control('G', 'kind = "toggle"', 'guard.type = "non_resetting"'),
    );
    expect(
      placements.map(({ guard, looks }) => [
        guard?.hidesSwitch,
        ...looks.map((it) => it.guardFrames?.map(({ x }) => x)),
      ]),
    ).toEqual([
      [false, [0, 36], [0, 36]],
      [true, [36, 0], [72, 0]],
    ]);
  });

  it('keeps a needle on its scale and its calibration, and at min for NaN', () => {
    const gauge = ['kind = "linear_gauge"', 'min = 0', 'max = 160', 'calibration = [[-40, 0], [40, 80], [120, 100]]'];
    const looks = homeOf(area('G', ...gauge)).placements[0]?.looks ?? [];
    const needleAt = (state: number | null) => looks.find((look) => look.state === state)?.needle;
    expect([-20, 0, 40, 80, 150, 180, null].map(needleAt)).toEqual([40, 40, 80, 90, 100, 100, 40]);
  });

  it('picks a mission’s file from the index, and the root where there is none', () => {
    const fly = (dir: string, root: string, mission: string) => read(dir, join(dir, 'textures'), root, mission);
    expect(fly(LANDER, 'Lander/Base.toml', 'Cargo 2').file).toBe('Lander/Cargo.toml');
    expect(fly(LANDER, 'Lander/Base', 'Cargo 3').errors).toEqual([
      'Lander/Base.missions.toml:4:1: The index has no build for the mission "Cargo 3".',
    ]);
    const dir = tempFolder({ ...TEXTURES, 'Base.toml': HOME });
    expect(fly(dir, 'Base.toml', 'Any').file).toBe('Base.toml');
    const errorsWith = (index: string) => {
      putFiles(dir, { 'Base.missions.toml': index });
      return fly(dir, 'Base.toml', 'M').errors.join();
    };
    expect(['format = 2', 'missions = 1', '[missions]\nM = 1', '[missions]\nM = "Gone.toml"'].map(errorsWith)).toEqual([
      'Base.missions.toml:1:10: This reader knows only format 1.',
      'Base.missions.toml:1:1: The index has no table [missions]. Export writes it again.',
      'Base.missions.toml:2:5: The file of "M" must be a text in quotes.',
      'Gone.toml:1:1: "Gone.toml" does not exist below the panel root.',
    ]);
  });

  it('compiles by itself, without exceptions', () => {
    const source = join(tempFolder({ 'only.cpp': '#include <panelwright/reader.hpp>\n' }), 'only.cpp');
    // With only the declarations of toml++, which saves most of the time.
    const flags = ['-fsyntax-only', '-fno-exceptions', '-DTOML_HEADER_ONLY=0', '-Wshadow', '-Wconversion'];
    expect(compile([...flags, `-I${READER}`, source])).toEqual({ status: 0, stderr: '' });
  });
});

describe.skipIf(withoutLoader)('the reader locates', () => {
  const listing = (key: string, text: string) => ({ 'Base.toml': `${key} = ["a.toml"]\n${HOME}`, 'a.toml': text });
  const toggle = (...lines: string[]) => HOME + control('C', 'kind = "toggle"', ...lines);
  const gauge = (line: string) => HOME + area('G', 'kind = "gauge"', line);
  const cabin = (text = '') => `${HOME}[cockpits.Cabin]\nmesh = "cabin"\n${text}`;

  const cases: [files: string | Files, cause: string][] = [
    [panel('A', 'name = ‸Main'), 'Error while parsing'],
    [`${HOME}‸<<<<<<< HEAD\n`, 'Error while parsing'],
    [`${HOME}‸[]\n`, 'A header needs a name'],
    [panel('A', 'name = ‸“A”'), 'only in quotes'],
    [`${'a.'.repeat(24)}a‸${'.a'.repeat(100_000)} = 1`, 'nested too deeply'],
    [`a = ${'['.repeat(24)}‸${'['.repeat(100_000)}`, 'nested too deeply'],
    ['a = """\\\n  ‸§"""', 'After a backslash'],
    ['a = [1, ‸}', 'does not match'],
    ['a = ‸1969-07-20T', 'nor a date'],
    ['a = 1‸"é"', 'only in quotes'],
    ['a = 1969-07-20 ‸8\n', 'has ended'],
    ['‸', 'no panels'],
    [`format = ‸2\n${HOME}`, 'only format 1'],
    ['extends = ‸"Other"', 'This is a diff'],
    [`include = [‸"gone.toml"]\n${HOME}`, '"gone.toml" does not exist'],
    [`include = [‸"../Base.toml"]\n${HOME}`, 'does not exist below the panel root'],
    [`include = [‸"textures"]\n${HOME}`, 'does not exist'],
    [`include = [‸"base.toml"]\n${HOME}`, 'loaded twice'],
    [`include = ‸[1]\n${HOME}`, 'a list of texts'],
    [listing('include', 'include = ‸[]'), 'only in the entry file'],
    [listing('include', panel('A', 'width = ‸"9"')), 'width must be a whole number'],
    [{ ...listing('definitions', panel('A')), 'Base.toml': `definitions = [‸"a.toml"]\n${HOME}` }, 'under include'],
    ['panels = ‸[1]', 'array of tables'],
    [`‸${panel('A', '-height')}`, 'height is missing'],
    [panel('A', 'width = ‸20000'), 'at most 16384.'],
    [panel('A', 'neighbor = ‸"B"'), 'must be a table'],
    [panel('A', 'neighbor.up = ‸"B\\n"'), 'There is no panel "B\\u000a"'],
    [HOME + panel('Home', 'name = ‸"Home"'), 'Two panels'],
    [HOME + object('O') + area('O', 'name = ‸"O"'), 'Two objects or areas'],
    [HOME + object('O', 'pos2d.x = ‸30.0'), 'without a point'],
    [HOME + object('O', 'pos2d.x = ‸3000000000'), '32 bits'],
    [HOME + object('O', 'pos2d.x = ‸2147483647'), 'too far off'],
    [HOME + object('O', '-pos2d.x', 'grid.x = ‸1e300'), '32 bits'],
    [HOME + object('O', 'frames = ‸[[0]]'), 'pairs of whole numbers'],
    [HOME + object('O', 'frames.x = ‸1'), 'must not be a table'],
    [HOME + object('O', 'color_key = ‸"red"'), 'a colour'],
    [HOME + object('O', 'mouse = ‸["CLICK"]'), 'LBDOWN'],
    [HOME + object('O', 'texture = ‸"gone.bmp"'), '"gone.bmp", which cannot be read'],
    [{ 'Base.toml': HOME + object('O', 'texture = ‸"cut.png"'), 'textures/cut.png': 'BM' }, 'cannot be read'],
    [`${HOME}‸${area('A', '-width')}`, 'needs a width'],
    [HOME + object('O', 'control = ‸"Gone"'), 'no control "Gone"'],
    [HOME + object('O', 'template = ‸"Gone"'), 'no template "Gone"'],
    [`${HOME + object('A', 'template = "T"') + object('B', 'template = "T"')}[templates.T]\nz = ‸"top"`, 'z must be'],
    [`controls.C = ‸1\n${HOME}`, '[controls.NAME]'],
    [HOME + object('C', 'label = "A"') + control('C', 'kind = ‸"togle"'), 'no kind "togle"'],
    [`${HOME}‸${control('C', 'kind = "rotary"')}`, 'positions is missing'],
    [toggle('positions = ‸[]'), 'must not be empty'],
    [toggle('default = ‸"ON"'), 'one of the positions'],
    [toggle('spring = ‸"left"'), 'center_springup'],
    [gauge('max = ‸-1'), 'greater than min'],
    [gauge('max = ‸nan'), 'must be a number'],
    [gauge('calibration = [[5, 0], ‸[5, 1]]'), 'must rise'],
    [gauge('calibration = ‸[[5, 0]]'), 'at least two'],
    [`${HOME}‸[cockpits.Cabin]`, 'mesh is missing'],
    [cabin('eyes.Pilot.position = ‸[0, 0]'), 'a list of 3 numbers'],
    [cabin(pin('P', 'panel = "Home"', 'region = ‸[0, 0, 9]')), 'a list of 4 numbers'],
    [cabin(pin('P', 'panel = ‸"Gone"')), 'no panel "Gone"'],
    [cabin('groups.7.hidden = ‸"yes"'), 'true or false'],
    [cabin(sphere('S', 'sphere.centre = ‸[0, nan, 0]')), 'a list of numbers'],
    [cabin(sphere('S', 'sphere.radius = ‸0')), 'at least 0.0001'],
    [cabin(sphere('S', 'cockpit = ‸"Gone"')), 'no cockpit "Gone"'],
    [cabin(sphere('S', 'control = ‸"Lost"')), 'no control "Lost"'],
    [{ 'Base.toml': `definitions = ["a.toml"]\n${cabin(sphere('S'))}`, 'a.toml': `‸${sphere('S')}` }, 'Two hotspots'],
  ];

  it.each(cases.map(([given, cause]) => ({ given, cause })))('$cause', ({ given, cause }) => {
    const files = typeof given === 'string' ? { 'Base.toml': given } : given;
    const [file, text] = Object.entries(files).find(([, content]) => String(content).includes(MARK)) ?? [];
    const lines = String(text).split(MARK)[0].split('\n');
    const dir = tempFolder({ ...TEXTURES, ...unmarked(files) });
    const result = read(dir, join(dir, 'textures'), 'Base.toml');
    expect(result).toEqual({ errors: [expect.stringContaining(cause)] });
    expect(result.errors[0]?.split(': ')[0]).toBe(`${file}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`);
  });
});

describe.skipIf(withoutLoader)('the guide’s vessels', () => {
  it('register the same areas from the reader and from the header, and know what is pressed', () => {
    const lander = openFolder(LANDER);
    const view = lander.snapshot.model.resolve(revisionOf(lander, 'Lander/Rover').id);
    const areas = orbiterPanels(view, lander.textures).flatMap((each) => each.areas);
    const deploy = areas.find(({ placement }) => placement.name === 'RoverDeploy');
    const orbiter = tempFolder();
    cpSync(LANDER, join(orbiter, 'Config/Lander'), { recursive: true });

    const fromReader = runVessel(['lander', 'Rover 1', String(deploy?.id)], orbiter)
      .trim()
      .split('\n');
    const fromHeader = runVessel(['rover']).trim().split('\n');
    expect([fromReader.pop(), fromHeader.pop()]).toEqual(['Pressed RoverDeploy', 'Deploying the rover']);
    expect(fromHeader).toEqual(fromReader);
    expect(fromReader.filter((line) => line.startsWith('area'))).toEqual(
      areas.map(({ id, rect: { x, y, width, height }, redraw, mouse, map }) =>
        ['area', id, x, y, x + width, y + height, redraw, mouse, map].join(' '),
      ),
    );
    expect(runVessel(['lander', 'Rover 9', '0'], orbiter)).toContain('no build for the mission "Rover 9"');
  });

  it('register the same click areas from the reader and from the header, and know what is pressed', () => {
    const [areas = []] = expectedOf(openFolder(LANDER), 'Lander/Rover', [0, 1.5, 0]);
    const pump = String(areas.find(({ control }) => control === 'CoolantPump')?.id);
    const expected = [...areas.flatMap(({ lines }) => lines), ['Pressed', 'CoolantPump']];
    expect(toldIn(runVessel(['cabin', pump]))).toEqual(expected);
    expect(toldIn(runVessel(['cabin', pump, LANDER, 'Lander/Rover.toml']))).toEqual(expected);
  });
});
