import { spawnSync } from 'node:child_process';
import { ProjectError } from '$lib/project/folder';

export interface GitObject {
  readonly id: string;
  readonly type: string;
  readonly size: number;
}

/** Git ran, and refused. */
class GitError extends ProjectError {}

/** The paths that a folder does not list. */
export const HIDDEN = /(^|\/)(\.|node_modules(\/|$))/;

const OBJECT_LINE = /^([0-9a-f]{40,64}) (\w+) (\d+)\n/;

function objectOf(line: string): GitObject | undefined {
  const [, id, type, size] = OBJECT_LINE.exec(line) ?? [];
  return id && type ? { id, type, size: Number(size) } : undefined;
}

/** What `git cat-file --batch` has answered to some ids. */
export function splitContents(output: Buffer, ids: readonly string[]): Map<string, Uint8Array> {
  const found = new Map<string, Uint8Array>();
  let at = 0;
  for (const id of ids) {
    const start = output.indexOf('\n', at) + 1;
    const object = objectOf(output.toString('utf8', at, start));
    if (!object) throw new ProjectError(`The repository has lost the object ${id}, so run "git fsck".`);
    found.set(id, output.subarray(start, start + object.size));
    at = start + object.size + 1;
  }
  return found;
}

/** Reads the repository that a folder is in. What users type reaches git on its input, and never as an argument. */
export class Git {
  /** The way from the top of the repository to the folder: empty, or ending in a slash. */
  readonly prefix: string;

  constructor(private readonly dir: string) {
    this.prefix = this.#run(['rev-parse', '--show-prefix']).toString().replace(/\n$/, '');
  }

  commitOf(ref: string): string {
    try {
      const commit = this.find(`${ref}^{commit}`);
      if (commit?.type === 'commit') return commit.id;
    } catch (error) {
      // Git refuses some names, such as @{upstream} without one, where it calls others missing.
      if (!(error instanceof GitError)) throw error;
    }
    const isShallow = this.#run(['rev-parse', '--is-shallow-repository']).toString().trim() === 'true';
    throw new ProjectError(
      isShallow
        ? `This clone is shallow and has no commit "${ref}", so fetch that branch or run "git fetch --unshallow".`
        : `Git knows no branch, tag or commit "${ref}" in this repository.`,
    );
  }

  /** Takes any of git's names for an object, such as `COMMIT:PATH`, and follows links within the repository. */
  find(name: string): GitObject | undefined {
    if (/[\r\n]/.test(name)) return undefined;
    return objectOf(this.#run(['cat-file', '--batch-check', '--follow-symlinks'], `${name}\n`).toString());
  }

  /** The files and links below a tree, by their paths from it. */
  filesOf(tree: string): (GitObject & { path: string })[] {
    const lines = this.#run(['ls-tree', '-r', '-l', '-z', '--full-tree', tree]).toString().split('\0');
    return lines.flatMap((line) => {
      const [, mode, id, size, path] = /^(\d+) blob (\w+) +(\d+)\t(.+)$/s.exec(line) ?? [];
      return id && path ? [{ id, path, size: Number(size), type: mode === '120000' ? 'link' : 'blob' }] : [];
    });
  }

  /** The bytes of several files, by id, from one process. */
  contents(ids: readonly string[]): Map<string, Uint8Array> {
    return ids.length === 0 ? new Map() : splitContents(this.#run(['cat-file', '--batch'], `${ids.join('\n')}\n`), ids);
  }

  #run(args: readonly string[], input = ''): Buffer {
    const { error, status, stdout, stderr } = spawnSync('git', ['-C', this.dir, ...args], {
      input,
      maxBuffer: Infinity,
      windowsHide: true,
      // A hook's GIT_DIR would make the folder pass for the top of the repository. Messages are matched in English.
      env: { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, LC_ALL: 'C' },
    });
    if (status === 0) return stdout;
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT')
      throw new ProjectError('Git is needed to read a commit, and it is not installed or not on the PATH.');
    const [reason = ''] = (String(stderr ?? '') || (error?.message ?? 'it was stopped')).split('\n');
    throw new GitError(
      reason.includes('not a git repository')
        ? `${this.dir} is not in a git repository, so it has no commit to compare with.`
        : `Git cannot read ${this.dir}: ${reason.replace(/^fatal: |\.$/g, '')}.`,
    );
  }
}
