import { numberSignal, type Signals } from '$lib/model/signals';
import { STEP_SECONDS } from '../../clock';
import type { Part } from '../../part';
import type { Behaviour, SystemKind } from '../../system-kind';
import { amount, REQUIRED } from '../fields';
import { BODY_FIELDS, BODY_SIGNALS, bodyOf, ZERO_CELSIUS } from '../thermal/body';
import { GAS_FIELD, GASES, LIQUID_FIELD, LIQUIDS, type Gas } from './fluids';
import { PASCALS_PER_KPA, Plumbing, type Content } from './plumbing';

const LITRES_PER_M3 = 1000;
const ROOM_KELVIN = ZERO_CELSIUS + 20;
/** One path may take this share of a liquid, or of the room above it, in a step. So a few together cannot overdraw it. */
const SHARE_PER_STEP = 0.2;
const LEAK_SHARE_PER_SECOND = 0.02;
/** The stiffness of a liquid together with the pipes that hold it, in Pa. */
const LINE_MODULUS = 5e8;
/** So many kg for each Pa that nothing changes its pressure. */
const ENDLESS_CAPACITY = 1e6;

const SHARED = { family: 'Fluid', isPhysical: true } as const;
const PRESSURE: Signals = { pressure: numberSignal('Absolute.', 'kPa') };
const TANK_FAILURES = { leak: `It loses ${100 * LEAK_SHARE_PER_SECOND}% of what is left in each second.` };
const unlimited = (): number => Infinity;

const volumeField = (more: object): ReturnType<typeof amount> =>
  amount('volume_l', 'Volume', 'L', 'All that it can hold.', { min: 0.001, ...more });
const pressureField = (help: string): ReturnType<typeof amount> =>
  amount('pressure_kpa', 'Pressure', 'kPa', help, { default: 0 });

function gasOf(part: Part): Gas {
  // A part whose gas is none of these is not built.
  return GASES[part.text('gas')] as Gas;
}

/** A gas tank is one that has no liquid. */
function tank(part: Part, density?: number): Behaviour {
  const [gas, body, volume] = [gasOf(part), bodyOf(part), part.number('volume_l') / LITRES_PER_M3];
  const [full, kelvin] = [volume * (density ?? 0), (): number => body.own.celsius + ZERO_CELSIUS];
  const filled = part.number('fill_percent', 0) / 100;
  const startPascals = part.number('pressure_kpa') * PASCALS_PER_KPA;
  const own = part.keep({
    gas: (startPascals * volume * (1 - filled)) / (gas.constant * kelvin()),
    liquid: full * filled,
  });
  // An edit can make a tank smaller than what is in it.
  const ullage = (): number => volume * Math.max(1e-6, 1 - (density ? own.liquid / full : 0));
  const pascals = (): number => (Math.max(0, own.gas) * gas.constant * kelvin()) / ullage();

  const ofGas: Content = {
    capacity: () => ullage() / (gas.constant * kelvin()),
    available: unlimited,
    room: unlimited,
    add: (kilograms) => void (own.gas += kilograms),
  };
  const ofLiquid: Content = {
    capacity: (wanted) => ((density ?? 0) * ullage()) / Math.max(1, pascals(), wanted),
    available: () => SHARE_PER_STEP * Math.max(0, own.liquid),
    room: () => SHARE_PER_STEP * Math.max(0, full - own.liquid),
    add: (kilograms) => void (own.liquid += kilograms),
  };
  const contents = density ? { gas: ofGas, liquid: ofLiquid } : { gas: ofGas };
  part.world.medium(Plumbing).offer(part.name, { pascals, kelvin, gas, density, contents });
  return {
    signals: {
      pressure: () => pascals() / PASCALS_PER_KPA,
      temperature: () => body.own.celsius,
      mass: () => (density ? own.liquid : own.gas),
      ...(density && { level: () => (100 * own.liquid) / full, gas_mass: () => own.gas }),
    },
    advance() {
      body.advance();
      if (part.failure) own[density ? 'liquid' : 'gas'] *= 1 - LEAK_SHARE_PER_SECOND * STEP_SECONDS;
    },
  };
}

export const gasTank: SystemKind = {
  ...SHARED,
  name: 'gas_tank',
  label: 'Gas tank',
  help: 'A bottle of gas. Its walls keep the gas at their own temperature, so it does not cool as it empties.',
  ports: ['fluid', 'thermal'],
  fields: [GAS_FIELD, volumeField(REQUIRED), pressureField('At the start, absolute.'), ...BODY_FIELDS],
  signals: { ...PRESSURE, mass: numberSignal('Of the gas.', 'kg'), ...BODY_SIGNALS },
  failures: TANK_FAILURES,
  starter: { volume_l: 50, pressure_kpa: 20000 },
  build: (part) => tank(part),
};

export const liquidTank: SystemKind = {
  ...SHARED,
  name: 'liquid_tank',
  label: 'Liquid tank',
  help: 'A liquid under a cushion of gas, which gives the pressure. A path takes either of the two.',
  ports: ['fluid', 'thermal'],
  fields: [
    { ...LIQUID_FIELD, default: 'water' },
    GAS_FIELD,
    volumeField(REQUIRED),
    amount('fill_percent', 'Filled to', '%', 'At the start.', { max: 99, default: 90 }),
    pressureField('At the start, absolute.'),
    ...BODY_FIELDS,
  ],
  signals: {
    ...PRESSURE,
    level: numberSignal('How full it is.', '%'),
    mass: numberSignal('Of the liquid.', 'kg'),
    gas_mass: numberSignal('Of the gas above it.', 'kg'),
    ...BODY_SIGNALS,
  },
  failures: TANK_FAILURES,
  starter: { volume_l: 200, pressure_kpa: 300 },
  build: (part) => tank(part, LIQUIDS[part.text('liquid')]),
};

export const manifold: SystemKind = {
  ...SHARED,
  name: 'manifold',
  label: 'Manifold',
  help: 'A point where lines meet, such as between two valves. With `liquid` it is full of that, and otherwise of its gas.',
  ports: ['fluid'],
  isJunction: true,
  fields: [LIQUID_FIELD, GAS_FIELD, volumeField({ default: 0.1 }), pressureField('At the start, absolute.')],
  signals: { ...PRESSURE, mass: numberSignal('Of its gas, or of the liquid that pressure has squeezed in.', 'kg') },

  build(part) {
    const [density, gas] = [LIQUIDS[part.text('liquid')], gasOf(part)];
    const volume = part.number('volume_l') / LITRES_PER_M3;
    const capacity = density ? (density * volume) / LINE_MODULUS : volume / (gas.constant * ROOM_KELVIN);
    // The pressure is kept rather than the mass, so that it stays when an edit changes what the manifold holds.
    const own = part.keep({ pascals: part.number('pressure_kpa') * PASCALS_PER_KPA });
    const content: Content = {
      capacity: () => capacity,
      available: unlimited,
      room: unlimited,
      add: (kilograms) => void (own.pascals += kilograms / capacity),
    };
    part.world.medium(Plumbing).offer(part.name, {
      pascals: () => own.pascals,
      kelvin: () => ROOM_KELVIN,
      ...(density ? { density, contents: { liquid: content } } : { gas, contents: { gas: content } }),
    });
    return {
      signals: { pressure: () => Math.max(0, own.pascals) / PASCALS_PER_KPA, mass: () => own.pascals * capacity },
    };
  },
};

export const ambient: SystemKind = {
  ...SHARED,
  name: 'ambient',
  label: 'Ambient',
  help: 'Space, the open air or a drain: one pressure, whatever flows into it. It gives gas back, but no liquid.',
  ports: ['fluid'],
  fields: [pressureField('Absolute. The open air has 101.3.')],
  signals: { ...PRESSURE, mass: numberSignal('All that has flowed into it.', 'kg') },

  build(part) {
    const [own, kilopascals] = [part.keep({ mass: 0 }), part.number('pressure_kpa')];
    const gas: Content = {
      capacity: () => ENDLESS_CAPACITY,
      available: unlimited,
      room: unlimited,
      add: (kilograms) => void (own.mass += kilograms),
    };
    part.world.medium(Plumbing).offer(part.name, {
      pascals: () => kilopascals * PASCALS_PER_KPA,
      kelvin: () => ROOM_KELVIN,
      contents: { gas, liquid: { ...gas, available: () => 0 } },
    });
    return { signals: { pressure: () => kilopascals, mass: () => own.mass } };
  },
};
