// How much faster than real time a large cockpit is stepped, beside ngspice on the electrical part of it.
// The figures are medians of the processor time for a minute of flight. The runtime runs from its sources.
import { execFileSync, spawnSync } from 'node:child_process';
import { catalog } from '$lib/catalog';
import { checkModel } from '$lib/project/check';
import { Designer, panelText } from '$lib/project/test-designer';
import { stepsIn } from '$lib/runtime/clock';
import { Timeline } from '$lib/runtime/timeline';
import { tables, type Written } from '../tests/systems/rig';
import { median, secondsOf, type Benchmark } from './support/report';

const BAYS = 20;
const SECONDS = 60;
const REPEATS = 5;
const TARGET = 20;

/** 25 parts and 50 controls, half of which are indicators with bindings. Every bay is tied to the next. */
function bay(index: number): { systems: Record<string, Written>; controls: Record<string, Written> } {
  const n = (name: string, at = index): string => `${name}_${at % BAYS}`;
  const isOn = (which: number): string => `${n(`Switch${which}`)} == 'ON'`;
  const count = <T>(length: number, make: (which: number) => T): T[] =>
    Array.from({ length }, (_, which) => make(which));
  const systems: Record<string, Written> = {
    Battery: { kind: 'battery' },
    Diode: { kind: 'diode', from: n('Battery'), to: n('Bus') },
    Bus: { kind: 'bus' },
    Tie: { kind: 'contact', from: n('Bus'), to: n('Bus', index + 1), 'bind.closed': isOn(0) },
    Feed0: { kind: 'breaker', from: n('Bus'), to: n('Branch0'), control: n('Breaker0') },
    Feed1: { kind: 'breaker', from: n('Bus'), to: n('Branch1'), control: n('Breaker1') },
    Branch0: { kind: 'bus' },
    Branch1: { kind: 'bus' },
    Bulb: { kind: 'load', from: n('Branch0'), resistance_ohms: 28, 'bind.on': isOn(1) },
    Radio: { kind: 'power_load', from: n('Branch1'), watts: 90, 'bind.on': isOn(2) },
    Heater: { kind: 'heater', from: n('Branch0'), heats: n('Bottle'), watts: 100, on_below_c: 21, off_above_c: 22 },
    Bottle: { kind: 'gas_tank', volume_l: 50, pressure_kpa: 20000, heat_capacity_j_k: 500, heat_loss_w_k: 20 },
    Regulator: { kind: 'regulator', from: n('Bottle'), to: n('Tank'), set_kpa: 1500, bore_mm: 2 },
    Tank: { kind: 'liquid_tank', volume_l: 500, pressure_kpa: 1400 },
    Relief: { kind: 'relief_valve', from: n('Tank'), to: n('Space'), set_kpa: 2000 },
    Valve: { kind: 'valve', from: n('Tank'), to: n('Line'), 'bind.open': isOn(3), travel_s: 1 },
    Line: { kind: 'manifold', liquid: 'water' },
    Jet: { kind: 'valve', from: n('Line'), to: n('Space'), bore_mm: 3 },
    Space: { kind: 'ambient' },
    Low: { kind: 'threshold', 'bind.value': `${n('Bus')}.volts`, below: 26, hysteresis: 0.5 },
    Hold: { kind: 'latch', 'bind.set': `${n('Ear')}.heard`, 'bind.reset': n('Delay') },
    Delay: { kind: 'timer', 'bind.run': n('Hold') },
    Caution: {
      kind: 'caution',
      'bind.reset': isOn(4),
      'warnings.low.bind.when': n('Low'),
      'warnings.dry.bind.when': `${n('Tank')}.level < 80`,
    },
    Ear: { kind: 'listener', channel: n('panel') },
    Dish: { kind: 'animation', mode: 'loop', 'parts.main.angle_deg': 360 },
  };
  const gauged = [
    'Bus.volts',
    'Battery.amps',
    'Battery.charge',
    'Bottle.pressure',
    'Bottle.temperature',
    'Tank.pressure',
    'Tank.level',
    'Jet.flow',
  ];
  const named = (signal: string): string => signal.replace(/^\w+/, (name) => n(name));
  const lit = ['Bulb.powered', 'Radio.powered', 'Caution.alarm', 'Caution.low', 'Hold', 'Heater.powered'];
  const controls: Record<string, Written> = Object.fromEntries([
    ...count(15, (which) => [
      `Switch${which}`,
      {
        kind: 'toggle',
        positions: ['OFF', 'ON'],
        default: 'ON',
        ...(which === 5 && { 'send.moved.channel': n('panel') }),
      },
    ]),
    ...count(10, (which) => [`Breaker${which}`, { kind: 'breaker', default: 'IN' }]),
    ...gauged.map((signal, which) => [
      `Gauge${which}`,
      { kind: 'gauge', max: 30000, travel_s: 2, 'bind.value': named(signal), 'bind.powered': named('Branch0.powered') },
    ]),
    ...count(12, (which) => [
      `Lamp${which}`,
      { kind: 'lamp', 'bind.lit': `${named('Branch1.powered')} && (${named(lit[which % 6] ?? '')} || !(${isOn(6)}))` },
    ]),
    ...count(5, (which) => [
      `Flag${which}`,
      { kind: 'talkback', 'bind.state': named('Valve.open'), 'bind.powered': named('Bus.powered') },
    ]),
  ]);
  const renamed = (all: Record<string, Written>): Record<string, Written> =>
    Object.fromEntries(Object.entries(all).map(([name, written]) => [n(name), written]));
  return { systems: renamed(systems), controls: renamed(controls) };
}

const bays = Array.from({ length: BAYS }, (_, index) => bay(index));
const text = bays
  .map(({ systems, controls }) => `${tables('controls', controls)}\n${tables('systems', systems)}`)
  .join('\n');
const designer = new Designer({ 'Base.toml': panelText('Main') + text });
const view = designer.view('Base');
const faults = checkModel(designer.project, designer.model).filter(({ severity }) => severity === 'error');
if (faults.length > 0) throw new Error(faults[0]?.message);

/** As preview does it: with checkpoints for rewinding, and asking after each step what has to be drawn. */
function fly(): void {
  const timeline = new Timeline(catalog, view);
  for (let step = 0; step < stepsIn(SECONDS); step++) {
    // Five switches a second, which keeps valves travelling and the networks changing.
    if (step % 10 === 0) {
      const signal = { name: `Switch${(step / 10) % 7}_${(step / 10) % BAYS}`, member: '' };
      timeline.act({ type: 'set', settings: [{ signal, value: timeline.run.read(signal) === 'ON' ? 'OFF' : 'ON' }] });
    }
    timeline.step();
    timeline.run.takeChanged();
  }
  if (!(Number(timeline.run.read({ name: 'Space_0', member: 'mass' })) > 1)) throw new Error('Nothing flowed.');
}

function spiceSeconds(): number {
  const cards = bays.flatMap((_, at) => [
    ...[`V${at} e${at} 0 28`, `Ri${at} e${at} b${at} 0.05`, `Bd${at} b${at} m${at} I=uramp(V(b${at},m${at})-0.7)/0.01`],
    ...[`Rt${at} m${at} m${(at + 1) % BAYS} 0.001`, `Rf${at} m${at} x${at} 0.001`, `Rg${at} m${at} y${at} 0.001`],
    ...[`Rl${at} x${at} 0 28`, `Rh${at} x${at} 0 7.84`, `Bp${at} y${at} 0 I=90*V(y${at})/max(20,V(y${at}))^2`],
  ]);
  const input = ['bays', ...cards, '.control', `tran 0.02 ${SECONDS}`, 'rusage time', 'quit', '.endc', '.end'].join(
    '\n',
  );
  const output = execFileSync('ngspice', ['-b', '-n'], { input, encoding: 'utf8', stdio: 'pipe' });
  return Number(/analysis time.*= *([\d.]+)/i.exec(output)?.[1]);
}

const run: Benchmark = (report) => {
  const medianOf = (measure: () => number): number => median(Array.from({ length: REPEATS }, measure));
  const [controls, parts] = (['control', 'system'] as const).map((type) => view.all(type).length.toLocaleString('en'));
  const flight = {
    work: `${SECONDS} s of ${controls} controls and ${parts} parts, at 50 Hz`,
    unit: 's',
    ours: medianOf(() => secondsOf(fly)),
  };
  report({ ...flight, against: 'Real time', theirs: SECONDS, atMost: 1 / TARGET });
  if (spawnSync('ngspice', ['--version']).error) return;
  // It does only a part of the work, so this is a yardstick and no target.
  report({
    ...flight,
    against: 'ngspice, the circuit alone and unswitched',
    theirs: medianOf(spiceSeconds),
    atMost: Infinity,
  });
};
export default run;
