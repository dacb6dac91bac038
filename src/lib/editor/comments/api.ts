import type { Thread } from '$lib/collab/comments';
import type { Pin } from '$lib/collab/pins';
import { call, type ProjectApi } from '../api';

export class CommentApi {
  readonly #base: string;

  constructor({ base }: ProjectApi) {
    this.#base = base;
  }

  async threads(): Promise<Thread[]> {
    return (await call<{ threads: Thread[] }>(`${this.#base}/threads`)).threads;
  }

  /** Returns the thread's id. */
  async start(pin: Pin, text: string): Promise<string> {
    return (await call<{ id: string }>(`${this.#base}/threads`, { pin, text })).id;
  }

  reply(thread: string, text: string): Promise<unknown> {
    return call(`${this.#base}/threads/${thread}/comments`, { text });
  }

  mark(thread: string, resolved: boolean): Promise<unknown> {
    return call(`${this.#base}/threads/${thread}`, { resolved }, 'PUT');
  }

  reword(comment: string, text: string): Promise<unknown> {
    return call(`${this.#base}/comments/${comment}`, { text }, 'PUT');
  }

  delete(comment: string): Promise<unknown> {
    return call(`${this.#base}/comments/${comment}`, undefined, 'DELETE');
  }
}
