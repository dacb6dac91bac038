import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { LIVE_RUN } from '$lib/live/protocol';
import { ProjectError } from '$lib/project/folder';
import { MAX_TEXTURE_BYTES } from '$lib/project/texture-files';
import { Access, inUrl, isEverywhere, newSecret } from './access';
import { attach, type Middleware } from './attach';
import { Hub, type HubOptions } from './hub';
import { FEED_PATH } from './runs/feed-messages';

export interface ServerOptions extends HubOptions {
  /** It takes the first that is free. */
  readonly ports: readonly number[];
  readonly host: string;
  /** Without it, the feed has a new one at each start. */
  readonly feedSecret?: string;
}

export interface RunningServer {
  readonly url: string;
  /** Links for other machines, with the key. There are none on loopback. */
  readonly sharedUrls: readonly string[];
  readonly feed?: {
    readonly revision: string;
    /** Where a peer connects, with the secret. */
    readonly peerUrl: string;
    /** The live run as a panel page. */
    readonly pageUrl: string;
    /** The same for other machines, with the operators' key. */
    readonly operatorUrls: readonly string[];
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
  // SvelteKit's handler reads its limit when it is loaded, and its default would refuse any real texture.
  process.env.PANELWRIGHT_HTTP_BODY_SIZE_LIMIT = String(MAX_TEXTURE_BYTES);
  const { handler } = (await import(
    /* @vite-ignore */ pathToFileURL(join(packageDir, 'build', 'handler.js')).href
  )) as { handler: Middleware };

  const hub = new Hub(options);
  const secret = options.feed && (options.feedSecret ?? newSecret());
  const access = new Access(host, secret);
  const server = createServer();
  const guard = attach(server, hub, access);
  server.on('request', (request, response) =>
    guard(request, response, () => handler(request, response, () => response.writeHead(404).end())),
  );
  const port = await listen(server, options.ports, host).catch((error: unknown) => {
    hub.close();
    throw error;
  });

  const sharedUrls = access.publicNames.map((name) => `http://${name}:${port}/?key=${access.key}`);
  const address = `${isEverywhere(host) ? '127.0.0.1' : inUrl(host)}:${port}`;
  const livePage = `/p/${hub.home}/panel?run=${LIVE_RUN}`;
  return {
    url: isEverywhere(host) ? `http://127.0.0.1:${port}/` : (sharedUrls[0] ?? `http://${inUrl(host)}:${port}/`),
    sharedUrls,
    feed:
      secret === undefined || hub.liveRevision === undefined
        ? undefined
        : {
            revision: hub.liveRevision,
            peerUrl: `ws://${address}${FEED_PATH}?${new URLSearchParams({ secret })}`,
            pageUrl: `http://${address}${livePage}`,
            operatorUrls: access.publicNames.map(
              (name) => `http://${name}:${port}${livePage}&key=${access.operatorKey}`,
            ),
          },
    async stop() {
      server.close();
      server.closeAllConnections();
      hub.close();
      // One turn, for the sockets' closing frames to leave.
      await new Promise(setImmediate);
    },
  };
}
