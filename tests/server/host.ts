import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { catalog } from '$lib/catalog';
import { Connection } from '$lib/collab/connection';
import type { Terms } from '$lib/collab/roles';
import { Site } from '$lib/server/access/site';
import { attach } from '$lib/server/attach';
import { Hub, type HubOptions } from '$lib/server/hub';
import type { Store } from '$lib/server/store/store';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';

export const HUB = { packageDir: '', site: new Site('127.0.0.1'), localName: 'Lou' };

/** What a request has that comes through a proxy, with an invitation if there is a token. */
export function headersOf(token?: string): Record<string, string> {
  return { 'x-forwarded-for': '192.0.2.1', ...(token && { authorization: `Bearer ${token}` }) };
}

export function socketsWith(headers: Record<string, string>) {
  return class extends WebSocket {
    constructor(url: string) {
      super(url, { headers });
    }
  } as never;
}

/** The server's sockets in this process, without its routes, where a test can reach into it. */
export async function host(dir: string, data: string, options: Partial<HubOptions> = {}, store?: Store) {
  const hub = await Hub.start({ ...HUB, dirs: [dir], data, ...options }, store);
  const server = createServer();
  attach(server, hub);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  let stopping: Promise<void> | undefined;
  const stop = () => (stopping ??= hub.stop().then(() => void server.close()));
  onTestFinished(stop);
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const project = hub.home;
  const room = () => hub.room(project);
  const visitorWith = (token?: string) =>
    hub.access.admit({ isLocal: !token, cookie: undefined, authorization: `Bearer ${token}` }, project, 'viewer');

  return {
    hub,
    origin,
    project,
    room,
    stop,
    invite: (name: string, role: Terms['role'], terms: Partial<Terms> = {}) =>
      hub.access.invitations.create(project, { name, role, ...terms }, 'Lou'),
    export: async () => (await room()).exports.write(await visitorWith(), undefined, undefined),
    /** Without a token, as the person at this machine. */
    async connect(token?: string) {
      const fetchInfo = async () => (await room()).infoFor(await visitorWith(token));
      const webSocket = socketsWith(token ? headersOf(token) : {});
      const connection = await Connection.open({ origin, project, catalog, fetchInfo, webSocket });
      onTestFinished(() => connection.close());
      return connection;
    },
  };
}
