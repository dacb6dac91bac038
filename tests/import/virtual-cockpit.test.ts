import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describeNote } from '$lib/import/notes';
import { areaFlagsOf } from '$lib/model/area-flags';
import { areasOf } from '$lib/model/cockpit/areas';
import { isError } from '$lib/model/problems';
import { cppHeader } from '$lib/project/cpp/header';
import { expect, test } from 'vitest';
import { openFolder, revisionOf } from '../simulator/vessel';
import { LANDER, putFiles, tempFolder } from '../support/cli';
import { CODE, layOutNassp, rewrite } from '../support/nassp';
import { pasteFor } from './pasting';
import { cockpitIn, PANEL_ROOT, runImport } from './support';

const SOURCE = fileURLToPath(new URL('source/vc', import.meta.url));
const FILE = `${CODE}/src_lm/lemvc.cpp`;
const TOML = `${PANEL_ROOT}/LM/LM5/virtual-cockpit.toml`;

function withCockpit(folder = layOutNassp(tempFolder())) {
  cpSync(SOURCE, join(folder, CODE, 'src_lm'), { recursive: true });
  return folder;
}

async function imported(folder: string) {
  const result = await runImport(folder, folder);
  expect(result.problems.filter(isError)).toEqual([]);
  return result;
}

test('areas in loops and helpers become hotspots in the mesh’s frame, with their controls, eyes and missions', async () => {
  const folder = withCockpit();
  expect(await imported(folder)).toMatchObject({ hotspots: 12 });
  const { cockpits, hotspots } = cockpitIn(folder);
  expect(cockpits).toEqual({
    Cabin: {
      name: 'Cabin',
      mesh: 'Test/Inside',
      'eyes.0_PILOT.position': [-0.4, 0.6, 1],
      'eyes.0_PILOT.direction': [0, -0.5, 0.866025],
      'eyes.1_SIDE.position': [0.4, 0.5, 0.5],
      'eyes.1_SIDE.direction': [-1, 0, 0],
      'eyes.1_SIDE.fov_deg': 40,
    },
  });
  expect(Object.values(hotspots).map((each) => [each.name, each.control, each['sphere.centre']])).toEqual([
    ['EngineArmSwitch', 'EngineArmSwitch', [-0.2, 0.502, 1.49]],
    ['MainPump', 'MainPump', [-0.1, 0.502, 1.49]],
    ['AID_VC_SWITCH_P1_03', undefined, [0.123456, 0.502, 1.49]],
    ['KeyVerb', 'KeyVerb', undefined],
    ['KeyNoun', 'KeyNoun', undefined],
    ['AID_VC_KEY_FIRST_plus_2', undefined, undefined],
    ['FloodRotary', 'FloodRotary', [-0.2, 0.4, 1.5]],
    ['AID_VC_ARM_HANDLE', 'EngineArmSwitch', [-0.2, 0.6, 1.5]],
    ['AID_VC_HATCH', undefined, [0, -0.5, 1]],
    ['AID_VC_ALARM', undefined, [0.4, 0.6, 1.5]],
    ['FanBreaker', 'FanBreaker', [-0.5, 0, 0]],
  ]);
  expect(hotspots.AID_VC_ALARM).toMatchObject({ 'sphere.radius': 0.008, mouse: ['RBDOWN'], redraw: ['USER'] });
  expect(hotspots.KeyNoun).toMatchObject({
    'quad.top_left': [0.02, 0.21, 1.4],
    'quad.top_right': [0.04, 0.21, 1.4],
    'quad.bottom_left': [0.02, 0.19, 1.4],
    'quad.bottom_right': [0.04, 0.19, 1.4],
    mouse: ['LBDOWN', 'LBUP'],
    redraw: ['MOUSE'],
  });

  const flown = ['Apollo11', 'Apollo15', 'Apollo17'].map((mission) => cockpitIn(folder, `LM/${mission}`).hotspots);
  expect(
    flown.map(({ RoverSwitch, FloodRotary }) => [RoverSwitch?.control, FloodRotary?.['sphere.centre'][0]]),
  ).toEqual([
    [undefined, -0.2],
    ['RoverSwitch', -0.2],
    ['RoverSwitch', 0.3],
  ]);
  expect(readFileSync(join(folder, PANEL_ROOT, 'LM/BayVersion2.rev.toml'), 'utf8')).toContain(
    'hotspot = "FloodRotary"',
  );
});

test('each call that gives no hotspot is reported at its line, and so is a mesh that the project lacks', async () => {
  const folder = withCockpit();
  const lines = readFileSync(join(folder, FILE), 'utf8').split('\n');
  const expected = [
    ['"Test/Inside"', 'skipped: The mesh Test/Inside is not in the project'],
    ['P1_CLICK + ofs', 'guessed: ofs is taken for the place of the mesh'],
    ['_V(0.5, -0.5, 0.5)', 'skipped: clbkLoadVC does not reach this call for AID_VC_HATCH'],
    ['(AID_VC_CLOCK', 'skipped: AID_VC_CLOCK has no shape'],
    ['stickPosition +', 'skipped: The position of AID_VC_STICK cannot be worked out'],
    ['(AID_VC_FORGOTTEN', 'fault: AID_VC_FORGOTTEN is not registered'],
    ['NextFreeArea', 'skipped: The id NextFreeArea() cannot be worked out'],
  ].map(([text = '', note]) => `${FILE}:${lines.findIndex((line) => line.includes(text)) + 1}: ${note}`);
  const notesOf = async () => (await imported(folder)).notes.filter(({ file }) => file === FILE).map(describeNote);
  expect(await notesOf()).toEqual(expected.map((note) => expect.stringContaining(note)));

  putFiles(folder, { 'Meshes/test/inside.msh': 'MSHX1\nGROUPS 1\nGEOM 3 1\n0 0 1\n0 1 1\n1 0 1\n0 1 2\n' });
  expect(await notesOf()).toEqual(expected.slice(1).map((note) => expect.stringContaining(note)));
});

test('shapes that cannot work are left out or reported, and a mesh that the source does not name is guessed', async () => {
  const folder = withCockpit();
  const change = (old: string, text: string) => rewrite(join(folder, FILE), old, text);
  change('flood + ofs, 0.02', 'flood + ofs, 0');
  change('i < P1_SWITCHCOUNT', 'i <= P1_SWITCHCOUNT');
  change('Spherical(AID_VC_ALARM', 'Spherical(AID_VC_ARM_HANDLE');
  change(
    'corner + right, corner - up',
    'corner + right, area == AID_VC_KEY_FIRST ? corner - right : corner + right - up',
  );
  change('corner + right - up);', 'corner - up);');
  change('vcidx = AddMesh(hInside);', '');
  change('v = _V(0.4, 1.5, 0.5)', 'v = stickPosition');
  change('seatidx = AddMesh(hSeat);', '');
  const report = (await imported(folder)).notes.map(describeNote).join('\n');
  for (const note of [
    'fault: AID_VC_FLOOD has no size',
    'fault: AID_VC_KEY_FIRST has no size',
    'fault: The corners of AID_VC_KEY_FIRST_plus_1 are out of order',
    'skipped: The position of AID_VC_SWITCH_P1_01_plus_3 cannot',
    'fault: AID_VC_ARM_HANDLE gets another shape',
    'skipped: The eye 1_SIDE cannot',
    'taken to be ProjectApollo/LM_VC',
  ])
    expect(report).toContain(note);
  expect(cockpitIn(folder).hotspots.AID_VC_ARM_HANDLE?.['sphere.centre']).toEqual([0.4, 0.6, 1.5]);
});

test('an import from before there was a cockpit gains one, and later ones keep the designer’s hotspots', async () => {
  const folder = layOutNassp(tempFolder());
  await imported(folder);
  await imported(withCockpit(folder));
  expect(await imported(folder)).toMatchObject({ hotspots: 12, written: [] });
  expect(readFileSync(join(folder, TOML), 'utf8')).toContain('[hotspots.MainPump]');

  rewrite(join(folder, TOML), 'sphere.radius = 0.02', '# Easier to hit.\nsphere.radius = 0.03');
  appendFileSync(
    join(folder, TOML),
    '\n[hotspots.Mine]\ncockpit = "Cabin"\ncontrol = "TrimSwitch"\nsphere = { centre = [0, 0, 1], radius = 1 }\n',
  );
  expect(pasteFor(folder, 'LM/LM5').leftOut).toEqual(['what differs in the hotspots FloodRotary and Mine']);
  rewrite(join(folder, FILE), 'flood.y -= 0.1', 'flood.y -= 0.2');
  await imported(folder);
  expect(cockpitIn(folder).hotspots.FloodRotary).toMatchObject({
    'sphere.centre': [-0.2, 0.3, 1.5],
    'sphere.radius': 0.03,
  });
  expect(readFileSync(join(folder, TOML), 'utf8')).toContain('# Easier to hit.');

  rewrite(join(folder, FILE), /.*\(AID_VC_(FLOOD|ALARM),.*/g, '');
  rewrite(join(folder, CODE, 'src_lm/lempanel.cpp'), /.*TrimSwitch.*/g, '');
  const { notes } = await imported(folder);
  expect(notes.filter(({ kind }) => kind === 'kept').map(({ message }) => message.split('.')[0])).toEqual([
    'The source no longer has control "TrimSwitch"',
    'The source no longer has hotspot "FloodRotary"',
  ]);
  expect(Object.keys(cockpitIn(folder).hotspots).filter((name) => /Flood|ALARM|Mine/.test(name))).toEqual([
    'FloodRotary',
    'Mine',
  ]);
});

test('a cockpit joins a project whose designer has changed the list of its files', async () => {
  const folder = layOutNassp(tempFolder());
  await imported(folder);
  putFiles(folder, { [`${PANEL_ROOT}/LM/mine.toml`]: '' });
  rewrite(join(folder, PANEL_ROOT, 'LM/LM5.toml'), 'controls.toml"', 'controls.toml", "LM/mine.toml"');
  await imported(withCockpit(folder));
  expect(Object.keys(cockpitIn(folder, 'LM/Apollo15').hotspots)).toHaveLength(12);
});

test('a generated header imports back as the same areas', async () => {
  const [folder, lander] = [layOutNassp(tempFolder()), openFolder(LANDER)];
  putFiles(folder, { [`${CODE}/src_lm/Lander.h`]: cppHeader(lander, revisionOf(lander, 'Lander/Base'), 'lander') });
  writeFileSync(
    join(folder, FILE),
    '#include "Lander.h"\nbool LEM::clbkLoadVC(int) { lander::register_areas_of_Cockpit(_V(0, 1.5, 0)); return true; }\n',
  );
  await imported(folder);
  const areasIn = (project: typeof lander, name: string) => {
    const view = project.snapshot.model.resolve(revisionOf(project, name).id);
    return areasOf(view, view.all('cockpit')[0], project.textures).map(({ holder, shape }) => ({
      ...{ ...areaFlagsOf(holder), map: undefined },
      numbers: shape.type === 'sphere' ? [...shape.centre, shape.radius] : shape.corners.flat(),
    }));
  };
  const before = areasIn(lander, 'Lander/Base');
  expect(before.length).toBeGreaterThan(20);
  expect(areasIn(openFolder(folder), 'LM/LM5')).toEqual(
    before.map((area) => ({ ...area, numbers: area.numbers.map((number) => expect.closeTo(number, 5)) })),
  );
});
