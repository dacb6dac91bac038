import { squared } from '$lib/model/portable';
import { flagSignal, numberSignal } from '$lib/model/signals';
import { STEP_SECONDS } from '../../clock';
import type { SystemKind } from '../../system-kind';
import {
  circuitOf,
  drawPower,
  POWERED_ABOVE_VOLTS,
  leastVoltsOf,
  POWERED_FIELD,
  shortfallOf,
} from '../electric/circuit';
import { amount, ends, ON_FIELD, wire } from '../fields';
import { carriesField, checkCarried } from './carried';
import { FLOW_SIGNALS, Passage } from './passage';
import { PASCALS_PER_KPA } from './plumbing';

/** With less than this at its inlet it starves, so that it cannot suck a line below vacuum. */
const STARVES_BELOW_PASCALS = 5000;

export const pump: SystemKind = {
  name: 'pump',
  label: 'Pump',
  help: 'Its flow falls in a straight line as the pressure against it rises. At rest it passes nothing.',
  family: 'Fluid',
  isPhysical: true,
  fields: [
    ...ends('fluid'),
    amount('flow_kg_s', 'Flow', 'kg/s', 'With no pressure against it.', { default: 0.1 }),
    amount('head_kpa', 'Head', 'kPa', 'The pressure that it adds when nothing flows.', { min: 0.1, default: 200 }),
    amount('spin_up_s', 'Spins up in', 's', 'From rest to full speed, and back. At once if unset.'),
    ON_FIELD,
    wire('supply', 'Supply', 'electric', { help: 'The bus that drives it. Without it, it needs no power.' }),
    amount('watts', 'Power', 'W', 'What it takes while it is on. None if unset.', { needs: 'supply' }),
    { ...POWERED_FIELD, help: `${POWERED_ABOVE_VOLTS} if unset.`, needs: 'supply' },
    carriesField('liquid'),
  ],
  signals: {
    running: flagSignal('Whether it is at full speed.'),
    ...FLOW_SIGNALS,
    amps: numberSignal('What it takes.', 'A'),
  },
  failures: { seized: 'It takes power, and does not turn.' },
  checkLinked: checkCarried('liquid'),

  build(part) {
    const [passage, on, own] = [new Passage(part, 'liquid'), part.input('bind.on', true), part.keep({ speed: 0 })];
    const [most, head] = [part.number('flow_kg_s'), part.number('head_kpa') * PASCALS_PER_KPA];
    const [reach, watts, leastVolts] = [
      STEP_SECONDS / part.number('spin_up_s', 0),
      part.number('watts', 0),
      leastVoltsOf(part),
    ];
    const motor = part.fields.has('supply') ? circuitOf(part).branch(part, part.text('supply')) : undefined;
    if (motor) drawPower(motor, leastVolts, () => (on.value ? watts : 0));
    passage.isOneWay = true;
    passage.limit = { a: most / STARVES_BELOW_PASCALS, b: 0, c: 0 };
    return {
      signals: { running: () => own.speed === 1, flow: () => passage.flow, amps: () => motor?.flow ?? 0 },
      prepare() {
        passage.conductance = (own.speed * most) / head;
        passage.drop = -head * squared(own.speed);
      },
      advance() {
        const isDriven = on.value && !part.failure && (!motor || motor.from.level > leastVolts);
        own.speed = isDriven ? Math.min(1, own.speed + reach) : Math.max(0, own.speed - reach);
      },
      remark: () => (motor && on.value ? shortfallOf(motor.from.level, leastVolts) : undefined),
    };
  },
};
