import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import { commitToBranch, type CommitRequest } from '$lib/disk/commit/commit';
import { DiskFolder } from '$lib/disk/folder';
import { Repository } from '$lib/disk/repository';
import type { Model } from '$lib/model/model';
import { commitExport, planExport } from '$lib/project/export';
import { openProject } from '$lib/project/project';
import { onTestFinished, vi } from 'vitest';
import { BLUE, board, GREY, png, RED, toggle } from '../cli/diff-project';
import { putFiles, tempFolder } from '../support/cli';
import { git } from '../support/git';

export const PICTURE = png(40, 20, (x) => (x < 20 ? RED : BLUE));
export const OTHER_PICTURE = png(40, 20, () => GREY);

const FILES = {
  'panelwright.toml': 'target = "standalone"\n',
  'Base.toml': `include = ["side.toml"]\n${board('Main')}${toggle('Arm', 200, 200)}${toggle('Fire', 260, 200)}`,
  'side.toml': board('Side') + toggle('Vent', 500, 300),
  'One.rev.toml': 'extends = "Base"\nmissions = ["Apollo 15"]\n',
  'textures/back.png': OTHER_PICTURE,
  'textures/switch.png': PICTURE,
  'notes.txt': 'notes\n',
};

export const ADA = { name: 'Ada Löw', email: 'ada@example.invalid' };

interface Options {
  files?: Record<string, string | Uint8Array>;
  /** The project's folder within the repository. */
  below?: string;
  config?: Record<string, string>;
  lineEnd?: string;
  isNew?: boolean;
}

/** A small project in a repository on the branch `main`, where git has none of this machine's settings. */
export function checkout({ files = {}, below = '', config = {}, lineEnd = '\n', isNew = false }: Options = {}) {
  const top = tempFolder();
  const dir = join(top, below);
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(top, 'no-such-file'));
  vi.stubEnv('GIT_CONFIG_NOSYSTEM', '1');
  onTestFinished(() => void vi.unstubAllEnvs());
  const all = Object.entries({ ...FILES, ...files });
  putFiles(
    dir,
    Object.fromEntries(
      all.map(([path, text]) => [path, typeof text === 'string' ? text.replaceAll('\n', lineEnd) : text]),
    ),
  );
  const run = (...args: string[]) =>
    git(top, '-c', `core.autocrlf=${config['core.autocrlf'] ?? false}`, ...args).trimEnd();
  const open = () => openProject(new DiskFolder(dir), catalog);
  const plan = (edit?: (model: Model) => void) => {
    const project = open();
    const model = project.snapshot.model.copy();
    edit?.(model);
    return planExport(project, model);
  };
  const write = () => {
    const written = plan();
    commitExport(written.result.folder, written.changes);
    return written;
  };
  const commitAll = (message = 'By hand') => {
    run('add', '--all');
    run('commit', '--quiet', '--message', message);
  };

  write();
  run('init', '--quiet', '--template=', '--initial-branch=main');
  for (const [key, value] of Object.entries({ 'core.safecrlf': 'false', ...config })) run('config', key, value);
  if (!isNew) commitAll();
  return {
    top,
    dir,
    run,
    open,
    plan,
    commitAll,
    status: () => run('status', '--porcelain', '--untracked-files=all').split('\n').filter(Boolean),
    /** What a branch's last commit does to each file. */
    changes: (ref: string) => run('show', '--format=', '--name-status', '--find-renames=100%', ref).split('\n'),
    edit(path: string, from: string, to: string) {
      putFiles(dir, { [path]: readFileSync(join(dir, path), 'utf8').replace(from, to) });
    },
    async commit(branch: string, more: Partial<CommitRequest> = {}) {
      return commitToBranch(await Repository.open(dir), write(), { branch, author: ADA, ...more });
    },
  };
}
