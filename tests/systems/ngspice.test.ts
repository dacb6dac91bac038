import { execFileSync, spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { Dice } from '../property/dice';
import { rig, type Written } from './rig';

const SEED = Number(process.env.PROPERTY_SEED ?? 1969);
const RUNS = Number(process.env.PROPERTY_RUNS ?? 60);
/** In CI a missing ngspice must fail the test, and never skip it. */
const isMissing = !process.env.CI && spawnSync('ngspice', ['--version']).error !== undefined;

/** One network, as our systems and as a netlist. Each part has a 0 V source in series, by which ngspice gives its current. */
function network(dice: Dice) {
  const systems: Record<string, Written> = {};
  const [cards, points, metered] = [[] as string[], [] as string[], [] as string[]];
  const between = (low: number, high: number) =>
    Number((low * (high / low) ** (dice.int(0, 1000) / 1000)).toPrecision(3));
  const add = (written: Written, from: string, card: (name: string, start: string) => string) => {
    const name = `p${metered.length}`;
    metered.push(name);
    systems[name] = written;
    cards.push(`V${name} ${from} m${name} 0`, card(name, `m${name}`));
  };

  for (let count = dice.int(1, 4); count > 0; count--) {
    const [name, volts, ohms, charge] = [`s${count}`, between(24, 37), between(0.01, 0.2), dice.int(10, 100) / 100];
    const isBattery = dice.chance(0.6);
    const more: Written = isBattery
      ? { kind: 'battery', charge_percent: 100 * charge, capacity_ah: 1e6 }
      : { kind: 'supply' };
    const emf = volts * (!isBattery ? 1 : charge >= 0.2 ? 0.875 + 0.125 * charge : 4.5 * charge);
    systems[name] = { ...more, volts, resistance_ohms: ohms };
    cards.push(`V${name} e${name} 0 ${emf}`, `R${name} e${name} ${name} ${ohms}`);
    points.push(name);
  }
  const join = (from: string, to: string) => {
    const [ohms, drop, isClosed] = [between(0.001, 0.1), between(0.2, 1), dice.chance(0.85)];
    if (dice.chance(0.25)) {
      const diode = { kind: 'diode', from, to, drop_volts: drop, resistance_ohms: ohms };
      add(diode, from, (name, start) => `B${name} ${start} ${to} I=uramp(V(${start},${to})-${drop})/${ohms}`);
    } else {
      const contact = { kind: 'contact', from, to, resistance_ohms: ohms, 'bind.closed': String(isClosed) };
      add(contact, from, (name, start) => (isClosed ? `R${name} ${start} ${to} ${ohms}` : ''));
    }
  };
  for (let count = dice.int(3, 25); count > 0; count--) {
    const [name, ohms] = [`b${count}`, between(10, 2000)];
    systems[name] = { kind: 'bus' };
    join(dice.pick(points), name);
    points.push(name);
    add({ kind: 'load', from: name, resistance_ohms: ohms }, name, (own, start) => `R${own} ${start} 0 ${ohms}`);
    const watts = between(5, 120);
    if (dice.chance(0.4))
      add(
        { kind: 'power_load', from: name, watts },
        name,
        (own, at) => `B${own} ${at} 0 I=${watts}*V(${at})/max(20,V(${at}))^2`,
      );
  }
  // Cross-ties, which put sources in parallel and close rings.
  for (let count = dice.int(1, 10); count > 0; count--) {
    const [from, to] = dice.shuffled(points);
    join(from, to);
  }
  return { systems, cards, points, metered };
}

function solveInSpice(cards: string[]) {
  const options = '.options rshunt=1e9 reltol=1e-5 abstol=1e-9 itl1=1000';
  const input = [
    'network',
    ...cards,
    options,
    '.control',
    'set numdgt=10',
    'op',
    'print all',
    'quit',
    '.endc',
    '.end',
  ].join('\n');
  const output = execFileSync('ngspice', ['-b', '-n'], { input, encoding: 'utf8', stdio: 'pipe' });
  return new Map([...output.matchAll(/^(\S+) = (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]));
}

it.skipIf(isMissing)('random DC networks agree with ngspice within 0.1%', () => {
  let [compared, worst] = [0, 0];
  for (let seed = SEED; seed < SEED + RUNS; seed++) {
    const { systems, cards, points, metered } = network(new Dice(seed));
    const spice = solveInSpice(cards);
    const { wait, number } = rig(systems);
    wait();
    const pairs = [
      ...points.map((name) => [`${name}.volts`, name]),
      ...metered.map((name) => [`${name}.amps`, `v${name}#branch`]),
    ];
    for (const [ours, theirs] of pairs) {
      const wanted = spice.get(theirs) ?? NaN;
      // Below a milliampere or a millivolt, only the leaks that keep both solvers going are left.
      const error = Math.abs(number(ours) - wanted) / Math.max(Math.abs(wanted), 1e-3);
      expect(error, `seed ${seed}: ${ours} is ${number(ours)}, and ${wanted} in ngspice`).toBeLessThan(0.001);
      if (Math.abs(wanted) > 0.01) [compared, worst] = [compared + 1, Math.max(worst, error)];
    }
  }
  expect(compared).toBeGreaterThan(20 * RUNS);
  if (process.env.PROPERTY_RUNS) console.log(`${compared} values, the worst off by ${worst}`);
});
