import { STATUS_CODES, type IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { CLOSE, SYNC_PATH } from '$lib/collab/protocol';
import { may } from '$lib/collab/roles';
import { RUN_ENDED, RUN_PATH } from '$lib/live/protocol';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Hub } from './hub';
import { MAX_MESSAGE_BYTES } from './limits';
import { log } from './operations/log';
import { Refusal } from './refusal';
import { FEED_PATH, FEED_ROOT } from './runs/feed-messages';

type Upgrader = (request: IncomingMessage, stream: Duplex, head: Buffer) => void;

/** What a socket gets once it is open. All waiting is done before that, so that no message comes too early. */
interface Welcome {
  readonly kind: keyof typeof MAX_MESSAGE_BYTES;
  join(socket: WebSocket): void;
}

async function welcomePeer(hub: Hub, request: IncomingMessage, path: string): Promise<Welcome> {
  const refusal = hub.access.refusalOfPeer(request);
  if (refusal) throw new Refusal(403, refusal);
  if (path !== FEED_PATH) throw new Refusal(404, `The feed of this server is at ${FEED_PATH}.`);
  const live = await hub.liveRun();
  return {
    kind: 'feed',
    join: (socket) => (live ? live.connect(socket) : socket.close(RUN_ENDED, 'The revision of the live run is gone.')),
  };
}

async function welcome(hub: Hub, request: IncomingMessage): Promise<Welcome> {
  const { access } = hub;
  const [path = '', search] = (request.url ?? '').split('?');
  const [, first, project = '', run = ''] = path.split('/');
  const root = `/${first}`;
  const refusal = access.site.refusalOf(request);
  if (refusal) throw new Refusal(403, refusal);
  if (root === FEED_ROOT) return welcomePeer(hub, request, path);
  if (root !== SYNC_PATH && root !== RUN_PATH) throw new Refusal(404, '');

  const visitor = await access.admit(access.credentialsOf(request), project, 'viewer');
  const kind = root === SYNC_PATH ? 'sync' : 'run';
  const room = await hub.room(project, visitor.isLocal).catch((error: unknown) => void hub.explain(error));
  const join = (socket: WebSocket): void => {
    if (!room) return socket.close(kind === 'sync' ? CLOSE.unknownProject : RUN_ENDED, 'The project cannot be opened.');
    if (!access.guests.add(socket, project, visitor)) return;
    const { id: person, name, role, mayOperate } = visitor;
    log.info({ project, person, role, socket: kind }, 'Connected');
    socket.on('close', (code) => log.info({ project, person, socket: kind, code }, 'Disconnected'));
    if (kind === 'sync') room.join(socket, new URLSearchParams(search).get('epoch'), visitor);
    else room.runs.join(run, { socket, name, mayOperate, mayOrder: may(visitor, 'commenter') });
  };
  return { kind, join };
}

/** Leads each socket to what it asks for: a project's document, a shared run or the feed. */
export function upgrader(hub: Hub): Upgrader {
  const serverFor = (maxPayload: number): WebSocketServer => new WebSocketServer({ noServer: true, maxPayload });
  const { sync, run, feed } = MAX_MESSAGE_BYTES;
  const servers = { sync: serverFor(sync), run: serverFor(run), feed: serverFor(feed) };

  return async (request, stream, head) => {
    // In development, Vite listens for sockets of its own.
    if (request.headers['sec-websocket-protocol']?.startsWith('vite-') && import.meta.env.DEV) return;
    stream.on('error', () => stream.destroy());
    try {
      const { kind, join } = await welcome(hub, request);
      servers[kind].handleUpgrade(request, stream, head, (socket) => {
        // It has begun to close by then, with a code that says why.
        socket.on('error', () => {});
        join(socket);
      });
    } catch (error) {
      const { status, message } = hub.explain(error);
      stream.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n${message}`);
    }
  };
}
