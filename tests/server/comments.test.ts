import { MAX_COMMENT_LENGTH } from '$lib/collab/comments';
import { footingIn, named } from '$lib/collab/pins';
import { removeEntities } from '$lib/model/edits/remove';
import { setFields } from '$lib/model/edits/set';
import { revisionNamed } from '$lib/model/revisions';
import { Textures } from '$lib/model/textures';
import { expect, test } from 'vitest';
import { copyLander, tempFolder } from '../support/cli';
import { onBothStores } from '../support/stores';
import { host } from './host';
import { eventually } from './session';

/** Its ids are those of a document that is gone, so only the names lead anywhere. */
const pin = {
  revision: { id: 'r0', name: 'Lander/Base' },
  panel: { id: 'p0', name: 'MainPanel' },
  object: { id: 'o0', name: 'StageFire', offset: { x: 4, y: 6 } },
  at: { x: 0, y: 0 },
};
const visitor = (name, role) => ({ id: name.toLowerCase(), name, role, isLocal: false, mayOperate: false });
const [ann, bob, olga] = [visitor('Ann', 'commenter'), visitor('Bob', 'editor'), visitor('Olga', 'owner')];

onBothStores((newData) => {
  test('comments belong to their authors, and outlast the server', async () => {
    const [dir, data] = [copyLander(), await newData()];
    const server = await host(dir, data);
    const { threads } = await server.room();
    const watcher = await server.connect();
    const said = async () =>
      (await threads.list()).flatMap(({ comments }) => comments.map(({ author, text }) => `${author.name}: ${text}`));

    const [{ notesVersion }, began] = [watcher.status, Date.now()];
    const thread = await threads.start(ann, { pin, text: ' Too low? ', author: olga, at: 1 });
    await eventually(() => expect(watcher.status.notesVersion).not.toBe(notesVersion));
    const [question] = (await threads.list())[0].comments;
    expect(question.author).toEqual({ id: 'ann', name: 'Ann' });
    expect(question.at).toBeGreaterThanOrEqual(began);

    const [bobs, olgas] = await Promise.all([
      threads.reply(bob, thread, { text: 'Yes' }),
      threads.reply(olga, thread, { text: 'No' }),
      threads.mark(bob, thread, { resolved: true }),
    ]);
    expect((await said()).sort()).toEqual(['Ann: Too low?', 'Bob: Yes', 'Olga: No']);
    expect((await threads.list())[0].resolved?.author.name).toBe('Bob');
    await threads.mark(ann, thread, { resolved: false });
    expect((await threads.list())[0].resolved).toBeUndefined();

    const namesake = { ...bob, name: 'Ann' };
    for (const [status, attempt] of [
      [403, () => threads.reword(namesake, question.id, { text: 'Mine' })],
      [403, () => threads.reword(olga, question.id, { text: 'Mine' })],
      [403, () => threads.delete(bob, question.id)],
      [400, () => threads.reply(bob, thread, { text: ' \n' })],
      [400, () => threads.reply(bob, thread, { text: 'x'.repeat(MAX_COMMENT_LENGTH + 1) })],
      [400, () => threads.start(bob, { pin: { ...pin, at: { x: 'left' } }, text: 'Where?' })],
      [404, () => threads.reply(bob, 'unknown', { text: 'Hello' })],
      [404, () => threads.delete(olga, 'unknown')],
    ] as const)
      await expect(attempt()).rejects.toMatchObject({ status });

    await threads.reword(bob, bobs, { text: 'Yes, by 2 px' });
    await threads.delete(ann, question.id);
    await threads.delete(olga, olgas);
    expect(await said()).toEqual(['Bob: Yes, by 2 px']);
    expect((await threads.list())[0].comments[0].editedAt).toBeGreaterThanOrEqual(began);
    await threads.delete(olga, bobs);
    expect(await threads.list()).toEqual([]);

    // She was still typing when the thread went.
    await threads.reply(ann, thread, { text: 'Late \u0000' });
    watcher.close();
    await server.stop();
    const later = await (await (await host(dir, data)).room()).threads.list();
    expect(later).toMatchObject([{ id: thread, comments: [{ text: 'Late \u0000' }] }]);
  });
});

test('a pin is found by name, follows its object, shows where that is inherited, and keeps its last spot', async () => {
  const [dir, data] = [copyLander(), tempFolder()];
  const server = await host(dir, data);
  const { threads } = await server.room();
  const connection = await server.connect();
  const { model } = connection;
  const [base, rover] = ['Lander/Base', 'Lander/Rover'].map((name) => revisionNamed(model.revisions, name));
  const spotIn = (revision, which) => footingIn(model, new Textures([]), which, revision)?.at;
  const stored = async () => (await threads.list())[0].pin;
  const view = model.resolve(base.id);
  const id = view.find('object', 'StageFire', view.find('panel', 'MainPanel'));
  await threads.start(ann, { pin, text: 'Guard it' });

  connection.edit(setFields(model, base.id, [id], Object.entries({ 'pos2d.x': 100, 'pos2d.y': 200 })));
  await eventually(async () => expect(await stored()).toMatchObject({ object: { id }, at: { x: 104, y: 206 } }));
  connection.edit(setFields(model, base.id, [id], [['name', 'Staging']]));
  await eventually(async () => expect((await stored()).object.name).toBe('Staging'));

  const moved = await stored();
  connection.edit(setFields(model, rover.id, [id], [['pos2d.x', 300]]));
  expect(spotIn(rover, moved)).toEqual({ x: 304, y: 206 });
  expect(spotIn(base, { ...moved, revision: named(rover) })).toBeUndefined();
  connection.edit(removeEntities(model, rover.id, [id]));
  expect(spotIn(rover, moved)).toBeUndefined();

  connection.edit(removeEntities(model, base.id, [id]));
  expect(spotIn(base, moved)).toEqual({ x: 104, y: 206 });
  await eventually(() => expect(connection.saveState).toBe('saved'));
  connection.close();
  await server.stop();
  expect((await (await (await host(dir, data)).room()).threads.list())[0].pin).toEqual(moved);
});
