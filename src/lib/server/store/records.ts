import type { Database } from './database';

/** Ids come from requests, and PostgreSQL fails on some characters where it should find nothing. */
const SOUND_ID = /^[\w-]{1,100}$/;

/** The things of one kind that projects have besides their documents, such as invitations or comments, as JSON. */
export class Records<Data> {
  constructor(
    private readonly database: Database,
    private readonly kind: string,
  ) {}

  /** By id, in no particular order. */
  async all(project: string): Promise<Map<string, Data>> {
    const sql = 'SELECT id, data FROM records WHERE kind = ? AND project = ?';
    const rows = await this.#query<{ id: string; data: string }>(sql, [project]);
    return new Map(rows.map(({ id, data }) => [id, JSON.parse(data) as Data]));
  }

  async get(project: string, id: string): Promise<Data | undefined> {
    const sql = 'SELECT data FROM records WHERE kind = ? AND project = ? AND id = ?';
    const [row] = await this.#query<{ data: string }>(sql, [project, id]);
    return row && (JSON.parse(row.data) as Data);
  }

  async projectOf(id: string): Promise<string | undefined> {
    const sql = 'SELECT project FROM records WHERE kind = ? AND id = ?';
    return (await this.#query<{ project: string }>(sql, [id]))[0]?.project;
  }

  async put(project: string, id: string, data: Data): Promise<void> {
    const sql = `INSERT INTO records (kind, project, id, data) VALUES (?, ?, ?, ?)
                 ON CONFLICT (kind, project, id) DO UPDATE SET data = excluded.data`;
    await this.database.transaction((queries) => queries.query(sql, [this.kind, project, id, JSON.stringify(data)]));
  }

  /** Unlike `put`, it never brings back what was removed meanwhile. Returns whether there was one. */
  async replace(project: string, id: string, data: Data): Promise<boolean> {
    const sql = 'UPDATE records SET data = ? WHERE kind = ? AND project = ? AND id = ? RETURNING id';
    return this.#change(sql, [JSON.stringify(data)], project, id);
  }

  /** Returns whether there was one. */
  remove(project: string, id: string): Promise<boolean> {
    return this.#change('DELETE FROM records WHERE kind = ? AND project = ? AND id = ? RETURNING id', [], project, id);
  }

  async #query<Row>(sql: string, ids: readonly string[]): Promise<Row[]> {
    return ids.every((id) => SOUND_ID.test(id)) ? this.database.query(sql, [this.kind, ...ids]) : [];
  }

  async #change(sql: string, values: readonly string[], ...ids: string[]): Promise<boolean> {
    if (!ids.every((id) => SOUND_ID.test(id))) return false;
    const rows = await this.database.transaction((queries) => queries.query(sql, [...values, this.kind, ...ids]));
    return rows.length > 0;
  }
}
