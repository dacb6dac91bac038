import type { Message } from '$lib/kinds/kind';
import type { Entity } from '$lib/model/entity';
import type { Reader, Reading } from '$lib/model/evaluate';
import { groupBy } from '$lib/model/maps';
import { partKey, partsOf } from '$lib/model/parts';
import { SEND } from '$lib/model/send-fields';
import { asNumber, asText } from '$lib/model/value';
import { stepsIn } from './clock';
import type { Board } from './signals';

/** More than this in one step, or waiting, is a storm. */
export const STORM = { inOneStep: 1000, waiting: 10_000 };

export interface Listener {
  readonly name: string;
  readonly channel: string;
  readonly order: number;
  /** Returns whether it consumes the event. */
  hear(message: Message): boolean;
}

/** What is on its way, and what each sender last saw. */
export interface Post {
  /** By the step in which they are due. */
  readonly waiting: Map<number, Message[]>;
  readonly seen: Map<string, Reading>;
}

interface Sender {
  readonly key: string;
  readonly message: () => Message;
  readonly watch: Reader;
  readonly onlyRising: boolean;
  readonly delaySteps: number;
}

export interface Witness {
  delivered(message: Message, consumer: string | undefined): void;
  storm(channels: readonly string[]): void;
}

function sendersOf(entity: Entity, board: Board): Sender[] {
  const bare = board.reader({ name: entity.name, member: '' });
  return [...partsOf(entity.fields, SEND)].flatMap(([name, fields]) => {
    const channel = asText(fields.get('channel'));
    if (!channel) return [];
    const onlyRising = fields.has('bind.when');
    return {
      key: `${entity.id} ${name} ${onlyRising}`,
      message: () => ({ channel, sender: entity.name, text: asText(fields.get('text')) ?? String(bare() ?? name) }),
      watch: onlyRising ? board.binding(entity, partKey(SEND, name, 'bind.when')) : bare,
      onlyRising,
      delaySteps: stepsIn(asNumber(fields.get('delay_s')) ?? 0),
    };
  });
}

const byName = (a: { name: string }, b: { name: string }): number => Number(a.name > b.name) - Number(a.name < b.name);

/** The named channels of one run. */
export class Channels {
  post: Post = { waiting: new Map(), seen: new Map() };
  #senders: readonly Sender[] = [];
  #listeners: ReadonlyMap<string, readonly Listener[]> = new Map();

  constructor(private readonly witness: Witness) {}

  load(entities: readonly Entity[], board: Board, listeners: readonly Listener[]): void {
    this.#senders = entities.toSorted(byName).flatMap((entity) => sendersOf(entity, board));
    const inOrder = listeners.toSorted((a, b) => a.order - b.order || byName(a, b));
    this.#listeners = groupBy(inOrder, ({ channel }) => channel);
  }

  /** How things stand at the start, or when a sender is added, is no event. */
  takeAsSeen(): void {
    const { seen } = this.post;
    for (const { key, watch } of this.#senders) if (!seen.has(key)) seen.set(key, watch());
  }

  send(message: Message, step: number): void {
    const due = this.post.waiting.get(step);
    if (due) due.push(message);
    else this.post.waiting.set(step, [message]);
  }

  deliver(step: number): void {
    const { seen, waiting } = this.post;
    for (const { key, watch, onlyRising, message, delaySteps } of this.#senders) {
      const [now, before] = [watch(), seen.get(key)];
      if (now === before || now === undefined) continue;
      seen.set(key, now);
      if (onlyRising ? now : before !== undefined) this.send(message(), step + delaySteps);
    }
    const due = waiting.get(step);
    if (!due) return;
    // What a listener relays at once joins the end of this very list.
    const limit = due.length + STORM.inOneStep;
    for (const [index, message] of due.entries()) {
      if (index >= limit) return this.#cutOff(step, due.slice(-STORM.inOneStep));
      this.witness.delivered(message, this.#listeners.get(message.channel)?.find((each) => each.hear(message))?.name);
    }
    waiting.delete(step);
    const later = [...waiting.values()];
    if (later.reduce((count, { length }) => count + length, 0) > STORM.waiting) this.#cutOff(step, later.flat());
  }

  /** Events on other channels are still delivered, in the next step at the earliest. */
  #cutOff(step: number, culprits: readonly Message[]): void {
    const counts = groupBy(culprits, ({ channel }) => channel);
    const channels = [...counts].flatMap(([channel, { length }]) =>
      length > culprits.length / counts.size / 10 ? channel : [],
    );
    const { waiting } = this.post;
    waiting.delete(step);
    for (const [due, messages] of waiting)
      waiting.set(
        due,
        messages.filter(({ channel }) => !channels.includes(channel)),
      );
    this.witness.storm(channels.sort());
  }
}
