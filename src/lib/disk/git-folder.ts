import { obtain } from '$lib/model/maps';
import { joinPath, ProjectError, type FileStat, type Folder } from '$lib/project/folder';
import { Git, HIDDEN, type GitObject } from './git';

/** A folder as one commit has it. Only what is asked for is listed, and nothing is checked out. */
export class GitFolder implements Folder {
  readonly commit: string;
  readonly #git: Git;
  readonly #objects = new Map<string, GitObject | null>();
  readonly #lists = new Map<string, string[]>();
  readonly #contents = new Map<string, Uint8Array>();

  constructor(dir: string, ref: string) {
    this.#git = new Git(dir);
    this.commit = this.#git.commitOf(ref);
  }

  isDirectory(path: string): boolean {
    return this.#find(path)?.type === 'tree';
  }

  list(directory: string): string[] {
    return obtain(this.#lists, directory, () => {
      const tree = this.#find(directory);
      const files = tree?.type === 'tree' ? this.#git.filesOf(tree.id).filter(({ path }) => !HIDDEN.test(path)) : [];
      for (const file of files) if (file.type === 'blob') this.#objects.set(joinPath(directory, file.path), file);
      return files
        .map(({ path }) => path)
        .filter((path) => !this.isDirectory(joinPath(directory, path)))
        .sort();
    });
  }

  /** The version is git's id for the file's bytes. */
  stat(path: string): FileStat | undefined {
    const object = this.#find(path);
    return object?.type === 'blob' ? { size: object.size, version: object.id } : undefined;
  }

  /** Starting git is slow, above all on Windows, so files that will be read are best fetched together. */
  preload(paths: readonly string[]): void {
    const ids = paths.flatMap((path) => this.stat(path)?.version ?? []).filter((id) => !this.#contents.has(id));
    for (const [id, bytes] of this.#git.contents([...new Set(ids)])) this.#contents.set(id, bytes);
  }

  read(path: string): Uint8Array {
    this.preload([path]);
    const bytes = this.#contents.get(this.stat(path)?.version ?? '');
    if (!bytes) throw new ProjectError(`Cannot read ${path}: the commit has no such file.`);
    return bytes;
  }

  write(): never {
    throw new ProjectError('A commit cannot be written to.');
  }

  #find(path: string): GitObject | null {
    const fromTop = (this.#git.prefix + path).replace(/\/$/, '');
    return obtain(this.#objects, path, () => this.#git.find(`${this.commit}:${fromTop}`) ?? null);
  }
}
