import { uuidv4 } from 'lib0/random';
import { Connection, isExclusion, statusOf, type ConnectionOptions } from '../connection';
import type { UnsavedEdit } from '../outbox';
import { Shelf } from './shelf';
import { dropTextures } from './textures';

/** An edit is usually acknowledged long before this, and then never costs a write. */
const LINGER_MS = 400;
/** A copy of a large project takes a noticeable moment, so while the server is there it is made seldom. */
const COPY_AFTER_MS = { first: 1500, later: 60_000 };
const IDLE_SPELL_MS = 40;

/** Keeps a connection's unsaved edits in the browser, with the document that is needed to open them without a server. */
export class OfflineCopy {
  /** Whether every unsaved edit would survive the closing of this page. */
  isKept = true;
  onChange: (() => void) | undefined;
  /** `crypto.randomUUID` is missing on a page that came over plain HTTP. */
  readonly #page: string = uuidv4();
  /** The earlier pages whose work this one has taken over. Theirs goes once it is kept here, or saved. */
  #inherited: readonly string[];
  /** The first and the last of the edits on the shelf. The first decides their base. */
  #kept: { first?: UnsavedEdit; last?: UnsavedEdit } = {};
  #isCopyStale = true;
  #writing: Promise<void> = Promise.resolve();
  #lingerTimer: ReturnType<typeof setTimeout> | undefined;
  #copyTimer: ReturnType<typeof setTimeout> | undefined;
  #idleRequest: number | undefined;
  readonly #stop: (() => void)[];

  private constructor(
    readonly connection: Connection,
    private readonly project: string,
    private readonly shelf: Shelf | undefined,
    inherited: readonly string[],
  ) {
    this.#inherited = inherited;
    this.#copyTimer = setTimeout(() => this.#flushWhenIdle(), COPY_AFTER_MS.first);
    const noteChange = (): void => {
      this.#isCopyStale = true;
      this.#copyTimer ??= setTimeout(() => this.#flushWhenIdle(), COPY_AFTER_MS.later);
    };
    this.#stop = [
      connection.model.onChange(noteChange),
      connection.on((event) => (event === 'save' ? this.#review() : event !== 'presence' && noteChange())),
    ];
    this.#review();
  }

  /** Opens from the server if it answers, and otherwise from the browser's copy. Either way, earlier pages' edits return. */
  static async open(options: ConnectionOptions): Promise<OfflineCopy> {
    const { project } = options;
    const opening = Connection.open(options);
    // It is dealt with below, and must not count as unhandled meanwhile.
    opening.catch(() => undefined);
    const shelf = await Shelf.open();
    const work = await shelf?.workOn(project).catch(() => undefined);
    const connection = await opening.catch(async (error: unknown) => {
      // Whoever is no longer invited keeps nothing of the project, once their own work is out of it.
      if (isExclusion(error) && !work?.size)
        await Promise.allSettled([shelf?.dropCopy(project), dropTextures(project)]);
      // A project that the server refuses to open should say why, unless there is work to get at.
      const isAway = (statusOf(error) ?? 500) >= 500;
      const copy = isAway || work?.size ? await shelf?.copyOf(project) : undefined;
      if (!copy) throw error;
      return Connection.fromCopy(options, copy.info, copy.contents, error);
    });
    for (const each of work?.values() ?? []) connection.bringBack(each);
    return new OfflineCopy(connection, project, shelf, [...(work?.keys() ?? [])]);
  }

  /** Writes now what would be written later, as is needed when the page is hidden. */
  flush(): void {
    clearTimeout(this.#copyTimer);
    this.#copyTimer = undefined;
    const { connection, project, shelf } = this;
    if (connection.hasUnsaved) return this.#write();
    if (!this.#isCopyStale || connection.exclusion !== undefined) return;
    this.#isCopyStale = false;
    shelf?.putCopy(project, { info: connection.info, contents: connection.model.contents() }).catch(() => undefined);
  }

  /** Forgets the unsaved edits for good. The page has to be loaded again afterwards. */
  async discard(): Promise<void> {
    this.#stopFollowing();
    this.connection.close();
    await this.#writing;
    await this.shelf?.dropWork([this.#page, ...this.#inherited]);
    this.isKept = true;
  }

  close(): void {
    this.flush();
    this.#stopFollowing();
    void this.#writing.then(() => this.shelf?.close());
  }

  /** An idle spell is only this long while no frames are being drawn. */
  #flushWhenIdle(): void {
    if (typeof requestIdleCallback === 'undefined') return this.flush();
    this.#idleRequest = requestIdleCallback((spell) =>
      spell.timeRemaining() > IDLE_SPELL_MS ? this.flush() : this.#flushWhenIdle(),
    );
  }

  #stopFollowing(): void {
    if (this.#idleRequest !== undefined) cancelIdleCallback(this.#idleRequest);
    for (const stop of this.#stop) stop();
    clearTimeout(this.#lingerTimer);
    clearTimeout(this.#copyTimer);
  }

  #review(): void {
    const { saveState, unsavedEdits } = this.connection;
    this.#noteKept();
    if (saveState === 'saving') {
      this.#lingerTimer ??= setTimeout(() => {
        this.#lingerTimer = undefined;
        // In a run of nudges something is always on its way, and nothing is late.
        if (this.connection.unsavedEdits[0] === unsavedEdits[0]) this.#write();
        else this.#review();
      }, LINGER_MS);
    }
    // What is on the shelf must not be older than what is saved since, or it would come back as a conflict.
    if (saveState !== 'saving' || this.#kept.first) this.#write();
    if (saveState === 'offline' && unsavedEdits.length === 0) this.flush();
  }

  #write(): void {
    // A write that fails leaves `isKept` false, and the status says so.
    this.#writing = this.#writing.then(() => this.#bringShelfInLine()).catch(() => undefined);
  }

  async #bringShelfInLine(): Promise<void> {
    const { connection, project, shelf } = this;
    const edits = connection.unsavedEdits;
    const [first, last] = [edits[0], edits.at(-1)];
    if (!shelf || (first === this.#kept.first && last === this.#kept.last && this.#inherited.length === 0)) return;
    const { info } = connection;
    const isAdded =
      first && first === this.#kept.first && (await shelf.putWork(this.#page, project, info.epoch, edits));
    if (!first) await shelf.dropWork([this.#page]);
    else if (!isAdded) {
      // Asked for again, because the write above has taken a moment.
      if (connection.unsavedEdits[0] !== first) return this.#bringShelfInLine();
      const { base, epoch } = connection.unsavedWork;
      // The copy too, or the edits could be opened on a document that is older than they are.
      await Promise.all([
        shelf.putCopy(project, { info, contents: base }),
        shelf.putWork(this.#page, project, epoch, edits, base),
      ]);
    }
    this.#kept = { first, last };
    this.#noteKept();
    await shelf.dropWork(this.#inherited);
    this.#inherited = [];
  }

  #noteKept(): void {
    const last = this.connection.unsavedEdits.at(-1);
    this.isKept = last === undefined || last === this.#kept.last;
    this.onChange?.();
  }
}
