import { catalog } from '$lib/catalog';
import { BROKEN } from '$lib/kinds/kind';
import { setFields } from '$lib/model/edits/set';
import type { EntityType } from '$lib/model/ids';
import { Model } from '$lib/model/model';
import { revisionNamed } from '$lib/model/revisions';
import type { Value } from '$lib/model/value';
import { objectText, panelText } from '$lib/project/test-designer';
import { describe, expect, it } from 'vitest';
import { openInMemory } from '../../../tests/support/memory-project';
import { tables } from '../../../tests/systems/rig';
import { STEP_SECONDS } from './clock';
import { Run } from './run';

const toggle = (...positions: string[]) => ({ kind: 'toggle', positions, default: 'OFF' });
const contact = (from: string, to: string, closed: string) => ({ kind: 'contact', from, to, 'bind.closed': closed });
const load = (from: string, ohms: number) => ({ kind: 'load', from, resistance_ohms: ohms });

const CONTROLS = tables('controls', {
  BatteryPower: toggle('OFF', 'ON'),
  BusTie: toggle('OFF', 'CLOSE'),
  CargoWinch: { ...toggle('LOWER', 'OFF', 'RAISE'), spring: 'center' },
  FloodBreaker: { kind: 'breaker', default: 'IN' },
  FloodLamp: { kind: 'lamp', 'bind.lit': 'FloodLoad.powered' },
  BusVolts: { kind: 'gauge', max: 40, travel_s: 1, 'bind.value': 'MainBus.volts' },
});
const SYSTEMS = tables('systems', {
  MainBattery: { kind: 'battery', resistance_ohms: 0.02, capacity_ah: 400 },
  MainContact: contact('MainBattery', 'MainBus', "BatteryPower == 'ON'"),
  MainBus: { kind: 'bus' },
  AuxBattery: { kind: 'battery' },
  TieContact: contact('MainBus', 'AuxBattery', "BusTie == 'CLOSE'"),
  FloodFeed: contact('MainBus', 'FloodBus', 'FloodBreaker.closed'),
  FloodBus: { kind: 'bus' },
  FloodLoad: load('FloodBus', 14),
  GuidanceLoad: load('MainBus', 9),
  PayloadLoad: load('MainBus', 56),
});
const { model: cockpit } = openInMemory({
  'Base.toml': [panelText('MainPanel'), objectText('BatteryPower'), objectText('BusVolts'), CONTROLS, SYSTEMS].join(
    '\n',
  ),
});

const parallel = (...ohms: number[]) => 1 / ohms.reduce((sum, each) => sum + 1 / each, 0);
const CONTACT = 0.001;
const [FLOOD, OTHERS] = [14 + CONTACT, parallel(9, 56)];
const busVolts = (ohms: number, volts = 28) => (volts * ohms) / (0.02 + CONTACT + ohms);

function fly() {
  const model = new Model(catalog, cockpit.contents());
  const revision = revisionNamed(model.revisions, 'Base')?.id ?? '';
  const view = () => model.resolve(revision);
  const idOf = (name: string, type: EntityType = 'control') =>
    view().find(type, name, view().find('panel', 'MainPanel')) ?? '';
  const run = new Run(catalog, view());
  const wait = (seconds = STEP_SECONDS) => {
    for (let step = Math.round(seconds / STEP_SECONDS); step > 0; step--) run.step();
  };
  return {
    ...{ model, run, idOf, wait },
    state: (name: string, type?: EntityType) => run.stateOf(idOf(name, type)),
    read: (name: string, member = '') => run.read({ name, member }),
    press(name: string) {
      run.press(idOf(name), { x: 5, y: 0, width: 10, height: 10, button: 'left' });
      wait();
    },
    edit(type: EntityType, name: string, values: Record<string, Value | undefined>) {
      model.apply(setFields(model, revision, [idOf(name, type)], Object.entries(values)));
      run.load(view());
      wait();
    },
  };
}

describe('a circuit', () => {
  it('lights the lamp only through both the switch and the breaker', () => {
    const { press, wait, read } = fly();
    wait();
    const lamp = [read('FloodLamp')];
    for (const name of ['FloodBreaker', 'BatteryPower', 'FloodBreaker', 'FloodBreaker']) {
      press(name);
      lamp.push(read('FloodLamp'));
    }
    expect(lamp).toEqual(['OFF', 'OFF', 'OFF', 'ON', 'OFF']);
  });

  it('follows Ohm’s law', () => {
    const { press, wait, read } = fly();
    wait();
    expect(read('MainBus', 'volts')).toBe(0);
    press('BatteryPower');
    const ohms = parallel(FLOOD, OTHERS);
    expect(read('MainBus', 'volts')).toBeCloseTo(busVolts(ohms), 4);
    expect(read('FloodLoad', 'amps')).toBeCloseTo(busVolts(ohms) / FLOOD, 4);
    expect(read('MainContact', 'amps')).toBeCloseTo(busVolts(ohms) / ohms, 4);
    expect(read('MainBattery', 'amps')).toBeCloseTo(busVolts(ohms) / ohms, 4);
    press('FloodBreaker');
    expect(read('MainBus', 'volts')).toBeCloseTo(busVolts(OTHERS), 4);
  });

  it('shows the voltage on a needle that takes a second for its 40 V', () => {
    const { press, wait, state } = fly();
    press('BatteryPower');
    wait(0.48);
    expect(state('BusVolts')).toBeCloseTo(20);
    wait(0.5);
    expect(state('BusVolts')).toBeCloseTo(busVolts(parallel(FLOOD, OTHERS)), 3);
  });

  it('feeds the lamp from the other battery across the tie', () => {
    const { press, read } = fly();
    press('BusTie');
    expect(read('FloodLamp', 'lit')).toBe(true);
    expect(read('TieContact', 'amps')).toBeLessThan(-5);
  });

  it('drains a battery by its ampere-hours, until the lamp goes out', () => {
    const { press, wait, read, edit } = fly();
    press('BatteryPower');
    wait(9.98);
    expect(100 - Number(read('MainBattery', 'charge'))).toBeCloseTo(
      (100 * Number(read('MainBattery', 'amps')) * 10) / 3600 / 400,
      6,
    );
    edit('system', 'MainBattery', { capacity_ah: 0.001 });
    wait(2);
    expect(read('FloodLamp')).toBe('OFF');
  });
});

describe('a run', () => {
  it('holds a sprung switch until it is released, and tells what has changed once', () => {
    const { run, press, wait, read, idOf } = fly();
    wait(15);
    run.takeChanged();
    press('CargoWinch');
    expect([read('CargoWinch'), run.takeChanged().includes(idOf('CargoWinch'))]).toEqual(['RAISE', true]);
    run.release(idOf('CargoWinch'));
    expect([read('CargoWinch'), run.takeChanged(), run.takeChanged()]).toEqual(['OFF', [idOf('CargoWinch')], []]);
  });

  it('never edits the model', () => {
    const { model, press } = fly();
    press('BatteryPower');
    expect([...model.contents()]).toEqual([...cockpit.contents()]);
  });

  it('runs a widget that has no control', () => {
    const { edit, state } = fly();
    edit('object', 'BusVolts', { control: '', kind: 'gauge', 'bind.value': '6 * 7' });
    expect(state('BusVolts', 'object')).toBe(42);
  });

  it('keeps positions, needles and charge through edits and renames', () => {
    const { press, wait, read, edit } = fly();
    press('BatteryPower');
    wait(5);
    const charge = Number(read('MainBattery', 'charge'));
    edit('object', 'BatteryPower', { 'pos2d.x': 1 });
    edit('control', 'BatteryPower', { name: 'Master' });
    edit('system', 'MainBattery', { name: 'Big', volts: 27.5 });
    expect([read('Master'), read('FloodLamp')]).toEqual(['ON', 'ON']);
    expect(read('BusVolts')).toBeCloseTo(busVolts(parallel(FLOOD, OTHERS), 27.5), 3);
    expect(read('Big', 'charge')).toBeLessThan(charge);
  });

  it('keeps a control’s position by its name, starts it afresh once that is gone, and says so', () => {
    const { run, press, read, edit, idOf } = fly();
    press('BatteryPower');
    run.takeChanged();
    edit('control', 'BatteryPower', { positions: ['TEST', 'ON', 'OFF'] });
    expect(read('BatteryPower')).toBe('ON');
    run.takeChanged();
    edit('control', 'BatteryPower', { positions: ['TEST', 'RUN', 'OFF'] });
    expect(read('BatteryPower')).toBe('OFF');
    expect(run.takeChanged()).toContain(idOf('BatteryPower'));
  });
});

describe('a fault shows as broken, and never as zero', () => {
  it.each(['MainBus.', 'Gone.volts', 'MainBus.amps', 'BatteryPower * 2', '1 / MainBus.volts'])(
    'in the binding %s',
    (binding) => {
      const { edit, state } = fly();
      edit('control', 'BusVolts', { 'bind.value': binding });
      edit('control', 'FloodLamp', { 'bind.lit': 'BusVolts > 20' });
      expect([state('BusVolts'), state('FloodLamp')]).toEqual([BROKEN, BROKEN]);
      edit('control', 'BusVolts', { 'bind.value': 'MainBus.volts' });
      edit('control', 'FloodLamp', {});
      expect([state('BusVolts'), state('FloodLamp')]).toEqual([0, 0]);
    },
  );

  it.each([{ from: 'Gone' }, { from: 'FloodFeed' }, { resistance_ohms: 0 }, { resistance_ohms: undefined }])(
    'in a load with %j',
    (values) => {
      const { edit, state } = fly();
      edit('system', 'FloodLoad', values);
      expect(state('FloodLamp')).toBe(BROKEN);
    },
  );

  it.each(['BatteryPower', 'Gone'])('in a contact bound to %s, which stays open', (binding) => {
    const { edit, read } = fly();
    edit('system', 'MainContact', { 'bind.closed': binding });
    expect([read('MainContact', 'closed'), read('MainBus', 'volts')]).toEqual([undefined, 0]);
  });
});
