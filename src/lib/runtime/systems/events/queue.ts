import type { Message } from '$lib/kinds/kind';
import { numberSignal } from '$lib/model/signals';
import { stepsIn } from '../../clock';
import type { SystemKind } from '../../system-kind';
import { amount, condition, REQUIRED } from '../fields';
import { LISTENING_FIELDS, RELAY_FIELD } from './listener';

export const queue: SystemKind = {
  name: 'queue',
  label: 'Queue',
  help: 'Consumes events, and holds them until it is ready. Then it relays them one by one, the oldest first.',
  family: 'Events',
  fields: [
    ...LISTENING_FIELDS,
    { ...RELAY_FIELD, ...REQUIRED },
    condition('bind.ready', 'Ready when', 'It relays only while this is true.', REQUIRED),
    amount('interval_s', 'Interval', 's', 'From one event to the next. One step if unset.'),
    {
      key: 'capacity',
      label: 'Capacity',
      help: 'When it is full, new events are lost.',
      type: 'integer',
      min: 1,
      max: 10000,
      default: 100,
    },
  ],
  signals: { length: numberSignal('How many it holds.'), lost: numberSignal('How many found it full.') },
  starter: { channel: 'events', relay_to: 'ready', 'bind.ready': 'true' },

  build(part) {
    const { effects } = part.world;
    const [ready, interval] = [part.input('bind.ready'), stepsIn(part.number('interval_s', 0))];
    const own = part.keep({ held: [] as Message[], lost: 0, idle: Infinity });
    const hear = (message: Message): boolean => {
      if (own.held.length < part.number('capacity')) own.held.push(message);
      else if (own.lost++ === 0) effects.note(part.name, 'is full, and loses events');
      return true;
    };
    return {
      signals: { length: () => own.held.length, lost: () => own.lost },
      advance() {
        const next = ++own.idle >= interval && ready.value && own.held.shift();
        if (!next) return;
        own.idle = 0;
        effects.send({ ...next, channel: part.text('relay_to') }, 0);
      },
      listener: { channel: part.text('channel'), order: part.number('order', 0), hear },
    };
  },
};
