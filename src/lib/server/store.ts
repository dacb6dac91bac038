export interface StoredProject {
  readonly id: string;
  readonly path: string;
  readonly openedAt: number;
}

export interface StoredDocument {
  readonly epoch: string;
  readonly updates: readonly Uint8Array[];
  /** The files as they were last read or written: the base of the next three-way merge. */
  readonly base: Uint8Array;
}

/** Where unexported work is kept. Each call is all or nothing, and has reached the disk when it returns. */
export interface Store {
  /** The most recently opened first. */
  projects(): StoredProject[];
  noteOpened(id: string, path: string): void;
  load(id: string): StoredDocument | undefined;
  /** Replaces all that is stored of a project's document. */
  replace(id: string, document: StoredDocument): void;
  append(id: string, updates: readonly Uint8Array[], base?: Uint8Array): void;
  close(): void;
}
