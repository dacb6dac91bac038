import { catalog } from '$lib/catalog';
import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import { intersection } from '$lib/model/placement';
import { sourceOf } from '$lib/model/signals';
import { linksAt, linksIn } from '$lib/model/wiring';
import { Designer, panelText } from '$lib/project/test-designer';
import { Run } from '$lib/runtime/run';
import { expect, test } from 'vitest';
import { choicesFor, suggestionsFor } from '../field-choices';
import { contentsOf, LAYERS, type Filter } from './contents';
import { layOutDiagram } from './layout';
import { activityOf, gistOf } from './live';

const view = new Designer({
  'Base.toml': `${panelText('Main')}
[controls]
CB = { kind = "breaker", default = "IN", send.trip.channel = "news" }
Light = { kind = "lamp", bind.lit = "Fan.powered" }
Idle = { kind = "toggle" }

[systems]
Cell = { kind = "supply" }
Feed = { kind = "breaker", from = "Main", to = "Cell", control = "CB" }
Main = { kind = "bus" }
Fan = { kind = "load", from = "Main", resistance_ohms = 28 }
Off = { kind = "load", from = "Main", resistance_ohms = 28, bind.on = "false" }
Low = { kind = "threshold", bind.value = "Main.volts", below = 20 }
Ear = { kind = "listener", channel = "news" }
Loose = { kind = "load", from = "Nowhere", resistance_ohms = 28 }
Arm = { kind = "animation", parts.a.angle_deg = 9, parts.b.angle_deg = 9, parts.c = { angle_deg = 9, parent_animation = "Leg" } }
Leg = { kind = "animation", parts.knee.angle_deg = 9 }
`,
}).view('Base');
const get = (name: string) => sourceOf(view, name) as Entity;
const links = linksIn(view);
const shown = (filter: Partial<Filter>) => contentsOf(view, links, { layers: [], focus: [], kept: [], ...filter });
const edges = (filter: Partial<Filter>) => shown(filter).edges.map(({ link }) => `${link.from.name}>${link.to.name}`);
const names = (filter: Partial<Filter>) => shown(filter).nodes.map(({ name }) => name);
const WIRES = ['Main>Feed', 'Feed>Cell', 'Main>Fan', 'Main>Off', 'Leg>Arm'];

test('wires run with the flow, and each layer adds its own links', () => {
  const added = (...layers: Filter['layers']) => edges({ layers }).filter((edge) => !WIRES.includes(edge));
  expect(edges({})).toEqual(WIRES);
  expect(added('Bindings')).toEqual(['Main>Low']);
  expect(added('Controls')).toEqual(['CB>Feed', 'Fan>Light']);
  expect(added('Controls', 'Events')).toContain('CB>Ear');
  expect(names({ layers: LAYERS })).not.toContain('Idle');
});

test('a focus follows the wires and leaves siblings out, and the selection is always there', () => {
  expect(names({ focus: [get('Light').id] })).toEqual(['Main', 'Fan', 'Light']);
  expect(names({ family: 'Logic', kept: [get('Idle').id] })).toEqual(['Low', 'Idle']);
  expect(edges({ kept: [get('Light').id] })).toContain('Fan>Light');
  expect(edges({ focus: [get('Feed').id], kept: [get('CB').id] })).toEqual(edges({ focus: [get('Feed').id] }));
});

test('no two boxes overlap, also in a cycle, and loose ones fill rows', () => {
  const ids = Array.from({ length: 40 }, (_, index) => `s${index}`);
  const pairs = [0, 1, 2].map((index) => ({ key: `${index}`, from: ids[index], to: ids[(index + 1) % 3] }));
  const { rects, paths, width, height } = layOutDiagram({ ids, pairs });
  const all = [...rects.values()];
  expect(all.map((rect) => all.filter((other) => intersection(rect, other)).length)).toEqual(ids.map(() => 1));
  expect([...paths.values()].join()).toMatch(/^(M[\d. C]+,?){3}$/);
  expect(width).toBeGreaterThan(height);
});

test('a run shows which way a current goes, where there is only a voltage, and what is broken', () => {
  const run = new Run(catalog, view);
  const activities = () => shown({ family: 'Electrical' }).edges.map(({ link }) => activityOf(run, link));
  expect(activities()).toEqual(['backward', 'backward', 'forward', 'live']);
  expect(gistOf(run, get('Fan'))).toEqual({
    text: '28 V · 1 A',
    flag: { member: 'powered', isOn: true },
    isFaulty: false,
  });
  expect(gistOf(run, get('Loose'))).toEqual({ text: 'broken', isFaulty: true });
  run.set({ name: 'CB', member: '' }, 'OUT');
  run.step();
  expect(activities()).toEqual(['idle', 'live', 'idle', 'idle']);
});

test('a form offers only what fits', () => {
  const spec = (name: string, key: string) => get(name).specs.get(key) as FieldSpec;
  const choices = (name: string, key: string) => choicesFor(view, spec(name, key), [get(name)]);
  expect(choices('Fan', 'from')).toEqual(['Cell', 'Main']);
  expect(choices('Feed', 'control')).toEqual(['CB']);
  expect([choices('Arm', 'parts.a.parent'), choices('Arm', 'parts.c.parent')]).toEqual([['b', 'c'], ['knee']]);
  expect(suggestionsFor(view, spec('Ear', 'relay_to'), get('Ear'))).toEqual(['news']);
  expect(suggestionsFor(view, spec('Low', 'unit'), get('Low'))).toContain('psi');
});

test('the links at one system or control are those of the whole revision that end there', () => {
  const all = linksIn(view);
  for (const node of [...view.all('system'), ...view.all('control')])
    expect(linksAt(view, node)).toEqual(all.filter(({ from, to }) => from === node || to === node));
  expect(new Set(all.map(({ type }) => type))).toEqual(new Set(['wire', 'binding', 'event']));
});
