import { numberSignal } from '$lib/model/signals';
import type { SystemKind } from '../../system-kind';
import { amount, ON_FIELD } from '../fields';
import { circuitOf, resistance } from './circuit';

export const supply: SystemKind = {
  name: 'supply',
  label: 'Supply',
  help: 'A voltage that never runs down, such as ground power.',
  family: 'Electrical',
  isPhysical: true,
  ports: ['electric'],
  fields: [
    amount('volts', 'Voltage', 'V', 'When unloaded.', { default: 28 }),
    resistance('Its internal resistance.', { default: 0.01 }),
    ON_FIELD,
  ],
  signals: { volts: numberSignal('At its terminal.', 'V'), amps: numberSignal('Positive while it supplies.', 'A') },
  failures: { open: 'It gives no current.' },

  build(part) {
    const circuit = circuitOf(part);
    const [node, branch] = [circuit.offer(part), circuit.branch(part, part.name)];
    const [volts, siemens] = [part.number('volts'), 1 / part.number('resistance_ohms')];
    const [on, own] = [part.input('bind.on', true), part.keep({ isOn: false })];
    circuit.routes.push({ part, to: part.name, isClear: () => own.isOn });
    return {
      signals: { volts: () => node.level, amps: () => 0 - branch.flow },
      prepare() {
        own.isOn = on.value === true && !part.failure;
        branch.conduct(own.isOn ? siemens : 0, volts);
      },
    };
  },
};
