import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Imported, Progress } from '$lib/import/import';
import type { FoundVessel, WorkerMessage } from '$lib/import/worker';
import { foldPath } from '$lib/model/textures';
import { ProjectError } from '$lib/project/folder';
import { log } from '../operations/log';
import { Refusal } from '../refusal';

const CODE_FOLDER = ['orbitersdk', 'samples', 'projectapollo'];

function hasFolder(folder: string, [first, ...rest]: readonly string[]): boolean {
  try {
    const names = readdirSync(folder);
    return !first || names.some((name) => foldPath(name) === first && hasFolder(join(folder, name), rest));
  } catch {
    return false;
  }
}

/**
 * Runs the importer on one folder, in a process of its own. A thread would not do: the journal of a write names its
 * process, and the server would roll back one of its own as interrupted.
 */
export class Importer {
  readonly #stopping = new AbortController();

  constructor(
    private readonly packageDir: string,
    private readonly root: string,
  ) {}

  /** Whether there is any point in starting a process. Orbiter's own samples have panels too, and do not count. */
  get hasSource(): boolean {
    return hasFolder(this.root, CODE_FOLDER);
  }

  findVessels(): Promise<readonly FoundVessel[]> {
    return this.#run([]);
  }

  import(vessel: string, progress: Progress): Promise<Imported> {
    return this.#run([vessel], progress);
  }

  /** A write that this cuts short is recovered like an export's. */
  stop(): void {
    this.#stopping.abort();
  }

  async #run<Result>(args: readonly string[], progress?: Progress): Promise<Result> {
    const { signal } = this.#stopping;
    const child = spawn(process.execPath, [join(this.packageDir, 'dist', 'import-worker.js'), this.root, ...args], {
      stdio: ['ignore', 'pipe', 'pipe'],
      windowsHide: true,
      signal,
    });
    let [last, output] = ['', ''];
    child.stderr.on('data', (text) => (output += text));
    createInterface(child.stdout).on('line', (line) => {
      const message = messageIn<Result>((last = line));
      if (message && 'step' in message) progress?.(message.step, message.share);
    });
    const ending = await once(child, 'close').catch(String);

    const message = messageIn<Result>(last);
    if (message && 'result' in message) return message.result;
    if (message && 'failure' in message) throw new ProjectError(message.failure);
    if (signal.aborted) throw new Refusal(503, 'The project was closed before the import had ended. Import again.');
    log.error({ folder: this.root, ending, output }, 'The importer has failed.');
    throw new Refusal(500, 'The importer has stopped unexpectedly. The server’s log says why.');
  }
}

/** A process that is killed may leave half a line. */
function messageIn<Result>(line: string): WorkerMessage<Result> | undefined {
  try {
    return Object(JSON.parse(line)) as WorkerMessage<Result>;
  } catch {
    return undefined;
  }
}
