import { basename } from 'node:path';
import { CLOSE, type ExportPreview, type ProjectInfo, type ProjectStatus } from '$lib/collab/protocol';
import type { DiskFolder } from '$lib/disk/folder';
import type { Acceptance } from '$lib/model/accepted';
import type { Excerpt } from '$lib/formats/toml/excerpt';
import type { SavedCase } from '$lib/model/case';
import type { Id } from '$lib/model/ids';
import { isError, type Location, type Spot } from '$lib/model/problems';
import { bundle } from '$lib/project/bundle';
import { checkFiles, consequencesIn, locate } from '$lib/project/check';
import type { ExportPlan } from '$lib/project/export';
import { flightFiles, flightPath } from '$lib/project/flight';
import { ProjectError } from '$lib/project/folder';
import type { Project } from '$lib/project/project';
import { zipSync } from 'fflate';
import type { WebSocket } from 'ws';
import { acceptWarning } from './accept';
import { saveCase } from './cases';
import { excerptsFrom } from './excerpts';
import { fingerprintOf, previewOf } from './export-preview';
import { Refusal } from './refusal';
import type { Pacer } from './runs/pacer';
import { Runs } from './runs/runs';
import { Sockets } from './sockets';
import type { Store } from './store';
import { addTexture, readTexture } from './uploads';
import { watchProject } from './watch';
import { StoreFailure, WorkingCopy } from './working-copy';

function zipOf(files: ReadonlyMap<string, Uint8Array>): Uint8Array<ArrayBuffer> {
  // The lowest level, because nobody else is served while this runs.
  return zipSync(Object.fromEntries(files), { level: 1 }) as Uint8Array<ArrayBuffer>;
}

/** One open project: its working copy, the editors who are connected to it, and what they can ask of it. */
export class Room {
  readonly runs: Runs;
  readonly #copy: WorkingCopy;
  readonly #sockets: Sockets;
  #stopWatching: () => void;
  #fault: string | null = null;
  #isClosed = false;
  /** Every connection asks for it, and with a faulty file it takes a check of the whole project. */
  #checked: ({ project: Project } & Pick<ProjectStatus, 'problems' | 'consequences'>) | undefined;

  constructor(
    readonly id: string,
    private readonly folder: DiskFolder,
    store: Store,
    pacer: Pacer,
    private readonly onClose: () => void,
  ) {
    // Nobody is connected yet while the copy is being opened.
    let sockets: Sockets | undefined = undefined;
    this.#copy = new WorkingCopy(id, folder, store, (update, from) => sockets?.sendUpdate(update, from));
    this.#sockets = sockets = new Sockets(this.#copy.doc, (update, from) => {
      const before = this.#copy.unexported;
      this.#storing(() => this.#copy.receive(update, from));
      if (this.#copy.unexported !== before) this.#sockets.sendStatus({ unexported: this.#copy.unexported });
    });
    this.runs = new Runs(this.#copy.model, pacer, () => this.#sockets.sendStatus({ runs: this.runs.listings }));
    this.#stopWatching = this.#watch();
  }

  get info(): ProjectInfo {
    return { epoch: this.#copy.epoch, status: this.#status() };
  }

  join(socket: WebSocket, epoch: string | null): void {
    if (epoch === this.#copy.epoch) this.#sockets.join(socket, this.#status());
    else socket.close(CLOSE.otherEpoch, 'The document has been started afresh.');
  }

  locate(spots: readonly Spot[]): Location[] {
    return spots.map((spot) => locate(this.#copy.project, this.#copy.model, spot));
  }

  accept(acceptance: Acceptance): void {
    acceptWarning(this.folder, acceptance);
    this.#refresh();
  }

  saveCase(name: string, text: string, replace: boolean): SavedCase {
    return saveCase(this.#copy.project, name, text, replace);
  }

  readTexture(name: string): Uint8Array {
    return readTexture(this.#copy.project, name);
  }

  addTexture(name: string, bytes: Uint8Array): void {
    this.#refresh();
    addTexture(this.#copy.project, name, bytes);
    this.#refresh();
  }

  /** Here and below, `chosen` names the revisions to take, with their ancestors. Without it, all are taken. */
  previewExport(chosen?: readonly string[]): ExportPreview {
    return previewOf(this.#plan(chosen), this.#copy.revisions);
  }

  /** With a fingerprint, it writes only if the changes are still those that were previewed. */
  export(fingerprint: string | undefined, chosen?: readonly string[]): ExportPreview {
    const plan = this.#allowedPlan(chosen);
    if (fingerprint !== undefined && fingerprint !== fingerprintOf(plan)) {
      throw new Refusal(
        409,
        'The changes are no longer those that were shown, so nothing was written. Look at them again.',
      );
    }
    this.#storing(() => this.#copy.commit(plan));
    this.#sockets.sendStatus(this.#status());
    return previewOf(plan, this.#copy.revisions);
  }

  /** The project as export would leave it, without touching the folder. */
  zip(chosen?: readonly string[]): Uint8Array<ArrayBuffer> {
    const { result, sound, unbuilt } = this.#allowedPlan(chosen);
    return zipOf(bundle(result, [...sound, ...unbuilt]));
  }

  /** One mission with its unexported edits, under the name that the simulator reads. */
  zipToFly(name: string, as: string, flatten = false): Uint8Array<ArrayBuffer> {
    const { result, sound, problems } = this.#allowedPlan([name]);
    const revision = sound.find((candidate) => candidate.name === name);
    const cause = problems.find(isError)?.message ?? '';
    if (!revision) throw new Refusal(409, `${name} cannot be built, because of errors. ${cause}`);
    return zipOf(flightFiles(result, revision, flightPath(as), flatten));
  }

  close(code: number = CLOSE.stopping, reason = 'The server is stopping.'): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#stopWatching();
    this.#sockets.close(code, reason);
    this.runs.close();
    this.onClose();
  }

  /** The text that export would write about some entities in a revision's own files. */
  excerpts(revision: Id, entities: readonly Id[]): Excerpt[] {
    return excerptsFrom(this.#copy, revision, entities);
  }

  #status(): ProjectStatus {
    const { project, unexported } = this.#copy;
    const { isCheckout, target } = project.settings;
    if (this.#checked?.project !== project) {
      this.#checked = {
        project,
        problems: checkFiles(project).map(({ problem }) => problem),
        consequences: consequencesIn(project),
      };
    }
    const { problems, consequences } = this.#checked;
    return {
      name: basename(this.folder.root),
      isCheckout,
      target,
      textures: project.textures.all,
      problems,
      consequences,
      accepted: project.settings.accepted,
      unexported,
      fault: this.#fault,
      runs: this.runs.listings,
    };
  }

  #plan(chosen: readonly string[] | undefined): ExportPlan {
    this.#refresh();
    const idsOf = (name: string): Id[] => {
      const named = this.#copy.revisions.filter((revision) => revision.name === name);
      if (named.length === 0) throw new Refusal(404, `There is no revision "${name}".`);
      return named.map(({ id }) => id);
    };
    return this.#copy.plan(chosen?.flatMap(idsOf));
  }

  #allowedPlan(chosen: readonly string[] | undefined): ExportPlan {
    const plan = this.#plan(chosen);
    if (plan.refusals.length > 0)
      throw new Refusal(
        409,
        `Export would bring errors into the files. ${plan.refusals.map(({ message }) => message).join(' ')}`,
      );
    return plan;
  }

  #watch(): () => void {
    return watchProject(this.folder.root, this.#copy.project.settings, () => {
      try {
        this.#refresh();
      } catch (error) {
        if (!(error instanceof ProjectError)) console.error(error);
      }
    });
  }

  #refresh(): void {
    const foldersOf = ({ project: { settings } }: WorkingCopy): string =>
      [settings.panelRoot, ...settings.textureDirs].join('\n');
    const [folders, fault] = [foldersOf(this.#copy), this.#fault];
    let changed = false;
    try {
      // A drive that is unplugged must not read as a project whose files were all deleted.
      if (!this.folder.isDirectory('')) throw new ProjectError(`The folder ${this.folder.root} is gone.`);
      changed = this.#storing(() => this.#copy.refresh());
      this.#fault = null;
    } catch (error) {
      if (error instanceof ProjectError) this.#fault = error.message;
      throw error;
    } finally {
      if (changed || fault !== this.#fault) this.#sockets.sendStatus(this.#status());
    }
    if (folders === foldersOf(this.#copy)) return;
    this.#stopWatching();
    this.#stopWatching = this.#watch();
  }

  /** After a failure the room closes, and the next request opens a new one from what the store really has. */
  #storing<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof StoreFailure) {
        console.error(error.message);
        this.close(CLOSE.notStored, 'The server cannot store edits.');
      }
      throw error;
    }
  }
}
