import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

const registry = new Registry();
const named = (name: string, help: string): { name: string; help: string; registers: Registry[] } => ({
  name: `panelwright_${name}`,
  help,
  registers: [registry],
});

export const metrics = {
  projects: new Gauge(named('open_projects', 'Projects that are open.')),
  folders: new Gauge(named('kept_folders', 'Folders that this server watches and writes.')),
  editors: new Gauge(named('connected_editors', 'Windows that are connected to a document.')),
  edits: new Counter(named('stored_edits_total', 'Edits that this server has stored.')),
  refusals: new Counter({
    ...named('refused_messages_total', 'Sockets closed over a message.'),
    labelNames: ['cause'],
  }),
  storeFailures: new Counter(named('store_failures_total', 'Turns at the store that failed.')),
  storing: new Histogram({
    ...named('store_seconds', 'From an edit’s arrival until it is on disk.'),
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5],
  }),
  requests: new Counter({ ...named('http_requests_total', 'Requests answered.'), labelNames: ['status'] }),
};

let hasProcessMetrics = false;

/** In Prometheus's text format. The process's own are gathered only once somebody asks. */
export async function exposition(): Promise<{ type: string; text: string }> {
  if (!hasProcessMetrics) collectDefaultMetrics({ register: registry });
  hasProcessMetrics = true;
  return { type: registry.contentType, text: await registry.metrics() };
}
