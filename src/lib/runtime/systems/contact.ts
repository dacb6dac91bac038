import { truthOf } from '../evaluate';
import { resistance, wire, type SystemKind } from '../system-kind';

export const contact: SystemKind = {
  name: 'contact',
  label: 'Contact',
  help: 'Joins two points while its binding is true: the electrical side of a switch, breaker or relay.',
  fields: [
    wire('from', 'From'),
    wire('to', 'To'),
    resistance('While it is closed.', { default: 0.001 }),
    {
      key: 'bind.closed',
      label: 'Closed when',
      help: 'It conducts while this is true.',
      type: 'expression',
      required: 'always',
    },
  ],
  signals: { closed: 'Whether it conducts.', amps: 'Positive from `from` to `to`.' },

  connect(part, network) {
    // With a broken binding it stays open, and remembers NaN, so that its own signals are broken too.
    const closed = truthOf(part.input('bind.closed'));
    part.memory.set('closed', Number(closed));
    if (closed) network.conduct(part.text('from'), part.text('to'), part.number('resistance_ohms'));
  },

  read(member, part, network) {
    if (Number.isNaN(part.memory.get('closed'))) return NaN;
    const closed = part.memory.get('closed') === 1;
    if (member === 'closed') return closed;
    return closed
      ? (network.volts(part.text('from')) - network.volts(part.text('to'))) / part.number('resistance_ohms')
      : 0;
  },
};
