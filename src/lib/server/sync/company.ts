import type { Author } from '$lib/collab/roles';
import { createDecoder, readVarString, readVarUint } from 'lib0/decoding';
import { createEncoder, toUint8Array, writeVarString, writeVarUint } from 'lib0/encoding';
import { applyAwarenessUpdate, Awareness, encodeAwarenessUpdate, removeAwarenessStates } from 'y-protocols/awareness';
import type { Doc } from 'yjs';

type AwarenessChange = Record<'added' | 'updated' | 'removed', number[]>;

/** One socket that shows itself. */
export interface Attendee {
  readonly author: Author;
  /** The one awareness id that it speaks for. */
  presenceId?: number;
}

const ELSEWHERE = Symbol('another server');

/** Who has the project open, here and on other servers, as y-protocols' awareness. */
export class Company {
  readonly #awareness: Awareness;
  readonly #own = new Set<number>();

  /** `isOwn` says that the change is of people on this server. */
  constructor(doc: Doc, onChange: (update: Uint8Array, isOwn: boolean) => void) {
    this.#awareness = new Awareness(doc);
    this.#awareness.setLocalState(null);
    this.#awareness.on('update', ({ added, updated, removed }: AwarenessChange, origin: unknown) => {
      const update = encodeAwarenessUpdate(this.#awareness, [...added, ...updated, ...removed]);
      onChange(update, origin !== ELSEWHERE && origin !== 'timeout');
    });
  }

  get everyone(): Uint8Array {
    return encodeAwarenessUpdate(this.#awareness, [...this.#awareness.getStates().keys()]);
  }

  get thoseHere(): Uint8Array {
    return encodeAwarenessUpdate(this.#awareness, [...this.#own]);
  }

  /** Takes only the sender's own state, under the name that the server knows it by. Throws if it is malformed. */
  hear(update: Uint8Array, attendee: Attendee): void {
    const decoder = createDecoder(update);
    for (let left = readVarUint(decoder); left > 0; left--) {
      const [id, clock, text] = [readVarUint(decoder), readVarUint(decoder), readVarString(decoder)];
      // y-websocket sends back whatever it hears of the others.
      const isFree = !this.#awareness.states.has(id) && clock > (this.#awareness.meta.get(id)?.clock ?? 0);
      if (isFree && text !== 'null' && !this.#own.has(id)) this.#own.add((attendee.presenceId ??= id));
      if (id !== attendee.presenceId) continue;
      const state: unknown = JSON.parse(text);
      const { name, id: person } = attendee.author;
      const encoder = createEncoder();
      for (const number of [1, id, clock]) writeVarUint(encoder, number);
      writeVarString(encoder, JSON.stringify(state === null ? null : { ...Object(state), name, person }));
      applyAwarenessUpdate(this.#awareness, toUint8Array(encoder), attendee);
    }
  }

  hearOtherServer(update: Uint8Array): void {
    applyAwarenessUpdate(this.#awareness, update, ELSEWHERE);
  }

  leave(attendee: Attendee): void {
    if (attendee.presenceId === undefined) return;
    this.#own.delete(attendee.presenceId);
    removeAwarenessStates(this.#awareness, [attendee.presenceId], attendee);
  }

  close(): void {
    removeAwarenessStates(this.#awareness, [...this.#own], this);
    this.#awareness.destroy();
  }
}
