import { flagSignal, numberSignal } from '$lib/model/signals';
import type { SystemKind } from '../../system-kind';
import { circuitOf, leastVoltsOf, POWERED_FIELD, shortfallOf } from './circuit';

const SHORT_SIEMENS = 100;

export const bus: SystemKind = {
  name: 'bus',
  label: 'Bus',
  help: 'A point that contacts and loads are wired to.',
  family: 'Electrical',
  isPhysical: true,
  ports: ['electric'],
  isJunction: true,
  fields: [POWERED_FIELD],
  signals: { volts: numberSignal('Against ground.', 'V'), powered: flagSignal('Whether it has enough voltage.') },
  failures: { short: `It is joined to the ground through ${1 / SHORT_SIEMENS} Ω.` },

  build(part) {
    const circuit = circuitOf(part);
    const [node, fault, leastVolts] = [circuit.offer(part), circuit.branch(part, part.name), leastVoltsOf(part)];
    circuit.shorts.push({ part, at: part.name, isShorted: () => part.failure === 'short' });
    return {
      signals: { volts: () => node.level, powered: () => node.level > leastVolts },
      prepare: () => fault.conduct(part.failure ? SHORT_SIEMENS : 0),
      remark: () => shortfallOf(node.level, leastVolts),
    };
  },
};
