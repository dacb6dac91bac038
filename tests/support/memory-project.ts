import { catalog } from '$lib/catalog';
import { blankDds } from '$lib/formats/image/blank-dds';
import { Model } from '$lib/model/model';
import type { Folder } from '$lib/project/folder';
import { openProject } from '$lib/project/project';
import { WALL } from './mesh';

/** A project's folder in memory. Texts are stored as UTF-8. */
export class MemoryFolder implements Folder {
  readonly files = new Map<string, Uint8Array>();
  #versions = new Map<string, number>();

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [path, content] of Object.entries(files)) this.put(path, content);
  }

  put(path: string, content: string | Uint8Array) {
    this.files.set(path, typeof content === 'string' ? new TextEncoder().encode(content) : content);
    this.#versions.set(path, (this.#versions.get(path) ?? 0) + 1);
  }

  text(path: string) {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.read(path));
  }

  isDirectory(path: string) {
    return this.list(path).length > 0;
  }

  list(directory: string) {
    const prefix = directory && `${directory}/`;
    const below = [...this.files.keys()].filter((path) => path.startsWith(prefix));
    return below.map((path) => path.slice(prefix.length)).sort();
  }

  stat(path: string) {
    const bytes = this.files.get(path);
    return bytes && { size: bytes.length, version: String(this.#versions.get(path)) };
  }

  read(path: string) {
    const bytes = this.files.get(path);
    if (!bytes) throw new Error(`There is no file ${path}.`);
    return bytes;
  }

  write(files: ReadonlyMap<string, Uint8Array | undefined>) {
    for (const [path, bytes] of files) {
      if (bytes) this.put(path, bytes);
      else this.files.delete(path);
    }
  }
}

/** `back.dds` suits a panel of up to 256x128, and `switch.dds` is 32x16. */
export const TEXTURES = {
  'textures/back.dds': blankDds(256, 128, '#404040'),
  'textures/switch.dds': blankDds(32, 16, '#ff0000'),
};

/** The project, and a copy of its model to edit. */
export function openInMemory(files: Record<string, string | Uint8Array>) {
  const folder = new MemoryFolder({ ...TEXTURES, 'meshes/wall.msh': WALL, ...files });
  const project = openProject(folder, catalog);
  return { folder, project, model: new Model(catalog, project.snapshot.model.contents()) };
}
