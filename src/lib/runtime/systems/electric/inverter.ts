import { flagSignal, numberSignal } from '$lib/model/signals';
import type { SystemKind } from '../../system-kind';
import { amount, ON_FIELD, REQUIRED, wire } from '../fields';
import { circuitOf, drawPower, leastVoltsOf, POWERED_FIELD, resistance, shortfallOf } from './circuit';

export const inverter: SystemKind = {
  name: 'inverter',
  label: 'Inverter',
  help: 'Makes AC from DC. The AC side is solved by its effective value, without phase. Each side sees the other a step late.',
  family: 'Electrical',
  isPhysical: true,
  ports: ['electric'],
  fields: [
    wire('from', 'From', 'electric', { ...REQUIRED, passes: 'input_amps' }),
    amount('volts', 'Voltage', 'V', 'Its output when unloaded.', { default: 115 }),
    resistance('Of its output.', { default: 0.5 }),
    amount('efficiency_percent', 'Efficiency', '%', 'Its output over its input.', { min: 1, max: 100, default: 80 }),
    ON_FIELD,
    { ...POWERED_FIELD, help: 'The input that it needs. 20 if unset.' },
  ],
  signals: {
    volts: numberSignal('At its output.', 'V'),
    amps: numberSignal('From its output.', 'A'),
    input_amps: numberSignal('What it takes.', 'A'),
    powered: flagSignal('Whether it runs.'),
  },
  failures: { open: 'It gives nothing, and takes nothing.' },

  build(part) {
    const circuit = circuitOf(part);
    const [node, output] = [circuit.offer(part), circuit.branch(part, part.name)];
    const input = circuit.branch(part, part.text('from'), undefined, 'input');
    const [volts, siemens] = [part.number('volts'), 1 / part.number('resistance_ohms')];
    const [leastVolts, efficiency] = [leastVoltsOf(part), part.number('efficiency_percent') / 100];
    const [on, own] = [part.input('bind.on', true), part.keep({ isOn: false, runs: false, watts: 0 })];
    const remark = (): string | undefined => (own.isOn ? shortfallOf(input.from.level, leastVolts) : undefined);
    const isClear = (): boolean => own.isOn && !remark();
    circuit.routes.push({ part, from: part.text('from'), to: part.name, isOneWay: true, isClear });
    drawPower(input, leastVolts, () => own.watts);
    return {
      signals: {
        volts: () => node.level,
        amps: () => 0 - output.flow,
        input_amps: () => input.flow,
        powered: () => own.runs,
      },
      prepare() {
        own.isOn = !!on.value && !part.failure;
        own.runs = own.isOn && input.from.level > leastVolts;
        own.watts = own.runs ? Math.max(0, -output.flow * node.level) / efficiency : 0;
        output.conduct(own.runs ? siemens : 0, volts);
      },
      remark,
    };
  },
};
