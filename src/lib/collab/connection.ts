import type { Catalog } from '$lib/model/catalog';
import { Model, type Change, type Step } from '$lib/model/model';
import { readVarString, readVarUint } from 'lib0/decoding';
import { writeVarUint } from 'lib0/encoding';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';
import { observeDocument, readDocument, writeDocument } from './document';
import { encodeMessage } from './messages';
import { Presence } from './presence';
import { CLOSE, MESSAGE, SYNC_PATH, type ProjectInfo, type ProjectStatus } from './protocol';
import { catchUp, returnEdits } from './rejoin';

/** `saved` means that the server has acknowledged every edit. With `refused` it could not store one. */
export type SaveState = 'saved' | 'saving' | 'offline' | 'refused';

export interface ConnectionOptions {
  /** Such as `http://127.0.0.1:4747`. */
  readonly origin: string;
  readonly project: string;
  readonly catalog: Catalog;
  fetchInfo(): Promise<ProjectInfo>;
  /** For Node, which has none of its own before version 22. */
  readonly webSocket?: typeof WebSocket;
}

export type ConnectionEvent = 'status' | 'save' | 'presence' | 'epoch';

const RETRY_MS = { first: 200, longest: 2000 };

/**
 * A model that is kept in step with the server. Each time it connects it starts a fresh Yjs document, so documents
 * of different epochs cannot meet, and an update that the server dropped cannot stall those after it.
 */
export class Connection {
  readonly presence = new Presence(() => this.#emit('presence'));
  #model: Model | undefined;
  #info: ProjectInfo;
  /** Set only while it is in sync. */
  #provider: WebsocketProvider | undefined;
  #unsaved: { sequence: number; steps: Step[] }[] = [];
  #sequence = 0;
  #wasRefused = false;
  #hangUp: (() => void) | undefined;
  #isClosed = false;
  readonly #listeners = new Set<(event: ConnectionEvent) => void>();

  private constructor(
    private readonly options: ConnectionOptions,
    info: ProjectInfo,
  ) {
    this.#info = info;
  }

  /** Resolves once the document has arrived. */
  static async open(options: ConnectionOptions): Promise<Connection> {
    const connection = new Connection(options, await options.fetchInfo());
    await connection.#connect(connection.#info);
    return connection;
  }

  get model(): Model {
    return (this.#model ??= new Model(this.options.catalog));
  }

  get status(): ProjectStatus {
    return this.#info.status;
  }

  get hasUnsaved(): boolean {
    return this.#unsaved.length > 0;
  }

  get saveState(): SaveState {
    if (this.#wasRefused && this.hasUnsaved) return 'refused';
    return !this.#provider ? 'offline' : this.hasUnsaved ? 'saving' : 'saved';
  }

  on(listener: (event: ConnectionEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  edit(changes: readonly Change[]): Step[] {
    const steps = this.model.apply(changes);
    if (steps.length === 0) return steps;
    const sequence = ++this.#sequence;
    this.#unsaved.push({ sequence, steps });
    if (this.#provider) writeDocument(this.#provider.doc, steps);
    const socket = this.#provider?.ws;
    if (socket && socket.readyState === socket.OPEN)
      socket.send(encodeMessage(MESSAGE.saved, (encoder) => writeVarUint(encoder, sequence)));
    this.#emit('save');
    return steps;
  }

  close(): void {
    this.#isClosed = true;
    this.#hangUp?.();
  }

  #emit(event: ConnectionEvent): void {
    for (const listener of this.#listeners) listener(event);
  }

  #connect(info: ProjectInfo): Promise<void> {
    const { origin, project, webSocket } = this.options;
    const doc = new Y.Doc();
    // Tabs must not sync past the server, or "saved" would not mean stored.
    const settings = {
      params: { epoch: info.epoch },
      disableBc: true,
      ...(webSocket && { WebSocketPolyfill: webSocket }),
    };
    const provider = new WebsocketProvider(origin.replace(/^http/, 'ws') + SYNC_PATH, project, doc, settings);
    provider.messageHandlers[MESSAGE.saved] = (_, decoder) => {
      const sequence = readVarUint(decoder);
      this.#unsaved = this.#unsaved.filter((edit) => edit.sequence > sequence);
      this.#wasRefused = false;
      this.#emit('save');
    };
    provider.messageHandlers[MESSAGE.status] = (_, decoder) => {
      this.#info = {
        ...this.#info,
        status: { ...this.status, ...(JSON.parse(readVarString(decoder)) as Partial<ProjectStatus>) },
      };
      this.#emit('status');
    };

    return new Promise((resolve, reject) => {
      const onClose = (event: CloseEvent | null): void => {
        const wasInSync = this.#provider === provider;
        this.#wasRefused ||= event?.code === CLOSE.notStored;
        this.#hangUp?.();
        if (wasInSync) void this.#reconnect();
        else reject(new Error(event?.reason || 'The server closed the connection.'));
      };
      this.#hangUp = () => {
        this.#hangUp = this.#provider = undefined;
        provider.off('connection-close', onClose);
        provider.destroy();
        doc.destroy();
        this.presence.attach(undefined);
        this.#emit('save');
      };
      provider.on('connection-close', onClose);
      provider.once('sync', () => {
        this.#join(provider, info.epoch);
        resolve();
      });
    });
  }

  #join(provider: WebsocketProvider, epoch: string): void {
    const remote = new Model(this.options.catalog, readDocument(provider.doc));
    const isNewEpoch = epoch !== this.#info.epoch;
    const model = (this.#model ??= remote);
    const returned = returnEdits(
      model,
      this.#unsaved.flatMap(({ steps }) => steps),
      remote,
      isNewEpoch,
    );
    this.#info = { ...this.#info, epoch };
    this.#provider = provider;
    this.#unsaved = [];
    if (isNewEpoch) this.#emit('epoch');
    if (model !== remote) model.apply(catchUp(model, remote));
    observeDocument(provider.doc, (changes) => model.apply(changes));
    if (returned.length > 0) provider.ws?.send(encodeMessage(MESSAGE.returning, () => {}));
    this.edit(returned);
    this.presence.attach(provider.awareness);
    this.#emit('save');
  }

  async #reconnect(): Promise<void> {
    for (
      let wait = this.#wasRefused ? RETRY_MS.longest : RETRY_MS.first;
      !this.#isClosed;
      wait = Math.min(2 * wait, RETRY_MS.longest)
    ) {
      await new Promise((resolve) => setTimeout(resolve, wait));
      try {
        const info = this.#isClosed ? undefined : await this.options.fetchInfo();
        if (info && !this.#isClosed) await this.#connect(info);
        return;
      } catch {
        // The server is still away. The state says "offline" until it is back.
      }
    }
  }
}
