import type { Catalog } from '$lib/model/catalog';
import { combine } from '$lib/model/edits/undo';
import { Model, type Change, type Step } from '$lib/model/model';
import { observeDocument, readDocument } from './document';
import { countOf, Outbox, stillUnsaved, type StampedWork, type UnsavedEdit } from './outbox';
import { Presence } from './presence';
import { CLOSE, type ProjectInfo, type ProjectStatus } from './protocol';
import { catchUp, returnWork } from './rejoin';
import { may, type Visitor } from './roles';
import { Wire } from './wire';

/** `saved` means that the server has acknowledged every edit. With `refused` there are some that it would not take. */
export type SaveState = 'saved' | 'saving' | 'offline' | 'refused';

export interface ConnectionOptions {
  /** Such as `http://127.0.0.1:4747`. */
  readonly origin: string;
  readonly project: string;
  readonly catalog: Catalog;
  /** Where the server answers with a refusal, the error has its `status`. */
  fetchInfo(): Promise<ProjectInfo>;
  /** For Node, which has none of its own before version 22. */
  readonly webSocket?: typeof WebSocket;
}

export type ConnectionEvent = 'status' | 'save' | 'presence' | 'epoch' | 'you';

const RETRY_MS = { first: 200, longest: 2000 };
const UNINVITED_STATUS = 401;
const STORE_FAILED_STATUS = 507;
const REFUSING_CODES: readonly (number | undefined)[] = [
  CLOSE.malformed,
  CLOSE.forbidden,
  CLOSE.notStored,
  CLOSE.tooLarge,
];

/** The status with which the server refused, if it answered at all. */
export function statusOf(error: unknown): number | undefined {
  return (error as { status?: number }).status;
}

export function isExclusion(error: unknown): boolean {
  return statusOf(error) === UNINVITED_STATUS;
}

function asOneEdit({ edits }: StampedWork, steps: readonly Step[]): UnsavedEdit {
  const labels = new Set(edits.map(({ label }) => label));
  return { label: labels.size === 1 ? [...labels].join() : 'Edits made offline', steps, count: countOf(edits) };
}

/** A model that is kept in step with the server, through any number of disconnections. */
export class Connection {
  readonly presence = new Presence(() => this.#emit('presence'));
  #model: Model | undefined;
  #info: ProjectInfo;
  #wire: Wire | undefined;
  #isInSync = false;
  readonly #outbox = new Outbox();
  /** The steps of the action that is under way. */
  #action: Step[] | undefined;
  #refusal: string | undefined;
  #exclusion: string | undefined;
  #isClosed = false;
  readonly #listeners = new Set<(event: ConnectionEvent) => void>();

  private constructor(
    private readonly options: ConnectionOptions,
    info: ProjectInfo,
  ) {
    this.#info = info;
  }

  /** Resolves once the document has arrived. */
  static async open(options: ConnectionOptions): Promise<Connection> {
    const connection = new Connection(options, await options.fetchInfo());
    await connection.#connect(connection.#info);
    return connection;
  }

  /** Opens a document that was kept, and joins the server when it can. `failure` is why that cannot be done now. */
  static fromCopy(
    options: ConnectionOptions,
    info: ProjectInfo,
    contents: Iterable<Change>,
    failure: unknown,
  ): Connection {
    const status = { ...info.status, runs: [], importable: [], importing: null };
    const connection = new Connection(options, { ...info, status });
    connection.#model = new Model(options.catalog, contents);
    connection.#noteFailure(failure);
    void connection.#keepTrying();
    return connection;
  }

  get info(): ProjectInfo {
    return this.#info;
  }

  get model(): Model {
    return (this.#model ??= new Model(this.options.catalog));
  }

  get status(): ProjectStatus {
    return this.#info.status;
  }

  get you(): Visitor {
    return this.#info.you;
  }

  get hasUnsaved(): boolean {
    return !this.#outbox.isEmpty;
  }

  /** The same objects for as long as they are unsaved. */
  get unsavedEdits(): readonly UnsavedEdit[] {
    return this.#outbox.edits;
  }

  get unsavedWork(): StampedWork {
    return this.#outbox.work(this.model, this.#info.epoch);
  }

  /** Why the server no longer lets this person in. */
  get exclusion(): string | undefined {
    return this.#exclusion;
  }

  /** Why the unsaved edits are not taken. */
  get refusal(): string | undefined {
    return this.hasUnsaved ? (this.#exclusion ?? this.#refusal) : undefined;
  }

  get saveState(): SaveState {
    if (this.refusal !== undefined) return 'refused';
    return !this.#isInSync ? 'offline' : this.hasUnsaved ? 'saving' : 'saved';
  }

  on(listener: (event: ConnectionEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** All the edits that `work` makes travel as one, so that no teammate or export ever has half of them. */
  act<T>(label: string, work: () => T): T {
    if (this.#action) return work();
    const steps: Step[] = (this.#action = []);
    try {
      return work();
    } finally {
      this.#action = undefined;
      this.#post({ label, steps: combine(steps) }, false);
    }
  }

  edit(changes: readonly Change[]): Step[] {
    return this.act('Edit', () => {
      const steps = this.model.apply(changes);
      for (const step of steps) this.#action?.push(step);
      return steps;
    });
  }

  /** Takes over what an earlier page left unsaved. */
  bringBack(kept: StampedWork): void {
    const work = this.#isInSync && this.#wire ? stillUnsaved(kept, this.#wire.doc) : kept;
    this.#post(asOneEdit(work, this.model.apply(returnWork(work, this.model, this.#info.epoch))), true);
  }

  /** Drops the socket and comes back, as is needed for the server to learn a new name. */
  reconnect(): void {
    if (!this.#isInSync) return;
    this.#wire?.close();
    this.#noteLoss(undefined, '');
    void this.#keepTrying();
  }

  close(): void {
    this.#isClosed = true;
    this.#wire?.close();
    this.#noteLoss(undefined, '');
  }

  #emit(event: ConnectionEvent): void {
    for (const listener of this.#listeners) listener(event);
  }

  #post(edit: UnsavedEdit, isReturning: boolean): void {
    const { label, steps } = edit;
    if (steps.length === 0) return;
    const mayEdit = may(this.you, 'editor');
    if (!mayEdit) this.#refusal = `Your role is ${this.you.role}, which cannot edit.`;
    const wire = this.#isInSync && mayEdit ? this.#wire : undefined;
    const number = this.#outbox.add({ ...edit, stamp: wire?.send(steps, this.model, label, isReturning) });
    wire?.askIfSaved(number);
    this.#emit('save');
  }

  #connect(info: ProjectInfo): Promise<void> {
    return new Promise((resolve, reject) => {
      const wire: Wire = (this.#wire = new Wire({
        ...this.options,
        epoch: info.epoch,
        onSync: () => {
          this.#join(wire, info);
          resolve();
        },
        onSaved: (number) => {
          this.#outbox.acknowledge(number);
          this.#refusal = undefined;
          this.#emit('save');
        },
        onStatus: (status) => {
          this.#info = { ...this.#info, status: { ...this.status, ...status } };
          this.#emit('status');
        },
        onClose: (code, reason) => {
          const wasInSync = this.#isInSync;
          this.#noteLoss(code, reason);
          if (wasInSync) void this.#keepTrying();
          else reject(new Error(reason || 'The server closed the connection.'));
        },
      }));
    });
  }

  #noteLoss(code: number | undefined, reason: string): void {
    if (code === CLOSE.uninvited) this.#exclusion = reason;
    if (REFUSING_CODES.includes(code) && this.hasUnsaved)
      this.#refusal = reason || 'The edits are larger than the server takes at once.';
    this.#wire = undefined;
    this.#isInSync = false;
    this.presence.attach(undefined);
    this.#emit('save');
  }

  #join(wire: Wire, { epoch, you }: ProjectInfo): void {
    const remote = readDocument(wire.doc, this.options.catalog);
    const isNewEpoch = epoch !== this.#info.epoch;
    const work = this.hasUnsaved ? stillUnsaved(this.unsavedWork, wire.doc) : undefined;
    const returned = work ? returnWork(work, remote, epoch) : [];
    const model = (this.#model ??= remote);
    this.#info = { ...this.#info, epoch, you };
    this.#isInSync = true;
    this.#exclusion = undefined;
    this.#outbox.acknowledge();
    if (isNewEpoch) this.#emit('epoch');
    if (model !== remote) model.apply(catchUp(model, remote));
    observeDocument(wire.doc, (changes) => {
      const steps = model.apply(changes);
      this.#outbox.noteOthers(steps);
    });
    if (work) this.#post(asOneEdit(work, model.apply(returned)), true);
    if (!this.hasUnsaved) this.#refusal = undefined;
    this.presence.attach(wire.awareness);
    this.#emit('you');
    this.#emit('save');
  }

  async #keepTrying(): Promise<void> {
    let wait = this.refusal === undefined ? RETRY_MS.first : RETRY_MS.longest;
    for (; !this.#isClosed; wait = Math.min(2 * wait, RETRY_MS.longest)) {
      await new Promise((resolve) => setTimeout(resolve, wait));
      try {
        const info = this.#isClosed ? undefined : await this.options.fetchInfo();
        if (info && !this.#isClosed) await this.#connect(info);
        return;
      } catch (error) {
        // It goes on trying after a refusal too, because an invitation can be extended, or a new link opened in another tab.
        this.#noteFailure(error);
      }
    }
  }

  #noteFailure(error: unknown): void {
    // A project that the server cannot open takes no edits either, and waiting alone will not mend that.
    const isRefusal = (statusOf(error) ?? 500) < 500 || statusOf(error) === STORE_FAILED_STATUS;
    if (isExclusion(error)) this.#exclusion = (error as Error).message;
    else if (isRefusal) this.#refusal = (error as Error).message;
    else return;
    this.#emit('save');
  }
}
