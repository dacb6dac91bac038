import { signalsOf } from '$lib/model/signals';
import { objectText } from '$lib/project/test-designer';
import type { Run } from '$lib/runtime/run';
import { Dice } from '../property/dice';
import { rig, type Written } from './rig';

const [A, B, C] = ["A == 'ON'", "B == 'ON'", "C == 'ON'"];

/** One of every kind but those of `mechanics/traverse.ts`, so that none can keep something that a rewind misses. */
export const SYSTEMS: Record<string, Written> = {
  Battery: { kind: 'battery', capacity_ah: 0.5 },
  Ground: { kind: 'supply', 'bind.on': C },
  Diode: { kind: 'diode', from: 'Ground', to: 'Bus' },
  Feed: { kind: 'breaker', from: 'Battery', to: 'Bus', control: 'Fuse' },
  Bus: { kind: 'bus' },
  Relay: { kind: 'relay', from: 'Bus', to: 'Aux', coil: 'Bus', 'bind.on': A, delay_s: 0.1 },
  Tie: { kind: 'contact', from: 'Bus', to: 'Aux', 'bind.closed': 'Start.open' },
  Aux: { kind: 'bus' },
  Bulb: { kind: 'load', from: 'Aux', resistance_ohms: 9 },
  Inverter: { kind: 'inverter', from: 'Aux' },
  Radio: { kind: 'power_load', from: 'Inverter', watts: 60 },
  Bottle: { kind: 'gas_tank', volume_l: 5, pressure_kpa: 9000, heat_capacity_j_k: 50 },
  Regulator: { kind: 'regulator', from: 'Bottle', to: 'Header', set_kpa: 900, bore_mm: 1 },
  Header: { kind: 'manifold' },
  Check: { kind: 'check_valve', from: 'Header', to: 'Tank' },
  Tank: { kind: 'liquid_tank', volume_l: 30 },
  Relief: { kind: 'relief_valve', from: 'Tank', to: 'Space', set_kpa: 1000 },
  Valve: { kind: 'valve', from: 'Tank', to: 'Space', 'bind.open': 'Knob.fraction', travel_s: 1, bore_mm: 2 },
  Pump: { kind: 'pump', from: 'Tank', to: 'Space', supply: 'Aux', watts: 20, spin_up_s: 1 },
  Space: { kind: 'ambient' },
  Cabin: { kind: 'thermal_mass', heat_capacity_j_k: 20, heat_loss_w_k: 2 },
  Heater: { kind: 'heater', from: 'Bus', heats: 'Cabin', watts: 40, on_below_c: 22, off_above_c: 24 },
  Probe: { kind: 'sensor', 'bind.value': 'Tank.pressure', unit: 'psi', lag_s: 0.4 },
  Double: { kind: 'formula', 'bind.value': 'Probe * 2' },
  High: { kind: 'threshold', 'bind.value': 'Double', above: 200, hysteresis: 20 },
  Held: { kind: 'latch', 'bind.set': 'Ear.heard', 'bind.reset': 'Wait' },
  Wait: { kind: 'timer', 'bind.run': 'Held', 'send.s.channel': 'done', 'send.s.delay_s': 3 },
  Start: { kind: 'sequence', 'bind.start': B, 'bind.abort': C, 'steps.open.at_s': 1, 'steps.open.until_s': 3 },
  Cw: {
    kind: 'caution',
    'bind.reset': 'Push.pressed',
    'warnings.high.bind.when': 'High',
    'warnings.dead.bind.when': '!Aux.powered',
  },
  Queue: { kind: 'queue', channel: 'done', relay_to: 'panel', 'bind.ready': A },
  Ear: { kind: 'listener', channel: 'panel' },
  Boom: { kind: 'animation', 'bind.target': 'Cw.alarm', 'parts.p.angle_deg': 45 },
  Dish: {
    ...{ kind: 'animation', mode: 'track', 'bind.x': 'Knob.fraction - 0.5', 'bind.y': 'Tank.level / 70' },
    ...{ 'parts.p.angle_deg': 360, 'parts.p.parent': 'p', 'parts.p.parent_animation': 'Boom' },
  },
};
export const CONTROLS: Record<string, Written> = {
  Fuse: { kind: 'breaker', default: 'IN', rating_amps: 9 },
  Knob: { kind: 'knob' },
  Push: { kind: 'button', 'guard.type': 'resetting', 'send.s.channel': 'panel' },
  Wheel: { kind: 'thumbwheel', fine_steps: 4 },
  Screen: { kind: 'mfd' },
  Needle: { kind: 'gauge', max: 300, travel_s: 3, 'bind.value': 'Probe', refresh_s: 0.3 },
};
const PLACED = ['A', 'B', 'C', 'Fuse', 'Knob', 'Push', 'Wheel', 'Screen'];
export const OBJECTS = PLACED.map((name) => `${objectText(name)}width = 32\nheight = 16\n`).join('');

export const allSignals = ({ view }: Run) =>
  [...view.all('control'), ...view.all('system')].flatMap((entity) =>
    Object.keys(signalsOf(entity)).map((member) => ({ name: entity.name, member })),
  );
export const readings = (run: Run) =>
  Object.fromEntries(allSignals(run).map((each) => [`${each.name}.${each.member}`, run.read(each)]));

/** Someone who works the panel and the bench at random. Returns all readings after each turn, by step. */
export function play({ timeline, id, wait, fail, force }: ReturnType<typeof rig>, seed: number) {
  const dice = new Dice(seed);
  const trace = new Map<number, object>();
  for (let turn = 0; turn < 120; turn++) {
    const object = id(`Main/${dice.pick(PLACED)}`);
    const click = () => ({
      x: dice.int(0, 32),
      y: dice.int(0, 16),
      width: 32,
      height: 16,
      button: dice.pick(['left', 'left', 'right'] as const),
    });
    timeline.act({ type: 'press', object, click: click() });
    if (dice.chance(0.5)) wait();
    for (const each of dice.times(0, 2, click)) timeline.act({ type: 'drag', object, click: each });
    if (dice.chance(0.8)) timeline.act({ type: 'release', object });
    if (dice.chance(0.1))
      fail(...dice.pick<[string, string?]>([['Bulb', 'short'], ['Bulb'], ['Regulator', 'open'], ['Regulator']]));
    if (dice.chance(0.1)) force('High', dice.chance(0.5) || undefined);
    if (dice.chance(0.1)) timeline.act({ type: 'send', channel: 'done', text: 'now' });
    trace.set(timeline.run.steps, readings(timeline.run));
    wait(dice.int(1, 20) / 50);
  }
  return trace;
}

/** A whole flight as text, with every digit. */
export function traceOf(seed: number) {
  return JSON.stringify([...play(rig(SYSTEMS, CONTROLS, OBJECTS), seed)], null, 1);
}
