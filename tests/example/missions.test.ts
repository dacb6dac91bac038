import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { BROKEN } from '$lib/kinds/kind';
import { revisionNamed } from '$lib/model/revisions';
import { openProject } from '$lib/project/project';
import { STEP_SECONDS } from '$lib/runtime/clock';
import { Run } from '$lib/runtime/run';
import { Supplies } from '$lib/runtime/supplies';
import { expect, it } from 'vitest';
import { LANDER } from '../support/cli';
import { type Mission, MISSIONS } from '../support/lander';

const { model } = openProject(new DiskFolder(LANDER), catalog).snapshot;
/** Long enough for the slowest needle to cross its scale. */
const SETTLING_SECONDS = 12;

const viewOf = (revision: string) => model.resolve(revisionNamed(model.revisions, revision)?.id ?? '');
const supplies = new Supplies();
await supplies.fetch(viewOf('Lander/Landing'));

function fly(mission: Mission) {
  const view = viewOf(mission);
  const run = new Run(catalog, view, false, supplies);
  const settle = () => {
    for (let step = 0; step < SETTLING_SECONDS / STEP_SECONDS; step++) run.step();
  };
  settle();
  return {
    read: (name: string, member = '') => run.read({ name, member }),
    broken: () => view.all('control').flatMap(({ id, name }) => (Object.is(run.stateOf(id), BROKEN) ? [name] : [])),
    /** Moves each control one position on, and lets go. */
    advance(...names: string[]) {
      for (const name of names) {
        const id = view.find('control', name) ?? '';
        const button = view.entity(id)?.kind?.name === 'rotary' ? 'right' : 'left';
        run.press(id, { x: 5, y: 0, width: 10, height: 10, button });
        run.release(id);
      }
      settle();
    },
  };
}

it.each(MISSIONS)('%s powers up with no indicator broken', (mission) => {
  const { advance, broken, read } = fly(mission);
  advance('BatteryPower');
  expect([read('MainOnline'), broken()]).toEqual(['GREY', []]);
});

it('only Landing has mechanics, so no other mission waits for their engine', () => {
  const waiting = ['Lander/Base', ...MISSIONS].filter((name) => new Supplies().fetch(viewOf(name)));
  expect(waiting).toEqual(['Lander/Landing']);
});

it('RadarWarning lights its lamp while the engine burns without the radar', () => {
  const { advance, read } = fly('Lander/Survey');
  advance('BatteryPower', 'EngineArm');
  expect(read('RadarLamp')).toBe('OFF');
  advance('EngineFire');
  expect(read('RadarLamp')).toBe('ON');
  advance('RadarPower');
  expect(read('RadarLamp')).toBe('OFF');
});

it('LongStay pumps beyond the old scale, and its spare battery carries half of the load', () => {
  const { advance, read } = fly('Lander/Rover');
  advance('CoolantPump');
  expect(read('CoolantFlow')).toBe(160);
  expect(read('BatteryAmps')).toBeCloseTo(2 * Number(read('SpareBattery', 'amps')));
});

it('Night shows its larger spare draining more slowly, and is cold until the heater runs', () => {
  const { advance, read } = fly('Lander/Night');
  advance('ChargeSelect');
  expect((100 - Number(read('AuxBattery', 'charge'))) / (100 - Number(read('ChargeMeter')))).toBeCloseTo(5, 1);
  expect(read('ColdLamp')).toBe('ON');
  advance('BatteryPower', 'CabinHeater');
  expect(read('ColdLamp')).toBe('ON');
  // The stronger heater needs about 40 s for the 4.5 degrees.
  for (let wait = 0; wait < 3; wait++) advance();
  expect(read('ColdLamp')).toBe('OFF');
});

it('Cargo keeps its winch switched on, and runs it once the boom is out', () => {
  const { advance, read } = fly('Lander/Cargo');
  advance('BatteryPower', 'CargoWinch');
  expect([read('CargoWinch'), read('CraneReady'), read('PayloadLamp')]).toEqual(['RAISE', 'STRIPED', 'OFF']);
  advance('CraneBoom');
  expect([read('CraneReady'), read('PayloadLamp')]).toEqual(['GREY', 'ON']);
});

it('Relay works the radio from its knob, and reaches the orbiter only on payload power', () => {
  const { advance, read } = fly('Lander/Relay');
  expect(read('RadioLock')).toBe('GREY');
  advance('RadioMode', 'RadioMode');
  expect([read('RadioMode'), read('RadioLock')]).toEqual(['RELAY', 'STRIPED']);
  advance('BatteryPower');
  expect(read('RadioLock')).toBe('GREY');
});
