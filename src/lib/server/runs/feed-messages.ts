import type { SignalValue } from '$lib/model/signals';
import * as v from 'valibot';
import type { FeedSignals } from './feed-signals';

export const FEED_VERSION = 1;
export const FEED_ROOT = '/feed';
export const FEED_PATH = `${FEED_ROOT}/v${FEED_VERSION}`;

const FRESH_SECONDS = { least: 0.1, usual: 2, most: 3600 };

export type ToPeer =
  | {
      readonly type: 'hello';
      readonly version: number;
      readonly revision: string;
      readonly controls: Readonly<Record<string, SignalValue>>;
      readonly signals: FeedSignals['described'];
    }
  | { readonly type: 'control'; readonly name: string; readonly value: SignalValue; readonly by: string }
  | { readonly type: 'error'; readonly message: string; readonly name?: string };

const FRESH_FAULT = `"fresh_s" must be a number from ${FRESH_SECONDS.least} to ${FRESH_SECONDS.most}.`;
const FROM_PEER = v.strictObject(
  {
    type: v.picklist(['signals', 'controls'], '"type" must be "signals" or "controls".'),
    values: v.custom<Record<string, unknown>>(
      (values) => typeof values === 'object' && values !== null && !Array.isArray(values),
      '"values" must be an object, such as {"Tank.pressure": 101.3}.',
    ),
    fresh_s: v.optional(
      v.pipe(
        v.number(FRESH_FAULT),
        v.minValue(FRESH_SECONDS.least, FRESH_FAULT),
        v.maxValue(FRESH_SECONDS.most, FRESH_FAULT),
      ),
      FRESH_SECONDS.usual,
    ),
  },
  'A message is an object with "type" and "values", and perhaps "fresh_s". It has nothing else.',
);

/** The message, or what is wrong with it. */
export function readFromPeer(text: string): v.InferOutput<typeof FROM_PEER> | string {
  try {
    return v.parse(FROM_PEER, JSON.parse(text), { abortEarly: true });
  } catch (error) {
    return v.isValiError(error) ? error.message : `The message is not JSON: ${(error as Error).message}`;
  }
}
