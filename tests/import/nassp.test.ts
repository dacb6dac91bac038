// NASSP's own source, which cannot be committed. PANELWRIGHT_NASSP names a checkout of dseagrav/NASSP at 47051a3c.
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Imported } from '$lib/import/import';
import { VESSELS } from '$lib/import/vessels';
import { cellAt, ROTARY_SHEET } from '$lib/kinds/sheets';
import { isError } from '$lib/model/problems';
import Papa from 'papaparse';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { tempFolder } from '../support/cli';
import { corpus } from '../support/corpus';
import { CODE, MISSIONS } from '../support/nassp';
import { at, entries, essenceOf, paste, pasteFor } from './pasting';
import { cockpitIn, PANEL_ROOT, rectOf, runImport } from './support';

const source = process.env.PANELWRIGHT_NASSP ?? '';

function imported(vessel: 'lm' | 'csm') {
  const held = {} as { out: string; result: Imported };
  beforeAll(async () => {
    held.out = mkdtempSync(join(tmpdir(), 'panelwright-'));
    held.result = await runImport(source, held.out, vessel);
  }, 300_000);
  afterAll(() => rmSync(held.out, { recursive: true, force: true }));
  return held;
}

/** Changes Apollo 15, pastes that into a copy of the source, and imports the copy. */
async function expectRoundTrip(project: string, vessel: 'lm' | 'csm', changes: string) {
  const [checkout, out] = [tempFolder(), tempFolder()];
  const name = (mission: string) => `${vessel.toUpperCase()}/${mission}`;
  for (const part of [CODE, MISSIONS]) cpSync(join(source, part), join(checkout, part), { recursive: true });
  appendFileSync(join(project, PANEL_ROOT, `${name('Apollo15')}.rev.toml`), changes);
  const { snippets, leftOut } = pasteFor(project, name('Apollo15'));
  expect(leftOut).toEqual([]);
  paste(checkout, snippets);
  await runImport(checkout, out, vessel);
  for (const revision of ['Apollo15', 'Apollo17'].map(name))
    expect(essenceOf(out, revision)).toEqual(essenceOf(project, revision));
}

const SPARE = { kind: 'breaker', positions: ['OUT', 'IN'], default: 'IN', rating_amps: 5 };

function table(name: string) {
  const text = readFileSync(join(corpus ?? '', 'lm', name), 'utf8');
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
}

const numbers = (row: Record<string, string>, ...keys: string[]) => keys.map((key) => Number(row[key]));
const panelOf = (row: Record<string, string>) => VESSELS.lm.panels[row.panel ?? ''] ?? '';

describe.skipIf(!source || !corpus)('the real lunar module', () => {
  const lm = imported('lm');
  const KINDS: Record<string, string[]> = {
    toggle2: ['toggle'],
    toggle3: ['toggle'],
    push: ['button'],
    rotary: ['rotary', 'knob'],
    meter: ['gauge', 'curved_gauge', 'linear_gauge', 'digits'],
    other: ['five_position', 'placeholder'],
  };

  test('has no errors, and its panels in the order and with the links of the tables', () => {
    const { panels } = cockpitIn(lm.out);
    expect(lm.result.problems.filter(isError)).toEqual([]);
    expect(Object.keys(panels)).toEqual(Object.values(VESSELS.lm.panels));
    for (const row of table('panels.csv')) {
      for (const side of ['left', 'right', 'up', 'down'])
        expect.soft(panels[panelOf(row)]?.[`neighbor.${side}`], row.panel).toBe(VESSELS.lm.panels[row[side] ?? '']);
    }
  });

  test('has the 416 click areas of its virtual cockpit, in the mesh’s frame', () => {
    const { cockpits, hotspots } = cockpitIn(lm.out);
    expect(cockpits.Cabin).toMatchObject({ mesh: 'ProjectApollo/LM_VC', 'eyes.0_CDR.position': [-0.45, 0.69, 1.25] });
    expect(Object.keys(hotspots)).toHaveLength(416);
    expect(Object.values(hotspots).filter(({ control }) => control)).toHaveLength(411);
    expect(hotspots.AttitudeMonSwitch?.['sphere.centre']).toEqual([-0.41477, 0.497247, 1.684249]);
  });

  test('has the controls of the table, with their kinds, defaults and rectangles', () => {
    const { controls, on } = cockpitIn(lm.out);
    const rows = table('controls.csv');
    expect(Object.keys(controls).sort()).toEqual([...new Set(rows.map(({ name }) => name))].sort());
    const placed = Object.entries(on).flatMap(([panel, all]) =>
      Object.keys(all).flatMap((name) => (controls[name] ? `${panel} ${name}` : [])),
    );
    expect(placed.sort()).toEqual(rows.map((row) => `${panelOf(row)} ${row.name}`).sort());
    for (const row of rows) {
      const { name = '', kind = '' } = row;
      const [control = {}, placement = {}] = [controls[name], on[panelOf(row)]?.[name]];
      const is = (actual: unknown, what: string) => expect.soft(actual, `${what} of ${name} on ${row.panel}`);
      is(KINDS[kind] ?? [kind], 'kind').toContain(control.kind);
      is(rectOf(placement), 'rectangle').toEqual(numbers(row, 'x', 'y', 'width', 'height'));
      if (kind.startsWith('toggle')) {
        is(control.positions.length, 'positions').toBe(Number(kind.at(-1)));
        is(control.spring ?? 'none', 'spring').toBe(row.spring);
        is(control.orientation !== 'vertical', 'orientation').toBe(row.sideways === '1');
      }
      if (control.positions) {
        const state = Math.max(0, control.positions.indexOf(control.default));
        is(state, 'default').toBe(Number(row.default_state));
        is(placement.texture.toLowerCase(), 'sprite').toBe(row.sprite?.toLowerCase());
        const size = { width: placement.width, height: placement.height };
        const frame = placement.frames?.[state] ?? Object.values(cellAt(ROTARY_SHEET, control.angles[state], size));
        is(frame, 'frame').toEqual(numbers(row, 'frame_x', 'frame_y'));
        is(placement.color_key, 'colour key').toBe(row.colour_key === 'magenta' ? '#ff00ff' : undefined);
      }
      if (control.kind === 'rotary')
        is(control.angles.map((angle: number, index: number) => `${index}:${angle}`).join(' '), 'detents').toBe(
          row.rotary_positions,
        );
      if (kind === 'meter') is([control.min, control.max], 'range').toEqual(numbers(row, 'min', 'max'));
      if (row.guard_x) {
        const guard = ['x', 'y'].map((axis) => placement[`pos2d.${axis}`] + placement[`guard.${axis}`]);
        is([...guard, placement['guard.width'], placement['guard.height']], 'guard').toEqual(
          numbers(row, 'guard_x', 'guard_y', 'guard_width', 'guard_height'),
        );
      }
      if (row.needle_x) {
        const top = (point: number[]) => placement['pos2d.y'] + (point[1] ?? 0) - placement['needle.height'] / 2;
        const left = placement['pos2d.x'] + (placement['needle.inset'] ?? 0);
        is([left, top(placement.calibration[0]), top(placement.calibration.at(-1))], 'needle').toEqual(
          numbers(row, 'needle_x', 'needle_y_min', 'needle_y_max'),
        );
      }
    }
  });

  test('has the areas of the table that hold no sprite controls, with their flags', () => {
    const { on } = cockpitIn(lm.out);
    const rows = table('controls.csv');
    const GROUPS: Record<string, string[]> = {
      DOWN: ['LBDOWN', 'RBDOWN'],
      UP: ['LBUP', 'RBUP'],
      PRESSED: ['LBPRESSED', 'RBPRESSED'],
      IGNORE: [],
      NEVER: [],
    };
    const flags = (text = '') => [...new Set(text.split('|').flatMap((flag) => GROUPS[flag] ?? flag))].sort();
    for (const row of table('areas.csv')) {
      const held = rows.filter(({ panel, area_id }) => panel === row.panel && area_id === row.area_id);
      const isKept = held.length === 0 || held.some(({ kind }) => kind === 'meter');
      const [left = 0, top = 0, right = 0, bottom = 0] = numbers(row, 'left', 'top', 'right', 'bottom');
      const area = on[panelOf(row)]?.[row.area_id ?? ''];
      const label = `${row.area_id} on ${row.panel}`;
      if (isKept) expect.soft(rectOf(area), label).toEqual([left, top, right - left, bottom - top]);
      for (const each of isKept ? [area] : held.map(({ name = '' }) => on[panelOf(row)]?.[name])) {
        expect
          .soft([each?.mouse.toSorted(), each?.redraw.toSorted(), each?.map], label)
          .toEqual([flags(row.mouse), flags(row.redraw), row.background]);
      }
    }
  });

  test('takes pasted changes, and imports them back', async () => {
    const changes = entries(
      ['add', 'SpareCB', SPARE],
      ['add', 'LeftPanel/SpareCB', { ...at(20, 20), template: 'circuit_breaker_29x29' }],
      ['change', 'EngineArmSwitch', { default: 'UP' }],
      ['change', 'MainPanel/GlycolRotary', at(2400, 100)],
      ['remove', 'RightWindow/GlycolRotary'],
    );
    await expectRoundTrip(lm.out, 'lm', changes);
  }, 300_000);
});

describe.skipIf(!source)('the real command module', () => {
  const csm = imported('csm');
  const ADDED = {
    SPSPressIndFuelSwitch: [1356 + 43, 662 + 33],
    SPSPressIndOxidSwitch: [1356 + 110, 662 + 33],
    CSMLMFinalSepABatABraker: [1356 + 71, 662 + 147],
    CSMLMFinalSepBBatBBraker: [1356 + 71, 662 + 97],
    O2Tank3IsolSwitch: [1356 + 125, 114 + 53],
    SMPowerSourceSwitch: [1356 + 125, 114 + 124],
    ExperimentCovers2Switch: [1356 + 125, 114 + 293],
    ExperimentCovers1Switch: [1356 + 125, 114 + 337],
    ExperimentCoversDeployBraker: [1356 + 124, 114 + 395],
    O2Tank3IsolIndicator: [1356 + 37, 114 + 57],
    ExperimentCovers2Indicator: [1356 + 36, 114 + 297],
    ExperimentCovers1Indicator: [1356 + 36, 114 + 341],
  };

  test('has all 869 controls and no errors', () => {
    expect(csm.result.controls).toBe(869);
    expect(csm.result.problems.filter(isError)).toEqual([]);
  });

  test.each([
    ['Apollo15', 'csm_panel_278_CSM112.bmp'],
    ['Apollo17', 'csm_panel_278_CSM114.bmp'],
  ])('has panels 181, 277 and 278 in %s', (mission, texture) => {
    const { on, controls } = cockpitIn(csm.out, `CSM/${mission}`);
    for (const [name, place] of Object.entries(ADDED))
      expect(rectOf(on.Right?.[name]).slice(0, 2), name).toEqual(place);
    expect(on.Right?.SMPowerSourceSwitch).toMatchObject({ 'guard.x': 102 - 125, 'guard.y': 121 - 124 });
    expect(on.Right?.AID_CSM_PANEL_278J?.texture).toBe(texture);
    expect(rectOf(on.Gn?.AID_CSM_PANEL_181)).toEqual([3241, 2180, 432, 251]);
    expect(Object.keys(controls).filter((name) => name.startsWith('SMSector1') && on.Gn?.[name])).toHaveLength(10);
  });

  test('has none of them in Apollo 11', () => {
    const { on, controls } = cockpitIn(csm.out, 'CSM/Apollo11');
    const names = [controls, ...Object.values(on)].flatMap(Object.keys);
    expect(names.filter((name) => name in ADDED || /^SMSector1|PANEL_(181|277|278J)$/.test(name))).toEqual([]);
  });

  test('takes pasted changes, and imports them back', async () => {
    const changes = entries(
      ['add', 'SpareCB', SPARE],
      ['add', 'Main/SpareCB', { ...at(20, 20), template: 'circuit_breaker_29x29' }],
      ['add', 'MainLeft/SpareCB', { ...at(24, 20), template: 'circuit_breaker_29x29' }],
      ['change', 'CabinFan1Switch', { default: 'DOWN' }],
    );
    await expectRoundTrip(csm.out, 'csm', changes);
  }, 300_000);
});
