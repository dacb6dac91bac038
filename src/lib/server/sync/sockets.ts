import { encodeMessage } from '$lib/collab/messages';
import { CLOSE, MESSAGE, type Preface, type ProjectStatus } from '$lib/collab/protocol';
import { may, type Visitor } from '$lib/collab/roles';
import { createDecoder, readVarString, readVarUint, readVarUint8Array, type Decoder } from 'lib0/decoding';
import { writeVarString, writeVarUint, writeVarUint8Array } from 'lib0/encoding';
import * as v from 'valibot';
import type { WebSocket } from 'ws';
import { messageYjsSyncStep1, writeSyncStep2, writeUpdate } from 'y-protocols/sync';
import { keepWatch } from '../heartbeat';
import { Allowance, BYTE_RATE, MAX_BACKLOG_BYTES, MAX_PRESENCE_BYTES, MESSAGE_RATE } from '../limits';
import { log } from '../operations/log';
import { metrics } from '../operations/metrics';
import { Refusal } from '../refusal';
import { StoreFailure } from '../store/database';
import { Company, type Attendee } from './company';
import { Inbox, Overtaken, type Sender } from './inbox';
import { isEmpty } from './inspect';
import type { Announcement, SharedDocument } from './shared-document';

const PING_INTERVAL_MS = 20_000;
/** In messages. An editor asks for the whole document once. */
const COST_OF_DOCUMENT = 2000;
const MAX_LABEL_LENGTH = 120;
const PREFACE = v.object({
  label: v.pipe(
    v.string(),
    v.transform((label) => label.slice(0, MAX_LABEL_LENGTH)),
  ),
  seen: v.number(),
  isReturning: v.boolean(),
});

export const NOT_STORED = 'The server cannot store edits. Its disk may be full, or its database away.';

interface Client extends Sender, Attendee {
  readonly socket: WebSocket;
  readonly author: Visitor;
  readonly messages: Allowance;
  readonly bytes: Allowance;
  preface?: Preface;
  /** Settles when its last update is stored, or its socket closed over it. */
  stored: Promise<void>;
}

function statusMessage(status: Partial<ProjectStatus>): Uint8Array {
  return encodeMessage(MESSAGE.status, (encoder) => writeVarString(encoder, JSON.stringify(status)));
}

function awarenessMessage(update: Uint8Array): Uint8Array {
  return encodeMessage(MESSAGE.awareness, (encoder) => writeVarUint8Array(encoder, update));
}

/** One that has stopped reading is cut off, rather than kept in memory. */
function send({ socket }: Client, message: Uint8Array): void {
  if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate();
  else if (socket.readyState === socket.OPEN) socket.send(message);
}

/** The editors that are connected to one document, and y-websocket's protocol with them. */
export class Sockets {
  readonly company: Company;
  readonly #clients = new Set<Client>();
  readonly #inbox: Inbox;
  #isDraining = false;

  constructor(
    private readonly document: SharedDocument,
    tellOtherServers: (presence: Uint8Array) => void,
  ) {
    this.#inbox = new Inbox(document);
    this.company = new Company(document.doc, (update, isOwn) => {
      // The sender gets it too: y-websocket takes a silent server for a dead one.
      this.#broadcast(awarenessMessage(update));
      if (isOwn) tellOtherServers(update);
    });
  }

  join(socket: WebSocket, author: Visitor, status: ProjectStatus): void {
    const [messages, bytes] = [new Allowance(MESSAGE_RATE), new Allowance(BYTE_RATE)];
    const client: Client = { socket, author, messages, bytes, stored: Promise.resolve() };
    this.#clients.add(client);
    metrics.editors.inc();
    keepWatch(socket, PING_INTERVAL_MS);
    socket.on('close', () => {
      this.#clients.delete(client);
      metrics.editors.dec();
      this.company.leave(client);
    });
    socket.on('message', (data: Buffer) => {
      // What follows a refused update must not be acknowledged as if that had been stored.
      if (socket.readyState !== socket.OPEN || this.#isDraining) return;
      if (!messages.take() || !bytes.take(data.length)) return this.#refuse(client, 'tooMuch', 'Too much at once.');
      try {
        this.#handle(client, createDecoder(data));
      } catch {
        this.#refuse(client, 'malformed', 'The message is malformed.');
      }
    });
    send(client, statusMessage(status));
    send(client, awarenessMessage(this.company.everyone));
  }

  sendUpdate({ data, sequence, sender }: Announcement): void {
    const message = encodeMessage(MESSAGE.sync, (encoder) => {
      writeUpdate(encoder, data);
      writeVarUint(encoder, sequence);
    });
    this.#broadcast(message, sender);
  }

  sendStatus(status: Partial<ProjectStatus>): void {
    this.#broadcast(statusMessage(status));
  }

  /** Takes no more messages, and resolves when those that it has taken are answered. */
  async drain(): Promise<void> {
    this.#isDraining = true;
    await Promise.all([...this.#clients].map(({ stored }) => stored));
  }

  close(code: number, reason: string): void {
    for (const { socket } of this.#clients) socket.close(code, reason);
    this.company.close();
  }

  #handle(client: Client, decoder: Decoder): void {
    const type = readVarUint(decoder);
    if (type === MESSAGE.awareness) {
      const update = readVarUint8Array(decoder);
      // An echo of many people's presence can be that long, and the next message does without it.
      if (update.length <= MAX_PRESENCE_BYTES) this.company.hear(update, client);
    } else if (type === MESSAGE.preface) {
      client.preface = v.parse(PREFACE, JSON.parse(readVarString(decoder)));
    } else if (type === MESSAGE.saved) {
      this.#acknowledge(client, readVarUint(decoder));
    } else if (type === MESSAGE.sync) {
      const asksForState = readVarUint(decoder) === messageYjsSyncStep1;
      const payload = readVarUint8Array(decoder);
      if (asksForState) this.#sendState(client, payload);
      else if (!isEmpty(payload)) this.#takeUpdate(client, payload);
    }
  }

  #acknowledge(client: Client, number: number): void {
    client.stored = client.stored.then(() =>
      send(
        client,
        encodeMessage(MESSAGE.saved, (encoder) => {
          writeVarUint(encoder, number);
          writeVarUint(encoder, this.document.sequence);
        }),
      ),
    );
  }

  #sendState(client: Client, stateVector: Uint8Array): void {
    if (!client.messages.take(COST_OF_DOCUMENT)) return this.#refuse(client, 'tooMuch', 'Too much at once.');
    const { document } = this;
    const sendState = (): void =>
      send(
        client,
        encodeMessage(MESSAGE.sync, (encoder) => {
          writeSyncStep2(encoder, document.doc, stateVector);
          writeVarUint(encoder, document.sequence);
        }),
      );
    // In a turn, so that whoever comes from another server finds all that was saved there.
    document
      .turn(() => undefined)
      .then(() => document.settled(sendState))
      .catch((error: Error) => this.#fail(client, error));
  }

  #takeUpdate(client: Client, update: Uint8Array): void {
    const { author, preface } = client;
    if (!may(author, 'editor'))
      return this.#refuse(client, 'forbidden', `Your role is ${author.role}, which cannot edit.`);
    client.preface = undefined;
    const stored = this.#inbox.receive(update, client, preface).catch((error: Error) => this.#fail(client, error));
    client.stored = client.stored.then(() => stored);
  }

  #fail(client: Client, error: Error): void {
    if (error instanceof StoreFailure) this.#refuse(client, 'notStored', NOT_STORED, error);
    else if (error instanceof Overtaken) this.#refuse(client, 'overtaken', error.message);
    else if (error instanceof Refusal) client.socket.close(CLOSE.stopping, error.message);
    else this.#refuse(client, 'malformed', 'The message is malformed.', error);
  }

  #refuse({ socket, author }: Client, cause: keyof typeof CLOSE, reason: string, error?: Error): void {
    if (socket.readyState !== socket.OPEN) return;
    metrics.refusals.inc({ cause });
    const level = cause === 'overtaken' ? 'info' : 'warn';
    log[level]({ project: this.document.project, person: author.id, cause }, error?.message ?? reason);
    socket.close(CLOSE[cause], reason);
  }

  #broadcast(message: Uint8Array, except?: object): void {
    for (const client of this.#clients) if (client !== except) send(client, message);
  }
}
