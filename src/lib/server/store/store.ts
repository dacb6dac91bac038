import { createHash } from 'node:crypto';
import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '$lib/disk/folder';
import envPaths from 'env-paths';
import type { Database } from './database';
import { StoredDocument } from './documents';
import { Records } from './records';
import { Sqlite } from './sqlite';

export interface StoredProject {
  readonly id: string;
  readonly path: string;
  readonly openedAt: number;
}

/** A project is known by its folder's real path. */
export function projectIdOf(root: string): string {
  return createHash('sha256').update(root).digest('hex').slice(0, 12);
}

function isPostgresUrl(data = ''): boolean {
  return /^postgres(ql)?:\/\//i.test(data);
}

/** The folder that `--data` names. Beside PostgreSQL, the copies of the examples still need one. */
export function dataFolderOf(data: string | undefined): string {
  return data === undefined || isPostgresUrl(data) ? envPaths('panelwright', { suffix: '' }).data : data;
}

/** All that is kept outside the projects' folders: unexported work, history, comments and invitations. */
export class Store {
  constructor(readonly database: Database) {}

  /** Takes a folder, a PostgreSQL URL, or nothing for the user's data folder. */
  static async open(data: string | undefined): Promise<Store> {
    if (data && isPostgresUrl(data)) return new Store(await (await import('./postgres')).Postgres.open(data));
    const folder = dataFolderOf(data);
    attempt('create', folder, () => mkdirSync(folder, { recursive: true, mode: 0o700 }));
    // SQLite would give only a number for it.
    attempt('write in', folder, () => accessSync(folder, constants.W_OK));
    return new Store(new Sqlite(join(folder, 'panelwright.db')));
  }

  /** The most recently opened first. */
  projects(): Promise<StoredProject[]> {
    return this.database.query('SELECT id, path, opened_at AS "openedAt" FROM projects ORDER BY opened_at DESC');
  }

  async noteOpened(id: string, path: string): Promise<void> {
    const sql = 'INSERT INTO projects VALUES (?, ?, ?) ON CONFLICT (id) DO UPDATE SET opened_at = excluded.opened_at';
    await this.database.query(sql, [id, path, Date.now()]);
  }

  /** For reading its history. */
  document(project: string): StoredDocument {
    return new StoredDocument(this.database, project);
  }

  /** Gives one server at a time a project's document. What it adds is on disk when this resolves. */
  turn<T>(project: string, work: (document: StoredDocument) => Promise<T>): Promise<T> {
    return this.database.exclusively(project, (session) => work(new StoredDocument(session, project)));
  }

  records<Data>(kind: string): Records<Data> {
    return new Records(this.database, kind);
  }

  close(): Promise<void> {
    return this.database.close();
  }
}
