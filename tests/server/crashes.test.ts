import { execFileSync, spawnSync } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Dice } from '../property/dice';
import { tempFolder } from '../support/cli';
import { onBothStores } from '../support/stores';
import { eventually } from './session';
import { connectTo, hammer, serve, setValve, standFolder, until, valveOf } from './stand';

onBothStores((newData) =>
  test('no acknowledged edit is missing, however often the server is killed under load', { timeout: 0 }, async () => {
    const data = await newData();
    // With PostgreSQL it is the database that keeps the promise, and cluster.test.ts kills that too.
    const kills = Number(process.env.KILLS ?? (data.startsWith('postgres') ? 5 : 51));
    const dice = new Dice(1969);
    const server = await serve(standFolder(), data);
    const project = await server.home();
    const acknowledged: string[] = [];
    let cutOff = 0;

    for (let round = 0; ; round++) {
      // New editors each time, so that nobody brings back what the server may have lost.
      const editors = await Promise.all([1, 2, 3].map(() => connectTo(() => server.url, project)));
      const stored = valveOf(editors[0]);
      expect(acknowledged.filter((key) => !(key in stored))).toEqual([]);
      if (round === kills) break;
      const hammers = editors.map((editor, index) => hammer(editor, `k${round}_${index}`, 2));
      await eventually(() => expect(hammers[0].acknowledged().length).toBeGreaterThan(3));
      await delay(dice.int(0, 30));
      await server.stop('SIGKILL');
      for (const [index, editor] of editors.entries()) {
        hammers[index].stop();
        await until(editor, 'offline');
        acknowledged.push(...hammers[index].acknowledged());
        editor.close();
      }
      cutOff += Number(editors.some((editor) => editor.hasUnsaved));
      await server.start();
    }
    expect(cutOff, 'the kills fall among the edits').toBeGreaterThan(kills / 2);
  }),
);

// A limit on the size of files fails a write just as a full disk does, and needs no privilege.
test.runIf(spawnSync('prlimit').status === 0 || process.env.CI)(
  'a full disk gives "not saved", and loses nothing',
  async () => {
    const server = await serve(standFolder(), tempFolder());
    const project = await server.home();
    const ann = await connectTo(() => server.url, project);
    setValve(ann, 'z', 2);
    await until(ann, 'saved');
    const limit = (bytes: string) =>
      execFileSync('prlimit', ['--pid', String(server.pid), `--fsize=${bytes}:unlimited`]);
    limit('8192');
    setValve(ann, 'z', 3);
    await until(ann, 'refused');
    expect(ann.refusal).toContain('disk may be full');
    expect(valveOf(await connectTo(() => server.url, project)).z).toBe(2);
    limit('unlimited');
    await until(ann, 'saved');
    await server.stop();
    await server.start();
    expect(valveOf(await connectTo(() => server.url, project)).z).toBe(3);
  },
);
