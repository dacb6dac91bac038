import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { tempFolder } from '../support/cli';
import { Server } from '../support/server';
import { eventually, MAIN, serveLander } from './session';

describe('the store', () => {
  test('a browser from before the store was lost brings its unsaved edit, and nothing is doubled or reverted', async () => {
    const { server, connect, editByHand } = await serveLander();
    const editor = await connect();
    const count = editor.objectCount();
    await server.stop();
    await editor.is('offline');
    editor.set({ 'pos2d.x': 240 });
    rmSync(server.data, { recursive: true });
    editByHand(
      MAIN,
      'pos2d.y = 732\nwidth = 48\nheight = 64\ntexture = "pw_toggle2.png"',
      'pos2d.y = 732\nwidth = 47\nheight = 64\ntexture = "pw_toggle2.png"',
    );
    await server.start();
    await editor.is('saved');

    const newcomer = await connect();
    for (const each of [editor, newcomer])
      expect([each.position(), each.objectCount(), each.reports()]).toEqual([[240, 732], count, []]);
    expect(newcomer.connection.status.unexported).toBe(1);
  });

  test('a second server is kept off the folder until the first has gone', async () => {
    const { server, dir } = await serveLander();
    await expect(new Server(dir, tempFolder()).start()).rejects.toThrow(
      /exited with 2: Another Panelwright server has .* open/,
    );
    await server.stop();
    expect((await serveLander(dir)).project).toMatch(/^\w+$/);
  });
});

describe('two editors', () => {
  test('who move one object at once end with one of the two positions, whole', async () => {
    const { connect } = await serveLander();
    const [a, b] = [await connect(), await connect()];
    for (let round = 1; round <= 10; round++) {
      a.set({ 'pos2d.x': 100 + round, 'pos2d.y': 100 + round });
      b.set({ 'pos2d.x': 200 + round, 'pos2d.y': 200 + round });
      await Promise.all([a.is('saved'), b.is('saved')]);
      await eventually(() => expect(a.position()).toEqual(b.position()));
      expect([100, 200].map((start) => [start + round, start + round])).toContainEqual(a.position());
    }
  });

  test('who changed one field offline and come back in the same instant see both values', async () => {
    const { server, connect } = await serveLander();
    const waiting: (() => void)[] = [];
    let isHeld = false;
    const gate = () => new Promise<void>((pass) => (isHeld ? waiting.push(pass) : pass()));
    const editors = [await connect(gate), await connect(gate)];
    isHeld = true;
    await server.stop();
    for (const [index, editor] of editors.entries()) {
      await editor.is('offline');
      editor.set({ 'pos2d.x': 230 + index });
    }
    await server.start();
    await eventually(() => expect(waiting).toHaveLength(2));
    isHeld = false;
    for (const pass of waiting) pass();

    const conflict = { code: 'merge-conflict', message: expect.stringMatching(/is 230 .* 231|is 231 .* 230/) };
    for (const editor of editors) await eventually(() => expect(editor.reports()).toMatchObject([conflict]));
  });
});
