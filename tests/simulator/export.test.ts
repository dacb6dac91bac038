import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { makeCheckout, PANEL_ROOT, TEXTURE_DIR } from '../support/checkout';
import { copyLander, panelwright, putFiles, removeAfterTest, tempFolder } from '../support/cli';
import { MISSIONS } from '../support/lander';
import { corpus } from '../support/corpus';
import { TEXTURES } from '../support/memory-project';
import { withoutLoader } from './available';
import { area, object, panel } from './cases';
import { loadLikeTheSimulator, type SimulatorPanel } from './loader';

const ORIGIN = { x: 0, y: 0, z: 0 };

/** The keys that the simulator reads, with its defaults. */
function asRead(resolved: SimulatorPanel): SimulatorPanel {
  const { name, width, height, texture, camera_direction, fov_override } = resolved;
  return {
    ...{ name, width, height, texture, camera_direction, fov_override },
    neighbor: resolved.neighbor ?? {},
    camera_offset_2d: { ...ORIGIN, ...resolved.camera_offset_2d },
    camera_offset_3d: { ...ORIGIN, ...resolved.camera_offset_3d },
    camera_rotation_polar: resolved.camera_rotation_polar ?? 0,
    camera_rotation_azimuth: resolved.camera_rotation_azimuth ?? 0,
    objects: resolved.objects.map(({ name, pos2d, texture }) => ({ name, pos2d, texture })),
  };
}

/** Exports, demands that the simulator and `resolve` agree on each revision, and returns what they agree on. */
function exportAndCompare(dir: string, revisions: string[], panelRoot = '', textureDir = 'textures') {
  expect(panelwright(['export', dir])).toMatchObject({ status: 0, stderr: '' });
  return revisions.map((revision) => {
    const { panels } = JSON.parse(panelwright(['resolve', dir, '--revision', revision]).stdout);
    const loaded = loadLikeTheSimulator(join(dir, panelRoot), join(dir, textureDir), `${revision}.toml`);
    expect(loaded).toEqual({ panels: panels.map(asRead), errors: [] });
    return loaded.panels;
  });
}

const outline = (panels: SimulatorPanel[] = []) =>
  panels.map(({ name, objects }) => [name, ...objects.map((item) => item.name)].join(' '));

const FIXTURE = {
  ...TEXTURES,
  'V/Base.toml': [
    'include = ["V/Base/front.toml", "V/Base/side.toml", "V/Base/roof.toml"]\ndefinitions = ["V/Base/parts.toml"]\n',
    panel('Hatch', 'neighbor.up = "Front"', 'fov_override = 30.0', 'camera_offset_2d = { x = -0.576, z = 1.26 }'),
    object('Latch'),
  ].join('\n'),
  'V/Base/front.toml': [
    panel('Front', 'neighbor.left = "Side"', 'neighbor.down = "Hatch"'),
    object('Arm', 'template = "Lever"', 'derived = ["texture"]'),
    object('Fire'),
    area('Alarm'),
  ].join('\n'),
  'V/Base/side.toml': panel('Side', 'neighbor.right = "Front"') + object('Fan') + object('Pump'),
  'V/Base/roof.toml': panel('Roof') + object('Light'),
  'V/Base/parts.toml':
    '[templates.Lever]\ntexture = "switch.dds"\nkind = "toggle"\n\n[controls.Arm]\ntemplate = "Lever"\n',
  'V/Two.rev.toml': `extends = "V/Base"
change = [
  { panel = "Side", set.name = "Left" },
  { panel = "Front", object = "Fire", set = { name = "Ignite", panel = "Left", pos2d.x = 70 } },
  { panel = "Front", object = "Alarm", set.texture = "switch.dds" },
  { panel = "Side", object = "Fan", unset = ["texture"], set = { width = 9, height = 9 } },
  { panel = "Hatch", unset = ["fov_override"], set.camera_offset_2d.y = 2 },
  { template = "Lever", set.texture = "lever.dds" },
]
remove = [{ panel = "Roof" }]
add = [
  { template = "View", set = { width = 256, height = 128, texture = "back.dds", camera_direction = "up" } },
  { panel = "Dock", set = { template = "View", neighbor.down = "Left" } },
  { panel = "Dock", object = "Probe", set = { template = "Lever", pos2d = { x = 1, y = 2 } } },
]`,
  'V/Quiet.rev.toml': 'extends = "V/Base"\nabstract = true\nremove = [{ panel = "Side", object = "Pump" }]',
  'V/Three.rev.toml': `extends = ["V/Two", "V/Quiet"]
change = [{ panel = "Front", set.name = "Main" }, { panel = "Hatch", object = "Latch", set.panel = "Dock" }]`,
  'textures/lever.dds': TEXTURES['textures/switch.dds'],
};

describe.skipIf(withoutLoader)('after export, the simulator reads what resolve prints', () => {
  it('for the example', () => {
    const [base, ...missions] = exportAndCompare(copyLander(), ['Lander/Base', ...MISSIONS]);
    expect(base?.map(({ name }) => name)).toEqual(['MainPanel', 'BreakerPanel', 'OverheadPanel', 'CabinPanel']);
    expect(
      [base, ...missions].map((panels) =>
        outline(panels)[0]?.match(/CargoWinch|CameraPower|RoverDeploy|CraneBoom|RadioMode|BatteryPlate/g),
      ),
    ).toEqual([
      ['CargoWinch'],
      ['CargoWinch', 'CraneBoom'],
      ['CargoWinch'],
      ['CargoWinch', 'BatteryPlate'],
      ['CameraPower', 'BatteryPlate', 'RadioMode'],
      ['CargoWinch', 'BatteryPlate', 'RoverDeploy'],
      ['CameraPower'],
    ]);
  });

  it('with renames, moves, templates, and panels that come and go', () => {
    const [base, two, three] = exportAndCompare(tempFolder(FIXTURE), ['V/Base', 'V/Two', 'V/Three']);
    expect(outline(base)).toEqual(['Front Arm Fire', 'Side Fan Pump', 'Roof Light', 'Hatch Latch']);
    expect(outline(two)).toEqual(['Front Arm Alarm', 'Left Pump Ignite', 'Hatch Latch', 'Dock Probe']);
    expect(outline(three)).toEqual(['Main Arm Alarm', 'Left Ignite', 'Hatch', 'Dock Probe Latch']);
    expect(three).toMatchObject([
      { neighbor: { left: 'Left', down: 'Hatch' }, objects: [{ texture: 'lever.dds' }, {}] },
      { neighbor: { right: 'Main' }, objects: [{ pos2d: { x: 70, y: 8 } }] },
      { neighbor: { up: 'Main' }, camera_offset_2d: { x: -0.576, y: 2, z: 1.26 } },
      { camera_direction: 'up', width: 256 },
    ]);
  });

  it('after set has edited a root and its template', () => {
    const dir = tempFolder(FIXTURE);
    const set = (...args: string[]) => panelwright(['set', dir, '--revision', 'V/Base', ...args]).status;
    expect([set('--template', 'Lever', 'texture="back.dds"'), set('--panel', 'Hatch', 'name="Door"')]).toEqual([0, 0]);
    const [base] = exportAndCompare(dir, ['V/Base', 'V/Two', 'V/Three']);
    expect(base?.[0]).toMatchObject({ neighbor: { down: 'Door' }, objects: [{ texture: 'back.dds' }, {}] });
  });

  it.skipIf(!corpus)('for the real lunar module and a mission of it', () => {
    const dir = removeAfterTest(makeCheckout());
    putFiles(join(dir, PANEL_ROOT), {
      'LM/LM10.rev.toml': `extends = "LM/LM5"
change = [{ panel = "LeftPanel", object = "EDStage", set.pos2d.x = 870 }, { panel = "LeftZoom", set.name = "Zoom" }]
remove = [{ panel = "LeftPanel", object = "SE_WND_HTR_AC_CB" }]
add = [{ panel = "LeftPanel", object = "Rover", set = { pos2d = { x = 400, y = 900 }, texture = "lemswitch2.bmp" } }]`,
    });
    const [root, mission] = exportAndCompare(dir, ['LM/LM5', 'LM/LM10'], PANEL_ROOT, TEXTURE_DIR);
    expect([root?.length, mission?.length, mission?.[4]?.neighbor.up]).toEqual([14, 14, 'Zoom']);
    expect(mission?.[1]?.objects.find(({ name }) => name === 'EDStage')?.pos2d.x).toBe(870);
    expect(outline(mission)[1]).toBe(`${outline(root)[1]?.replace(' SE_WND_HTR_AC_CB', '')} Rover`);
  });
});
