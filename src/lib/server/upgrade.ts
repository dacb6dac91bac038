import { STATUS_CODES, type IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { CLOSE, SYNC_PATH } from '$lib/collab/protocol';
import { RUN_ENDED, RUN_PATH } from '$lib/live/protocol';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Access } from './access';
import type { Hub } from './hub';
import { FEED_PATH, FEED_ROOT } from './runs/feed-messages';

const MAX_MESSAGE_BYTES = { sync: 64 * 2 ** 20, run: 16 * 2 ** 20, feed: 2 ** 20 };
const MAX_NAME_LENGTH = 40;

type Upgrader = (request: IncomingMessage, stream: Duplex, head: Buffer) => void;

/** Leads each socket to what it asks for: a project's document, a shared run or the feed. */
export function upgrader(hub: Hub, access: Access): Upgrader {
  const serverFor = (maxPayload: number): WebSocketServer => new WebSocketServer({ noServer: true, maxPayload });
  const { sync, run, feed } = MAX_MESSAGE_BYTES;
  const servers = { sync: serverFor(sync), run: serverFor(run), feed: serverFor(feed) };

  return (request, stream, head) => {
    const [path = '', search] = (request.url ?? '').split('?');
    const [, first, project = '', id = ''] = path.split('/');
    const [root, query] = [`/${first}`, new URLSearchParams(search)];
    // In development, Vite listens for sockets of its own.
    if (request.headers['sec-websocket-protocol']?.startsWith('vite-') && import.meta.env.DEV) return;
    stream.on('error', () => stream.destroy());

    const refuse = (status: number, reason = ''): void =>
      void stream.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n${reason}`);
    const accept = (server: WebSocketServer, failure: number, join: (socket: WebSocket) => void): void =>
      server.handleUpgrade(request, stream, head, (socket) => {
        socket.on('error', () => socket.terminate());
        try {
          join(socket);
        } catch (error) {
          if (!hub.explain(error)) console.error(error);
          socket.close(failure, 'The project cannot be opened.');
        }
      });

    if (root === FEED_ROOT) {
      const refusal = access.refusalOfPeer(request);
      if (refusal) return refuse(403, refusal);
      if (path !== FEED_PATH) return refuse(404, `The feed of this server is at ${FEED_PATH}.`);
      return accept(servers.feed, RUN_ENDED, (socket) => {
        const live = hub.liveRun();
        if (live) live.connect(socket);
        else socket.close(RUN_ENDED, 'The revision of the live run is gone.');
      });
    }

    if (root !== SYNC_PATH && root !== RUN_PATH) return refuse(404);
    const verdict = access.judge(request);
    if ('refusal' in verdict) return refuse(403, verdict.refusal);
    if (root === SYNC_PATH)
      return accept(servers.sync, CLOSE.unknownProject, (socket) =>
        hub.room(project, verdict.isLocal).join(socket, query.get('epoch')),
      );
    const name = query.get('name')?.slice(0, MAX_NAME_LENGTH) || 'Someone';
    accept(servers.run, RUN_ENDED, (socket) =>
      hub.room(project, verdict.isLocal).runs.join(id, { socket, name, mayOperate: access.mayOperate(request) }),
    );
  };
}
