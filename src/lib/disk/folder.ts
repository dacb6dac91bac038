import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { inFigures, MAX_LISTED_FILES } from '$lib/model/limits';
import { joinPath, ProjectError, type FileStat, type Folder } from '$lib/project/folder';
import { attempt, isInside, realPath, statOf, wayTo } from './files';
import { findJournals, type Journal } from './journal';
import { recover, type Recovery } from './recover';
import { writeTogether } from './write';

export { attempt, isInside, realPath };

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
            `${this.root} has more than ${inFigures(MAX_LISTED_FILES)} files, so it is probably not the project's own folder.`,
          );
      }
    };
    if (this.isDirectory(directory)) walk('');
    return files.sort();
  }

  namesIn(directory: string): string[] {
    if (!this.isDirectory(directory)) return [];
    const names = attempt('list', directory, () => fs.readdirSync(this.#locate(directory)));
    return names.filter((name) => !name.startsWith('.')).sort();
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
    const located = [...files].map(([path, bytes]): [string, Uint8Array | undefined] => {
      const real = this.#locate(path);
      if (statOf(real)?.isFile() === false) throw new ProjectError(`Cannot write ${path}: it is not an ordinary file.`);
      // Writing goes through a link, and removing takes the link itself.
      return [wayTo(this.root, bytes ? real : join(this.#locate(dirname(path)), basename(path))), bytes];
    });
    if (located.length > 0) writeTogether(this.root, new Map(located));
  }

  /** The writes that have begun and not ended. While there is one, the files may be half old and half new. */
  unfinishedWrites(): Journal[] {
    return findJournals(this.root);
  }

  /** Completes or rolls back each write that was interrupted, and says what became of it. */
  recover(): Recovery[] {
    return this.unfinishedWrites().map((journal) => recover(this.root, journal));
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
