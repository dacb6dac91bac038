import type { Change, Model } from '$lib/model/model';
import { hasContent, readVarString, readVarUint } from 'lib0/decoding';
import { writeVarString, writeVarUint } from 'lib0/encoding';
import type { Awareness } from 'y-protocols/awareness';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';
import { writeDocument } from './document';
import { encodeMessage } from './messages';
import type { Stamp } from './outbox';
import { MESSAGE, SYNC_PATH, type Preface, type ProjectStatus } from './protocol';

export interface WireOptions {
  /** Such as `http://127.0.0.1:4747`. */
  readonly origin: string;
  readonly project: string;
  readonly epoch: string;
  /** For Node, which has none of its own before version 22. */
  readonly webSocket?: typeof WebSocket;
  /** The whole document has arrived. */
  onSync(): void;
  onSaved(number: number): void;
  onStatus(status: Partial<ProjectStatus>): void;
  /** It is not called after `close`. */
  onClose(code: number | undefined, reason: string): void;
}

/**
 * One socket, with a Yjs document that lives no longer. So documents of different epochs cannot meet, and an update
 * that the server dropped cannot stall those after it.
 */
export class Wire {
  readonly doc = new Y.Doc();
  readonly #provider: WebsocketProvider;
  #seen = 0;
  #isClosed = false;

  constructor({ origin, project, epoch, webSocket, onSync, onSaved, onStatus, onClose }: WireOptions) {
    // Tabs must not sync past the server, or "saved" would not mean stored.
    const settings = { params: { epoch }, disableBc: true, ...(webSocket && { WebSocketPolyfill: webSocket }) };
    const provider = new WebsocketProvider(origin.replace(/^http/, 'ws') + SYNC_PATH, project, this.doc, settings);
    this.#provider = provider;
    const handlers = provider.messageHandlers;
    const sync = handlers[MESSAGE.sync];
    let isSynced = false;
    handlers[MESSAGE.sync] = (encoder, decoder, ...rest) => {
      sync?.(encoder, decoder, ...rest);
      if (hasContent(decoder)) this.#seen = readVarUint(decoder);
      if (isSynced || !provider.synced || this.#isClosed) return;
      isSynced = true;
      onSync();
    };
    handlers[MESSAGE.saved] = (_, decoder) => {
      const number = readVarUint(decoder);
      this.#seen = readVarUint(decoder);
      if (!this.#isClosed) onSaved(number);
    };
    handlers[MESSAGE.status] = (_, decoder) => onStatus(JSON.parse(readVarString(decoder)) as Partial<ProjectStatus>);
    provider.on('connection-close', (event) => {
      if (this.#isClosed) return;
      this.close();
      onClose(event?.code, event?.reason ?? '');
    });
  }

  get awareness(): Awareness {
    return this.#provider.awareness;
  }

  send(changes: readonly Change[], model: Model, label: string, isReturning: boolean): Stamp {
    const preface: Preface = { label, seen: this.#seen, isReturning };
    this.#post(encodeMessage(MESSAGE.preface, (encoder) => writeVarString(encoder, JSON.stringify(preface))));
    writeDocument(this.doc, changes, model);
    return { client: this.doc.clientID, clock: Y.getState(this.doc.store, this.doc.clientID) };
  }

  /** The number comes back once all that was sent before it is stored. */
  askIfSaved(number: number): void {
    this.#post(encodeMessage(MESSAGE.saved, (encoder) => writeVarUint(encoder, number)));
  }

  close(): void {
    this.#isClosed = true;
    this.#provider.destroy();
    this.doc.destroy();
  }

  #post(message: Uint8Array<ArrayBuffer>): void {
    const socket = this.#provider.ws;
    if (socket && socket.readyState === socket.OPEN) socket.send(message);
  }
}
