import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import { Connection } from '$lib/collab/connection';
import { lookUp } from '$lib/model/address';
import { Checker } from '$lib/model/checks/checker';
import { checkMechanics } from '$lib/model/checks/mechanics';
import { setFields } from '$lib/model/edits/set';
import { revisionNamed } from '$lib/model/revisions';
import { Textures } from '$lib/model/textures';
import type { Value } from '$lib/model/value';
import { expect, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { copyLander, tempFolder } from '../support/cli';
import { Server } from '../support/server';

export const MAIN = 'Lander/Base/main.toml';

export function eventually<T>(check: () => T | Promise<T>) {
  return vi.waitFor(check, { timeout: 30_000, interval: 25 });
}

/** A server on a copy of the example, for the length of one test. */
export async function serveLander(dir = copyLander(), data = tempFolder()) {
  const server = new Server(dir, data);
  onTestFinished(() => server.stop());
  await server.start();
  const project = await server.home();
  const api = `${server.url}/api/projects/${project}`;
  const read = (file: string) => readFileSync(join(dir, file), 'utf8');

  return {
    server,
    dir,
    project,
    api,
    read,
    editByHand(file: string, from: string, to: string) {
      expect(read(file)).toContain(from);
      writeFileSync(join(dir, file), read(file).replace(from, to));
    },
    export: (body = {}, query = '') =>
      fetch(`${api}/export${query}`, {
        method: 'POST',
        body: JSON.stringify(body),
        headers: { 'Content-Type': 'application/json' },
      }),
    /** An editor without a screen: the browser's own connection, in Node. */
    async connect(mayConnect = async () => {}) {
      const fetchInfo = async () => {
        const info = await (await fetch(api)).json();
        await mayConnect();
        return info;
      };
      const connection = await Connection.open({
        origin: server.url,
        project,
        catalog,
        fetchInfo,
        webSocket: WebSocket as never,
      });
      onTestFinished(() => connection.close());
      return editorOn(connection);
    },
  };
}

export function editorOn(connection: Connection) {
  const { model } = connection;
  const base = () => revisionNamed(model.revisions, 'Lander/Base')?.id ?? '';
  const idOf = (name: string) => lookUp(model.resolve(base()), { type: 'object', panel: 'MainPanel', name }) ?? '';
  return {
    connection,
    objectCount: () => model.resolve(base()).all('object').length,
    position: (name = 'StageFire') =>
      ['pos2d.x', 'pos2d.y'].map((key) => model.resolve(base()).entity(idOf(name))?.fields.get(key)),
    set: (values: Record<string, Value>, name = 'StageFire', revision = 'Lander/Base') =>
      connection.edit(
        setFields(model, revisionNamed(model.revisions, revision)?.id ?? '', [idOf(name)], Object.entries(values)),
      ),
    reports: () =>
      new Checker(model, {
        target: 'nassp',
        textures: new Textures(connection.status.textures),
        checkMechanics,
      }).reports(),
    is: (state: string) => eventually(() => expect(connection.saveState).toBe(state)),
  };
}
