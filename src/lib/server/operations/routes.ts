import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Hub } from '../hub';
import { log } from './log';
import { exposition, metrics } from './metrics';

const HEALTH_PATIENCE_MS = 3000;

async function isHealthy({ store }: Hub): Promise<boolean> {
  const late = new Promise<boolean>((resolve) => setTimeout(resolve, HEALTH_PATIENCE_MS, false).unref());
  const answers = store.database.query('SELECT 1 FROM heads LIMIT 1').then(
    () => true,
    () => false,
  );
  return Promise.race([answers, late]);
}

async function sendHealth(hub: Hub, response: ServerResponse): Promise<void> {
  const [code, status] = (await isHealthy(hub)) ? [200, 'ok'] : [503, 'store-away'];
  response.writeHead(code, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
  response.end(JSON.stringify({ status }));
}

async function sendMetrics(hub: Hub, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (!hub.access.maySeeMetrics(request))
    return void response.writeHead(401, { 'WWW-Authenticate': 'Bearer' }).end('Give PANELWRIGHT_METRICS_SECRET.');
  const { type, text } = await exposition();
  response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(text);
}

/** Counts and logs a request, and answers it if it is a monitor's. Those come by address, whatever the server's name. */
export function monitor(hub: Hub, request: IncomingMessage, response: ServerResponse): boolean {
  const [[path], startedAt] = [(request.url ?? '').split('?'), performance.now()];
  response.on('finish', () => {
    const status = response.statusCode;
    metrics.requests.inc({ status });
    const ms = Math.round(performance.now() - startedAt);
    // A link that was mangled on its way can have its token in the path, so only routes that exist are named.
    const named = status < 400 || (path?.startsWith('/api/') && status !== 404) ? path : undefined;
    log[status >= 400 ? 'info' : 'debug']({ method: request.method, path: named, status, ms }, 'Request');
  });
  if (path === '/healthz') void sendHealth(hub, response);
  else if (path === '/metrics') void sendMetrics(hub, request, response);
  else return false;
  return true;
}
