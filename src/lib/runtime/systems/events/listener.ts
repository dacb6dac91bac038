import type { Message } from '$lib/kinds/kind';
import type { FieldSpec } from '$lib/model/fields';
import { flagSignal, numberSignal, textSignal } from '$lib/model/signals';
import type { SystemKind } from '../../system-kind';
import { amount, condition, REQUIRED } from '../fields';

export const LISTENING_FIELDS: readonly FieldSpec[] = [
  { key: 'channel', label: 'Listens to', help: 'The channel.', type: 'text', channel: 'hears', ...REQUIRED },
  {
    key: 'order',
    label: 'Order',
    help: 'Listeners hear from the lowest, and then by name. 0 if unset.',
    type: 'integer',
  },
];

export const RELAY_FIELD: FieldSpec = {
  key: 'relay_to',
  label: 'Relays to',
  help: 'It passes events on to this channel, with their first sender’s name.',
  type: 'text',
  channel: 'sends',
};

export const listener: SystemKind = {
  name: 'listener',
  label: 'Listener',
  help: 'Turns events into signals, and may consume or relay them.',
  family: 'Events',
  fields: [
    ...LISTENING_FIELDS,
    condition('bind.connected', 'Connected when', 'It hears only while this is true. Without it, always.'),
    { key: 'text', label: 'Only the text', help: 'It hears only events that say this.', type: 'text' },
    { key: 'consumes', label: 'Consumes', help: 'Later listeners do not get what it hears.', type: 'flag' },
    RELAY_FIELD,
    amount('delay_s', 'Delay', 's', 'How much later a relayed event arrives.', { needs: RELAY_FIELD.key }),
  ],
  signals: {
    heard: flagSignal('True for one step after an event.'),
    count: numberSignal('How many it has heard.'),
    sender: textSignal('Of the last one.'),
    text: textSignal('Of the last one.'),
  },
  starter: { channel: 'events' },

  build(part) {
    const [connected, only, relay] = [
      part.input('bind.connected', true),
      part.fields.get('text'),
      part.text('relay_to'),
    ];
    const own = part.keep({ isDue: false, isHeard: false, count: 0, sender: '', text: '' });
    const hear = ({ sender, text }: Message): boolean => {
      if (!connected.value || (only !== undefined && text !== only)) return false;
      Object.assign(own, { isDue: true, count: own.count + 1, sender, text });
      if (relay) part.world.effects.send({ channel: relay, sender, text }, part.number('delay_s', 0));
      return part.fields.get('consumes') === true;
    };
    return {
      signals: { heard: () => own.isHeard, count: () => own.count, sender: () => own.sender, text: () => own.text },
      advance() {
        own.isHeard = own.isDue;
        own.isDue = false;
      },
      listener: { channel: part.text('channel'), order: part.number('order', 0), hear },
    };
  },
};
