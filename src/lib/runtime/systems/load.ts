import { POWERED_ABOVE_VOLTS, POWERED_HELP, resistance, wire, type SystemKind } from '../system-kind';

export const load: SystemKind = {
  name: 'load',
  label: 'Load',
  help: 'A resistance from a battery or bus to ground, such as a lamp or a heater.',
  fields: [wire('from', 'From'), resistance('Its resistance.', { required: 'always' })],
  signals: { volts: 'Across it.', amps: 'Through it.', powered: POWERED_HELP },
  connect: (part, network) => network.conduct(part.text('from'), undefined, part.number('resistance_ohms')),

  read(member, part, network) {
    const volts = network.volts(part.text('from'));
    return member === 'volts'
      ? volts
      : member === 'amps'
        ? volts / part.number('resistance_ohms')
        : volts > POWERED_ABOVE_VOLTS;
  },
};
