import { channelsOf } from '../channels';
import { didYouMean, type Finding } from '../problems';
import { capitalised } from '../words';
import { finding, named, warning, type Context } from './context';

/** A channel exists by being named, so a slip in its name would otherwise only make a listener stay silent. */
export function* checkChannels(context: Context): Generator<Finding> {
  const { view } = context;
  const all = [...view.all('control'), ...view.all('system')];
  const listeners = all.flatMap((entity) => channelsOf(entity, 'hears').map((heard) => [entity, ...heard] as const));
  if (listeners.length === 0) return;
  const sent = new Set(all.flatMap((entity) => channelsOf(entity, 'sends').map(([channel]) => channel)));
  for (const [entity, channel, key] of listeners) {
    if (sent.has(channel)) continue;
    const message = `${capitalised(named(context, entity))} listens to "${channel}", on which nothing sends.`;
    const remedy = `${didYouMean(channel, sent)}Name a channel that a control or system sends on.`;
    yield finding(context, entity, key, warning('unknown-channel', message, remedy), channel);
  }
}
