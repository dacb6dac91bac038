import { parse, stringify } from 'devalue';
import { LONGEST_SILENCE_MS, RUN_ENDED, RUN_PATH, type News, type Request } from './protocol';

const RETRY_MS = { first: 200, longest: 2000 };
/** A pulled cable closes no socket, so silence counts as a drop. */
const PATIENCE_MS = 3 * LONGEST_SILENCE_MS;
const MESSAGE_TOO_BIG = 1009;

export interface LineOptions {
  /** Such as `http://127.0.0.1:4747`. */
  readonly origin: string;
  readonly project: string;
  readonly run: string;
  onNews(news: News): void;
  /** It is trying again. */
  onDrop(): void;
  onEnd(reason: string): void;
  /** For Node, which has none of its own before version 22. */
  readonly webSocket?: typeof WebSocket;
}

/** The socket to a shared run, which comes back by itself. */
export class Line {
  #socket: WebSocket | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #retryMs = RETRY_MS.first;

  constructor(private readonly options: LineOptions) {
    this.#connect();
  }

  /** Nothing is kept for later: a press must not arrive long after the finger has gone. */
  send(request: Request): void {
    const socket = this.#socket;
    if (socket && socket.readyState === socket.OPEN) socket.send(stringify(request));
  }

  close(): void {
    clearTimeout(this.#timer);
    const socket = this.#socket;
    this.#socket = undefined;
    socket?.close();
  }

  #connect(): void {
    const { origin, project, run, onNews, onEnd, webSocket = WebSocket } = this.options;
    const path = `${RUN_PATH}/${project}/${encodeURIComponent(run)}`;
    const socket = (this.#socket = new webSocket(origin.replace(/^http/, 'ws') + path));
    // A close follows every error.
    socket.onerror = () => {};
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      if (socket !== this.#socket) return;
      this.#retryMs = RETRY_MS.first;
      this.#watch();
      onNews(parse(data) as News);
    };
    socket.onclose = ({ code, reason }) => {
      if (socket !== this.#socket) return;
      if (code !== RUN_ENDED && code !== MESSAGE_TOO_BIG) return this.#drop();
      this.close();
      onEnd(code === RUN_ENDED ? reason : 'The run has too long a past to be shared. Reset it first.');
    };
    this.#watch();
  }

  #watch(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#drop(), PATIENCE_MS);
  }

  #drop(): void {
    this.close();
    this.#timer = setTimeout(() => this.#connect(), this.#retryMs);
    this.#retryMs = Math.min(2 * this.#retryMs, RETRY_MS.longest);
    this.options.onDrop();
  }
}
