import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { joinPath, ProjectError, type FileStat, type Folder } from '$lib/project/folder';

/** Far above a simulator checkout's panel folders, and low enough that opening a whole drive by mistake fails quickly. */
export const MAX_LISTED_FILES = 100_000;

const REASONS: Record<string, string> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'a part of its path is a file',
  EEXIST: 'a file is in the way',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the folder is read-only',
  ENOSPC: 'the disk is full',
};

/** Runs a file operation, and turns the system's error into one sentence. */
export function attempt<T>(verb: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (error instanceof ProjectError || !code) throw error;
    throw new ProjectError(`Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`);
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Where a path really leads, also if its last parts do not exist yet. */
export function realPath(path: string): string {
  return fs.existsSync(path) || dirname(path) === path
    ? fs.realpathSync.native(path)
    : join(realPath(dirname(path)), basename(path));
}

/** On Windows a virus scanner or the search indexer holds a fresh file for a moment, and it cannot be renamed meanwhile. */
function replace(draft: string, target: string, waitsMs: readonly number[] = [20, 50, 100, 200, 400]): void {
  try {
    fs.renameSync(draft, target);
  } catch (error) {
    const [wait, ...later] = waitsMs;
    if (wait === undefined || !['EPERM', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    replace(draft, target, later);
  }
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch {
    return undefined;
  }
}

/** A project on disk. Neither `..` nor a symbolic link leads out of it. */
export class DiskFolder implements Folder {
  readonly root: string;

  constructor(path: string) {
    this.root = attempt('open', path, () => fs.realpathSync.native(path));
    if (!this.isDirectory('')) throw new ProjectError(`Cannot open ${path}: it is a file, and a project is a folder.`);
  }

  /** Throws for a link that leads outside, because a linked folder of panels or textures must not pass for absent. */
  isDirectory(path: string): boolean {
    return statOf(this.#locate(path))?.isDirectory() ?? false;
  }

  list(directory: string): string[] {
    const files: string[] = [];
    const top = this.#locate(directory);
    const visited = new Set<string>();
    // A link back into the listed folder would give its files a second name, or hide their own.
    const leadsToMore = (real: string): boolean => isInside(this.root, real) && !isInside(top, real);
    const walk = (below: string): void => {
      const path = joinPath(directory, below);
      const real = this.#locate(path);
      if (visited.has(real)) return;
      visited.add(real);
      for (const entry of attempt('list', path, () => fs.readdirSync(real, { withFileTypes: true }))) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        const name = joinPath(below, entry.name);
        if (entry.isDirectory()) walk(name);
        else if (!entry.isSymbolicLink() || !statOf(join(real, entry.name))?.isDirectory()) files.push(name);
        else if (leadsToMore(realPath(join(real, entry.name)))) walk(name);
        if (files.length > MAX_LISTED_FILES)
          throw new ProjectError(
            `${this.root} has more than ${MAX_LISTED_FILES} files, so it is probably not the project's own folder.`,
          );
      }
    };
    if (this.isDirectory(directory)) walk('');
    return files.sort();
  }

  stat(path: string): FileStat | undefined {
    const real = this.#realPath(path);
    const stats = isInside(this.root, real) ? statOf(real) : undefined;
    return stats?.isFile()
      ? { size: stats.size, version: `${stats.size}-${stats.mtimeMs}-${stats.ctimeMs}` }
      : undefined;
  }

  read(path: string): Uint8Array {
    const real = this.#locate(path);
    // Reading a pipe or a device would never end.
    if (statOf(real)?.isFile() === false) throw new ProjectError(`Cannot read ${path}: it is not an ordinary file.`);
    return attempt('read', path, () => fs.readFileSync(real));
  }

  write(files: ReadonlyMap<string, Uint8Array | undefined>): void {
    const prepared = new Map<string, { draft: string; target: string }>();
    try {
      for (const [path, bytes] of files) {
        const target = this.#locate(path);
        const present = statOf(target);
        if (present && !present.isFile()) throw new ProjectError(`Cannot write ${path}: it is not an ordinary file.`);
        if (!bytes) continue;
        const draft = join(dirname(target), `.${basename(target)}.${randomBytes(4).toString('hex')}.tmp`);
        attempt('write', path, () => {
          fs.mkdirSync(dirname(target), { recursive: true });
          prepared.set(path, { draft, target });
          fs.writeFileSync(draft, bytes, { flag: 'wx', flush: true });
          if (present) fs.chmodSync(draft, present.mode);
        });
      }
      for (const [path, { draft, target }] of prepared) attempt('replace', path, () => replace(draft, target));
    } finally {
      for (const { draft } of prepared.values()) fs.rmSync(draft, { force: true });
    }
    for (const [path, bytes] of files) if (!bytes) attempt('remove', path, () => this.#remove(path));
  }

  #remove(path: string): void {
    const parent = this.#locate(dirname(path));
    if (!fs.existsSync(parent)) return;
    fs.rmSync(join(parent, basename(path)), { force: true });
    for (let folder = parent; folder !== this.root && fs.readdirSync(folder).length === 0; folder = dirname(folder))
      fs.rmdirSync(folder);
  }

  #realPath(path: string): string {
    return attempt('open', path, () => realPath(resolve(this.root, path)));
  }

  #locate(path: string): string {
    const real = this.#realPath(path);
    if (!isInside(this.root, real)) throw new ProjectError(`${path} leads outside the project, so it is not used.`);
    return real;
  }
}
