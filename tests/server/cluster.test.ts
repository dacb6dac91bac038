import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blankDds } from '$lib/formats/image/blank-dds';
import { describe, expect, test } from 'vitest';
import { tempFolder } from '../support/cli';
import { layOutNassp } from '../support/nassp';
import { hasPostgres } from '../support/postgres';
import type { Server } from '../support/server';
import { useCluster } from '../support/stores';
import { eventually } from './session';
import { connectTo, hammer, serve, setValve, stand, standFolder, until, valveOf } from './stand';

async function keptFolders({ url }: Server) {
  return Number(/^panelwright_kept_folders (\d+)/m.exec(await (await fetch(`${url}/metrics`)).text())?.[1]);
}

describe.runIf(hasPostgres)('two servers on one database', () => {
  const cluster = useCluster();

  async function serveTwice(dir = standFolder()) {
    const data = await cluster.newDatabase();
    // At once, so that they race to read the folder for the first time.
    const servers = await Promise.all([serve(dir, data), serve(dir, data)]);
    const project = await servers[0].home();
    const keepers = () => Promise.all(servers.map(keptFolders));
    await eventually(async () => expect((await keepers()).sort()).toEqual([0, 1]));
    const [keeper, other] = (await keepers())[0] ? servers : servers.toReversed();
    const ask = (server: Server, path: string, method = 'GET', body?: BodyInit) =>
      fetch(`${server.url}/api/projects/${project}/${path}`, {
        method,
        body,
        headers: { 'Content-Type': 'application/json' },
      });
    return { dir, data, project, keeper, other, ask };
  }

  test('show each other’s import, and start no second one', async () => {
    const { project, keeper, other, ask } = await serveTwice(layOutNassp(tempFolder()));
    const ann = await connectTo(() => keeper.url, project);
    await eventually(() => expect(ann.status.importable).toHaveLength(2));
    const imported = ask(other, 'import', 'POST', '{"vessel":"lm"}');
    await eventually(() => expect(ann.status.importing?.vessel.id).toBe('lm'));
    expect([(await ask(keeper, 'import', 'POST', '{"vessel":"csm"}')).status, (await imported).status]).toEqual([
      409, 200,
    ]);
    await eventually(() => expect([ann.status.importing, ann.model.revisions.size > 0]).toEqual([null, true]));
  });

  test('are one to the people on them, and one at a time keeps the folder', async () => {
    const { dir, project, keeper, other, ask } = await serveTwice();
    const { invitation, token } = await (
      await ask(keeper, 'invitations', 'POST', '{"name":"Bob","role":"editor"}')
    ).json();
    const [ann, bob] = [await connectTo(() => keeper.url, project), await connectTo(() => other.url, project, token)];
    // Longer than one notification can be.
    const selection = Array.from({ length: 3000 }, (_, index) => `o${index}`);
    bob.presence.update({ selection });
    await eventually(() => expect(ann.presence.peers).toMatchObject([{ name: 'Bob', selection }]));

    setValve(bob, 'z', 2);
    writeFileSync(join(dir, 'Stand.toml'), stand(5));
    for (const editor of [ann, bob]) {
      await eventually(() => expect(valveOf(editor)).toMatchObject({ 'pos2d.x': 5, z: 2 }));
      await eventually(() => expect(editor.status.unexported).toBe(1));
    }
    const { fingerprint } = await (await ask(keeper, 'export')).json();
    expect((await ask(other, 'export', 'POST', JSON.stringify({ fingerprint }))).status).toBe(200);
    expect(readFileSync(join(dir, 'Stand.toml'), 'utf8')).toBe(stand(5).replace('z = 1', 'z = 2'));
    await eventually(async () => expect([await keptFolders(keeper), await keptFolders(other)]).toEqual([0, 1]));
    expect((await ask(other, 'textures/new.dds', 'PUT', blankDds(8, 8, '#000000') as BodyInit)).status).toBe(200);
    await eventually(() => expect(ann.status).toMatchObject({ unexported: 0, textures: [{ name: 'new.dds' }] }));

    await ask(keeper, `invitations/${invitation.id}`, 'DELETE');
    await eventually(() =>
      expect([bob.exclusion, ann.presence.peers]).toEqual([expect.stringContaining('revoked'), []]),
    );
    for (const data of [tempFolder(), await cluster.newDatabase()])
      await expect(serve(dir, data)).rejects.toThrow('Another Panelwright server has');
  });

  test('lose no edit when one is killed and the database crashes, and their editors carry on', async () => {
    const { dir, data, project, keeper, other } = await serveTwice();
    let balanced = keeper;
    const editors = [await connectTo(() => balanced.url, project), await connectTo(() => other.url, project)];
    const hammers = editors.map((editor, index) => hammer(editor, `k${index}`, 25));
    async function expectThemToCarryOn() {
      const next = [1, 0].map((mate) => `k${mate}_${hammers[mate].made.length}`);
      for (const [index, editor] of editors.entries())
        await eventually(() => expect(valveOf(editor)).toHaveProperty(next[index]));
    }
    const health = async () => (await fetch(`${other.url}/healthz`)).status;

    await expectThemToCarryOn();
    balanced = other;
    await keeper.stop('SIGKILL');
    writeFileSync(join(dir, 'Stand.toml'), stand(5));
    await expectThemToCarryOn();
    await cluster.kill();
    await eventually(() => expect(editors.map(({ saveState }) => saveState)).toEqual(['refused', 'refused']));
    expect(await health()).toBe(503);
    await cluster.start();
    await expectThemToCarryOn();
    expect(await health()).toBe(200);
    await eventually(() => expect(valveOf(editors[0])['pos2d.x']).toBe(5));

    for (const { stop } of hammers) stop();
    for (const editor of editors) await until(editor, 'saved');
    expect(await other.stop('SIGTERM')).toBe(0);
    const fresh = await serve(dir, data);
    const newcomer = await connectTo(() => fresh.url, project);
    const stored = valveOf(newcomer);
    expect(hammers.flatMap(({ made }) => made).filter((key) => !(key in stored))).toEqual([]);
    expect([...newcomer.model.contents()].filter(({ field }) => field.startsWith('$conflict'))).toEqual([]);
  });

  test('catch up with each other after the connection that they listen on was lost', async () => {
    const { data, project, keeper, other } = await serveTwice();
    const [ann, bob] = [await connectTo(() => keeper.url, project), await connectTo(() => other.url, project)];
    const listeners = `FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid() AND query ~ 'LISTEN|pg_notify'`;
    expect(await cluster.ask(data, `SELECT pg_terminate_backend(pid) ${listeners}`)).toHaveLength(2);
    setValve(ann, 'z', 2);
    ann.presence.update({ cursor: { x: 3, y: 4 } });
    await eventually(() =>
      expect([valveOf(bob).z, bob.presence.peers]).toMatchObject([2, [{ cursor: { x: 3, y: 4 } }]]),
    );
  });
});
