import { randomUUID } from 'node:crypto';
import type { RunningImport } from '$lib/collab/protocol';
import { obtain } from '$lib/model/maps';
import { log } from './operations/log';
import type { Database } from './store/database';

/** What one server tells the others about a project. Any may be lost, so none is the only way to learn something. */
export type Notice =
  | { readonly type: 'stored' | 'folder' | 'notes' | 'invitations' | 'keeping' | 'opened' | 'closed' }
  | { readonly type: 'presence'; readonly update: string }
  | { readonly type: 'import'; readonly running: RunningImport | null };

/** `resumed` is this server's own, for when it may have missed some. */
export type NoticeListener = (notice: Notice | { readonly type: 'resumed' }, from: string) => void;

interface Envelope {
  readonly project: string;
  readonly from: string;
  readonly notice: Notice;
}

/** The servers that share a store. */
export class Notices {
  /** Alone on a store, it is the same at each start, so that opening a project writes nothing and works on a full disk. */
  readonly self: string;
  readonly isShared: boolean;
  readonly #listeners = new Map<string, Set<NoticeListener>>();

  constructor(private readonly database: Database) {
    this.isShared = database.sharedId !== undefined;
    this.self = this.isShared ? randomUUID() : '';
  }

  start(): Promise<void> {
    return this.database.listen({
      hear: (message) => {
        try {
          const { project, from, notice } = JSON.parse(message) as Envelope;
          if (from !== this.self) for (const listener of this.#listeners.get(project) ?? []) listener(notice, from);
        } catch (error) {
          log.warn({ err: error }, 'Another server’s notice was not understood.');
        }
      },
      resume: () => {
        for (const listeners of this.#listeners.values())
          for (const listener of listeners) listener({ type: 'resumed' }, this.self);
      },
    });
  }

  tell(project: string, notice: Notice): void {
    if (this.isShared) this.database.tell(JSON.stringify({ project, from: this.self, notice } satisfies Envelope));
  }

  /** Returns the function that stops listening. */
  on(project: string, listener: NoticeListener): () => void {
    const listeners = obtain(this.#listeners, project, () => new Set());
    listeners.add(listener);
    return () => listeners.delete(listener);
  }
}
