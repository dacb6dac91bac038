import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Access } from './access';
import { LOCAL_HEADER, shared } from './bridge';
import type { Hub } from './hub';
import { upgrader } from './upgrade';

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

/** Takes a server's sockets, and returns the guard that must stand before all of its routes. */
export function attach(server: Pick<Server, 'on'>, hub: Hub, access: Access): Middleware {
  shared.panelwrightHub = hub;
  server.on('upgrade', upgrader(hub, access));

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
