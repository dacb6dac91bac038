import { obtain } from '$lib/model/maps';
import { ProjectError } from '$lib/project/folder';
import Database from 'libsql';
import type { Store, StoredDocument, StoredProject } from './store';

/** Each entry leads from one version of the store to the next. Never change one that has been released. */
const MIGRATIONS = [
  `CREATE TABLE projects (id TEXT PRIMARY KEY, path TEXT NOT NULL, opened_at INTEGER NOT NULL);
   CREATE TABLE documents (project TEXT PRIMARY KEY, epoch TEXT NOT NULL, base BLOB NOT NULL);
   CREATE TABLE updates (sequence INTEGER PRIMARY KEY AUTOINCREMENT, project TEXT NOT NULL, data BLOB NOT NULL);
   CREATE INDEX updates_by_project ON updates (project, sequence);`,
];

/** Parameters always go in an array, because libsql panics on a lone Buffer. */
type Parameters = (string | number | Buffer)[];

export class SqliteStore implements Store {
  readonly #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();

  constructor(file: string) {
    try {
      this.#database = new Database(file);
      this.#database.exec('PRAGMA busy_timeout = 5000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;');
    } catch (error) {
      throw new ProjectError(
        `Cannot open the store ${file}: ${(error as Error).message}. Choose another folder with --data.`,
      );
    }
    this.#transaction(() => {
      const version = this.#rows<{ user_version: number }>('PRAGMA user_version')[0]?.user_version ?? 0;
      if (version > MIGRATIONS.length)
        throw new ProjectError(`The store ${file} was written by a newer Panelwright. Update this one.`);
      for (const migration of MIGRATIONS.slice(version)) this.#database.exec(migration);
      this.#database.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
    });
  }

  projects(): StoredProject[] {
    return this.#rows('SELECT id, path, opened_at AS openedAt FROM projects ORDER BY opened_at DESC');
  }

  noteOpened(id: string, path: string): void {
    this.#run('INSERT OR REPLACE INTO projects VALUES (?, ?, ?)', [id, path, Date.now()]);
  }

  load(id: string): StoredDocument | undefined {
    const [document] = this.#rows<{ epoch: string; base: ArrayBuffer }>(
      'SELECT epoch, base FROM documents WHERE project = ?',
      [id],
    );
    const updates = this.#rows<{ data: ArrayBuffer }>('SELECT data FROM updates WHERE project = ? ORDER BY sequence', [
      id,
    ]);
    return (
      document && {
        epoch: document.epoch,
        base: new Uint8Array(document.base),
        updates: updates.map(({ data }) => new Uint8Array(data)),
      }
    );
  }

  replace(id: string, { epoch, updates, base }: StoredDocument): void {
    this.#transaction(() => {
      this.#run('INSERT OR REPLACE INTO documents VALUES (?, ?, ?)', [id, epoch, Buffer.from(base)]);
      this.#run('DELETE FROM updates WHERE project = ?', [id]);
      this.#insert(id, updates);
    });
  }

  append(id: string, updates: readonly Uint8Array[], base?: Uint8Array): void {
    this.#transaction(() => {
      this.#insert(id, updates);
      if (base) this.#run('UPDATE documents SET base = ? WHERE project = ?', [Buffer.from(base), id]);
    });
  }

  close(): void {
    this.#database.close();
  }

  #insert(id: string, updates: readonly Uint8Array[]): void {
    for (const update of updates)
      this.#run('INSERT INTO updates (project, data) VALUES (?, ?)', [id, Buffer.from(update)]);
  }

  #transaction(work: () => void): void {
    this.#database.transaction(work).immediate();
  }

  #run(sql: string, parameters: Parameters): void {
    obtain(this.#statements, sql, () => this.#database.prepare(sql)).run(parameters);
  }

  #rows<Row>(sql: string, parameters: Parameters = []): Row[] {
    return this.#database.prepare(sql).all(parameters) as Row[];
  }
}
