import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { LOCAL_HEADER, shared } from './bridge';
import type { Hub } from './hub';
import { monitor } from './operations/routes';
import { upgrader } from './upgrade';

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

/**
 * Takes a server's sockets, and returns the guard that must stand before all of its routes. The pages and scripts are
 * the same for everyone and hold nothing of a project, so it is each route that asks for an invitation.
 */
export function attach(server: Pick<Server, 'on'>, hub: Hub): Middleware {
  shared.panelwrightHub = hub;
  server.on('upgrade', upgrader(hub));
  const { site } = hub.access;

  return (request, response, next) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('X-Frame-Options', 'DENY');
    response.setHeader('Referrer-Policy', 'same-origin');
    // The pages' policy is in svelte.config.js. What users uploaded or typed never runs as a page.
    if (request.url?.startsWith('/api/')) response.setHeader('Content-Security-Policy', "default-src 'none'; sandbox");
    if (monitor(hub, request, response)) return;
    const refusal = site.refusalOf(request);
    if (refusal) return void response.writeHead(403, { 'Content-Type': 'text/plain' }).end(refusal);
    request.headers[LOCAL_HEADER] = String(site.isLocal(request));
    next();
  };
}
