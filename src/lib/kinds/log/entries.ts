import { colorOf } from '$lib/model/colors';
import { partKey, partsOf } from '$lib/model/parts';
import { asText, type Fields } from '$lib/model/value';
import { holds } from '../conditions';
import type { Pose } from '../kind';

/** More than the tallest log shows. */
export const MAX_ENTRIES = 200;

export interface Message {
  readonly text: string;
  readonly color?: string;
}

export interface Entry extends Message {
  /** Since the run began. */
  readonly seconds: number;
}

export interface Journal {
  readonly seconds: number;
  /** The oldest first. */
  readonly entries: readonly Entry[];
  /** The messages whose condition holds, which are not entered again until it has stopped. */
  readonly raised: ReadonlySet<string>;
}

const EMPTY: Journal = { seconds: 0, entries: [], raised: new Set() };

export function messagesOf(control: Fields): Map<string, Message> {
  return new Map(
    [...partsOf(control, 'messages')].map(([name, fields]) => [
      name,
      { text: asText(fields.get('text')) ?? name, color: colorOf(fields.get('color')) },
    ]),
  );
}

/** Enters messages at the journal's own time, wherever they come from. */
export function withEntries(journal: Journal = EMPTY, messages: readonly Message[]): Journal {
  if (messages.length === 0) return journal;
  const added = messages.map((message) => ({ ...message, seconds: journal.seconds }));
  return { ...journal, entries: [...journal.entries, ...added].slice(-MAX_ENTRIES) };
}

export function keepJournal({ memory = EMPTY, readings }: Pose<Journal>, control: Fields, seconds: number): Journal {
  const holding = [...messagesOf(control)].filter(([name]) => holds(readings, partKey('messages', name, 'bind.when')));
  return withEntries(
    { ...memory, seconds: memory.seconds + seconds, raised: new Set(holding.map(([name]) => name)) },
    holding.filter(([name]) => !memory.raised.has(name)).map(([, message]) => message),
  );
}
