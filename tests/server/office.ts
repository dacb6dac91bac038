import { EventEmitter } from 'node:events';
import { catalog } from '$lib/catalog';
import { Connection } from '$lib/collab/connection';
import type { Visitor } from '$lib/collab/roles';
import { Sqlite } from '$lib/server/store/sqlite';
import { Store } from '$lib/server/store/store';
import { SharedDocument } from '$lib/server/sync/shared-document';
import { Sockets } from '$lib/server/sync/sockets';
import { WorkingCopy } from '$lib/server/working-copy';
import { vi } from 'vitest';
import { openInMemory } from '../support/memory-project';

const [OPEN, CLOSED] = [1, 3];

/** A socket's two ends, between which nothing moves until the test says so. */
class Cable {
  readonly up: (() => void)[] = [];
  readonly down: (() => void)[] = [];
  readonly OPEN = OPEN;
  readyState = OPEN;
  onopen?: () => void;
  onmessage?: (event: { data: Uint8Array }) => void;
  onclose?: (event: { code: number; reason: string }) => void;

  readonly serverEnd = Object.assign(new EventEmitter(), {
    OPEN,
    readyState: OPEN,
    bufferedAmount: 0,
    ping: () => void this.serverEnd.emit('pong'),
    send: (data: Uint8Array) => void this.down.push(() => this.onmessage?.({ data })),
    close: (code = 1006, reason = '') => {
      if (this.serverEnd.readyState === CLOSED) return;
      this.serverEnd.readyState = CLOSED;
      this.down.push(() => this.onclose?.({ code, reason }));
      this.up.push(() => this.serverEnd.emit('close'));
    },
  });

  send(data: Uint8Array) {
    this.up.push(() => this.serverEnd.emit('message', Buffer.from(data)));
  }

  close() {
    this.readyState = CLOSED;
    this.up.push(() => this.serverEnd.close());
  }
}

/**
 * The server's document and the browser's connection, as they are, on a network that the test works by hand. It needs
 * fake timers for `setTimeout` and `setInterval`.
 */
export async function openOffice(files: Record<string, string>) {
  const { folder } = openInMemory(files);
  const store = new Store(new Sqlite(':memory:'));
  const document = await SharedDocument.open(store, 'office');
  const copy = await document.turn((turn) => WorkingCopy.open(document, folder, turn));
  const sockets = new Sockets(document, () => {});
  document.listener = {
    onStored: (updates) => updates.forEach((update) => sockets.sendUpdate(update)),
    onLost: (error) => {
      throw error;
    },
  };
  const cables: Cable[] = [];
  const desks: Awaited<ReturnType<typeof arrive>>[] = [];
  const closings: number[] = [];

  /** Lets the server store what has reached it. */
  async function work() {
    await new Promise(setImmediate);
    await document.settled(() => {});
    await new Promise(setImmediate);
  }

  /** Delivers everything, until nothing is on its way. */
  async function flow() {
    do {
      for (const { up, down } of cables) for (const deliver of [...up.splice(0), ...down.splice(0)]) deliver();
      await work();
    } while (cables.some(({ up, down }) => up.length + down.length > 0));
  }

  async function arrive(name: string) {
    const you: Visitor = { id: name, name, role: 'editor', isLocal: false, mayOperate: false };
    const status = {} as never;
    const desk = { cable: new Cable(), isAway: false };
    const webSocket = function () {
      const cable = (desk.cable = new Cable());
      cables.push(cable);
      cable.down.push(() => cable.onopen?.());
      const { close } = cable.serverEnd;
      cable.serverEnd.close = (code, reason) => (code && closings.push(code), close(code, reason));
      sockets.join(cable.serverEnd as never, you, status);
      return cable;
    } as never;
    const fetchInfo = async () => {
      if (desk.isAway) throw new Error('The server cannot be reached.');
      return { epoch: document.head.epoch, status, you };
    };
    const opening = Connection.open({ origin: 'http://office', project: 'office', catalog, fetchInfo, webSocket });
    await work();
    await flow();
    return Object.assign(desk, {
      connection: await opening,
      /** What was on its way to the server is lost, or else arrives whenever it is delivered. */
      unplug(losesSent = true) {
        const { cable } = desk;
        desk.isAway = true;
        cable.down.length = 0;
        if (losesSent) cable.up.length = 0;
        cable.onclose?.({ code: 1006, reason: '' });
      },
    });
  }

  return {
    store,
    folder,
    document,
    copy,
    cables,
    /** The codes with which the server has closed sockets. */
    closings,
    work,
    flow,
    async join(name: string) {
      const desk = await arrive(name);
      desks.push(desk);
      return desk;
    },
    /** Everyone comes back, and all is delivered and saved. */
    async settle() {
      for (const desk of desks) desk.isAway = false;
      for (let round = 0; round < 50; round++) {
        await flow();
        if (desks.every(({ connection }) => connection.saveState === 'saved')) return;
        vi.advanceTimersByTime(2000);
        await work();
      }
      throw new Error(`They never settle: ${desks.map(({ connection }) => connection.saveState)}`);
    },
    async close() {
      for (const { connection } of desks) connection.close();
      sockets.close(1001, '');
      await document.close();
      await store.close();
      // The cables never tell the server that they have closed, so its heartbeats would pile up from office to office.
      vi.clearAllTimers();
    },
  };
}
