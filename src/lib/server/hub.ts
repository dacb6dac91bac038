import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { FolderListing, OpenRequest, StartPage } from '$lib/collab/protocol';
import { DiskFolder } from '$lib/disk/folder';
import { capitalised } from '$lib/model/words';
import { ProjectError } from '$lib/project/folder';
import { Access, type AccessOptions, type Credentials } from './access/access';
import { copyOnce, createProject, listFolder, subfolders, typedPath } from './folders';
import { lockProject } from './lock';
import { Notices } from './notices';
import { log } from './operations/log';
import { metrics } from './operations/metrics';
import { Refusal } from './refusal';
import { Room } from './room';
import type { LiveRun } from './runs/live-run';
import { Pacer } from './runs/pacer';
import { StoreFailure } from './store/database';
import { dataFolderOf, projectIdOf, Store } from './store/store';

/** A first visit shows a finished cockpit. */
const FIRST_EXAMPLE = 'lander';
const MAX_RECENT = 12;

export interface HubOptions extends AccessOptions {
  /** The projects to host. `/` leads to the first, and without any to the first example. */
  readonly dirs: readonly string[];
  /** A folder or a PostgreSQL URL. */
  readonly data?: string;
  /** Where Panelwright is installed. */
  readonly packageDir: string;
  /** Gives the first project a live run, on the revision of this name or else on the first. */
  readonly feed?: { readonly revision?: string };
}

/** Everything that one server has open. */
export class Hub {
  readonly access: Access;
  home = '';
  /** The name of the revision that the feed is for. */
  liveRevision: string | undefined;
  readonly #pacer = new Pacer();
  readonly #notices: Notices;
  readonly #rooms = new Map<string, Promise<Room>>();
  /** The folders of the projects that were opened since the start, which are all that a guest can reach. */
  readonly #hosted = new Map<string, string>();
  readonly #examplesDir: string;
  #isStopping = false;

  private constructor(
    readonly store: Store,
    private readonly options: HubOptions,
  ) {
    this.access = new Access(store, options);
    this.#notices = new Notices(store.database);
    this.#examplesDir = join(options.packageDir, 'examples');
  }

  /** It closes the store when it stops, a given one too. */
  static async start(options: HubOptions, store?: Store): Promise<Hub> {
    const hub = new Hub(store ?? (await Store.open(options.data)), options);
    try {
      await hub.#notices.start();
      for (const dir of options.dirs.length > 0 ? options.dirs : [hub.#exampleCopy(FIRST_EXAMPLE)]) {
        const { id } = await hub.#openFolder(dir);
        hub.home ||= id;
      }
      hub.liveRevision = options.feed && (await hub.room(hub.home)).runs.goLive(options.feed.revision);
      return hub;
    } catch (error) {
      await hub.stop();
      throw error instanceof StoreFailure ? new ProjectError(error.message) : error;
    }
  }

  async startPage(credentials: Credentials): Promise<StartPage> {
    const { isLocal } = credentials;
    const recent: StartPage['recent'][number][] = [];
    for (const { id, path, openedAt } of await this.store.projects()) {
      if (!(isLocal ? recent.length < MAX_RECENT : this.#hosted.has(id)) || !existsSync(path)) continue;
      const visitor = await this.access.admit(credentials, id, 'viewer').catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
      });
      if (visitor)
        recent.push({ id, name: basename(path), path: isLocal ? path : undefined, openedAt, role: visitor.role });
    }
    const examples = isLocal ? [...new Set([FIRST_EXAMPLE, ...subfolders(this.#examplesDir)])] : [];
    return {
      isLocal,
      recent,
      examples: examples.map((name) => ({ name, title: capitalised(name).replaceAll('-', ' ') })),
    };
  }

  listFolder(path: string): FolderListing {
    return listFolder(path);
  }

  /** Returns the project's id. */
  async open(request: OpenRequest): Promise<string> {
    if ('example' in request) return (await this.#openFolder(this.#exampleCopy(request.example))).id;
    const { path, create } = request;
    return (await this.#openFolder(create ? createProject(path, create.name, create.target) : typedPath(path))).id;
  }

  /** The person at this machine can also reach the projects of earlier days. */
  async room(id: string, isLocal = false): Promise<Room> {
    const open = this.#rooms.get(id);
    if (open) return open;
    const earlier = async (): Promise<string | undefined> =>
      (await this.store.projects()).find((project) => project.id === id)?.path;
    const path = this.#hosted.get(id) ?? (isLocal ? await earlier() : undefined);
    if (path === undefined) throw new Refusal(404, 'This project is not open on this server.');
    return this.#openFolder(path);
  }

  async liveRun(): Promise<LiveRun | undefined> {
    return (await this.room(this.home)).runs.live();
  }

  /** Closes the sockets, on every server, whose invitation has been changed or revoked. */
  async reviewGuests(project: string): Promise<void> {
    this.#notices.tell(project, { type: 'invitations' });
    await this.access.guests.review();
  }

  /** The routes have their own copy of every class, so only the hub can tell which errors are its own. */
  explain(error: unknown): Refusal {
    if (error instanceof Refusal) return error;
    if (error instanceof ProjectError) return new Refusal(422, error.message);
    log.error({ err: error }, 'A request has failed.');
    if (error instanceof StoreFailure)
      return new Refusal(507, 'The server’s store is full or away. Its log says which.');
    return new Refusal(500, 'The server has failed. Its log says why.');
  }

  async stop(): Promise<void> {
    this.#isStopping = true;
    await Promise.allSettled([...this.#rooms.values()].map(async (room) => (await room).stop()));
    await this.store.close();
  }

  #exampleCopy(name: string): string {
    if (!subfolders(this.#examplesDir).includes(name)) throw new Refusal(404, `There is no example "${name}".`);
    return copyOnce(join(this.#examplesDir, name), join(dataFolderOf(this.options.data), 'examples', name));
  }

  async #openFolder(path: string): Promise<Room> {
    if (this.#isStopping) throw new Refusal(503, 'The server is stopping.');
    const folder = new DiskFolder(path);
    const id = projectIdOf(folder.root);
    const room = await (this.#rooms.get(id) ?? this.#openRoom(id, folder));
    // On a full disk a project still opens, so that people can look at it and download their work.
    await this.store.noteOpened(id, folder.root).catch((error: Error) => log.warn({ project: id }, error.message));
    return room;
  }

  #openRoom(id: string, folder: DiskFolder): Promise<Room> {
    const unlock = lockProject(id, folder.root, this.store.database.sharedId);
    const stopListening = this.#notices.on(id, ({ type }) => {
      if (type === 'invitations') this.access.guests.review().catch(() => undefined);
    });
    const onClose = (): void => {
      this.#rooms.delete(id);
      metrics.projects.dec();
      stopListening();
      unlock();
    };
    const { store, options } = this;
    const host = { store, notices: this.#notices, pacer: this.#pacer, packageDir: options.packageDir, onClose };
    const opening = Room.open(id, folder, host);
    this.#rooms.set(id, opening);
    metrics.projects.inc();
    return opening.then(
      (room) => {
        this.#hosted.set(id, folder.root);
        log.info({ project: id, path: folder.root }, 'Project opened');
        // The room has been closed by a failure of the store, and its live run with it.
        if (id === this.home && this.liveRevision !== undefined) room.runs.goLive(this.liveRevision);
        return room;
      },
      (error: unknown) => {
        onClose();
        throw error;
      },
    );
  }
}
