import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { CLOSE } from '$lib/collab/protocol';
import { MAX_MESSAGE_BYTES, MESSAGE_RATE } from '$lib/server/limits';
import { log } from '$lib/server/operations/log';
import { backUp, restore } from '$lib/server/store/backup';
import { StoreFailure } from '$lib/server/store/database';
import { StoredDocument } from '$lib/server/store/documents';
import { Store } from '$lib/server/store/store';
import { COMPACTION } from '$lib/server/sync/shared-document';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import * as Y from 'yjs';
import { fingerprints, tempFolder } from '../support/cli';
import { onBothStores } from '../support/stores';
import { headersOf, host } from './host';
import { presenceMessage, rawSocket, updateMessage } from './raw-socket';
import { eventually } from './session';
import { setValve, stand, standFolder, until, valveOf } from './stand';

log.level = 'silent';
afterEach(() => void vi.restoreAllMocks());
const { add } = StoredDocument.prototype;

type Raw = Awaited<ReturnType<typeof rawSocket>>;
const setZ = ({ record, fields, keyOf }: Raw, value: unknown = 7) => record(() => fields.set(keyOf('z'), value));

/** Yjs itself would take all but the first two. */
const MALFORMED: Record<string, (raw: Raw) => Uint8Array> = {
  'bytes that are no update': () => Uint8Array.of(200, 200, 200),
  'half an update': (raw) => setZ(raw).slice(0, 12),
  'one that follows a missing one': (raw) => (setZ(raw), setZ(raw, 8)),
  'a deleted key': (raw) =>
    raw.record(() => (raw.fields.delete(raw.keyOf('width')), raw.fields.set(raw.keyOf('z'), 7))),
  'another map': (raw) => raw.record(() => raw.doc.getMap('other').set(raw.keyOf('z'), 7)),
  'another seed': (raw) => raw.record(() => raw.doc.getMap('seed').set('seed', '[]')),
  'a deleted seed': (raw) => raw.record(() => (raw.doc.getMap('seed').clear(), raw.fields.set(raw.keyOf('z'), 7))),
  'a nested map': (raw) => setZ(raw, new Y.Map()),
  'a value that no field has': (raw) => setZ(raw, { toml: 7 }),
  'a key of no entity': (raw) => raw.record(() => raw.fields.set('z', 7)),
  'somebody else’s id': (raw) => (([raw.doc.clientID] = raw.doc.store.clients.keys()), setZ(raw)),
};

onBothStores((newData) => {
  async function open() {
    const [dir, data] = [standFolder(), await newData()];
    const server = await host(dir, data);
    const raw = async (token?: string) =>
      rawSocket(server.origin, server.project, (await server.room()).document.head.epoch, token && headersOf(token));
    return { dir, data, server, raw };
  }

  test('an edit is stored before it is acknowledged, passed on, or given to a newcomer', async () => {
    const { server } = await open();
    const [ann, bob] = [await server.connect(), await server.connect()];
    let release = () => {};
    const held = vi.spyOn(StoredDocument.prototype, 'add').mockImplementationOnce(async function (...given) {
      await new Promise<void>((resolve) => (release = resolve));
      return add.apply(this, given);
    });
    setValve(ann, 'z', 2);
    await eventually(() => expect(held).toHaveBeenCalled());
    const arriving = server.connect();
    expect([await Promise.race([arriving, delay(200, 'waits')]), ann.saveState, valveOf(bob).z]).toEqual([
      'waits',
      'saving',
      1,
    ]);
    release();
    await until(ann, 'saved');
    expect(valveOf(await arriving).z).toBe(2);
    await eventually(() => expect(valveOf(bob).z).toBe(2));
  });

  test('an edit that the store refuses reaches nobody, is "not saved", and is saved when the store is back', async () => {
    const { server } = await open();
    const [ann, bob] = [await server.connect(), await server.connect()];
    const full = vi.spyOn(StoredDocument.prototype, 'add').mockRejectedValue(new StoreFailure(new Error('full')));
    setValve(ann, 'z', 2);
    await until(ann, 'refused');
    expect([valveOf(ann).z, valveOf(bob).z, valveOf(await server.connect()).z]).toEqual([2, 1, 1]);
    full.mockRestore();
    await until(ann, 'saved');
    await eventually(() => expect(valveOf(bob).z).toBe(2));
  });

  test('with the store two seconds late, two who join after a restart and export at once get nothing empty or doubled', async () => {
    const { dir, data, server } = await open();
    const ann = await server.connect();
    setValve(ann, 'pos2d.x', 5);
    await until(ann, 'saved');
    ann.close();
    await server.stop();

    const again = await host(dir, data);
    // So that it is the two who open it, as they would any project but the first.
    await (await again.room()).stop();
    const { updatesAfter } = StoredDocument.prototype;
    const late = vi.spyOn(StoredDocument.prototype, 'updatesAfter').mockImplementation(async function (sequence) {
      return (await Promise.all([updatesAfter.call(this, sequence), delay(2000)]))[0];
    });
    vi.spyOn(StoredDocument.prototype, 'add').mockImplementation(async function (...given) {
      await delay(2000);
      return add.apply(this, given);
    });
    const [one, two, ...exports] = await Promise.all([
      again.connect(),
      again.connect(),
      again.export(),
      again.export(),
    ]);
    expect(late).toHaveBeenCalled();
    expect([valveOf(one)['pos2d.x'], valveOf(two)['pos2d.x']]).toEqual([5, 5]);
    expect(exports.map(({ files }) => files.length).sort()).toEqual([0, 1]);
    expect(readFileSync(join(dir, 'Stand.toml'), 'utf8')).toBe(stand(5));
  });

  test('a long log is folded, and keeps its edits and its history; none of it is in the project', async () => {
    const { dir, data, server } = await open();
    const before = fingerprints(dir);
    const ann = await server.connect();
    const count = COMPACTION.above + 100;
    for (let z = 2; z <= count; z++) {
      setValve(ann, 'z', z);
      if (z % 100 === 0) await until(ann, 'saved');
    }
    ann.close();
    await server.stop();
    const again = await host(dir, data);
    const stored = again.hub.store.document(again.project);
    expect(valveOf(await again.connect()).z).toBe(count);
    expect((await stored.updatesAfter(-1)).length).toBeLessThan(COMPACTION.keeping + 110);
    expect(await stored.events(0, 2 * count, 2 * count)).toHaveLength(count);
    expect(fingerprints(dir)).toEqual(before);
  });

  test('a clean stop stores and acknowledges what has arrived', async () => {
    const { server } = await open();
    const ann = await server.connect();
    let stopping: Promise<void> | undefined;
    vi.spyOn(StoredDocument.prototype, 'add').mockImplementationOnce(async function (...given) {
      await delay(100);
      stopping = server.stop();
      await delay(100);
      return add.apply(this, given);
    });
    setValve(ann, 'z', 2);
    await until(ann, 'offline');
    await stopping;
    expect(ann.hasUnsaved).toBe(false);
  });

  test('a malformed update closes its own socket, and harms nobody else', async () => {
    const { dir, data, server, raw } = await open();
    const ann = await server.connect();
    setValve(ann, 'width', 11);
    await until(ann, 'saved');
    const before = valveOf(ann);
    const states: string[] = [];
    ann.on((event) => event === 'save' && states.push(ann.saveState));
    for (const [name, make] of Object.entries(MALFORMED)) {
      const faulty = await raw();
      expect([name, await faulty.send(updateMessage(make(faulty)))]).toEqual([name, CLOSE.malformed]);
    }
    const sound = await raw();
    expect(await sound.send(updateMessage(setZ(sound)))).toBe('taken');
    const older = new WebSocket(`${server.origin.replace('http', 'ws')}/sync/${server.project}?epoch=older`);
    expect((await once(older, 'close'))[0]).toBe(CLOSE.otherEpoch);
    expect(states).toEqual([]);
    await server.stop();
    expect(valveOf(await (await host(dir, data)).connect())).toEqual({ ...before, z: 7 });
  });

  test('the server says who made an edit and who is there, whatever a client claims', async () => {
    const { server, raw } = await open();
    const [gus, eve] = [await server.invite('Gus', 'editor'), await server.invite('Eve', 'viewer')];
    const [lou, guest, claimant] = [await server.connect(), await server.connect(gus.token), await raw(eve.token)];
    guest.presence.update({ color: '#112233', cursor: { x: 1, y: 2 } });
    await eventually(() => expect(lou.presence.peers).toMatchObject([{ name: 'Gus', cursor: { x: 1, y: 2 } }]));
    const claim = { name: 'Gus', person: gus.invitation.id, color: '#000000', cursor: { x: 9, y: 9 } };
    await claimant.send(presenceMessage(guest.presence.ownId, 9999, claim), presenceMessage(5, 1, claim));
    await eventually(() =>
      expect(lou.presence.peers).toMatchObject([
        { name: 'Gus', cursor: { x: 1, y: 2 } },
        { name: 'Eve', person: eve.invitation.id },
      ]),
    );
    guest.act('Raise', () => setValve(guest, 'z', 2));
    await until(guest, 'saved');
    expect(await server.hub.store.document(server.project).events(0, 99, 1)).toMatchObject([
      { author: { id: gus.invitation.id, name: 'Gus' }, label: 'Raise', steps: [{ field: 'z', before: 1, value: 2 }] },
    ]);
    guest.close();
    await eventually(() => expect(lou.presence.peers).toMatchObject([{ name: 'Eve' }]));
  });

  test('an invitation that expires, changes or is revoked closes its sockets, and its work is kept', async () => {
    const { server } = await open();
    const { invitations } = server.hub.access;
    const { invitation, token } = await server.invite('Gus', 'editor');
    const gus = await server.connect(token);
    const change = (terms: object) => invitations.change(server.project, invitation.id, { ...invitation, ...terms });

    await change({ expiresAt: Date.now() + 50 });
    await eventually(() => expect(gus.exclusion).toContain('expired'));
    setValve(gus, 'z', 2);
    expect(gus.saveState).toBe('refused');
    await change({ role: 'viewer' });
    await eventually(() => expect(gus.refusal).toContain('viewer'));
    expect([valveOf(gus).z, valveOf((await server.room()).document).z]).toEqual([2, 1]);
    await change({});
    await until(gus, 'saved');
    expect(valveOf((await server.room()).document).z).toBe(2);
    await invitations.revoke(server.project, invitation.id);
    await eventually(() => expect(gus.exclusion).toContain('revoked'));
  });

  test('a backup restores into the other kind of store and another folder, and over a running server', async () => {
    const { dir, server } = await open();
    const [ann, file] = [await server.connect(), join(tempFolder(), 'monday.db')];
    const [kept, revoked] = [await server.invite('Gus', 'editor'), await server.invite('Eve', 'editor')];
    setValve(ann, 'z', 2);
    await until(ann, 'saved');
    await backUp(server.hub.store, file);
    const bytes = readFileSync(file);
    expect(bytes.includes(kept.token)).toBe(false);
    await expect(backUp(server.hub.store, file)).rejects.toThrow('exists already');

    const [elsewhere, data] = [standFolder(), tempFolder()];
    const store = await Store.open(data);
    onTestFinished(() => store.close());
    await restore(file, store, { replace: false, moves: new Map([[dir, elsewhere]]) });
    const moved = await host(elsewhere, data);
    expect(valveOf(await moved.connect(kept.token)).z).toBe(2);
    expect(await store.document(moved.project).events(0, 99, 99)).toHaveLength(2);

    setValve(ann, 'z', 3);
    await until(ann, 'saved');
    await server.hub.access.invitations.revoke(server.project, revoked.invitation.id);
    await expect(restore(file, server.hub.store, { replace: false, moves: new Map() })).rejects.toThrow('--replace');
    await restore(file, server.hub.store, { replace: true, moves: new Map() });
    await eventually(() => expect([valveOf(ann).z, ann.saveState]).toEqual([2, 'saved']));
    await expect(server.connect(revoked.token)).rejects.toThrow('revoked');
    expect(readFileSync(file).equals(bytes)).toBe(true);
  });

  test('a hand edit is merged in beside unexported work, while the server runs and while it is down', async () => {
    const { dir, data, server } = await open();
    const ann = await server.connect();
    setValve(ann, 'z', 2);
    await until(ann, 'saved');
    writeFileSync(join(dir, 'Stand.toml'), stand(5));
    await eventually(() => expect(valveOf(ann)).toMatchObject({ 'pos2d.x': 5, z: 2 }));
    ann.close();
    await server.stop();
    writeFileSync(join(dir, 'Stand.toml'), stand(6));
    expect(valveOf(await (await host(dir, data)).connect())).toMatchObject({ 'pos2d.x': 6, z: 2 });
  });
});

test('too large a message, or too many, close only that socket', async () => {
  const server = await host(standFolder(), tempFolder());
  const { epoch } = (await server.room()).document.head;
  const [ann, large, many] = [
    await server.connect(),
    ...(await Promise.all([1, 2].map(() => rawSocket(server.origin, server.project, epoch)))),
  ];
  expect(await large.send(new Uint8Array(MAX_MESSAGE_BYTES.sync + 1))).toBe(CLOSE.tooLarge);
  expect(await many.send(...Array(3 * MESSAGE_RATE.burst).fill(Uint8Array.of(99)))).toBe(CLOSE.tooMuch);
  setValve(ann, 'z', 2);
  await until(ann, 'saved');
});

test.each(['.git/hooks/pre-commit', 'plugin.dll', '../Outside.toml', '.github/Stand.toml'])(
  'a revision that names %s as a file of its own is not exported',
  async (path) => {
    const dir = standFolder();
    const server = await host(dir, tempFolder());
    const ann = await server.connect();
    const [revision] = ann.model.revisions.keys();
    ann.edit([{ revision, entity: revision, field: 'definitions', value: [path] }]);
    await until(ann, 'saved');
    await expect(server.export()).rejects.toThrow('cannot be a file of Stand');
    expect(existsSync(join(dir, path))).toBe(false);
  },
);
