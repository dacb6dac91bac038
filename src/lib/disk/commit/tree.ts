// A project as a commit has it. Unlike `GitFolder`, it fetches all that it needs beforehand, and never blocks on git.
import { MAX_FILE_BYTES } from '$lib/model/limits';
import { foldPath, Textures } from '$lib/model/textures';
import { joinPath, ProjectError, type Folder } from '$lib/project/folder';
import { load } from '$lib/project/load';
import { MeshFiles } from '$lib/project/mesh-files';
import type { Project } from '$lib/project/project';
import { CHECKOUT_MARK, readSettings, SETTINGS_FILE, type Settings } from '$lib/project/settings';
import { readSources } from '$lib/project/sources';
import { HIDDEN, splitContents } from '../git';
import { itemsOf, type Repository } from '../repository';

export interface TreeFile {
  readonly mode: string;
  readonly id: string;
  readonly size: number;
}

/** By path below the project's folder. */
export type Tree = ReadonlyMap<string, TreeFile>;

export const SUBMODULE = '160000';

/** Without a commit, as in a new repository, it is empty. */
export async function readTree(repository: Repository, commit: string | undefined): Promise<Tree> {
  if (commit === undefined) return new Map();
  const { prefix } = repository;
  const lines = itemsOf(await repository.run(['ls-tree', '-r', '-l', '-z', commit, '--', prefix || '.']));
  return new Map(
    lines.map((line) => {
      const [, mode = '', id = '', size, path = ''] = /^(\d+) \w+ (\w+) +(\S+)\t(.+)$/s.exec(line) ?? [];
      return [path.slice(prefix.length), { mode, id, size: Number(size) || 0 }];
    }),
  );
}

export function differingPaths(a: Tree, b: Tree): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((path) => a.get(path)?.id !== b.get(path)?.id).sort();
}

export async function readBlobs(repository: Repository, ids: readonly string[]): Promise<Map<string, Uint8Array>> {
  if (ids.length === 0) return new Map();
  return splitContents(await repository.run(['cat-file', '--batch'], { input: `${ids.join('\n')}\n` }), ids);
}

class TreeFolder implements Folder {
  readonly #contents = new Map<string, Uint8Array>();

  constructor(
    private readonly tree: Tree,
    private readonly isCheckout: boolean,
  ) {}

  async fetch(repository: Repository, paths: readonly string[]): Promise<void> {
    const ids = paths.flatMap((path) => this.stat(path) ?? []).filter(({ size }) => size <= MAX_FILE_BYTES);
    for (const [id, bytes] of await readBlobs(
      repository,
      ids.map(({ version }) => version),
    ))
      this.#contents.set(id, bytes);
  }

  isDirectory(path: string): boolean {
    // Otherwise a commit from before the first panel would have the whole simulator searched for some.
    return (path === CHECKOUT_MARK && this.isCheckout) || this.list(path).length > 0;
  }

  list(directory: string): string[] {
    const start = directory && `${directory}/`;
    return [...this.tree.keys()]
      .filter((path) => path.startsWith(start) && this.stat(path))
      .map((path) => path.slice(start.length))
      .filter((path) => !HIDDEN.test(path))
      .sort();
  }

  stat(path: string): { size: number; version: string } | undefined {
    const file = this.tree.get(path);
    return file?.mode.startsWith('100') ? { size: file.size, version: file.id } : undefined;
  }

  read(path: string): Uint8Array {
    const bytes = this.#contents.get(this.stat(path)?.version ?? '');
    if (!bytes) throw new ProjectError(`Cannot read ${path}: the commit has no such file.`);
    return bytes;
  }

  write(): never {
    throw new ProjectError('A commit cannot be written to.');
  }
}

/** Only their names and git's ids, which tell a repainted one. No picture is read. */
function texturesIn(folder: Folder, { textureDirs }: Settings): Textures {
  return new Textures(
    textureDirs.flatMap((directory) =>
      folder
        .list(directory)
        .map((name) => ({ name, version: folder.stat(joinPath(directory, name))?.version ?? '', width: 0, height: 0 })),
    ),
  );
}

/** The project in a tree, in the ids of `like`, whose files are not parsed again where they are the same. */
export async function openTree(repository: Repository, tree: Tree, like: Project): Promise<Project> {
  const folder = new TreeFolder(tree, like.settings.isCheckout);
  const openWith = async (settings: Settings): Promise<Project> => {
    const paths = folder.list(settings.panelRoot).filter((path) => foldPath(path).endsWith('.toml'));
    await folder.fetch(
      repository,
      paths.map((path) => joinPath(settings.panelRoot, path)),
    );
    const { model, sources: parsed } = like.snapshot;
    const sources = new Map(
      [...readSources(folder, settings)].map(([path, source]) => {
        const twin = parsed.get(path);
        return [path, source.text !== '' && twin?.text === source.text ? twin : source];
      }),
    );
    const snapshot = load(sources, settings, model.catalog, [model]);
    return {
      folder,
      settings,
      textures: texturesIn(folder, settings),
      meshes: new MeshFiles(folder, settings),
      snapshot,
    };
  };
  await folder.fetch(repository, [SETTINGS_FILE]);
  try {
    return await openWith(readSettings(folder));
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    // Faulty settings in an old commit must not stop the one that mends them.
    return openWith({ ...like.settings, roots: undefined });
  }
}
