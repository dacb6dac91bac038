import { randomUUID } from 'node:crypto';
import { ProjectError } from '$lib/project/folder';
import pg from 'pg';
import { StoreFailure, type Database, type Listener, type Parameter, type Queries, type Session } from './database';
import { Channel } from './postgres-channel';

/** Each entry leads from one version of the store to the next. Never change one that has been released. */
const MIGRATIONS = [
  `CREATE TABLE projects (id TEXT PRIMARY KEY, path TEXT NOT NULL, opened_at BIGINT NOT NULL);
   CREATE TABLE bases (project TEXT PRIMARY KEY, data BYTEA NOT NULL);
   CREATE TABLE heads (
     project TEXT PRIMARY KEY, epoch TEXT NOT NULL, sequence BIGINT NOT NULL, base_sequence BIGINT NOT NULL,
     keeper TEXT NOT NULL);
   CREATE TABLE updates (
     project TEXT NOT NULL, sequence BIGINT NOT NULL, data BYTEA NOT NULL, is_return INTEGER NOT NULL,
     PRIMARY KEY (project, sequence));
   CREATE TABLE history (
     project TEXT NOT NULL, sequence BIGINT NOT NULL, about TEXT NOT NULL, steps BYTEA NOT NULL,
     PRIMARY KEY (project, sequence));
   CREATE TABLE records (
     project TEXT NOT NULL, kind TEXT NOT NULL, id TEXT NOT NULL, data TEXT NOT NULL, PRIMARY KEY (kind, project, id));`,

  // A document may have a seed, which an earlier version would not see.
  'SELECT 1',
];

const CONNECT_TIMEOUT_MS = 5000;
/** A server that hangs or is cut off in its turn holds up the others for this long. A large export must fit in it. */
const LONGEST_TURN_MS = 120_000;
/** Where the database's own setting would let a commit return before it is on disk, "Saved" would not mean stored. */
const DURABLY = `SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'`;

async function ask<Row>(
  client: pg.Pool | pg.PoolClient,
  sql: string,
  parameters: readonly Parameter[] = [],
): Promise<Row[]> {
  let count = 0;
  const text = parameters.length > 0 ? sql.replaceAll('?', () => `$${++count}`) : sql;
  const result = await client.query(text, [...parameters]).catch((error: unknown) => {
    throw new StoreFailure(error);
  });
  return result.rows as Row[];
}

/** A database that several servers share. */
export class Postgres implements Database {
  sharedId = '';
  readonly #pool: pg.Pool;
  readonly #channel: Channel;

  private constructor(url: string) {
    const types = new pg.TypeOverrides();
    types.setTypeParser(pg.types.builtins.INT8, Number);
    const settings: pg.PoolConfig = {
      connectionString: url,
      application_name: 'panelwright',
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      idle_in_transaction_session_timeout: LONGEST_TURN_MS,
      query_timeout: LONGEST_TURN_MS + CONNECT_TIMEOUT_MS,
      keepAlive: true,
      types,
    };
    // A connection that breaks fails its next query, and the pool replaces it. Unheard, the event would end the process.
    const ignore = (): void => {};
    this.#pool = new pg.Pool(settings).on('error', ignore).on('connect', (client) => client.on('error', ignore));
    this.#channel = new Channel(settings);
  }

  static async open(url: string): Promise<Postgres> {
    const database = new Postgres(url);
    try {
      database.sharedId = await database.exclusively('migrations', migrate);
      return database;
    } catch (error) {
      await database.close();
      if (!(error instanceof StoreFailure)) throw error;
      // Without the URL, which may hold a password.
      const { message, code } = error.cause as NodeJS.ErrnoException;
      throw new ProjectError(`Cannot use the PostgreSQL database that --data names: ${message || code}.`);
    }
  }

  query<Row>(sql: string, parameters?: readonly Parameter[]): Promise<Row[]> {
    return ask(this.#pool, sql, parameters);
  }

  transaction<T>(work: (queries: Queries) => Promise<T>): Promise<T> {
    return this.#within(`BEGIN; ${DURABLY}`, work);
  }

  exclusively<T>(key: string, work: (session: Session) => Promise<T>): Promise<T> {
    const lock = `SELECT pg_advisory_xact_lock(hashtext('panelwright'), hashtext(${pg.escapeLiteral(key)}))`;
    return this.#within(`BEGIN ISOLATION LEVEL READ COMMITTED; ${DURABLY}; ${lock}`, (queries) =>
      work({ ...queries, transaction: (inner) => inner(queries) }),
    );
  }

  frozen<T>(work: (queries: Queries) => Promise<T>): Promise<T> {
    return this.#within('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY', work);
  }

  tell(message: string): void {
    this.#channel.tell(message);
  }

  listen(listener: Listener): Promise<void> {
    return this.#channel.listen(listener);
  }

  async close(): Promise<void> {
    await Promise.all([this.#channel.close(), this.#pool.end()]);
  }

  async #within<T>(begin: string, work: (queries: Queries) => Promise<T>): Promise<T> {
    const client = await this.#pool.connect().catch((error: unknown) => {
      throw new StoreFailure(error);
    });
    try {
      await ask(client, begin);
      const result = await work({ query: (sql, parameters) => ask(client, sql, parameters) });
      const { command } = await client.query('COMMIT').catch((error: unknown) => {
        throw new StoreFailure(error);
      });
      // After a failed statement, COMMIT rolls back and raises no error.
      if (command !== 'COMMIT') throw new StoreFailure(new Error('the transaction was rolled back'));
      client.release();
      return result;
    } catch (error) {
      // Dropping the connection rolls back, whatever state it is in.
      client.release(true);
      throw error;
    }
  }
}

/** Returns the store's id. */
async function migrate(queries: Queries): Promise<string> {
  await queries.query('CREATE TABLE IF NOT EXISTS panelwright (id TEXT NOT NULL, version INTEGER NOT NULL)');
  const [found] = await queries.query<{ id: string; version: number }>('SELECT id, version FROM panelwright');
  const { id = randomUUID(), version = 0 } = found ?? {};
  if (version > MIGRATIONS.length)
    throw new ProjectError('The PostgreSQL store was written by a newer Panelwright. Update this one.');
  for (const migration of MIGRATIONS.slice(version)) await queries.query(migration);
  await queries.query('DELETE FROM panelwright');
  await queries.query('INSERT INTO panelwright VALUES (?, ?)', [id, MIGRATIONS.length]);
  return id;
}
