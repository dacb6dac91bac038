import { numberSignal } from '$lib/model/signals';
import { STEP_SECONDS } from '../../clock';
import type { SystemKind } from '../../system-kind';
import { amount } from '../fields';
import { circuitOf, resistance } from './circuit';

/** The simulator's curve is nearly flat down to this share of the charge, and then falls to nothing. */
const KNEE = 0.2;

export const battery: SystemKind = {
  name: 'battery',
  label: 'Battery',
  help: 'Its voltage falls with its charge and its load. A higher voltage charges it.',
  family: 'Electrical',
  isPhysical: true,
  ports: ['electric'],
  fields: [
    amount('volts', 'Voltage', 'V', 'When full and unloaded.', { default: 28 }),
    resistance('Its internal resistance.', { default: 0.05 }),
    amount('capacity_ah', 'Capacity', 'Ah', 'Its charge when full.', { min: 0.001, default: 100 }),
    amount('charge_percent', 'Starts with', '%', 'Its charge at the start. Full if unset.', { max: 100 }),
  ],
  signals: {
    volts: numberSignal('At its terminal.', 'V'),
    amps: numberSignal('Positive while it discharges.', 'A'),
    charge: numberSignal('What is left.', '%'),
  },
  failures: { open: 'It gives no current.' },

  build(part) {
    const circuit = circuitOf(part);
    const [node, branch] = [circuit.offer(part), circuit.branch(part, part.name)];
    const [volts, siemens] = [part.number('volts'), 1 / part.number('resistance_ohms')];
    const coulombs = part.number('capacity_ah') * 3600;
    const own = part.keep({ charge: part.number('charge_percent', 100) / 100 });
    const isLow = (): boolean => own.charge < KNEE;
    circuit.routes.push({ part, to: part.name, isClear: () => !part.failure && !isLow() });
    return {
      signals: { volts: () => node.level, amps: () => 0 - branch.flow, charge: () => 100 * own.charge },
      prepare: () =>
        branch.conduct(part.failure ? 0 : siemens, volts * (isLow() ? 4.5 * own.charge : 0.875 + 0.125 * own.charge)),
      advance: () => void (own.charge = Math.max(0, Math.min(1, own.charge + (branch.flow * STEP_SECONDS) / coulombs))),
      remark: () => (isLow() ? `has only ${Math.round(100 * own.charge)}% of its charge` : undefined),
    };
  },
};
