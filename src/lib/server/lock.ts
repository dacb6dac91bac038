import { mkdirSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { attempt } from '$lib/disk/folder';
import { ProjectError } from '$lib/project/folder';
import Database from 'libsql';

/**
 * Keeps a second server off a folder, and returns the function that lets it go. The lock is SQLite's own on an empty
 * database, which the system releases when the process dies, so a crash never leaves a stale one.
 */
export function lockProject(id: string, path: string): () => void {
  // Not in the data folder, because two servers may each have their own.
  const folder = join(tmpdir(), `panelwright-locks-${process.getuid?.() ?? userInfo().username}`);
  attempt('create', folder, () => mkdirSync(folder, { recursive: true, mode: 0o700 }));
  const database = new Database(join(folder, `${id}.lock`));
  try {
    database.exec('PRAGMA busy_timeout = 0; BEGIN EXCLUSIVE');
  } catch {
    database.close();
    throw new ProjectError(`Another Panelwright server has ${path} open. Use that one, or stop it.`);
  }
  return () => {
    database.exec('ROLLBACK');
    database.close();
  };
}
