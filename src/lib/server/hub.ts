import { createHash } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { FolderListing, OpenRequest, StartPage } from '$lib/collab/protocol';
import { attempt, DiskFolder } from '$lib/disk/folder';
import { capitalised } from '$lib/model/words';
import { ProjectError } from '$lib/project/folder';
import envPaths from 'env-paths';
import { copyOnce, createProject, listFolder, subfolders, typedPath } from './folders';
import { lockProject } from './lock';
import { Refusal } from './refusal';
import { Room } from './room';
import type { LiveRun } from './runs/live-run';
import { Pacer } from './runs/pacer';
import { SqliteStore } from './sqlite-store';
import type { Store } from './store';
import { StoreFailure } from './working-copy';

/** A first visit shows a finished cockpit. */
const FIRST_EXAMPLE = 'lander';
const MAX_RECENT = 12;

export interface HubOptions {
  /** The project that `/` leads to. Without it, the first example. */
  readonly dir?: string;
  readonly dataDir?: string;
  /** Where Panelwright is installed. */
  readonly packageDir: string;
  /** Gives that project a live run, on the revision of this name or else on the first. */
  readonly feed?: { readonly revision?: string };
}

/** Everything that one server has open. */
export class Hub {
  readonly home: string;
  /** The name of the revision that the feed is for. */
  readonly liveRevision: string | undefined;
  readonly #pacer = new Pacer();
  readonly #store: Store;
  readonly #rooms = new Map<string, Room>();
  /** The projects that were opened since the start, which are all that a guest can reach. */
  readonly #opened = new Set<string>();
  readonly #dataDir: string;
  readonly #examplesDir: string;

  constructor({ dir, dataDir, packageDir, feed }: HubOptions) {
    this.#dataDir = dataDir ?? envPaths('panelwright', { suffix: '' }).data;
    this.#examplesDir = join(packageDir, 'examples');
    attempt('create', this.#dataDir, () => mkdirSync(this.#dataDir, { recursive: true }));
    this.#store = new SqliteStore(join(this.#dataDir, 'panelwright.db'));
    try {
      this.home = this.#openFolder(dir ?? this.#exampleCopy(FIRST_EXAMPLE)).id;
      this.liveRevision = feed && this.room(this.home, true).runs.goLive(feed.revision);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  startPage(isLocal: boolean): StartPage {
    const projects = this.#store
      .projects()
      .filter(({ id, path }) => (isLocal || this.#opened.has(id)) && existsSync(path));
    return {
      isLocal,
      examples: [...new Set([FIRST_EXAMPLE, ...subfolders(this.#examplesDir)])].map((name) => ({
        name,
        title: capitalised(name).replaceAll('-', ' '),
      })),
      recent: projects
        .slice(0, MAX_RECENT)
        .map(({ id, path, openedAt }) => ({ id, name: basename(path), path: isLocal ? path : undefined, openedAt })),
    };
  }

  listFolder(path: string, isLocal: boolean): FolderListing {
    demandLocal(isLocal);
    return listFolder(path);
  }

  /** Returns the project's id. */
  open(request: OpenRequest, isLocal: boolean): string {
    demandLocal(isLocal);
    if ('example' in request) return this.#openFolder(this.#exampleCopy(request.example)).id;
    const { path, create } = request;
    return this.#openFolder(create ? createProject(path, create.name, create.target) : typedPath(path)).id;
  }

  room(id: string, isLocal: boolean): Room {
    const open = this.#rooms.get(id);
    if (open) return open;
    const known =
      isLocal || this.#opened.has(id) ? this.#store.projects().find((project) => project.id === id) : undefined;
    if (!known) throw new Refusal(404, 'This project is not open on this server.');
    return this.#openFolder(known.path);
  }

  liveRun(): LiveRun | undefined {
    return this.room(this.home, true).runs.live();
  }

  /** The routes have their own copy of every class, so only the hub can tell which errors are its own. */
  explain(error: unknown): Refusal | undefined {
    if (error instanceof ProjectError) return new Refusal(422, error.message);
    if (error instanceof StoreFailure) return new Refusal(507, error.message);
    return error instanceof Refusal ? error : undefined;
  }

  close(): void {
    for (const room of [...this.#rooms.values()]) room.close();
    this.#store.close();
  }

  #exampleCopy(name: string): string {
    if (!subfolders(this.#examplesDir).includes(name)) throw new Refusal(404, `There is no example "${name}".`);
    return copyOnce(join(this.#examplesDir, name), join(this.#dataDir, 'examples', name));
  }

  #openFolder(path: string): Room {
    const folder = new DiskFolder(path);
    const id = createHash('sha256').update(folder.root).digest('hex').slice(0, 12);
    let room = this.#rooms.get(id);
    if (!room) {
      const unlock = lockProject(id, folder.root);
      try {
        room = new Room(id, folder, this.#store, this.#pacer, () => {
          this.#rooms.delete(id);
          unlock();
        });
      } catch (error) {
        unlock();
        throw error;
      }
      this.#rooms.set(id, room);
      this.#opened.add(id);
      // The room has been closed by a failure of the store, and its live run with it.
      if (id === this.home && this.liveRevision !== undefined) room.runs.goLive(this.liveRevision);
    }
    this.#store.noteOpened(id, folder.root);
    return room;
  }
}

function demandLocal(isLocal: boolean): void {
  if (!isLocal) throw new Refusal(403, 'Only the person at the server’s own machine can open folders.');
}
