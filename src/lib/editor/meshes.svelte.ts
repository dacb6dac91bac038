import type { ProjectStatus } from '$lib/collab/protocol';
import { findMesh, type Meshes, type MeshFile, type MeshInfo } from '$lib/model/cockpit/mesh';
import type { ProjectApi } from './api';

const RETRY_MS = 3000;

/** The project's meshes in the browser. A reaction that asks for one runs again when it has come, or changed. */
export class FetchedMeshes implements Meshes {
  all: readonly MeshInfo[] = $state.raw([]);
  /** Those that have come, by path. One that has changed stays until its successor is here. */
  files: Readonly<Record<string, MeshFile>> = $state.raw({});
  /** The versions that were last asked for, by path. */
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- `open` writes to it while values are being derived
  readonly #asked = new Map<string, string>();
  #texturesVersion: string | undefined;
  #isClosed = false;

  constructor(private readonly api: ProjectApi) {}

  open(name: string): MeshFile | undefined {
    const info = findMesh(this.all, name);
    if (!info || info.fault) return info;
    this.#ask(info);
    return this.files[info.path] ?? info;
  }

  /** An offline copy from before there were cockpits has no list. */
  follow({ meshes = [], meshTexturesVersion }: Partial<ProjectStatus>): void {
    if (JSON.stringify(meshes) !== JSON.stringify(this.all)) this.all = meshes;
    this.#texturesVersion = meshTexturesVersion;
    for (const path of this.#asked.keys()) {
      const info = meshes.find((each) => each.path === path && !each.fault);
      if (info) this.#ask(info);
      else this.#asked.delete(path);
    }
  }

  close(): void {
    this.#isClosed = true;
  }

  #ask(info: MeshInfo): void {
    const wish = `${info.version} ${this.#texturesVersion}`;
    if (this.#asked.get(info.path) === wish) return;
    this.#asked.set(info.path, wish);
    void this.#fetch(info, () => !this.#isClosed && this.#asked.get(info.path) === wish);
  }

  async #fetch(info: MeshInfo, isWanted: () => boolean): Promise<void> {
    try {
      const { fetchMesh } = await import('./fetch-mesh');
      const known = this.files[info.path];
      const file = await fetchMesh(this.api, info, known);
      if (!isWanted() || file === known) return;
      for (const { name, version } of file.found ?? []) this.api.meshTextureVersions.set(name, version);
      this.files = { ...this.files, [info.path]: file };
    } catch {
      // The server is away, which the editor says already.
      setTimeout(() => isWanted() && void this.#fetch(info, isWanted), RETRY_MS);
    }
  }
}
