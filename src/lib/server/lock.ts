import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { attempt } from '$lib/disk/folder';
import { ProjectError } from '$lib/project/folder';
import Database from 'libsql';

/**
 * Keeps unrelated servers off a folder, and returns the function that lets it go. Those that share a store share the
 * lock. It is SQLite's own read lock on a database that names the store, which the system releases when the process
 * dies, so a crash never leaves a stale one.
 */
export function lockProject(id: string, path: string, sharedStore: string | undefined): () => void {
  // Not in the data folder, because two servers may each have their own.
  const folder = join(tmpdir(), `panelwright-locks-${process.getuid?.() ?? userInfo().username}`);
  attempt('create', folder, () => mkdirSync(folder, { recursive: true, mode: 0o700 }));
  const database = new Database(join(folder, `${id}.lock`));
  const mark = Number.parseInt((sharedStore ?? randomUUID()).slice(0, 7), 16);
  const execute = (sql: string): boolean => {
    try {
      database.exec(sql);
      return true;
    } catch {
      if (database.inTransaction) database.exec('ROLLBACK');
      return false;
    }
  };
  // This fails while anybody holds the lock, and then their mark stays.
  execute(`PRAGMA busy_timeout = 0; PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE; PRAGMA user_version = ${mark}; COMMIT`);
  const isHeld = execute('PRAGMA busy_timeout = 500; BEGIN; SELECT count(*) FROM sqlite_master');
  const [found] = isHeld ? (database.prepare('PRAGMA user_version').all() as { user_version: number }[]) : [];
  const unlock = (): void => {
    execute('ROLLBACK');
    database.close();
  };
  if (found?.user_version === mark) return unlock;
  unlock();
  throw new ProjectError(`Another Panelwright server has ${path} open. Use that one, or stop it.`);
}
