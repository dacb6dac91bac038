import { counted } from '$lib/model/words';
import { Command } from 'commander';
import { UsageError, withExamples } from './common';
import { printable } from './report';
import { dataOption, withStore } from './store-options';

async function backup(file: string, { data }: { data?: string }): Promise<void> {
  const { backUp } = await import('$lib/server/store/backup');
  const projects = await withStore(data, async (store) => {
    // A mistyped --data would otherwise give a backup of nothing, night after night.
    if ((await store.projects()).length === 0) throw new UsageError('That store holds no project. Check --data.');
    return backUp(store, file);
  });
  console.log(printable(`${file} holds ${counted(projects.length, 'project')}:`));
  for (const { path } of projects) console.log(printable(`  ${path}`));
}

export const backupCommand = withExamples(
  new Command('backup')
    .description(
      'Copy the store into one file: unexported work, history, comments and invitations. Servers can run meanwhile.',
    )
    .argument('<file>', 'the file to make')
    .addOption(dataOption())
    .action(backup),
  'backup monday.db',
);
