// Editors without a screen: the browser's own wire, each with a Yjs document of its own.
import { createRequire } from 'node:module';
import { observeDocument, writeDocument } from '$lib/collab/document';
import { Wire, type WireOptions } from '$lib/collab/wire';
import type { Change, Model } from '$lib/model/model';

/** Ours. Below `bench/`, the name leads to the old version that the stock server brings. */
const webSocket = createRequire(new URL('../../package.json', import.meta.url))('ws') as typeof WebSocket;

export interface Room extends Pick<WireOptions, 'origin' | 'project' | 'epoch'> {
  /** Whether its server knows our preface and acknowledgement. */
  readonly isOurs: boolean;
}

export class Editor {
  readonly wire: Wire;
  readonly isInSync: Promise<void>;
  #sent = 0;
  #saved = 0;

  constructor(private readonly room: Room) {
    let onSync = (): void => {};
    this.isInSync = new Promise((resolve) => (onSync = resolve));
    this.wire = new Wire({
      ...room,
      webSocket,
      onSync,
      onSaved: (number) => (this.#saved = number),
      onStatus: () => {},
      onClose: (code, reason) => {
        throw new Error(`${room.origin} closed a socket with ${code}. ${reason}`);
      },
    });
    this.wire.awareness.setLocalState(null);
  }

  get hasUnsaved(): boolean {
    return this.#saved < this.#sent;
  }

  /** `model` has taken the changes already. */
  edit(changes: readonly Change[], model: Model): void {
    if (!this.room.isOurs) return void writeDocument(this.wire.doc, changes, model);
    this.wire.send(changes, model, 'Move', false);
    this.wire.askIfSaved(++this.#sent);
  }

  onEdit(listener: (changes: Change[]) => void): void {
    observeDocument(this.wire.doc, listener);
  }
}
