import { describe, expect, it } from 'vitest';
import { rig, type Written } from './rig';

describe('a system that is left out for a while', () => {
  const VENTED: Record<string, Written> = {
    Tank: { kind: 'gas_tank', volume_l: 10, pressure_kpa: 1000 },
    Space: { kind: 'ambient' },
    Vent: { kind: 'valve', from: 'Tank', to: 'Space', bore_mm: 1, 'bind.open': "A == 'ON'" },
  };

  it.each([
    ['volume_l', 'ten'],
    ['kind', 'gas_tnak'],
  ])('for a slip in %s comes back as it was, with what is wired to it', (key, wrong) => {
    const { set, wait, fail, edit, read, number, run, timeline, id } = rig(VENTED);
    set('A');
    wait(2);
    set('A', 'OFF');
    wait(1);
    fail('Vent', 'stuck');
    const pressure = number('Tank.pressure');
    expect(pressure).toBeLessThan(950);
    edit('system:Tank', { [key]: wrong });
    wait(3);
    expect(read('Tank.pressure')).toBeUndefined();
    edit('system:Tank', VENTED.Tank);
    expect([read('Tank.pressure'), run.failed]).toEqual([pressure, [id('system:Vent')]]);
    // From a checkpoint that was taken while it was out.
    timeline.seek(260);
    expect(number('Tank.pressure')).toBeCloseTo(pressure, 6);
  });
});

describe('a switch that stands at HIGH', () => {
  it.each<[Written, string]>([
    [{ positions: ['LOW', 'HIGH'] }, 'HIGH'],
    [{ positions: ['LOW', 'HIGH', 'MID'] }, 'HIGH'],
    [{ positions: ['LOW', 'MID'] }, 'LOW'],
    [{ kind: 'rotary', positions: ['LOW', 'MID', 'FAST'] }, 'LOW'],
  ])('after the edit %j is at %s, and is there after a rewind too', (values, position) => {
    const { set, wait, edit, read, timeline } = rig(
      {},
      { Fan: { kind: 'toggle', positions: ['LOW', 'MID', 'HIGH'], default: 'LOW' } },
    );
    set('Fan', 'HIGH');
    wait(6);
    edit('control:Fan', values);
    expect(read('Fan')).toBe(position);
    timeline.seek(280);
    expect(read('Fan')).toBe(position);
  });
});
