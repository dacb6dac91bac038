import { numberSignal } from '$lib/model/signals';
import type { SystemKind } from '../../system-kind';
import { amount, ends } from '../fields';
import { circuitOf, resistance } from './circuit';

export const diode: SystemKind = {
  name: 'diode',
  label: 'Diode',
  help: 'It conducts one way, with a fixed drop and a resistance.',
  family: 'Electrical',
  isPhysical: true,
  fields: [
    ...ends('electric'),
    amount('drop_volts', 'Drop', 'V', 'It conducts above this.', { default: 0.7 }),
    resistance('While it conducts.', { default: 0.01 }),
  ],
  signals: { amps: numberSignal('Through it.', 'A') },
  failures: { open: 'It never conducts.', short: 'It conducts both ways.' },

  build(part) {
    const [circuit, from, to] = [circuitOf(part), part.text('from'), part.text('to')];
    const [branch, cathode] = [circuit.branch(part, from, to), circuit.node(to)];
    const [drop, siemens] = [part.number('drop_volts'), 1 / part.number('resistance_ohms')];
    circuit.routes.push({ part, from, to, isOneWay: true, isClear: () => part.failure !== 'open' });
    branch.fit = () => {
      if (part.failure) branch.conduct(part.failure === 'short' ? siemens : 0);
      else branch.conduct(branch.from.level - cathode.level > drop ? siemens : 0, drop);
    };
    return { signals: { amps: () => branch.flow } };
  },
};
