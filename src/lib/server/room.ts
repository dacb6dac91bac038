import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { CLOSE, type ProjectInfo, type ProjectStatus } from '$lib/collab/protocol';
import type { Visitor } from '$lib/collab/roles';
import type { DiskFolder } from '$lib/disk/folder';
import type { Excerpt } from '$lib/formats/toml/excerpt';
import type { Acceptance } from '$lib/model/accepted';
import type { SavedCase } from '$lib/model/case';
import type { MeshTexture } from '$lib/model/cockpit/mesh';
import type { Id } from '$lib/model/ids';
import type { Location, Spot } from '$lib/model/problems';
import { checkFiles, consequencesIn, locate } from '$lib/project/check';
import { picturesOf } from '$lib/project/pictures';
import type { Project } from '$lib/project/project';
import { Supplies } from '$lib/runtime/supplies';
import type { WebSocket } from 'ws';
import { acceptWarning } from './accept';
import { saveCase } from './cases';
import { Checkout } from './checkout';
import { PinTracker } from './comments/pin-tracker';
import { Threads } from './comments/threads';
import { excerptsFrom } from './excerpts';
import { Exports } from './exports';
import { History } from './history/history';
import { Versions } from './history/versions';
import { Visits } from './history/visits';
import { Importer } from './imports/importer';
import { Imports } from './imports/imports';
import { Keeper } from './keeper';
import { meshBytes, meshTextureBytes, texturesOfMesh } from './meshes';
import type { NoticeListener, Notices } from './notices';
import { log } from './operations/log';
import type { Pacer } from './runs/pacer';
import { Runs } from './runs/runs';
import type { Store } from './store/store';
import { Restored, SharedDocument } from './sync/shared-document';
import { NOT_STORED, Sockets } from './sync/sockets';
import { throttled } from './throttle';
import { addTexture, readTexture } from './uploads';
import type { WorkingCopy } from './working-copy';

/** Most edits change how many are unexported. Saying so with each would double the messages to a busy team. */
const COUNT_INTERVAL_MS = 250;

export interface RoomHost {
  readonly store: Store;
  readonly notices: Notices;
  readonly pacer: Pacer;
  readonly packageDir: string;
  onClose(): void;
}

/** One open project: its document and folder, the editors who are connected to it, and what they can ask of it. */
export class Room {
  readonly runs: Runs;
  readonly imports: Imports;
  readonly exports: Exports;
  readonly history: History;
  readonly versions: Versions;
  readonly visits: Visits;
  readonly threads: Threads;
  readonly #pins: PinTracker;
  readonly #keeper: Keeper;
  readonly #checkout: Checkout;
  readonly #sockets: Sockets;
  readonly #stopListening: () => void;
  #notesVersion = randomUUID();
  #isClosed = false;
  /** Every connection asks for it, and with a faulty file it takes a check of the whole project. */
  #checked:
    ({ project: Project } & Pick<ProjectStatus, 'problems' | 'consequences' | 'meshTexturesVersion'>) | undefined;

  private constructor(
    readonly document: SharedDocument,
    private readonly copy: WorkingCopy,
    private readonly folder: DiskFolder,
    private readonly host: RoomHost,
  ) {
    const { notices } = host;
    this.#sockets = new Sockets(document, (update) => this.#tellPresence(update));
    this.#checkout = new Checkout(folder.root, copy, (textures) => this.#sockets.sendStatus({ textures }));
    this.#keeper = new Keeper(copy, document, folder, notices, () => {
      this.#sockets.sendStatus(this.#status());
      this.#checkout.look();
      this.runs.noteFiles();
    });
    this.imports = new Imports(new Importer(host.packageDir, folder.root), this.#keeper, {
      onStatus: (status) => this.#sockets.sendStatus(status),
      onOwnImport: (running) => notices.tell(this.id, { type: 'import', running }),
    });
    this.exports = new Exports(document, this.#keeper, this.#checkout, this.imports);
    this.runs = new Runs(copy.model, new Supplies(picturesOf(() => copy.project)), host.pacer, () =>
      this.#sockets.sendStatus({ runs: this.runs.listings }),
    );
    this.history = new History(document, host.store.document(this.id));
    this.versions = new Versions(host.store, this.id, this.history, () => this.announceNotes());
    this.visits = new Visits(host.store, this.id, this.history);
    this.threads = new Threads(host.store, this.id, () => this.announceNotes());
    this.#pins = new PinTracker(host.store, this.id, copy, () => this.announceNotes());

    let counted = copy.unexported;
    const announceCount = throttled(COUNT_INTERVAL_MS, () => this.#sockets.sendStatus({ unexported: copy.unexported }));
    document.listener = {
      onStored: (updates, isOwn) => {
        for (const update of updates) this.#sockets.sendUpdate(update);
        if (copy.unexported !== counted) announceCount();
        counted = copy.unexported;
        if (isOwn) notices.tell(this.id, { type: 'stored' });
      },
      // The next request opens a new room from what the store really has.
      onLost: (error) => {
        log[error instanceof Restored ? 'info' : 'error']({ project: this.id }, error.message);
        if (error instanceof Restored) this.#close(CLOSE.otherEpoch, 'The document has been started afresh.');
        else this.#close(CLOSE.notStored, NOT_STORED);
      },
    };
    this.#stopListening = notices.on(this.id, this.#hear);
    notices.tell(this.id, { type: 'opened' });
  }

  static async open(id: string, folder: DiskFolder, host: RoomHost): Promise<Room> {
    const document = await SharedDocument.open(host.store, id);
    return new Room(document, await Keeper.takeFolder(document, folder, host.notices), folder, host);
  }

  get id(): string {
    return this.document.project;
  }

  infoFor(you: Visitor): ProjectInfo {
    return { epoch: this.document.head.epoch, status: this.#status(), you };
  }

  join(socket: WebSocket, epoch: string | null, visitor: Visitor): void {
    // Git's index and ignore rules are not watched.
    this.#checkout.look();
    void this.imports.look();
    if (this.#isClosed) socket.close(CLOSE.stopping, 'The project has been closed.');
    else if (epoch === this.document.head.epoch) this.#sockets.join(socket, visitor, this.#status());
    else socket.close(CLOSE.otherEpoch, 'The document has been started afresh.');
  }

  locate(spots: readonly Spot[]): Location[] {
    return spots.map((spot) => locate(this.copy.project, this.copy.model, spot));
  }

  /** The text that export would write about some entities in a revision's own files. */
  excerpts(revision: Id, entities: readonly Id[]): Excerpt[] {
    return excerptsFrom(this.copy, revision, entities);
  }

  accept(acceptance: Acceptance): Promise<void> {
    return this.#keeper.write(() => acceptWarning(this.folder, acceptance));
  }

  saveCase(name: string, text: string, replace: boolean): Promise<SavedCase> {
    return this.#keeper.write(() => saveCase(this.copy.project, name, text, replace));
  }

  async readTexture(name: string): Promise<Uint8Array> {
    // It may have been uploaded to another server a moment ago.
    if (this.host.notices.isShared && !this.copy.project.textures.find(name)) await this.#keeper.refresh();
    return readTexture(this.copy.project, name);
  }

  readMesh(name: string): Uint8Array {
    return meshBytes(this.copy.project, name);
  }

  texturesOfMesh(name: string): readonly MeshTexture[] {
    return texturesOfMesh(this.copy.project, name);
  }

  readMeshTexture(name: string): Uint8Array {
    return meshTextureBytes(this.copy.project, name);
  }

  addTexture(name: string, bytes: Uint8Array): Promise<void> {
    return this.#keeper.write(() => addTexture(this.copy.project, name, bytes));
  }

  /** Has everyone, on every server, fetch the comments and named versions again. */
  announceNotes(): void {
    this.#renewNotes();
    this.host.notices.tell(this.id, { type: 'notes' });
  }

  /** First stores and acknowledges the edits that have arrived. */
  async stop(): Promise<void> {
    await this.#sockets.drain();
    await this.document.close();
    await this.#pins.catchUp();
    this.#close(CLOSE.stopping, 'The server is stopping.');
  }

  readonly #hear: NoticeListener = (notice) => {
    const { company } = this.#sockets;
    if (notice.type === 'presence') company.hearOtherServer(Buffer.from(notice.update, 'base64'));
    if (notice.type === 'import') this.imports.hearOtherServer(notice.running);
    if (notice.type === 'opened' || notice.type === 'resumed') this.#tellPresence(company.thoseHere);
    // Which has the others say again who is with them.
    if (notice.type === 'resumed') this.host.notices.tell(this.id, { type: 'opened' });
    if (notice.type === 'notes' || notice.type === 'resumed') this.#renewNotes();
  };

  #tellPresence(update: Uint8Array): void {
    const { notices } = this.host;
    if (notices.isShared) notices.tell(this.id, { type: 'presence', update: Buffer.from(update).toString('base64') });
  }

  #renewNotes(): void {
    this.#sockets.sendStatus({ notesVersion: (this.#notesVersion = randomUUID()) });
  }

  #close(code: number, reason: string): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#stopListening();
    this.#sockets.close(code, reason);
    this.#keeper.close();
    this.imports.close();
    this.runs.close();
    this.#pins.close();
    this.host.onClose();
  }

  #status(): ProjectStatus {
    const { project, unexported } = this.copy;
    const { isCheckout, target } = project.settings;
    if (this.#checked?.project !== project) {
      this.#checked = {
        project,
        problems: checkFiles(project).map(({ problem }) => problem),
        consequences: consequencesIn(project),
        meshTexturesVersion: randomUUID(),
      };
    }
    const { problems, consequences, meshTexturesVersion } = this.#checked;
    return {
      name: basename(this.folder.root),
      isCheckout,
      target,
      textures: this.#checkout.textures,
      meshes: project.meshes.all,
      meshTexturesVersion,
      problems,
      consequences,
      accepted: project.settings.accepted,
      unexported,
      fault: this.#keeper.fault,
      runs: this.runs.listings,
      notesVersion: this.#notesVersion,
      ...this.imports.status,
    };
  }
}
