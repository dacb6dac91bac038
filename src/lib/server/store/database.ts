export type Parameter = string | number | Uint8Array | null;

/** The store did not answer, or did not take something. */
export class StoreFailure extends Error {
  constructor(cause: unknown) {
    const { message, code } = cause as NodeJS.ErrnoException;
    super(`The server’s store has failed: ${message || code}`, { cause });
  }
}

/** SQL that both databases take, with `?` for parameters. Numbers come back as numbers, and blobs as `Uint8Array`. */
export interface Queries {
  query<Row = never>(sql: string, parameters?: readonly Parameter[]): Promise<Row[]>;
}

export interface Session extends Queries {
  /** All or nothing. It has reached the disk once the outermost `transaction` or `exclusively` resolves. */
  transaction<T>(work: (queries: Queries) => Promise<T>): Promise<T>;
}

export interface Listener {
  hear(message: string): void;
  /** Messages may have been missed. */
  resume(): void;
}

/** All that differs between SQLite and PostgreSQL. */
export interface Database extends Session {
  /** The same for all servers that share it. A database that serves a project to one server only has none. */
  readonly sharedId: string | undefined;
  /** Meanwhile, no other server works under the same key. */
  exclusively<T>(key: string, work: (session: Session) => Promise<T>): Promise<T>;
  /** Reads everything as it was at one moment. */
  frozen<T>(work: (queries: Queries) => Promise<T>): Promise<T>;
  /** Tells every server, this one too. It may never arrive. */
  tell(message: string): void;
  listen(listener: Listener): Promise<void>;
  close(): Promise<void>;
}
