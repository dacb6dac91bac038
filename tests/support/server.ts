import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../../bin/panelwright.js', import.meta.url));

/** The production build's `panelwright serve`, in a process of its own. It keeps its port across restarts. */
export class Server {
  url = '';
  /** All that it has printed since it was last started. */
  output = '';
  #process: ChildProcess | undefined;

  constructor(
    readonly dir: string | undefined,
    readonly data: string,
    private readonly bin = BIN,
    private readonly extra: { args?: readonly string[]; env?: Record<string, string> } = {},
  ) {}

  get pid() {
    return this.#process?.pid;
  }

  async start() {
    const port = this.url ? new URL(this.url).port : '0';
    const args = [this.bin, 'serve', ...(this.dir ? [this.dir] : []), '--port', port, '--data', this.data];
    const child = (this.#process = spawn(process.execPath, [...args, ...(this.extra.args ?? [])], {
      env: { ...process.env, ...this.extra.env },
    }));
    this.output = '';
    child.stderr.on('data', (text) => (this.output += text));
    this.url = await new Promise<string>((resolve, reject) => {
      child.on('close', (status) => reject(new Error(`The server exited with ${status}: ${this.output}`)));
      child.stdout.on('data', (text) => {
        const origin = /ready at (http:\/\/[^/\s]+)\//.exec((this.output += text))?.[1];
        if (origin) resolve(origin);
      });
    });
    return this;
  }

  /** By default without warning, as a crash would. Returns its exit status. */
  async stop(signal: NodeJS.Signals = 'SIGKILL') {
    const child = this.#process;
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    child.kill(signal);
    return (await once(child, 'exit'))[0];
  }

  /** The id of the project that `/` leads to. */
  async home() {
    const response = await fetch(this.url, { redirect: 'manual' });
    return response.headers.get('location')?.replace('/p/', '') ?? '';
  }
}
