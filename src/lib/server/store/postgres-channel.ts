import pg from 'pg';
import { log } from '../operations/log';
import type { Listener } from './database';

const CHANNEL = 'panelwright';
/** A notification holds under 8,000 bytes, and a large selection is longer. */
const PIECE_LENGTH = 7000;
const RETRY_MS = 500;
/** The pieces of one statement arrive together and in order. Their numbers keep equal ones from being folded. */
const NOTIFY = `SELECT pg_notify('${CHANNEL}', piece) FROM unnest($1::text[]) AS piece`;

/** LISTEN and NOTIFY, on a connection of their own that comes back by itself. */
export class Channel {
  #client: pg.Client | undefined;
  #waiting: string[] = [];
  #sending: Promise<void> | undefined;
  #retry: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(private readonly settings: pg.ClientConfig) {}

  async listen(listener: Listener): Promise<void> {
    const client = new pg.Client(this.settings);
    let pieces: string[] = [];
    client.on('notification', ({ payload = '' }) => {
      const [, left, piece = ''] = /^(\d+) (.*)$/s.exec(payload) ?? [];
      pieces.push(piece);
      if (left !== '0') return;
      const lines = Buffer.from(pieces.join(''), 'base64').toString().split('\n');
      pieces = [];
      for (const line of lines) listener.hear(line);
    });
    client.on('error', () => void client.end());
    client.once('end', () => {
      if (this.#client === client && !this.#isClosed) log.warn('The connection to PostgreSQL is lost.');
      this.#client = undefined;
      if (!this.#isClosed) this.#retry = setTimeout(() => void this.listen(listener), RETRY_MS);
    });
    try {
      await client.connect();
      // Nothing that is told here needs to outlast a crash.
      await client.query(`SET synchronous_commit = off; LISTEN ${CHANNEL}`);
      if (this.#isClosed) return await client.end();
      this.#client = client;
      listener.resume();
    } catch {
      await client.end();
    }
  }

  /** A message is one line. */
  tell(message: string): void {
    if (!this.#client) return;
    this.#waiting.push(message);
    this.#sending ??= this.#send();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#retry);
    await this.#sending;
    await this.#client?.end();
  }

  /** What gathers while one statement is under way goes in the next. */
  async #send(): Promise<void> {
    while (this.#waiting.length > 0) {
      const text = Buffer.from(this.#waiting.join('\n')).toString('base64');
      this.#waiting = [];
      const count = Math.ceil(text.length / PIECE_LENGTH);
      const pieces = Array.from(
        { length: count },
        (_, index) => `${count - 1 - index} ${text.slice(index * PIECE_LENGTH, (index + 1) * PIECE_LENGTH)}`,
      );
      const client = this.#client;
      await client?.query(NOTIFY, [pieces]).catch(() => client.end());
    }
    this.#sending = undefined;
  }
}
