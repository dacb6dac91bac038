import { MESH_TOO_LARGE, meshOrFault } from '$lib/formats/msh';
import { findMesh, type Meshes, type MeshFile, type MeshInfo, type MeshTexture } from '$lib/model/cockpit/mesh';
import { MAX_MESH_BYTES } from '$lib/model/limits';
import { obtain } from '$lib/model/maps';
import { foldPath } from '$lib/model/textures';
import { joinPath, ProjectError, tidyPath, type Folder } from './folder';
import type { Settings } from './settings';
import { TEXTURE_ENDING } from './texture-files';

type Contents = Pick<MeshFile, 'version' | 'mesh' | 'fault'>;

/** A linked `Meshes` folder must not keep a checkout's 2D panels from opening. What is in it counts as missing. */
function orNothing(list: () => string[]): string[] {
  try {
    return list();
  } catch (error) {
    if (error instanceof ProjectError) return [];
    throw error;
  }
}

/** A project's meshes at one moment. Nothing is listed or read until it is asked for. */
export class MeshFiles implements Meshes {
  #all: readonly MeshInfo[] | undefined;
  /** By path, and shared with later readings of the folder. */
  readonly #contents: Map<string, Contents>;
  readonly #opened = new Map<string, MeshFile>();
  readonly #names = new Map<string, string[]>();

  constructor(
    private readonly folder: Folder,
    private readonly settings: Pick<Settings, 'meshDirs' | 'meshTextureDirs'>,
    earlier?: MeshFiles,
  ) {
    this.#contents = earlier ? earlier.#contents : new Map<string, Contents>();
  }

  get all(): readonly MeshInfo[] {
    const { folder, settings } = this;
    return (this.#all ??= settings.meshDirs.flatMap((directory) =>
      orNothing(() => folder.list(directory)).flatMap((name) => {
        const path = joinPath(directory, name);
        const stat = /\.msh$/i.test(name) ? folder.stat(path) : undefined;
        if (!stat) return [];
        return { name, path, version: stat.version, ...(stat.size > MAX_MESH_BYTES && { fault: MESH_TOO_LARGE }) };
      }),
    ));
  }

  /** Where the textures of the meshes that have been read are looked for, in any letter case. */
  get texturePlaces(): string[] {
    const names = [...this.#contents.values()].flatMap(({ mesh }) => mesh?.textures ?? []);
    const paths = this.settings.meshTextureDirs.flatMap((directory) => names.map((name) => joinPath(directory, name)));
    return [...new Set(paths.map(foldPath))];
  }

  open(name: string): MeshFile | undefined {
    const info = findMesh(this.all, name);
    if (!info || info.fault) return info;
    return obtain(this.#opened, info.path, () => {
      const known = this.#contents.get(info.path);
      const contents = known?.version === info.version ? known : this.#read(info);
      return { ...info, ...contents, found: contents.mesh?.textures.flatMap((each) => this.findTexture(each) ?? []) };
    });
  }

  /** As Windows would find it. Only the folders on its way are looked into, since a checkout has thousands of textures. */
  findTexture(name: string): MeshTexture | undefined {
    const parts = TEXTURE_ENDING.test(name) ? tidyPath(name)?.split('/') : undefined;
    if (!parts) return undefined;
    for (const directory of this.settings.meshTextureDirs) {
      // Git can leave two folders whose names differ only in case, which are one on Windows.
      const paths = parts.reduce((above, part) => above.flatMap((path) => this.#below(path, part)), [directory]);
      for (const path of paths) {
        const stat = this.folder.stat(path);
        if (stat) return { name, path, version: stat.version };
      }
    }
    return undefined;
  }

  hasSameMeshesAs(earlier: MeshFiles): boolean {
    return JSON.stringify(this.all) === JSON.stringify(earlier.all);
  }

  /** Only the meshes that were opened there count. */
  hasSameTexturesAs(earlier: MeshFiles): boolean {
    return [...earlier.#opened.values()].every(({ mesh, found }) => {
      const now = mesh?.textures.flatMap((name) => this.findTexture(name) ?? []);
      return JSON.stringify(now) === JSON.stringify(found);
    });
  }

  #below(directory: string, wanted: string): string[] {
    const { folder } = this;
    const names = obtain(this.#names, directory, () =>
      orNothing(() => folder.namesIn?.(directory) ?? folder.list(directory).map((path) => path.replace(/\/.*/s, ''))),
    );
    const folded = foldPath(wanted);
    return [...new Set(names)].filter((name) => foldPath(name) === folded).map((name) => joinPath(directory, name));
  }

  #read({ path, version }: MeshInfo): Contents {
    try {
      const contents = { version, ...meshOrFault(this.folder.read(path)) };
      this.#contents.set(path, contents);
      return contents;
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      const remedy = 'Close the program that holds it, or check its permissions.';
      return { version, fault: { code: 'bad-mesh', line: 1, message: error.message, remedy } };
    }
  }
}
