import { fileURLToPath } from 'node:url';
import type { LogLevel } from '$lib/server/operations/log';
import type { RunningServer } from '$lib/server/start';
import { Command, InvalidArgumentError, Option } from 'commander';
import { DIR_HELP, UsageError, withExamples } from './common';
import { openBrowser } from './open-browser';
import { optimiseAsUsual } from './optimiser';
import { dataOption, parseOrigin } from './store-options';

/** The next ones are for a second project, served beside the first. */
const USUAL_PORTS = [4747, 4748, 4749, 4750, 4751];

const FEED_SECRET = 'PANELWRIGHT_FEED_SECRET';
const METRICS_SECRET = 'PANELWRIGHT_METRICS_SECRET';
const LEAST_SECRET_LENGTH = 16;
const LOG_LEVELS: readonly LogLevel[] = ['debug', 'info', 'warn', 'error'];
/** A store that hangs must not keep the server from stopping. Nothing that it has not taken was shown as saved. */
const LONGEST_STOP_MS = 10_000;
/** By then the code that only starts the server and opens the first page has run. */
const SETTLING_MS = 5000;

interface Options {
  readonly port?: number;
  readonly host: string;
  readonly data?: string;
  readonly publicUrl?: URL;
  readonly logLevel?: LogLevel;
  readonly open: boolean;
  readonly feed?: boolean;
  readonly feedRevision?: string;
}

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

function secretIn(variable: string): string | undefined {
  const secret = process.env[variable] || undefined;
  if (secret && secret.length < LEAST_SECRET_LENGTH)
    throw new UsageError(`${variable} needs at least ${LEAST_SECRET_LENGTH} characters.`);
  return secret;
}

/** No invitation is among it, because what a server prints ends up in logs. */
function announce({ url, origins, hasLocalUser, feed }: RunningServer, { data }: Options): void {
  console.log(`Panelwright is ready at ${url}`);
  if (origins.length > 0) console.log(`Those who are invited reach it at ${origins.join(' or ')}`);
  if (origins.length > 0 && hasLocalUser) console.log('To invite someone, choose Invite in the editor.');
  if (!hasLocalUser) {
    const store = data === undefined ? '' : ', with the same --data';
    console.log(`You need an invitation too. Make one in another terminal${store}:`);
    console.log(`  panelwright invite DIR --name NAME --role owner --url ${origins[0]}`);
  }
  if (!feed) return;
  const secret = process.env[FEED_SECRET] ? ` with ${FEED_SECRET}` : `?${new URLSearchParams({ secret: feed.secret })}`;
  console.log(`${feed.revision} is live at ${feed.pageUrl}`);
  console.log(`Its peer connects to ${feed.peerUrl}${secret}`);
}

async function serve(dirs: string[], options: Options): Promise<void> {
  const { port, host, data, publicUrl, logLevel, open, feed, feedRevision } = options;
  if (feedRevision !== undefined && !feed) throw new UsageError('--feed-revision needs --feed.');
  const { startServer } = await import('$lib/server/start');
  // The bundle that this runs in is one level below the package.
  const packageDir = fileURLToPath(new URL('..', import.meta.url));
  const server = await startServer({
    dirs,
    ports: port === undefined ? USUAL_PORTS : [port],
    host,
    publicUrl,
    data,
    logLevel,
    packageDir,
    metricsSecret: secretIn(METRICS_SECRET),
    ...(feed && { feed: { revision: feedRevision }, feedSecret: secretIn(FEED_SECRET) }),
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => {
      setTimeout(() => process.exit(1), LONGEST_STOP_MS);
      void server.stop().then(() => process.exit());
    });
  }

  announce(server, options);
  setTimeout(optimiseAsUsual, SETTLING_MS).unref();
  if (open && server.hasLocalUser && process.stdout.isTTY) await openBrowser(server.url);
}

export const serveCommand = withExamples(
  new Command('serve')
    .description('Run the editor. This is the default command.')
    .argument('[dirs...]', `the projects, each ${DIR_HELP}; without any, a writable copy of the examples`)
    .option(
      '--port <number>',
      `the port; 0 takes any free one (default: ${USUAL_PORTS[0]}, or one just above it)`,
      parsePort,
    )
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option(
      '--public-url <address>',
      'where a proxy or tunnel offers the server; everyone then needs an invitation',
      parseOrigin,
    )
    .addOption(dataOption())
    .addOption(
      new Option('--log-level <level>', 'what to log (default: info if others can connect, else warn)').choices(
        LOG_LEVELS,
      ),
    )
    .option('--no-open', 'do not open a browser')
    .option('--feed', `start a live run, which a peer feeds with outside data; ${FEED_SECRET} fixes its secret`)
    .option('--feed-revision <id>', 'the revision of the live run (default: the first)')
    .action(serve),
  'serve',
  'serve C:\\Orbiter --port 8080',
  'serve /srv/nassp /srv/test-stand --public-url https://panels.example',
);
