import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError } from 'commander';
import { DIR_HELP, UsageError, withExamples } from './common';

/** The next ones are for a second project, served beside the first. */
const USUAL_PORTS = [4747, 4748, 4749, 4750, 4751];

const SECRET_VARIABLE = 'PANELWRIGHT_FEED_SECRET';
const LEAST_SECRET_LENGTH = 16;

interface Options {
  readonly port?: number;
  readonly host: string;
  readonly data?: string;
  readonly open: boolean;
  readonly feed?: boolean;
  readonly feedRevision?: string;
}

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

function fixedSecret(): string | undefined {
  const secret = process.env[SECRET_VARIABLE] || undefined;
  if (secret && secret.length < LEAST_SECRET_LENGTH)
    throw new UsageError(`${SECRET_VARIABLE} needs at least ${LEAST_SECRET_LENGTH} characters.`);
  return secret;
}

async function serve(dir: string | undefined, { port, host, data, open, feed, feedRevision }: Options): Promise<void> {
  if (feedRevision !== undefined && !feed) throw new UsageError('--feed-revision needs --feed.');
  const { startServer } = await import('$lib/server/start');
  // The bundle that this runs in is one level below the package.
  const packageDir = fileURLToPath(new URL('..', import.meta.url));
  const server = await startServer({
    dir,
    ports: port === undefined ? USUAL_PORTS : [port],
    host,
    dataDir: data,
    packageDir,
    ...(feed && { feed: { revision: feedRevision }, feedSecret: fixedSecret() }),
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => void server.stop().then(() => process.exit()));

  console.log(`Panelwright is ready at ${server.url}`);
  for (const url of server.sharedUrls) console.log(`Anyone with this link can edit the project: ${url}`);
  if (server.feed) {
    const { revision, pageUrl, operatorUrls, peerUrl } = server.feed;
    console.log(`${revision} is live at ${pageUrl}`);
    for (const url of operatorUrls) console.log(`Anyone with this link can also operate it: ${url}`);
    console.log(`Its peer connects to ${peerUrl}`);
  }
  if (!open || !process.stdout.isTTY) return;
  const { default: openBrowser } = await import('open');
  await openBrowser(server.url).catch(() => console.log('No browser could be started. Open the address above in one.'));
}

export const serveCommand = withExamples(
  new Command('serve')
    .description('Run the editor. This is the default command.')
    .argument('[dir]', `${DIR_HELP}; without it, a writable copy of the examples`)
    .option(
      '--port <number>',
      `the port; 0 takes any free one (default: ${USUAL_PORTS[0]}, or one just above it)`,
      parsePort,
    )
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--data <folder>', 'where unexported work is stored (default: your user data folder)')
    .option('--no-open', 'do not open a browser')
    .option('--feed', `start a live run, which a peer feeds with outside data; ${SECRET_VARIABLE} fixes its secret`)
    .option('--feed-revision <id>', 'the revision of the live run (default: the first)')
    .action(serve),
  'serve',
  'serve C:\\Orbiter --port 8080',
);
