import type { Network } from '../network';
import { resistance, type Part, type SystemKind } from '../system-kind';

function chargeOf(part: Part): number {
  return part.memory.get('charge') ?? 1;
}

/** The simulator's curve: nearly flat down to a fifth of the charge, and then falling to nothing. */
function openCircuitVolts(part: Part): number {
  const charge = chargeOf(part);
  return part.number('volts') * (charge > 0.2 ? 0.875 + 0.125 * charge : 4.5 * charge);
}

function ampsOf(part: Part, network: Network): number {
  return (openCircuitVolts(part) - network.volts(part.name)) / part.number('resistance_ohms');
}

export const battery: SystemKind = {
  name: 'battery',
  label: 'Battery',
  help: 'It starts full, and its voltage falls with its charge and its load.',
  isNode: true,
  fields: [
    { key: 'volts', label: 'Voltage', help: 'When full and unloaded.', type: 'number', unit: 'V', min: 0, default: 28 },
    resistance('Its internal resistance.', { default: 0.05 }),
    {
      key: 'capacity_ah',
      label: 'Capacity',
      help: 'Its charge when full.',
      type: 'number',
      unit: 'Ah',
      min: 0.001,
      default: 100,
    },
  ],
  signals: { volts: 'At its terminal.', amps: 'Positive while it discharges.', charge: 'What is left, in percent.' },
  connect: (part, network) => network.supply(part.name, openCircuitVolts(part), part.number('resistance_ohms')),

  advance(part, network, seconds) {
    const used = (ampsOf(part, network) * seconds) / 3600 / part.number('capacity_ah');
    if (Number.isFinite(used)) part.memory.set('charge', Math.max(0, Math.min(1, chargeOf(part) - used)));
  },

  read: (member, part, network) =>
    member === 'volts' ? network.volts(part.name) : member === 'amps' ? ampsOf(part, network) : 100 * chargeOf(part),
};
