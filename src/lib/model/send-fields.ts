import type { FieldSpec } from './fields';

export const SEND = 'send';
const group = 'Events';

/** Any control or system can send events. */
export const SEND_FIELDS: readonly FieldSpec[] = [
  {
    key: `${SEND}.*.channel`,
    label: 'Channel',
    help: 'It sends an event on this channel.',
    type: 'text',
    channel: 'sends',
    start: 'events',
    group,
  },
  {
    key: `${SEND}.*.bind.when`,
    label: 'When',
    help: 'Each time that this becomes true. Without it, whenever the sender’s bare signal changes.',
    type: 'expression',
    gives: 'flag',
    group,
  },
  {
    key: `${SEND}.*.text`,
    label: 'Text',
    help: 'What the event says. Without it, the sender’s bare signal, or else the name of this entry.',
    type: 'text',
    group,
  },
  {
    key: `${SEND}.*.delay_s`,
    label: 'Delay',
    help: 'How much later it arrives.',
    type: 'number',
    unit: 's',
    min: 0,
    group,
  },
];
