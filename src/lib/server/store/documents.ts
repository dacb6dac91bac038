import type { HistoryEvent } from '$lib/collab/events';
import { pack, rowsOf, stepsOf, unpack, type Row } from '$lib/collab/packing';
import { StoreFailure, type Parameter, type Queries, type Session } from './database';

/** How far a project's stored document has come. */
export interface Head {
  readonly epoch: string;
  readonly sequence: number;
  /** When the base was last replaced: the files as they were read or written, for the next three-way merge. */
  readonly baseSequence: number;
  /** The server that watches and writes the folder. */
  readonly keeper: string;
}

export interface StoredUpdate {
  readonly sequence: number;
  readonly data: Uint8Array;
  /** Whether it holds edits from a time offline. */
  readonly isReturning?: boolean;
}

export interface Addition {
  readonly head: Head;
  readonly updates: readonly StoredUpdate[];
  readonly events: readonly HistoryEvent[];
  readonly base?: Uint8Array;
  /** It takes the place of all updates up to its sequence. */
  readonly compacted?: StoredUpdate;
}

/** Well below either database's limit on the parameters of one statement. */
const ROWS_AT_ONCE = 50;

export async function insert(queries: Queries, table: string, rows: readonly Parameter[][]): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    const some = rows.slice(start, start + ROWS_AT_ONCE);
    const places = some.map((row) => `(${row.map(() => '?').join(', ')})`).join(', ');
    await queries.query(`INSERT INTO ${table} VALUES ${places}`, some.flat());
  }
}

/** One project's document in the store: its updates, its base and its history. */
export class StoredDocument {
  constructor(
    private readonly session: Session,
    private readonly project: string,
  ) {}

  async head(): Promise<Head | undefined> {
    const sql = 'SELECT epoch, sequence, base_sequence AS "baseSequence", keeper FROM heads WHERE project = ?';
    return (await this.session.query<Head>(sql, [this.project]))[0];
  }

  async updatesAfter(sequence: number): Promise<StoredUpdate[]> {
    const sql = 'SELECT sequence, data, is_return FROM updates WHERE project = ? AND sequence > ? ORDER BY sequence';
    const rows = await this.session.query<StoredUpdate & { is_return: number }>(sql, [this.project, sequence]);
    return rows.map(({ sequence, data, is_return }) => ({ sequence, data, isReturning: is_return === 1 }));
  }

  async base(): Promise<Uint8Array | undefined> {
    const sql = 'SELECT data FROM bases WHERE project = ?';
    return (await this.session.query<{ data: Uint8Array }>(sql, [this.project]))[0]?.data;
  }

  /** The newest first, from `last` back to the one after `after`. */
  async events(after: number, last: number, most: number): Promise<HistoryEvent[]> {
    const rows = await this.session.query<{ sequence: number; about: string; steps: Uint8Array }>(
      `SELECT sequence, about, steps FROM history WHERE project = ? AND sequence > ? AND sequence <= ?
       ORDER BY sequence DESC LIMIT ?`,
      [this.project, after, last, most],
    );
    return rows.map(({ sequence, about, steps }) => ({
      ...(JSON.parse(about) as Pick<HistoryEvent, 'at' | 'author' | 'label'>),
      sequence,
      steps: stepsOf(unpack<Row[]>(steps)),
    }));
  }

  /** All or nothing, and only onto `former`. */
  add(former: Head | undefined, { head, updates, events, base, compacted }: Addition): Promise<void> {
    const { project } = this;
    return this.session.transaction(async (queries) => {
      const moved = await queries.query(
        `INSERT INTO heads VALUES (?, ?, ?, ?, ?) ON CONFLICT (project) DO UPDATE
         SET sequence = excluded.sequence, base_sequence = excluded.base_sequence, keeper = excluded.keeper
         WHERE heads.epoch = excluded.epoch AND heads.sequence = ? RETURNING project`,
        [project, head.epoch, head.sequence, head.baseSequence, head.keeper, former?.sequence ?? -1],
      );
      if (moved.length === 0) throw new StoreFailure(new Error('another program has written to it'));
      await insert(
        queries,
        'updates',
        updates.map(({ sequence, data, isReturning }) => [project, sequence, data, isReturning ? 1 : 0]),
      );
      await insert(
        queries,
        'history',
        events.map(({ sequence, steps, ...about }) => [project, sequence, JSON.stringify(about), pack(rowsOf(steps))]),
      );
      if (base) {
        const sql = 'INSERT INTO bases VALUES (?, ?) ON CONFLICT (project) DO UPDATE SET data = excluded.data';
        await queries.query(sql, [project, base]);
      }
      if (!compacted) return;
      await queries.query('DELETE FROM updates WHERE project = ? AND sequence <= ?', [project, compacted.sequence]);
      await insert(queries, 'updates', [[project, compacted.sequence, compacted.data, 0]]);
    });
  }
}
