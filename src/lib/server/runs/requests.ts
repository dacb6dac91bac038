import type { Request } from '$lib/live/protocol';
import type { Step } from '$lib/model/case';
import type { Action } from '$lib/runtime/actions';
import type { Snapshot } from '$lib/runtime/run';
import { SPEEDS, type Order } from '$lib/runtime/transport';
import { parse } from 'devalue';
import * as v from 'valibot';

type Schema<T> = v.GenericSchema<unknown, T>;

const MOST = { characters: 2000, items: 10_000 };

const text = v.pipe(v.string(), v.maxLength(MOST.characters));
const finite = v.pipe(v.number(), v.finite());
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const side = v.pipe(finite, v.gtValue(0));
const value = v.union([text, finite, v.boolean()]);
const signal = v.object({ name: text, member: text });
const click = v.object({ x: finite, y: finite, width: side, height: side, button: v.picklist(['left', 'right']) });

function listOf<T>(item: Schema<T>, most = MOST.items): Schema<T[]> {
  // The length comes first, because devalue writes an array of a billion holes in a few bytes.
  return v.pipe(
    v.custom<unknown[]>((list) => Array.isArray(list) && list.length <= most),
    v.array(item),
  );
}

/** By type, so that a new one does not compile until it is here. `feed` is the peer's alone. */
const ACTIONS: Record<Exclude<Action['type'], 'feed'>, Schema<Action>> = {
  press: v.object({ type: v.literal('press'), object: text, click }),
  drag: v.object({ type: v.literal('drag'), object: text, click }),
  release: v.object({ type: v.literal('release'), object: text }),
  set: v.object({ type: v.literal('set'), settings: listOf(v.object({ signal, value })) }),
  force: v.object({ type: v.literal('force'), signal, value: v.optional(value) }),
  fail: v.object({ type: v.literal('fail'), system: text, failure: v.optional(text) }),
  send: v.object({ type: v.literal('send'), channel: text, text, sender: v.optional(text) }),
  expect: v.object({ type: v.literal('expect'), signals: listOf(signal) }),
};

const ORDERS: Record<Exclude<Order['type'], 'feed'>, Schema<Order>> = {
  ...ACTIONS,
  pause: v.object({ type: v.literal('pause') }),
  play: v.object({ type: v.literal('play') }),
  step: v.object({ type: v.literal('step') }),
  reset: v.object({ type: v.literal('reset') }),
  speed: v.object({ type: v.literal('speed'), speed: v.picklist(SPEEDS) }),
  seek: v.object({ type: v.literal('seek'), step: finite }),
};

/** What a kind remembers is its own affair. A run that trips over it ends, and takes nothing else with it. */
const anyNumber = v.union([v.number(), v.nan()]);
const snapshot: Schema<Snapshot> = v.object({
  steps: count,
  controls: v.map(text, v.object({ pose: v.looseObject({ state: anyNumber }), age: v.number() })),
  parts: v.map(
    text,
    v.object({
      kind: text,
      records: v.record(v.string(), v.looseObject({})),
      failure: v.optional(text),
      isBroken: v.boolean(),
    }),
  ),
  post: v.object({
    waiting: v.map(count, listOf(v.object({ channel: v.string(), sender: v.string(), text: v.string() }), 1e5)),
    seen: v.map(v.string(), v.optional(v.union([v.string(), anyNumber, v.boolean()]))),
  }),
  overrides: v.map(text, v.object({ source: text, member: text, value })),
});

const deed = v.object({
  step: count,
  action: v.union(Object.values(ACTIONS)),
  steps: listOf(v.custom<Step>((step) => v.is(v.record(v.string(), v.optional(value)), step))),
});

const happening = v.object({
  step: count,
  type: v.picklist(['event', 'note', 'storm']),
  sender: v.string(),
  text: v.string(),
  channel: v.optional(v.string()),
  consumer: v.optional(v.string()),
});

const REQUEST: Schema<Request> = v.variant('type', [
  v.object({ type: v.literal('order'), order: v.union(Object.values(ORDERS)) }),
  v.object({ type: v.literal('state') }),
  v.object({
    type: v.literal('start'),
    revision: text,
    state: v.object({ snapshot, deeds: listOf(deed, 1e5), log: listOf(happening) }),
    isPaused: v.boolean(),
    speed: v.picklist(SPEEDS),
  }),
]);

/** Nothing, if the message is not one. */
export function readRequest(message: string): Request | undefined {
  try {
    return v.parse(REQUEST, parse(message), { abortEarly: true });
  } catch {
    return undefined;
  }
}
