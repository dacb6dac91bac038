import { obtain } from '$lib/model/maps';
import { ProjectError } from '$lib/project/folder';
import Libsql from 'libsql';
import { Lane } from '../lane';
import { StoreFailure, type Database, type Parameter, type Queries, type Session } from './database';

/** Each entry leads from one version of the store to the next. Never change one that has been released. */
const MIGRATIONS = [
  `CREATE TABLE projects (id TEXT PRIMARY KEY, path TEXT NOT NULL, opened_at INTEGER NOT NULL);
   CREATE TABLE documents (project TEXT PRIMARY KEY, epoch TEXT NOT NULL, base BLOB NOT NULL);
   CREATE TABLE updates (sequence INTEGER PRIMARY KEY AUTOINCREMENT, project TEXT NOT NULL, data BLOB NOT NULL);
   CREATE INDEX updates_by_project ON updates (project, sequence);`,

  `CREATE TABLE bases (project TEXT PRIMARY KEY, data BLOB NOT NULL);
   INSERT INTO bases SELECT project, base FROM documents;
   CREATE TABLE heads (
     project TEXT PRIMARY KEY, epoch TEXT NOT NULL, sequence INTEGER NOT NULL, base_sequence INTEGER NOT NULL,
     keeper TEXT NOT NULL);
   INSERT INTO heads
     SELECT project, epoch, (SELECT coalesce(max(sequence), 0) FROM updates WHERE project = documents.project), 0, ''
     FROM documents;
   DROP TABLE documents;
   ALTER TABLE updates RENAME TO former_updates;
   CREATE TABLE updates (
     project TEXT NOT NULL, sequence INTEGER NOT NULL, data BLOB NOT NULL, is_return INTEGER NOT NULL,
     PRIMARY KEY (project, sequence));
   INSERT INTO updates SELECT project, sequence, data, 0 FROM former_updates;
   DROP TABLE former_updates;
   CREATE TABLE history (
     project TEXT NOT NULL, sequence INTEGER NOT NULL, about TEXT NOT NULL, steps BLOB NOT NULL,
     PRIMARY KEY (project, sequence));
   CREATE TABLE records (
     project TEXT NOT NULL, kind TEXT NOT NULL, id TEXT NOT NULL, data TEXT NOT NULL, PRIMARY KEY (kind, project, id));`,

  // A document may have a seed, which an earlier version would not see.
  'SELECT 1',
];

function withBytes(row: object): object {
  const cells = Object.entries(row).map(([key, cell]) => [
    key,
    cell instanceof ArrayBuffer ? new Uint8Array(cell) : cell,
  ]);
  return Object.fromEntries(cells) as object;
}

/** One file. Several servers may have it open, but the lock on a project's folder keeps each project to one of them. */
export class Sqlite implements Database {
  readonly sharedId = undefined;
  readonly #connection: Libsql.Database;
  readonly #statements = new Map<string, Libsql.Statement>();
  /** There is one connection, and nothing else may slip into a transaction on it. */
  readonly #lane = new Lane();
  readonly #direct: Queries = { query: async (sql, parameters = []) => this.#execute(sql, parameters) };

  /** `name` is what messages call the file. */
  constructor(file: string, name = file) {
    try {
      this.#connection = new Libsql(file);
      this.#connection.exec('PRAGMA busy_timeout = 5000');
      // Before the journal mode is set, which already changes the file.
      this.#version(name);
      this.#connection.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;');
      if (this.#version(name) < MIGRATIONS.length) this.#connection.transaction(() => this.#migrate(name)).immediate();
    } catch (error) {
      if (error instanceof ProjectError) throw error;
      throw new ProjectError(`Cannot open the store ${name}: ${(error as Error).message}.`);
    }
  }

  query<Row>(sql: string, parameters?: readonly Parameter[]): Promise<Row[]> {
    return this.#lane.run(() => this.#direct.query<Row>(sql, parameters));
  }

  transaction<T>(work: (queries: Queries) => Promise<T>): Promise<T> {
    return this.#within('BEGIN IMMEDIATE', work);
  }

  exclusively<T>(_key: string, work: (session: Session) => Promise<T>): Promise<T> {
    return work(this);
  }

  frozen<T>(work: (queries: Queries) => Promise<T>): Promise<T> {
    return this.#within('BEGIN', work);
  }

  /** No other server has the same project, so there is nobody to tell or to hear. */
  tell(): void {}

  async listen(): Promise<void> {}

  /** Moves all that is in the write-ahead log into the file itself, which can then be copied alone. */
  gather(): Promise<void> {
    return this.#lane.run(() => void this.#connection.exec('PRAGMA journal_mode = DELETE'));
  }

  close(): Promise<void> {
    return this.#lane.run(() => void this.#connection.close());
  }

  #version(file: string): number {
    const [row] = this.#connection.prepare('PRAGMA user_version').all() as { user_version: number }[];
    const version = row?.user_version ?? 0;
    if (version <= MIGRATIONS.length) return version;
    throw new ProjectError(`The store ${file} was written by a newer Panelwright. Update this one.`);
  }

  #migrate(file: string): void {
    for (const migration of MIGRATIONS.slice(this.#version(file))) this.#connection.exec(migration);
    this.#connection.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
  }

  #within<T>(begin: string, work: (queries: Queries) => Promise<T>): Promise<T> {
    return this.#lane.run(async () => {
      this.#execute(begin, []);
      try {
        const result = await work(this.#direct);
        this.#execute('COMMIT', []);
        return result;
      } catch (error) {
        // On a full disk SQLite has rolled back by itself.
        if (this.#connection.inTransaction) this.#execute('ROLLBACK', []);
        throw error;
      }
    });
  }

  #execute<Row>(sql: string, parameters: readonly Parameter[]): Row[] {
    // In an array, because libsql panics on a lone Buffer.
    const values = parameters.map((value) => (value instanceof Uint8Array ? Buffer.from(value) : value));
    try {
      // libsql panics on a closed connection too.
      if (!this.#connection.open) throw new Error('it is closed');
      const statement = obtain(this.#statements, sql, () => this.#connection.prepare(sql));
      if (/^SELECT|RETURNING/.test(sql)) return (statement.all(values) as object[]).map(withBytes) as Row[];
      statement.run(values);
      return [];
    } catch (error) {
      // A statement that has failed stays in its error.
      this.#statements.delete(sql);
      throw new StoreFailure(error);
    }
  }
}
