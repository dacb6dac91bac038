import { once } from 'node:events';
import { catalog } from '$lib/catalog';
import { readDocument } from '$lib/collab/document';
import { encodeMessage } from '$lib/collab/messages';
import { MESSAGE } from '$lib/collab/protocol';
import { createDecoder, readVarUint } from 'lib0/decoding';
import { createEncoder, toUint8Array, writeVarString, writeVarUint, writeVarUint8Array } from 'lib0/encoding';
import { expect, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { readSyncMessage, writeSyncStep1, writeUpdate } from 'y-protocols/sync';
import * as Y from 'yjs';

export const updateMessage = (update: Uint8Array) =>
  encodeMessage(MESSAGE.sync, (encoder) => writeUpdate(encoder, update));

export function presenceMessage(id: number, clock: number, state: object | null) {
  const inner = createEncoder();
  for (const number of [1, id, clock]) writeVarUint(inner, number);
  writeVarString(inner, JSON.stringify(state));
  return encodeMessage(MESSAGE.awareness, (encoder) => writeVarUint8Array(encoder, toUint8Array(inner)));
}

/** A program of somebody's own on the document's socket, which keeps to none of the editor's rules. */
export async function rawSocket(origin: string, project: string, epoch: string, headers = {}) {
  const socket = new WebSocket(`${origin.replace('http', 'ws')}/sync/${project}?epoch=${epoch}`, { headers });
  onTestFinished(() => socket.terminate());
  const doc = new Y.Doc();
  const fields = doc.getMap('fields');
  const contents = () => [...readDocument(doc, catalog).contents()];
  let answer: (outcome: 'taken') => void = () => {};
  socket.on('message', (data: Buffer) => {
    const decoder = createDecoder(data);
    const type = readVarUint(decoder);
    if (type === MESSAGE.sync) readSyncMessage(decoder, createEncoder(), doc, 'server');
    if (type === MESSAGE.saved) answer('taken');
  });
  await once(socket, 'open');
  const closed = once(socket, 'close').then(([code]) => code as number);
  socket.send(encodeMessage(MESSAGE.sync, (encoder) => writeSyncStep1(encoder, doc)));
  await vi.waitFor(() => expect(contents()).not.toEqual([]), { timeout: 30_000, interval: 5 });

  return {
    doc,
    fields,
    closed,
    /** The key of one of the valve's fields. */
    keyOf(field: string) {
      const { revision, entity } = contents().find((change) => change.field === 'z') ?? {};
      return `${revision}/${entity}/${field}`;
    },
    /** The update of whatever `change` does to the document. */
    record(change: () => void) {
      let recorded: Uint8Array = new Uint8Array();
      doc.once('update', (update) => (recorded = update));
      doc.transact(change);
      return recorded;
    },
    /** Gives 'taken' if the server acknowledges the messages, and otherwise the code with which it closes. */
    send(...messages: Uint8Array[]) {
      for (const message of messages) socket.send(message);
      socket.send(encodeMessage(MESSAGE.saved, (encoder) => writeVarUint(encoder, 1)));
      return Promise.race([closed, new Promise<'taken'>((resolve) => (answer = resolve))]);
    },
  };
}
