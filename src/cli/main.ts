import { existsSync } from 'node:fs';
import { inWords } from '$lib/disk/files';
import { EditError } from '$lib/model/edits/draft';
import { didYouMean } from '$lib/model/problems';
import { LocatedError, ProjectError } from '$lib/project/folder';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { backupCommand } from './backup';
import { checkCommand } from './check';
import { EXIT, printJson, UsageError } from './common';
import { cppCommand } from './cpp';
import { diffCommand } from './diff';
import { exportCommand } from './export';
import { importCommand } from './import';
import { inviteCommand } from './invite';
import { renderCommand } from './render';
import { printable } from './report';
import { resolveCommand } from './resolve';
import { restoreCommand } from './restore';
import { serveCommand } from './serve';
import { setCommand } from './set';
import { testCommand } from './test';

const program = new Command('panelwright')
  .description('Edit, check and export cockpit panels.')
  .version(version)
  .addHelpText('after', '\nExit status: 0 fine, 1 problems found, 2 wrong usage or unreadable project.')
  .exitOverride();
const commands = [
  serveCommand,
  checkCommand,
  resolveCommand,
  setCommand,
  exportCommand,
  cppCommand,
  renderCommand,
  diffCommand,
  importCommand,
  testCommand,
  inviteCommand,
  backupCommand,
  restoreCommand,
];
for (const command of commands) {
  program.addCommand(command.exitOverride(), { isDefault: command === serveCommand });
}

/** `serve` is the default command, and would take a mistyped command for its folder. */
function refuseMistypedCommand([word = '']: readonly string[]): void {
  const names = [...program.commands.map((command) => command.name()), 'help'];
  if (!/^[a-z]+$/i.test(word) || names.includes(word) || existsSync(word)) return;
  throw new UsageError(
    `"${word}" is neither a command nor a folder. ${didYouMean(word, names)}See panelwright --help.`,
  );
}

const args = process.argv.slice(2);
// A reader such as `head` may stop early, which is no fault of ours.
process.stdout.on('error', () => process.exit());
try {
  refuseMistypedCommand(args);
  await program.parseAsync();
} catch (thrown) {
  const error = inWords(thrown);
  const isExpected = [CommanderError, UsageError, ProjectError, EditError].some((type) => error instanceof type);
  const { message } = error as Error;
  if (!(error instanceof CommanderError)) console.error(isExpected ? printable(message) : error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.fine : EXIT.usage;
  const wantsJson = /(^| )--format[ =]json( |$)/.test(args.join(' '));
  if (wantsJson && process.exitCode !== EXIT.fine)
    printJson({ error: message, problems: error instanceof LocatedError ? [error.problem] : [] });
}
