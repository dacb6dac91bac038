import { joinLink, ROLES, type Invitation, type Role } from '$lib/collab/roles';
import { DiskFolder } from '$lib/disk/folder';
import { Command, InvalidArgumentError, Option } from 'commander';
import { DIR_HELP, formatOption, printJson, UsageError, withExamples, type Format } from './common';
import { printable } from './report';
import { dataOption, parseOrigin, withStore } from './store-options';

const DAY_MS = 86_400_000;

interface Options {
  readonly name?: string;
  readonly role: Role;
  readonly email?: string;
  readonly days?: number;
  readonly operates?: boolean;
  readonly url?: URL;
  readonly list?: boolean;
  readonly revoke?: string;
  readonly data?: string;
  readonly format: Format;
}

function parseDays(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('It is a number above 0.');
  return Number(text);
}

function describe({ id, name, role, operates, expiresAt }: Invitation): string {
  const date = new Date(expiresAt ?? 0).toISOString().replace(/T(\d+:\d+).*/, ' $1 UTC');
  const end = expiresAt === undefined ? 'until revoked' : `${expiresAt > Date.now() ? 'until' : 'expired'} ${date}`;
  return printable(`${id}  ${name}: ${role}${operates ? ' and operator' : ''}, ${end}`);
}

async function invite(dir: string, options: Options): Promise<void> {
  const { name, role, email, days, operates, url, list, revoke, data, format } = options;
  if (!list && revoke === undefined && (name === undefined || !url))
    throw new UsageError('Give --name and --url to invite someone, or else --list or --revoke.');
  const { root } = new DiskFolder(dir);
  const [{ Invitations }, { projectIdOf }] = await Promise.all([
    import('$lib/server/access/invitations'),
    import('$lib/server/store/store'),
  ]);
  const project = projectIdOf(root);
  const say = (value: object, text: string): void => (format === 'json' ? printJson(value) : console.log(text));

  await withStore(data, async (store) => {
    const invitations = new Invitations(store);
    if (revoke !== undefined) {
      const invitation = await invitations.revoke(project, revoke);
      say({ invitation }, printable(`The invitation of ${invitation.name} is revoked.`));
    } else if (list || !url) {
      const all = await invitations.list(project);
      say({ invitations: all }, all.map(describe).join('\n') || 'Nobody is invited.');
    } else {
      const expiresAt = days && Math.round(Date.now() + days * DAY_MS);
      const terms = { name, role, email, operates, expiresAt };
      const { invitation, token } = await invitations.create(project, terms, 'The command line');
      await store.noteOpened(project, root);
      const link = joinLink(url.origin, token);
      say({ invitation, token, links: [link] }, `${describe(invitation)}\nThis link is shown only now: ${link}`);
    }
  });
}

export const inviteCommand = withExamples(
  new Command('invite')
    .description('Make a link that lets one person into a project, or list or revoke such links.')
    .argument('<dir>', DIR_HELP)
    .option('--name <name>', 'whom it is for; edits, comments and commits carry this name')
    .addOption(new Option('--role <role>', 'what that person may do').choices(ROLES).default('editor'))
    .option('--url <address>', 'where that person reaches the server', parseOrigin)
    .option('--email <address>', 'for commits in that person’s name')
    .option('--days <number>', 'how long it lasts (default: until it is revoked)', parseDays)
    .option('--operates', 'that person’s presses in the live run reach the peer')
    .addOption(new Option('--list', 'list the invitations instead').conflicts(['name', 'revoke']))
    .addOption(new Option('--revoke <id>', 'revoke one instead').conflicts('name'))
    .addOption(dataOption())
    .addOption(formatOption('text', 'json'))
    .action(invite),
  'invite C:\\Orbiter --name Ann --role owner --url https://panels.example',
  'invite C:\\Orbiter --list',
);
