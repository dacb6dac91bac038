import { catalog } from '$lib/catalog';
import { Connection } from '$lib/collab/connection';
import { setFields } from '$lib/model/edits/set';
import type { Model } from '$lib/model/model';
import type { Value } from '$lib/model/value';
import { expect, onTestFinished, vi } from 'vitest';
import { tempFolder } from '../support/cli';
import { Server } from '../support/server';
import { headersOf, socketsWith } from './host';

export const stand = (x = 1) => `[[panels]]
name = "Main"
width = 100
height = 50
color = "#000000"

[[panels.areas]]
name = "Valve"
pos2d = { x = ${x}, y = 2 }
width = 10
height = 10
z = 1
`;

/** The smallest project, for tests that start many servers. */
export function standFolder() {
  return tempFolder({ 'panelwright.toml': 'target = "standalone"\n', 'Stand.toml': stand() });
}

function valveIn(model: Model) {
  const [revision] = model.revisions.keys();
  return { revision, valves: model.resolve(revision).all('object') };
}

export function valveOf({ model }: { model: Model }) {
  const { valves } = valveIn(model);
  expect(valves).toHaveLength(1);
  return Object.fromEntries(valves[0].written);
}

export function setValve(connection: Connection, key: string, value: Value) {
  const { revision, valves } = valveIn(connection.model);
  connection.edit(setFields(connection.model, revision, [valves[0].id], [[key, value]]));
}

export function until(connection: Connection, state: string) {
  return vi.waitFor(() => expect(connection.saveState).toBe(state), { timeout: 30_000, interval: 10 });
}

export async function serve(dir: string, data: string, args: string[] = [], env = {}) {
  const server = new Server(dir, data, undefined, { args, env });
  onTestFinished(async () => void (await server.stop()));
  return server.start();
}

/** An editor without a screen. `origin` is asked at each connection, as a load balancer would be. */
export async function connectTo(origin: () => string, project: string, token?: string) {
  const headers = token ? headersOf(token) : {};
  const connection = await Connection.open({
    get origin() {
      return origin();
    },
    project,
    catalog,
    webSocket: socketsWith(headers),
    async fetchInfo() {
      const response = await fetch(`${origin()}/api/projects/${project}`, { headers });
      const body = await response.json();
      if (response.ok) return body;
      throw Object.assign(new Error(body.message), { status: response.status });
    },
  });
  onTestFinished(() => connection.close());
  return connection;
}

/** Makes edits, each to a key of its own, until it is stopped. */
export function hammer(connection: Connection, name: string, intervalMs: number) {
  const { revision, valves } = valveIn(connection.model);
  const made: string[] = [];
  const timer = setInterval(() => {
    const field = `${name}_${made.length}`;
    made.push(field);
    connection.edit([{ revision, entity: valves[0].id, field, value: 1 }]);
  }, intervalMs);
  onTestFinished(() => clearInterval(timer));
  return {
    made,
    /** True for as long as it has not reconnected, which makes one edit of all that are unsaved. */
    acknowledged: () => made.slice(0, made.length - connection.unsavedEdits.length),
    stop: () => clearInterval(timer),
  };
}
