import { POWERED_ABOVE_VOLTS, POWERED_HELP, type SystemKind } from '../system-kind';

export const bus: SystemKind = {
  name: 'bus',
  label: 'Bus',
  help: 'A point that contacts and loads are wired to.',
  isNode: true,
  fields: [],
  signals: { volts: 'Against ground.', powered: POWERED_HELP },
  read: (member, { name }, network) =>
    member === 'volts' ? network.volts(name) : network.volts(name) > POWERED_ABOVE_VOLTS,
};
