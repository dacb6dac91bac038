import { Designer, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { indicatorsFor, scaleAround } from './indicators';

test('a scale ends at a round figure beyond the reading', () => {
  expect([28, 0.9, 0.03, 0, NaN].map((reading) => scaleAround(reading, 'V').max)).toEqual([50, 2, 0.05, 100, 100]);
  expect([scaleAround(100, '%'), scaleAround(-3, 'A')]).toEqual([
    { min: 0, max: 100 },
    { min: -5, max: 5 },
  ]);
});

test('a number gets gauges in its unit, and a flag lamps', () => {
  const systems = '[systems]\nCell.kind = "supply"\nCabinFan = { kind = "load", from = "Cell", resistance_ohms = 7 }\n';
  const view = new Designer({ 'Base.toml': panelText('Main') + systems }).view('Base');
  const [gauges, lamps] = ['amps', 'powered'].map((member) => indicatorsFor(view, view.all('system')[1], member));
  expect(gauges.find(({ label }) => label === 'Gauge')).toMatchObject({
    control: { 'bind.value': 'CabinFan.amps', unit: 'A', max: 5 },
    placement: { label: 'CABIN FAN' },
  });
  expect([gauges, lamps].map((items) => items.some(({ label }) => label === 'Lamp'))).toEqual([false, true]);
});
