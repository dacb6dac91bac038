import { DiskFolder } from '$lib/disk/folder';
import { Command, InvalidArgumentError } from 'commander';
import { withExamples } from './common';
import { printable } from './report';
import { dataOption, withStore } from './store-options';

type Move = [from: string, to: string];

function parseMove(text: string, earlier: Move[] = []): Move[] {
  const [, from, to] = /^(.+?)=(.+)$/s.exec(text) ?? [];
  if (!from || !to) throw new InvalidArgumentError('Write it as OLD=NEW.');
  return [...earlier, [from, to]];
}

async function restore(file: string, options: { data?: string; replace?: boolean; move?: Move[] }): Promise<void> {
  const backups = await import('$lib/server/store/backup');
  const moves = new Map(options.move?.map(([from, to]) => [from, new DiskFolder(to).root]));
  const restored = await withStore(options.data, (store) =>
    backups.restore(file, store, { replace: options.replace ?? false, moves }),
  );
  for (const { path } of restored) console.log(printable(`Restored ${path}`));
  if (restored.some(({ wasThere }) => !wasThere))
    console.log('An invitation that was revoked after the backup works again. See "panelwright invite DIR --list".');
}

export const restoreCommand = withExamples(
  new Command('restore')
    .description('Put a backup’s projects into a store, of either kind. The projects’ folders are not touched.')
    .argument('<file>', 'a file that backup made')
    .addOption(dataOption())
    .option('--replace', 'discard what the store has of the same projects')
    .option('--move <old=new>', 'a project’s folder is elsewhere now; can be repeated', parseMove)
    .action(restore),
  'restore monday.db --replace',
  'restore monday.db --data postgres://panelwright@db.example/panelwright',
);
