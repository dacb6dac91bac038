import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { CLOSE, SYNC_PATH } from '$lib/collab/protocol';
import { WebSocketServer } from 'ws';
import type { Access } from './access';
import { LOCAL_HEADER, shared } from './bridge';
import type { Hub } from './hub';

export const MAX_MESSAGE_BYTES = 64 * 2 ** 20;

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

/** Takes a server's sync sockets, and returns the guard that must stand before all of its routes. */
export function attach(server: Pick<Server, 'on'>, hub: Hub, access: Access): Middleware {
  shared.panelwrightHub = hub;
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  server.on('upgrade', (request, stream, head) => {
    const [path = '', query] = (request.url ?? '').split('?');
    const isOurs = path.startsWith(`${SYNC_PATH}/`);
    // In development, Vite listens for sockets of its own.
    if (!isOurs && request.headers['sec-websocket-protocol']?.startsWith('vite-') && import.meta.env.DEV) return;
    const verdict = access.judge(request);
    stream.on('error', () => stream.destroy());
    if ('refusal' in verdict || !isOurs)
      return void stream.end(`HTTP/1.1 ${isOurs ? '403 Forbidden' : '404 Not Found'}\r\nConnection: close\r\n\r\n`);

    sockets.handleUpgrade(request, stream, head, (socket) => {
      socket.on('error', () => socket.terminate());
      try {
        hub
          .room(path.slice(SYNC_PATH.length + 1), verdict.isLocal)
          .join(socket, new URLSearchParams(query).get('epoch'));
      } catch (error) {
        if (!hub.explain(error)) console.error(error);
        socket.close(CLOSE.unknownProject, 'The project cannot be opened.');
      }
    });
  });

  return (request, response, next) => {
    const verdict = access.judge(request);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('X-Frame-Options', 'DENY');
    if ('refusal' in verdict)
      return void response.writeHead(403, { 'Content-Type': 'text/plain' }).end(verdict.refusal);
    if (verdict.cookie) response.setHeader('Set-Cookie', verdict.cookie);
    request.headers[LOCAL_HEADER] = String(verdict.isLocal);
    next();
  };
}
