import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeImage } from '$lib/formats/image/decode';
import type { Imported } from '$lib/import/import';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fingerprints, panelwright, putFiles, tempFolder } from '../support/cli';
import { CODE, layOutNassp, MISSIONS, rewrite } from '../support/nassp';
import { cockpitIn, PANEL_ROOT, rectOf, runImport } from './support';

const TEXTURES = 'Textures/ProjectApollo/Panel2D';
const PANEL_FILE = `${CODE}/src_lm/lempanel.cpp`;

function imported(vessel: 'lm' | 'csm') {
  const held = {} as { out: string; result: Imported };
  beforeAll(async () => {
    held.out = layOutNassp(mkdtempSync(join(tmpdir(), 'panelwright-')));
    held.result = await runImport(held.out, held.out, vessel);
  });
  afterAll(() => rmSync(held.out, { recursive: true, force: true }));
  return held;
}

function lineWith(folder: string, file: string, text: string) {
  return (
    readFileSync(join(folder, file), 'utf8')
      .split('\n')
      .findIndex((line) => line.includes(text)) + 1
  );
}

const lm = imported('lm');
const written = (folder: string) =>
  Object.entries(fingerprints(folder)).filter(([path]) => /^(Config|Textures)\//.test(path));

describe('the lunar module', () => {
  test('has nothing to complain of, and a revision for each condition and mission', () => {
    expect(lm.result.problems).toEqual([]);
    expect(lm.result.revisions.toSorted()).toEqual(
      ['Apollo11', 'Apollo15', 'Apollo17', 'LM5', 'Rover'].map((name) => `LM/${name}`),
    );
  });

  test('has its panels in the loader’s order, with neighbours, cameras and backgrounds', () => {
    const { panels } = cockpitIn(lm.out);
    expect(Object.keys(panels)).toEqual(['MainPanel', 'LeftPanel']);
    expect(panels.MainPanel).toMatchObject({
      width: 300,
      height: 200,
      texture: 'front.dds',
      'neighbor.left': 'LeftPanel',
      camera_direction: 'forward',
      'camera_offset_2d.z': 1.25,
    });
    expect(panels.LeftPanel).toMatchObject({
      camera_direction: 'left',
      fov_override: 60,
      'backgrounds.SideHatch_IsOpen.texture': 'side_open.dds',
    });
    const { width, height, data } = decodeImage(readFileSync(join(lm.out, TEXTURES, 'front.dds')));
    expect([width, height, data[3], ...data.slice(4, 8)]).toEqual([512, 256, 0, 80, 80, 80, 255]);
  });

  test('has each control under its saved name, with what the source states', () => {
    const { controls } = cockpitIn(lm.out);
    expect(Object.keys(controls)).toHaveLength(17);
    expect(controls).toMatchObject({
      EngineArmSwitch: { kind: 'toggle', positions: ['DOWN', 'CENTER', 'UP'], default: 'CENTER' },
      MainPump: { default: 'UP', orientation: 'left_down' },
      TrimSwitch: { spring: 'center' },
      JettisonSwitch: { spring: 'down', 'guard.type': 'resetting' },
      PumpBreaker: { kind: 'breaker', default: 'IN', rating_amps: 5, supply_note: 'SpareBus' },
      LampBreaker: { default: 'OUT', supply_note: 'MainBus' },
      FanBreaker: { rating_amps: 7.5, supply_note: 'SpareBus' },
      SourceRotary: { kind: 'rotary', angles: [330, 0, 45], default: '1', wrap: true },
      FloodRotary: { kind: 'knob', min: 0, max: 8, default_value: 8, start_angle: -120, end_angle: 120 },
      VolumeWheel: { kind: 'thumbwheel', positions: ['0', '1', '2', '3', '4'], default: '2' },
      ValveTalkback: { kind: 'talkback', default: 'GREY', fail_open: true },
      KeyEnter: { kind: 'button' },
      TankGauge: { kind: 'linear_gauge', min: 0, max: 100, travel_s: 2 },
      VoltGauge: { kind: 'gauge', min: 20, max: 40 },
    });
  });

  test('places a control on each panel that registers its area, through sums, macros and loops', () => {
    const { MainPanel: main = {}, LeftPanel: left = {} } = cockpitIn(lm.out).on;
    expect([main.TrimSwitch, left.TrimSwitch, main.KeyEnter].map(rectOf)).toEqual([
      [60, 70, 20, 30],
      [90, 130, 20, 30],
      [250, 150, 20, 20],
    ]);
    expect(main.MainPump).toMatchObject({
      texture: 'switches.bmp',
      color_key: '#ff00ff',
      frames: [
        [20, 30],
        [0, 30],
      ],
    });
    expect(main.KeyNoun).toMatchObject({
      frames: [
        [20, 20],
        [20, 0],
      ],
      mouse: ['LBDOWN', 'LBUP'],
    });
    expect(main.KeyNoun?.color_key).toBeUndefined();
    expect(main.JettisonSwitch).toMatchObject({
      'guard.x': -1,
      'guard.y': -15,
      'guard.frames': [
        [44, 0],
        [66, 0],
      ],
    });
    expect(left.LatchSwitch?.['bind.visible']).toBe('!SideHatch_IsOpen');
  });

  test('finds a meter’s scale in its drawing code', () => {
    const { TankGauge, VoltGauge } = cockpitIn(lm.out).on.MainPanel ?? {};
    expect(TankGauge).toMatchObject({
      calibration: [
        [0, 93],
        [25, 53],
        [100, 8],
      ],
      'needle.x': 6,
      'needle.inset': 3,
      'needle.color_key': '#000000',
    });
    expect(VoltGauge).toMatchObject({ start_angle: -90, end_angle: 90, 'hub.x': 30, 'needle.color': '#e02020' });
  });

  test('drops an area of sprites, and keeps the others', () => {
    const { MainPanel: main = {}, LeftPanel: left = {} } = cockpitIn(lm.out).on;
    expect(
      Object.keys(main)
        .filter((name) => name.startsWith('AID_'))
        .sort(),
    ).toEqual(['AID_CLOCK', 'AID_TANK', 'AID_VOLTS']);
    expect(main.AID_CLOCK).toMatchObject({ kind: 'placeholder', drawn_by: 'clock.Render', width: 100, height: 20 });
    expect(left.AID_HATCH).toMatchObject({ mouse: ['LBDOWN'], redraw: [], map: 'NONE' });
    expect(left.AID_HATCH?.kind).toBeUndefined();
  });

  test('writes a repeated look once', () => {
    const { templates, on } = cockpitIn(lm.out);
    expect(Object.keys(templates)).toEqual(['breaker_16x16', 'keys_20x20', 'switches_20x30', 'switches_20x30_at0_30']);
    expect(on.LeftPanel?.FanBreaker?.template).toBe('breaker_16x16');
  });

  test('gives a mission’s control to that mission alone', () => {
    const has = (revision: string) => rectOf(cockpitIn(lm.out, revision).on.MainPanel?.RoverSwitch)[0];
    expect(['LM/LM5', 'LM/Apollo11', 'LM/Apollo15'].map(has)).toEqual([undefined, undefined, 170]);
  });

  test('only adds files to the checkout, and the same ones to another folder', async () => {
    const [source, out] = [layOutNassp(tempFolder()), join(tempFolder(), 'new')];
    const before = fingerprints(source);
    await runImport(join(source, CODE, 'src_lm'), out);
    expect(fingerprints(lm.out)).toEqual({ ...before, ...fingerprints(out) });
  });
});

describe('the command module', () => {
  const csm = imported('csm');

  test('has a helper’s areas as one sub-panel, at each offset', () => {
    const { on, templates } = cockpitIn(csm.out, 'CSM/CSM');
    const linked = { template: 'RightPanel_Fan2Switch', 'pos2d.y': 20 };
    expect(on.Main?.Fan2Switch).toMatchObject({ ...linked, 'origin.x': 0, 'pos2d.x': 180 });
    expect(on.MainRight?.Fan2Switch).toMatchObject({ ...linked, 'origin.x': -100, 'pos2d.x': 80 });
    expect(templates.RightPanel_AID_LAMP?.subpanel).toBe('RightPanel');
  });

  test('has a mission’s panel with its own picture, and a second version as a change to the first', () => {
    const main = (mission: string) => cockpitIn(csm.out, `CSM/${mission}`).on.Main;
    expect(['Apollo11', 'Apollo15', 'Apollo17'].map((each) => main(each)?.AID_BAY?.texture)).toEqual([
      undefined,
      'bay_first.bmp',
      'bay_second.bmp',
    ]);
    expect(rectOf(main('Apollo17')?.BayPowerBreaker)).toEqual([185, 117, 16, 16]);
    expect(readFileSync(join(csm.out, PANEL_ROOT, 'CSM/BayVersion2.rev.toml'), 'utf8')).toBe(
      'extends = "CSM/BayVersion1"\nabstract = true\n\n[[change]]\ntemplate = "RightPanel_AID_BAY"\nset.texture = "bay_second.bmp"\n',
    );
  });

  test('reports the option that it left as it is', () => {
    const file = `${CODE}/src_csm/saturnpanel.cpp`;
    expect(readFileSync(join(csm.out, csm.result.report), 'utf8')).toContain(
      `${file}:${lineWith(csm.out, file, 'WideScreen ?')}: skipped: SATPANEL_MAIN differs where WideScreen is 1.`,
    );
  });
});

describe('a source as people have it', () => {
  const SAVED: Record<string, (text: string) => Uint8Array | string> = {
    'CRLF and a byte order mark': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'Windows-1252, ending in Ctrl+Z': (text) =>
      Buffer.from(`${text}${text.includes('=') && !text.includes(';') ? ';' : '//'} 30° à gauche\n\x1a`, 'latin1'),
  };

  test.each(Object.entries(SAVED))('gives the same files in %s', async (_, save) => {
    const folder = layOutNassp(tempFolder());
    for (const path of Object.keys(fingerprints(folder)).filter((each) => !each.endsWith('.bmp')))
      writeFileSync(join(folder, path), save(readFileSync(join(folder, path), 'utf8')));
    await runImport(folder, folder);
    expect(written(folder)).toEqual(written(lm.out));
  });

  test('may be a fork that has renamed the vessel, its file and its folders', async () => {
    const [folder, out] = [layOutNassp(tempFolder()), tempFolder()];
    rmSync(join(folder, CODE, 'src_csm'), { recursive: true });
    for (const file of [PANEL_FILE, `${CODE}/src_lm/LEM.h`]) rewrite(join(folder, file), /\bLEM\b(?!\.h)/g, 'Lander');
    renameSync(join(folder, PANEL_FILE), join(folder, CODE, 'src_lm/cockpit.cpp'));
    renameSync(join(folder, 'Orbitersdk'), join(folder, 'Code'));
    await runImport(folder, out);
    expect(cockpitIn(out, 'LM/Apollo15')).toEqual(cockpitIn(lm.out, 'LM/Apollo15'));
  });

  test('may lack the library’s drawing code', async () => {
    const folder = layOutNassp(tempFolder());
    rmSync(join(folder, CODE, 'src_sys/toggleswitch.cpp'));
    await runImport(folder, folder);
    expect(cockpitIn(folder).on.LeftPanel).toEqual(cockpitIn(lm.out).on.LeftPanel);
  });

  test('has its faults reported at their lines, and the rest imported', async () => {
    const folder = layOutNassp(tempFolder());
    const [script, mission] = [`${CODE}/src_lm/LEMResources.rc`, `${MISSIONS}/Apollo 17.cfg`];
    rmSync(join(folder, CODE, 'Bitmaps/front.bmp'));
    writeFileSync(join(folder, CODE, 'Bitmaps/wheel.bmp'), 'version https://git-lfs.github.com/spec/v1\n');
    rewrite(join(folder, mission), 'Rover=TRUE', 'Rover=perhaps');
    for (const [old, text] of [
      ['_R(10, 10, 110, 30)', '_R(ScreenWidth() - 100, 10, ScreenWidth(), 30)'],
      ['"TrimSwitch", THREEPOSSWITCH_CENTER', '"TrimSwitch", 7'],
      ['"LampBreaker"', '"PumpBreaker"'],
      ['\tTankRow.Init', '\tGhost.Register(PSH, "Ghost", 0);\n\tKeyRow.Init(= ?);\n\tTankRow.Init'],
      ['_R(170, 10, 190, 40)', '_R(370, 10, 390, 40)'],
    ] as const)
      rewrite(join(folder, PANEL_FILE), old, text);

    const { notes, controls } = await runImport(folder, folder);
    const at = (file: string, text: string) =>
      notes
        .filter((note) => note.file === file && note.line === lineWith(folder, file, text))
        .map(({ kind, message }) => `${kind}: ${message}`)
        .join(' ');
    expect(at(script, 'IDB_FRONT')).toMatch(/fault: The bitmap .*front.bmp is missing.*grey background of 390x170 px/);
    expect(at(script, 'IDB_WHEEL')).toMatch(/fault: .*wheel.bmp cannot be used.*LFS/);
    expect(at(mission, 'perhaps')).toMatch(/skipped: Rover is "perhaps"/);
    expect(at(PANEL_FILE, 'ScreenWidth')).toMatch(/skipped: The rectangle of AID_CLOCK/);
    expect(at(PANEL_FILE, '"TrimSwitch"')).toMatch(/fault: TrimSwitch starts in state 7/);
    expect(at(PANEL_FILE, 'LampBreaker.Register')).toMatch(/fault: LampBreaker is saved as "PumpBreaker"/);
    expect(at(PANEL_FILE, 'Ghost')).toMatch(/skipped: Ghost is not declared/);
    expect(at(PANEL_FILE, '(= ?)')).toMatch(/skipped: .*cannot be parsed/);
    expect(controls).toBe(18);
  });

  test('is refused, with nothing written, if it has no panels or a file is in the way', async () => {
    const [empty, out] = [tempFolder({ 'main.cpp': 'int main() {}' }), tempFolder()];
    await expect(runImport(empty, out)).rejects.toThrow('no .cpp file defines LEM::clbkLoadPanel');
    expect(fingerprints(out)).toEqual({});
    putFiles(out, { [`${PANEL_ROOT}/LM/lm5.toml`]: '# Mine\n' });
    const before = fingerprints(out);
    await expect(runImport(lm.out, out)).rejects.toThrow(/lm5.toml is there already/);
    expect(fingerprints(out)).toEqual(before);
  });
});

test('the command shows its progress apart from its result, and refuses what it cannot read', () => {
  const folder = layOutNassp(tempFolder());
  const { status, stdout, stderr } = panelwright(
    ['import', '.', '--vessel', 'lm', '--out', '.', '--format', 'json'],
    folder,
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ root: 'LM/LM5', panels: 2, controls: 18, removed: [], problems: [] });
  const percents = stderr
    .trimEnd()
    .split('\n')
    .map((line) => parseInt(line));
  expect(percents).toEqual(percents.toSorted((a, b) => a - b));
  expect(percents.length).toBeGreaterThan(5);
  expect(written(folder)).toEqual(written(lm.out));
  expect(panelwright(['import', 'nowhere', '--vessel', 'lm', '--out', 'x'], folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('nowhere'),
  });
});
