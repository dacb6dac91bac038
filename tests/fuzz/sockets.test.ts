import { catalog } from '$lib/catalog';
import { fieldsOf, readDocument } from '$lib/collab/document';
import { encodeMessage } from '$lib/collab/messages';
import { MESSAGE } from '$lib/collab/protocol';
import { ProjectError } from '$lib/project/folder';
import { log } from '$lib/server/operations/log';
import { readFromPeer } from '$lib/server/runs/feed-messages';
import { readRequest } from '$lib/server/runs/requests';
import { stringify } from 'devalue';
import { writeVarString, writeVarUint } from 'lib0/encoding';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeSyncStep1 } from 'y-protocols/sync';
import * as Y from 'yjs';
import type { Dice } from '../property/dice';
import { openOffice } from '../server/office';
import { presenceMessage, updateMessage } from '../server/raw-socket';
import { stand } from '../server/stand';
import { BOTH, fuzz } from './fuzz';
import { mutateBytes, mutateData, mutateText } from './mutations';
import { resultOf } from './outcomes';

/** What an editor could send next, with a fault in what it says or in how it is encoded. */
function messageAbout(doc: Y.Doc, dice: Dice) {
  const own = new Y.Doc();
  Y.applyUpdate(own, Y.encodeStateAsUpdate(doc));
  own.clientID = dice.int(1, 2 ** 31);
  const edit = () => {
    let update: Uint8Array = new Uint8Array();
    own.once('update', (made) => (update = made));
    const pairs = [...readDocument(own, catalog).contents()].map(
      ({ revision, entity, field, value }) => [`${revision}/${entity}/${field}`, value] as const,
    );
    const [key, value] = dice.pick(pairs);
    const other = dice.chance(0.5) ? dice.pick(pairs)[1] : mutateData(dice, value);
    fieldsOf(own).set(dice.chance(0.8) ? key : mutateText(dice, key), other as never);
    return updateMessage(update);
  };
  const preface = JSON.stringify(mutateData(dice, { label: 'Move', seen: 1, isReturning: false })) ?? '';
  const message = dice.pick([
    edit,
    edit,
    () => presenceMessage(own.clientID, 1, { cursor: mutateData(dice, { x: 1, y: 2 }) }),
    () => encodeMessage(MESSAGE.preface, (encoder) => writeVarString(encoder, preface)),
    () => encodeMessage(MESSAGE.saved, (encoder) => writeVarUint(encoder, 1)),
    () => encodeMessage(MESSAGE.sync, (encoder) => writeSyncStep1(encoder, own)),
  ])();
  return dice.chance(0.6) ? mutateBytes(dice, message) : message;
}

test('a message on the document’s socket closes at most that socket, and the others stay in step', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval', 'clearTimeout', 'clearInterval'] });
  const { level } = log;
  log.level = 'error';
  onTestFinished(() => void ((log.level = level), vi.useRealTimers()));
  const count = await fuzz(
    0.8,
    () => ({ 'panelwright.toml': 'target = "standalone"', 'Stand.toml': stand() }),
    async (files, dice) => {
      const office = await openOffice(files);
      try {
        const [ann, bob] = [await office.join('Ann'), await office.join('Bob')];
        const { cable } = bob;
        cable.send(messageAbout(office.document.doc, dice));
        // Bob's own editor did not send it, so it hears nothing of what becomes of it.
        cable.onmessage = undefined;
        await office.flow();
        expect(ann.cable.serverEnd.readyState).toBe(ann.cable.OPEN);
        expect(new Set(ann.connection.model.contents())).toEqual(new Set(office.document.model.contents()));
        resultOf(() => office.copy.plan(), ProjectError);
        return office.closings.length === 0;
      } finally {
        await office.close();
      }
    },
  );
  expect(count).toEqual(BOTH);
});

test('a message to a run is understood, or dropped', async () => {
  const signal = { name: 'Valve', member: '' };
  const orders = [
    { type: 'set', settings: [{ signal, value: 'OPEN' }] },
    { type: 'press', object: 'a', click: { x: 1, y: 2, width: 3, height: 4, button: 'left' } },
    { type: 'seek', step: 5 },
  ];
  const count = await fuzz(
    5,
    (dice) => {
      const request = { type: 'order', order: dice.pick(orders) };
      return dice.chance(0.5) ? stringify(mutateData(dice, request)) : mutateText(dice, stringify(request));
    },
    (text) => {
      const request = readRequest(text);
      if (request) expect(readRequest(stringify(request))).toEqual(request);
      return request !== undefined;
    },
  );
  expect(count).toEqual(BOTH);
});

test('a peer’s message has values, or gets a reason', async () => {
  const sample = { type: 'signals', values: { 'Tank.pressure': 101.3, Valve: 'OPEN' }, fresh_s: 2 };
  const count = await fuzz(
    5,
    (dice) =>
      dice.chance(0.5) ? (JSON.stringify(mutateData(dice, sample)) ?? '') : mutateText(dice, JSON.stringify(sample)),
    (text) => {
      const message = readFromPeer(text);
      if (typeof message === 'string') expect(message).toMatch(/^(The message is not JSON|A message is|"\w+" must be)/);
      else expect(message).toMatchObject({ values: expect.any(Object), fresh_s: expect.any(Number) });
      return typeof message !== 'string';
    },
  );
  expect(count).toEqual(BOTH);
});
