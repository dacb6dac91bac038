import { catalog } from '$lib/catalog';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import type { Kind } from '../catalog';
import type { Entity } from '../entity';
import { sourceOf } from '../signals';
import { renamePart } from './parts';
import { carryOut, duplicateSystems, sketchSystem, stemOf } from './systems';
import { circuitKindFor, planCircuit, undoesNothing, waysToWire } from './wire';

const ROOT = `${panelText('Main')}
${objectText('Dish')}animation = "Arm"
animation_part = "upper"

[controls]
CB-1 = { kind = "breaker" }
Power = { kind = "toggle", positions = ["OFF", "ON"] }
Light = { kind = "lamp", bind.lit = "Start.ignite && Start != 'Start.ignite'" }
Amps = { kind = "linear_gauge", unit = "mA" }

[systems]
Cell = { kind = "battery" }
Main = { kind = "bus" }
Feed = { kind = "contact", from = "Cell", to = "Main", bind.closed = "Power == 'ON' || Light.lit" }
Fan = { kind = "load", from = "Main", resistance_ohms = 28 }
Tank = { kind = "gas_tank", volume_l = 1 }
Start = { kind = "sequence", bind.start = "false", steps.ignite.at_s = 0 }
Arm = { kind = "animation", parts.upper.angle_deg = 9, parts.lower = { angle_deg = 9, parent = "upper" } }
Other = { kind = "animation", parts.upper.angle_deg = 9, parts.lower = { angle_deg = 9, parent = "upper" } }
`;
const MISSION = 'extends = "Base"\n\n[[change]]\ncontrol = "Amps"\nset.bind.value = "Start.ignite ? 1 : 0"\n';

function open() {
  const designer = new Designer({ 'Base.toml': ROOT, 'Mission.rev.toml': MISSION });
  const [{ model }, base] = [designer, designer.revision('Base')];
  const kind = (name: string) => catalog.systems.get(name) as Kind;
  /** `+bus` is a new one. */
  const get = (name: string) =>
    name.startsWith('+')
      ? sketchSystem(model, kind(name.slice(1)), 'New')
      : (sourceOf(designer.view('Base'), name) as Entity);
  const ways = (from: string, to: string) => waysToWire(model, base, get(from), get(to));
  const labels = (from: string, to: string) => ways(from, to).map(({ label }) => label);
  return { designer, model, base, kind, get, ways, labels };
}

test.each([
  ['Cell', 'Fan', 'Fan · From: Cell'],
  ['Fan', 'Cell', 'Fan · From: Cell'],
  ['Feed', '+bus', 'Feed · To: New'],
  ['Feed', '+load', 'New · From: Main'],
  ['Cell', 'Main', 'Cell → a new contact → Main'],
  ['Tank', '+ambient', 'Tank → a new valve → New'],
  ['Main', '+pump', 'New · Supply: Main'],
  ['+heater', 'Tank', 'New · Heats: Tank'],
  ['CB-1', '+breaker', 'New · Control: CB-1'],
  ['CB-1', 'Feed', "Feed · Closed when: (Power == 'ON' || Light.lit) && `CB-1` == 'IN'"],
  ['Power', '+contact', "New · Closed when: Power == 'ON'"],
  ['Fan', 'Light', 'Light · Lit when: Fan.powered'],
  ['Fan', 'Amps', 'Amps · Reads: Fan.amps'],
  ['Tank', '+threshold', 'New · Reads: Tank.pressure'],
  ['Power', '+breaker', undefined],
  ['Tank', 'Main', undefined],
])('the likeliest way from %s to %s is %s', (from, to, label) => {
  expect(open().labels(from, to)[0]).toBe(label);
});

test('a way that would take a wire from elsewhere is told from one that fills a gap', () => {
  const { ways } = open();
  expect([ways('Feed', '+bus')[0], ways('Main', '+load')[0]].map(undoesNothing)).toEqual([false, true]);
});

test('two loose ends get a bus between them', () => {
  const { designer, model, base, get } = open();
  designer.set('Base', 'system:Feed', { to: undefined });
  const load = get('+load');
  const [way] = waysToWire(model, base, get('Feed'), load);
  designer.edit(carryOut(model, base, { ...way, made: [load, ...way.made] }).changes);
  expect([get('Feed').fields.get('to'), get('New').fields.get('from'), get('Bus').kind?.name]).toEqual([
    'Bus',
    'Bus',
    'bus',
  ]);
  expect(designer.errors()).toEqual([]);
});

test('a new system of any kind lacks nothing but its links', () => {
  for (const kind of catalog.systems.values()) {
    const { designer, model, base } = open();
    designer.edit(carryOut(model, base, { made: [sketchSystem(model, kind, stemOf(kind))], settings: [] }).changes);
    const links = kind.fields.filter(({ required, refersTo }) => required && refersTo);
    expect(designer.errors(), kind.name).toHaveLength(links.length);
  }
});

test.each(['Power', 'Fan', ' ', 'a`b'])('a new system cannot be called "%s"', (name) => {
  const { model, base, kind } = open();
  expect(() => carryOut(model, base, { made: [sketchSystem(model, kind('bus'), name)], settings: [] })).toThrow(
    /name|already/,
  );
});

test('a breaker gets a circuit that trips it, a switch a contact, and a gauge none', () => {
  const { designer, model, base, kind, get } = open();
  const make = (control: string, name: string, ends: [Entity | Kind, Entity | Kind], position?: string) =>
    designer.edit(
      carryOut(model, base, planCircuit(model, base, { control: get(control), name, ends, position })).changes,
    );
  make('CB-1', 'Bus', [kind('battery'), kind('bus')]);
  make('Power', 'Pole', [get('Main'), get('Bus_02')], 'OFF');
  expect(designer.fields('Base', 'system:Bus')).toMatchObject({ control: 'CB-1', from: 'Battery', to: 'Bus_02' });
  expect(designer.fields('Base', 'system:Pole')).toMatchObject({ kind: 'contact', 'bind.closed': "Power == 'OFF'" });
  expect(designer.errors()).toEqual([]);
  expect(circuitKindFor(model, get('Amps'))).toBeUndefined();
  expect(() => make('Power', 'Short', [get('Main'), get('Main')])).toThrow('different');
});

test('copies are wired to one another, and to the same things beyond', () => {
  const { designer, model, get } = open();
  const ids = ['Feed', 'Main', 'Fan'].map((name) => get(name).id);
  designer.edit(duplicateSystems(model, designer.revision('Mission'), ids).changes);
  expect(designer.fields('Mission', 'system:Feed_02')).toMatchObject({ from: 'Cell', to: 'Main_02' });
  expect(designer.fields('Mission', 'system:Fan_02').from).toBe('Main_02');
  expect(Object.keys(designer.export())).not.toContain('Base.toml');
});

test('what names a part follows its rename, in a mission too', () => {
  const { designer, model, base, get } = open();
  designer.edit(renamePart(model, base, get('Start').id, 'steps', 'ignite', 'fire'));
  designer.edit(renamePart(model, base, get('Arm').id, 'parts', 'upper', 'boom'));
  expect(get('Light').fields.get('bind.lit')).toBe("Start.fire && Start != 'Start.ignite'");
  expect(designer.fields('Mission', 'control:Amps')['bind.value']).toBe('Start.fire ? 1 : 0');
  expect(['Arm', 'Other'].map((name) => get(name).fields.get('parts.lower.parent'))).toEqual(['boom', 'upper']);
  expect(designer.fields('Base', 'Main/Dish').animation_part).toBe('boom');
  expect(designer.errors()).toEqual([]);
});
