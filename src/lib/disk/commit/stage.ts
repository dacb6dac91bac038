// Makes the tree of a commit in an index of its own, so that the checkout's index and files stay as they are.
import { copyFile, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ownStatOf } from '../files';
import { itemsOf, type GitCall, type Repository } from '../repository';
import { foldersAbove, type Selection } from './selection';

export interface IndexEntry {
  readonly mode: string;
  readonly id: string;
  /** A sparse checkout keeps it off the disk. */
  readonly isSparse: boolean;
}

export async function withScratch<T>(work: (scratch: string) => Promise<T>): Promise<T> {
  const scratch = await mkdtemp(join(tmpdir(), 'panelwright-git-'));
  try {
    return await work(scratch);
  } finally {
    await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** The checkout's own index, by path below the project's folder. */
export async function readIndex(repository: Repository): Promise<Map<string, IndexEntry>> {
  const { prefix } = repository;
  const lines = itemsOf(await repository.run(['ls-files', '-z', '-t', '--stage', '--', prefix || '.']));
  return new Map(
    lines.map((line) => {
      const [, tag, mode = '', id = '', path = ''] = /^(\S) (\d+) (\w+) \d\t(.+)$/s.exec(line) ?? [];
      return [path.slice(prefix.length), { mode, id, isSparse: tag === 'S' }];
    }),
  );
}

/** The texts in a work tree of their own, below the checkout's attributes, so that git converts them as it would there. */
async function layOut({ top, prefix }: Repository, texts: Selection['texts'], workTree: string): Promise<void> {
  await mkdir(workTree);
  for (const [path, bytes] of texts) {
    await mkdir(dirname(join(workTree, prefix, path)), { recursive: true });
    await writeFile(join(workTree, prefix, path), bytes);
  }
  for (const folder of new Set([...texts.keys()].flatMap((path) => foldersAbove(prefix + path)))) {
    const attributes = join(folder, '.gitattributes');
    if (ownStatOf(join(top, attributes))?.isFile()) await copyFile(join(top, attributes), join(workTree, attributes));
  }
}

/** Returns the id of the tree that is `parent`'s with the selection in it. Ignore rules do not apply. */
export async function stage(
  repository: Repository,
  parent: string | undefined,
  { texts, textures, removed }: Selection,
  scratch: string,
  moreSettings: readonly string[] = [],
): Promise<string> {
  const own = repository.with({ GIT_INDEX_FILE: join(scratch, 'index') });
  const settings = [
    // The copies do not have the files' permissions, so each keeps the mode that git has for it.
    'core.fileMode=false',
    // These would leave files in .git, start programs, or refuse line ends that `git add` only warns of.
    ...['splitIndex', 'fsmonitor', 'sparseCheckout', 'ignoreStat', 'safecrlf'].map((name) => `core.${name}=false`),
    `core.hooksPath=${join(scratch, 'no-hooks')}`,
    ...moreSettings,
  ];
  const update = async (flags: string[], paths: readonly string[], env?: GitCall['env']): Promise<void> => {
    const input = paths.map((path) => `${repository.prefix}${path}\0`).join('');
    if (paths.length > 0) await own.run(['update-index', ...flags, '-z', '--stdin'], { input, env, settings });
  };
  const workTree = join(scratch, 'files');
  await layOut(repository, texts, workTree);
  await own.run(['read-tree', parent ?? '--empty'], { settings });
  await update(['--force-remove'], removed);
  await update(['--add', '--replace'], [...texts.keys()], { GIT_DIR: repository.gitDir, GIT_WORK_TREE: workTree });
  await update(['--add', '--replace'], textures);
  return own.line(['write-tree'], { settings });
}
