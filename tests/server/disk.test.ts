import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fingerprints, panelwright } from '../support/cli';
import { eventually, MAIN, serveLander } from './session';

const STAGE_FIRE = 'name = "StageFire"\npos2d.x = 228\npos2d.y = 732';
const at = (x: number, y: number) => `name = "StageFire"\npos2d.x = ${x}\npos2d.y = ${y}`;

test('an edit by the command line arrives in the open document, beside unexported work', async () => {
  const { dir, connect, read, export: write } = await serveLander();
  const editor = await connect();
  editor.set({ 'pos2d.x': 240 });
  await editor.is('saved');
  panelwright([
    'set',
    dir,
    '--revision',
    'Lander/Base',
    '--panel',
    'MainPanel',
    '--object',
    'StageFire',
    'pos2d.y=700',
  ]);
  await eventually(() => expect(editor.position()).toEqual([240, 700]));
  expect(await (await write()).json()).toMatchObject({ refusals: [] });
  expect(read(MAIN)).toContain(at(240, 700));
  await eventually(() => expect(editor.connection.status.unexported).toBe(0));
});

test('a hand edit while the server is down is merged in when it starts', async () => {
  const { server, connect, editByHand } = await serveLander();
  const editor = await connect();
  editor.set({ 'pos2d.x': 240 });
  await editor.is('saved');
  await server.stop();
  editByHand(MAIN, STAGE_FIRE, at(228, 700));
  await server.start();
  await eventually(() => expect(editor.position()).toEqual([240, 700]));
  expect(editor.reports()).toEqual([]);
});

test('an offline edit that meets a change on disk shows both values', async () => {
  const { server, connect, editByHand } = await serveLander();
  const editor = await connect();
  await server.stop();
  await editor.is('offline');
  editor.set({ 'pos2d.x': 240 });
  editByHand(MAIN, STAGE_FIRE, at(250, 732));
  await server.start();
  await editor.is('saved');
  expect((await connect()).reports()).toMatchObject([
    { code: 'merge-conflict', message: expect.stringMatching(/is 250 .* 240/) },
  ]);
});

test('export never writes over a change on disk, however recent', async () => {
  const { api, connect, read, editByHand, export: write } = await serveLander();
  const editor = await connect();
  editor.set({ 'pos2d.x': 240 });
  await editor.is('saved');
  const { fingerprint } = await (await fetch(`${api}/export`)).json();

  editByHand(MAIN, STAGE_FIRE, at(228, 700));
  expect((await write({ fingerprint })).status).toBe(409);
  editByHand(MAIN, at(228, 700), at(250, 700));
  expect(await (await write()).json()).toEqual({ message: expect.stringMatching(/is 240 .* 250/) });
  expect(read(MAIN)).toContain(at(250, 700));
});

test('a file with conflict markers is held back, also across a restart, and is never read as a deletion', async () => {
  const { server, dir, connect, read, editByHand, export: write } = await serveLander();
  const editor = await connect();
  const count = editor.objectCount();
  editor.set({ 'pos2d.x': 240 });
  await editor.is('saved');
  editByHand(MAIN, STAGE_FIRE, `<<<<<<< HEAD\n${STAGE_FIRE}`);
  await eventually(() =>
    expect(editor.connection.status.problems).toMatchObject([{ code: 'toml-syntax', file: MAIN }]),
  );
  await server.stop();
  await server.start();
  expect((await connect()).objectCount()).toBe(count);
  const before = fingerprints(dir);
  expect(await (await write()).json()).toEqual({ message: expect.stringContaining('conflict markers') });
  expect(fingerprints(dir)).toEqual(before);

  editByHand(MAIN, '<<<<<<< HEAD\n', '');
  expect(await (await write()).json()).toMatchObject({ refusals: [] });
  expect(read(MAIN)).toContain(at(240, 732));
});

test('textures that come and go on disk are announced', async () => {
  const { dir, connect } = await serveLander();
  const { connection } = await connect();
  const names = () => connection.status.textures.map(({ name }) => name);
  copyFileSync(join(dir, 'textures/pw_button.png'), join(dir, 'textures/New.png'));
  rmSync(join(dir, 'textures/pw_breaker.png'));
  await eventually(() =>
    expect([names().includes('New.png'), names().includes('pw_breaker.png')]).toEqual([true, false]),
  );
});

test('broken settings pause the folder with a message, and lose nothing', async () => {
  const { dir, connect, export: write } = await serveLander();
  const editor = await connect();
  writeFileSync(join(dir, 'panelwright.toml'), 'target = nassp\n');
  await eventually(() => expect(editor.connection.status.fault).toContain('panelwright.toml:1:'));
  editor.set({ 'pos2d.x': 240 });
  await editor.is('saved');
  expect((await write()).status).toBe(422);

  rmSync(join(dir, 'panelwright.toml'));
  await eventually(() => expect(editor.connection.status).toMatchObject({ fault: null, unexported: 1 }));
});
