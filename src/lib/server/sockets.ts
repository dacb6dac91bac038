import { encodeMessage } from '$lib/collab/messages';
import { CLOSE, MESSAGE, type ProjectStatus } from '$lib/collab/protocol';
import { createDecoder, readVarUint, readVarUint8Array, type Decoder } from 'lib0/decoding';
import { writeVarString, writeVarUint, writeVarUint8Array } from 'lib0/encoding';
import type { WebSocket } from 'ws';
import { applyAwarenessUpdate, Awareness, encodeAwarenessUpdate, removeAwarenessStates } from 'y-protocols/awareness';
import { messageYjsSyncStep1, writeSyncStep1, writeSyncStep2, writeUpdate } from 'y-protocols/sync';
import type { Doc } from 'yjs';
import { keepWatch } from './heartbeat';

const PING_INTERVAL_MS = 20_000;

type AwarenessChange = Record<'added' | 'updated' | 'removed', number[]>;

interface Client {
  /** The awareness ids that it has announced. */
  readonly announced: Set<number>;
  /** The count of returns when it was sent the state. */
  returnsSeen: number;
  isReturning: boolean;
}

function statusMessage(status: Partial<ProjectStatus>): Uint8Array {
  return encodeMessage(MESSAGE.status, (encoder) => writeVarString(encoder, JSON.stringify(status)));
}

/** The editors that are connected to one document, and y-websocket's protocol with them. */
export class Sockets {
  readonly #clients = new Map<WebSocket, Client>();
  /** Counts the times that someone has come back with edits. */
  #returns = 0;
  readonly #awareness: Awareness;

  /** `receive` has stored the update when it returns, or throws. */
  constructor(
    private readonly doc: Doc,
    private readonly receive: (update: Uint8Array, from: WebSocket) => void,
  ) {
    this.#awareness = new Awareness(doc);
    this.#awareness.setLocalState(null);
    this.#awareness.on('update', ({ added, updated, removed }: AwarenessChange, from: WebSocket) => {
      for (const id of [...added, ...updated]) this.#clients.get(from)?.announced.add(id);
      // The sender gets it too: y-websocket takes a silent server for a dead one.
      this.#broadcast(this.#awarenessMessage([...added, ...updated, ...removed]));
    });
  }

  join(socket: WebSocket, status: ProjectStatus): void {
    const client: Client = { announced: new Set(), returnsSeen: 0, isReturning: false };
    this.#clients.set(socket, client);
    keepWatch(socket, PING_INTERVAL_MS);
    socket.on('close', () => {
      this.#clients.delete(socket);
      removeAwarenessStates(this.#awareness, [...client.announced], undefined);
    });
    socket.on('message', (data: Buffer) => {
      // What follows a refused update must not be acknowledged as if that had been stored.
      if (socket.readyState !== socket.OPEN) return;
      try {
        this.#handle(socket, client, createDecoder(data));
      } catch {
        socket.close(CLOSE.malformed, 'The message is malformed.');
      }
    });

    socket.send(statusMessage(status));
    socket.send(encodeMessage(MESSAGE.sync, (encoder) => writeSyncStep1(encoder, this.doc)));
    socket.send(this.#awarenessMessage([...this.#awareness.getStates().keys()]));
  }

  sendUpdate(update: Uint8Array, except: unknown): void {
    this.#broadcast(
      encodeMessage(MESSAGE.sync, (encoder) => writeUpdate(encoder, update)),
      except,
    );
  }

  sendStatus(status: Partial<ProjectStatus>): void {
    this.#broadcast(statusMessage(status));
  }

  close(code: number, reason: string): void {
    for (const socket of this.#clients.keys()) socket.close(code, reason);
    this.#awareness.destroy();
  }

  #handle(socket: WebSocket, client: Client, decoder: Decoder): void {
    const type = readVarUint(decoder);
    if (type === MESSAGE.awareness) {
      applyAwarenessUpdate(this.#awareness, readVarUint8Array(decoder), socket);
    } else if (type === MESSAGE.saved) {
      // Messages are handled in order, so every update before this one is stored.
      socket.send(encodeMessage(MESSAGE.saved, (encoder) => writeVarUint(encoder, readVarUint(decoder))));
    } else if (type === MESSAGE.sync) {
      const asksForState = readVarUint(decoder) === messageYjsSyncStep1;
      const payload = readVarUint8Array(decoder);
      if (!asksForState) return this.#takeUpdate(socket, client, payload);
      client.returnsSeen = this.#returns;
      socket.send(encodeMessage(MESSAGE.sync, (encoder) => writeSyncStep2(encoder, this.doc, payload)));
    } else if (type === MESSAGE.returning) {
      client.isReturning = true;
    }
  }

  /**
   * After an outage everyone comes back at once. Two who merged against the same state would not see each other's
   * edits, and one would win silently, so the second is sent back to merge again.
   */
  #takeUpdate(socket: WebSocket, client: Client, update: Uint8Array): void {
    if (client.isReturning) {
      if (client.returnsSeen !== this.#returns) return socket.close(CLOSE.overtaken, 'Someone else came back first.');
      client.isReturning = false;
      this.#returns++;
    }
    this.receive(update, socket);
  }

  #awarenessMessage(ids: number[]): Uint8Array {
    return encodeMessage(MESSAGE.awareness, (encoder) =>
      writeVarUint8Array(encoder, encodeAwarenessUpdate(this.#awareness, ids)),
    );
  }

  #broadcast(message: Uint8Array, except?: unknown): void {
    for (const socket of this.#clients.keys())
      if (socket !== except && socket.readyState === socket.OPEN) socket.send(message);
  }
}
