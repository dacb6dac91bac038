import type { Problem } from '$lib/model/problems';

export interface FileStat {
  readonly size: number;
  /** Changes whenever the file does. */
  readonly version: string;
}

/** A project's folder. Paths are relative to it, with forward slashes, and cannot lead out of it. */
export interface Folder {
  isDirectory(path: string): boolean;
  /** The files below `directory`, relative to it and sorted. Hidden files and folders are left out. */
  list(directory: string): string[];
  /** The files and folders directly in `directory`, but no hidden ones. It is missing where `list` is quick enough. */
  namesIn?(directory: string): string[];
  stat(path: string): FileStat | undefined;
  read(path: string): Uint8Array;
  /** Replaces each file atomically, and deletes those without bytes. Nothing is replaced until all are prepared. */
  write(files: ReadonlyMap<string, Uint8Array | undefined>): void;
}

/** The project as a whole cannot be read or written. The message is one sentence for the user. */
export class ProjectError extends Error {}

/** A problem of one file that keeps the whole project from being read. */
export class LocatedError extends ProjectError {
  constructor(readonly problem: Problem) {
    super(`${problem.file}:${problem.line}:${problem.column}: ${problem.message} ${problem.remedy}`);
  }
}

export function joinPath(...parts: readonly string[]): string {
  return parts.filter((part) => part !== '').join('/');
}

/** With forward slashes and without `.` or `..`, or nothing if the path is absolute or leads upwards. */
export function tidyPath(path: string): string | undefined {
  if (/^([\\/]|[a-z]:)/i.test(path)) return undefined;
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.pop() === undefined) return undefined;
    if (!['', '.', '..'].includes(part)) parts.push(part);
  }
  return parts.join('/');
}
