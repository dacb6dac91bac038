import type { DiskFolder } from '$lib/disk/folder';
import { ProjectError } from '$lib/project/folder';
import type { Notices } from './notices';
import { log } from './operations/log';
import { metrics } from './operations/metrics';
import { Refusal } from './refusal';
import { Settling } from './settling';
import { StoreFailure } from './store/database';
import type { SharedDocument, Turn } from './sync/shared-document';
import { watchedOf, watchProject } from './watch';
import { WorkingCopy } from './working-copy';

/** How often a server looks for what it was not told: another's edits, a restore, or that the keeper has gone. */
const ROUND_MS = 1000;
const KEEPER_SILENCE_MS = 5000;

/**
 * Decides whether this server is the one that watches and writes a project's folder. The store names that keeper. A
 * server takes over when it opens the project, when it is asked to write, or when the keeper falls silent.
 */
export class Keeper {
  /** Why the folder cannot be read at the moment. */
  fault: string | null = null;
  #watch: { folders: string; stop(): void } | undefined;
  #heardAt = performance.now();
  /** The folder has changed, and the store was away. */
  #owesRefresh = false;
  readonly #round: NodeJS.Timeout;
  #isCatchingUp = false;
  #isClosed = false;
  readonly #settling: Settling;
  readonly #stopListening: () => void;

  /** `onChange` is called when the folder or its fault has changed. */
  constructor(
    readonly copy: WorkingCopy,
    private readonly document: SharedDocument,
    private readonly folder: DiskFolder,
    private readonly notices: Notices,
    private readonly onChange: () => void,
  ) {
    this.#settling = new Settling(folder);
    this.#stopListening = notices.on(document.project, ({ type }, from) => {
      if (from === document.head.keeper) this.#heardAt = type === 'closed' ? -Infinity : performance.now();
      if (type === 'resumed') this.#heardAt = performance.now();
      if (type === 'folder' || type === 'resumed') void this.#quietly(this.refresh());
      else if (type === 'stored' || type === 'closed') void this.#catchUp();
    });
    this.#adjustWatch();
    this.#round = setInterval(() => {
      if (this.#isKeeper) notices.tell(document.project, { type: 'keeping' });
      void this.#catchUp();
    }, ROUND_MS);
  }

  /** Opens the folder as its keeper. */
  static async takeFolder(document: SharedDocument, folder: DiskFolder, notices: Notices): Promise<WorkingCopy> {
    const settling = new Settling(folder);
    await settling.wait();
    return document.turn(async (turn) => {
      settling.recover();
      const copy = await WorkingCopy.open(document, folder, turn);
      turn.makeKeeper(notices.self);
      return copy;
    });
  }

  get #isKeeper(): boolean {
    return this.document.head.keeper === this.notices.self;
  }

  /** Reads the folder again. If this is the keeper, what has changed is merged in. */
  refresh(): Promise<void> {
    return this.#inTurn(false, () => undefined);
  }

  /** Becomes the keeper, and runs `work` on the folder as it is now. */
  write<T>(work: (turn: Turn) => T | Promise<T>): Promise<T> {
    return this.#inTurn(true, async (turn) => {
      const result = await work(turn);
      await this.#read(turn);
      return result;
    });
  }

  close(): void {
    this.#isClosed = true;
    clearInterval(this.#round);
    this.#settling.stop();
    this.#stopListening();
    this.#adjustWatch();
    this.notices.tell(this.document.project, { type: 'closed' });
  }

  async #inTurn<T>(takesOver: boolean, work: (turn: Turn) => T | Promise<T>): Promise<T> {
    await this.#settling.wait(() => this.copy.project);
    const [project, fault] = [this.copy.project, this.fault];
    try {
      return await this.document.turn(async (turn) => {
        if (takesOver) turn.makeKeeper(this.notices.self);
        await this.#read(turn);
        return work(turn);
      });
    } finally {
      this.#adjustWatch();
      if (project !== this.copy.project || fault !== this.fault) {
        this.onChange();
        if (this.#isKeeper) this.notices.tell(this.document.project, { type: 'folder' });
      }
    }
  }

  async #read(turn: Turn): Promise<void> {
    this.#owesRefresh = false;
    try {
      // A drive that is unplugged must not read as a project whose files were all deleted.
      if (!this.folder.isDirectory('')) throw new ProjectError(`The folder ${this.folder.root} is gone.`);
      if (this.#isKeeper) this.#settling.recover();
      await this.copy.look(turn);
      if (this.#isKeeper) this.copy.mergeIn(turn);
      this.fault = null;
    } catch (error) {
      if (error instanceof ProjectError) this.fault = error.message;
      throw error;
    }
  }

  /** Notices come in bursts, and one turn serves all that came before it began. */
  async #catchUp(): Promise<void> {
    if (this.#isCatchingUp) return;
    this.#isCatchingUp = true;
    const { keeper } = this.document.head;
    const caughtUp = this.document.turn(() => void (this.#isCatchingUp = false));
    if (!(await this.#quietly(caughtUp))) return void (this.#isCatchingUp = false);
    if (this.document.head.keeper !== keeper) this.#heardAt = performance.now();
    this.#adjustWatch();
    if (!this.#isKeeper && performance.now() - this.#heardAt > KEEPER_SILENCE_MS) {
      this.#heardAt = performance.now();
      log.info({ project: this.document.project }, 'Taking over the folder from a server that has gone.');
      await this.#quietly(this.#inTurn(true, () => undefined));
    } else if (this.#owesRefresh || (this.copy.isBehind && !this.fault)) {
      await this.#quietly(this.refresh());
    }
  }

  #adjustWatch(): void {
    const watched = watchedOf(this.copy.project);
    const folders = this.#isKeeper && !this.#isClosed ? JSON.stringify(watched) : undefined;
    if (folders === this.#watch?.folders) return;
    metrics.folders.inc(Number(folders !== undefined) - Number(this.#watch !== undefined));
    this.#watch?.stop();
    const onQuiet = (): void => {
      this.#owesRefresh = true;
      void this.#quietly(this.refresh());
    };
    this.#watch =
      folders === undefined ? undefined : { folders, stop: watchProject(this.folder.root, watched, onQuiet) };
  }

  /** For work that nobody waits for. Its expected failures show in the status, or are tried again. Returns whether it went well. */
  async #quietly(work: Promise<unknown>): Promise<boolean> {
    try {
      await work;
      return true;
    } catch (error) {
      if (![ProjectError, StoreFailure, Refusal].some((type) => error instanceof type))
        log.error({ err: error, project: this.document.project }, 'The folder could not be read.');
      return false;
    }
  }
}
