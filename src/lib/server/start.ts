import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { LIVE_RUN } from '$lib/live/protocol';
import { ProjectError } from '$lib/project/folder';
import { localName } from './access/local-name';
import { newSecret } from './access/secrets';
import { inUrl, isEverywhere, Site } from './access/site';
import { attach, type Middleware } from './attach';
import { Hub, type HubOptions } from './hub';
import { log, type LogLevel } from './operations/log';
import { FEED_PATH } from './runs/feed-messages';

/** For requests and sockets to end by themselves when the server stops. */
const GRACE_MS = 2000;

export interface ServerOptions extends Omit<HubOptions, 'site' | 'localName'> {
  /** It takes the first that is free. */
  readonly ports: readonly number[];
  readonly host: string;
  /** Where a proxy or a tunnel offers the server. */
  readonly publicUrl?: URL;
  /** Without it, a server that others reach logs at `info`, and any other at `warn`. */
  readonly logLevel?: LogLevel;
}

export interface RunningServer {
  /** Where it listens. */
  readonly url: string;
  /** Where others reach it. On loopback there is nowhere. */
  readonly origins: readonly string[];
  /** Whether the person at this machine can come in without an invitation. */
  readonly hasLocalUser: boolean;
  readonly feed?: {
    readonly revision: string;
    /** Where a peer connects, without the secret. */
    readonly peerUrl: string;
    readonly secret: string;
    /** The live run as a panel page. */
    readonly pageUrl: string;
  };
  stop(): Promise<void>;
}

async function listen(server: Server, [port, ...others]: readonly number[], host: string): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const isTaken = code === 'EADDRINUSE' || code === 'EACCES';
    if (isTaken && others.length > 0) return listen(server, others, host);
    throw new ProjectError(
      isTaken
        ? `Port ${port} is in use or not allowed. Choose another with --port.`
        : `Cannot listen on ${host}: ${message}`,
    );
  }
}

/** The pages, the routes and the sockets, on one port. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { host, packageDir } = options;
  // SvelteKit's handler reads its limit when it is loaded. Each route has one of its own.
  process.env.PANELWRIGHT_HTTP_BODY_SIZE_LIMIT = 'Infinity';
  const { handler } = (await import(
    /* @vite-ignore */ pathToFileURL(join(packageDir, 'build', 'handler.js')).href
  )) as { handler: Middleware };

  const site = new Site(host, options.publicUrl);
  log.level = options.logLevel ?? (site.originsAt(0).length > 0 ? 'info' : 'warn');
  const secret = options.feed && (options.feedSecret ?? newSecret());
  const hub = await Hub.start({ ...options, site, localName: localName(), feedSecret: secret });
  const server = createServer();
  const guard = attach(server, hub);
  server.on('request', (request, response) =>
    guard(request, response, () => handler(request, response, () => response.writeHead(404).end())),
  );
  const port = await listen(server, options.ports, host).catch(async (error: unknown) => {
    await hub.stop();
    throw error;
  });

  const origins = (hub.access.origins = site.originsAt(port));
  const address = `${isEverywhere(host) ? '127.0.0.1' : inUrl(host)}:${port}`;
  return {
    url: `http://${address}/`,
    origins,
    hasLocalUser: site.hasLocalUser,
    feed:
      secret === undefined || hub.liveRevision === undefined
        ? undefined
        : {
            revision: hub.liveRevision,
            secret,
            peerUrl: `ws://${address}${FEED_PATH}`,
            pageUrl: `${options.publicUrl?.origin ?? `http://${address}`}/p/${hub.home}/panel?run=${LIVE_RUN}`,
          },
    async stop() {
      log.info('Stopping');
      const closed = once(server.close(), 'close');
      await hub.stop();
      server.closeIdleConnections();
      await Promise.race([closed, delay(GRACE_MS, undefined, { ref: false })]);
      server.closeAllConnections();
    },
  };
}
