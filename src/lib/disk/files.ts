// Single operations on the file system.
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { ProjectError } from '$lib/project/folder';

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

function sentence(verb: string, path: string, { code = '', message }: NodeJS.ErrnoException): ProjectError {
  return new ProjectError(`Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`);
}

/** For a file operation that failed outside `attempt`. Any other error stays as it is. */
export function inWords(error: unknown): unknown {
  const { syscall, path } = Object(error) as NodeJS.ErrnoException;
  return syscall && path ? sentence('use', path, error as NodeJS.ErrnoException) : error;
}

/** Runs a file operation, and turns the system's error into one sentence. */
export function attempt<T>(verb: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof ProjectError || !(error as NodeJS.ErrnoException).code) throw error;
    throw sentence(verb, path, error as NodeJS.ErrnoException);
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
export function replace(draft: string, target: string, waitsMs: readonly number[] = [20, 50, 100, 200, 400]): void {
  try {
    fs.renameSync(draft, target);
  } catch (error) {
    const [wait, ...later] = waitsMs;
    if (wait === undefined || !['EPERM', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    replace(draft, target, later);
  }
}

export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch {
    return undefined;
  }
}

/** Of a link itself, and not of what it leads to. */
export function ownStatOf(path: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(path);
  } catch {
    return undefined;
  }
}

/** The way from a folder to a path, with forward slashes. */
export function wayTo(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

/** Removes a file, and the folders below `root` that this leaves empty. */
export function remove(root: string, file: string): void {
  fs.rmSync(file, { force: true });
  for (let folder = dirname(file); folder !== root; folder = dirname(folder)) {
    if (!fs.existsSync(folder)) continue;
    if (fs.readdirSync(folder).length > 0) return;
    fs.rmdirSync(folder);
  }
}
