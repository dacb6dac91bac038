import { posix } from 'node:path';
import { readBitmapResources, type BitmapResource } from '$lib/formats/cpp/resources';
import type { SourceLine } from '$lib/formats/cpp/syntax';
import { readImageHeader } from '$lib/formats/image/header';
import { ImageError, type ImageSize } from '$lib/formats/image/image';
import { obtain } from '$lib/model/maps';
import { foldPath } from '$lib/model/textures';
import type { Notes } from '../notes';
import type { SourceTree } from './tree';

export interface Bitmap {
  readonly id: string;
  /** The name that it gets among the textures. */
  readonly name: string;
  /** Its line in the resource script, or else where it is loaded. */
  readonly at: SourceLine;
  /** Both are lacking if the file is, or if it cannot be read. */
  readonly file?: string;
  readonly size?: ImageSize;
}

/** A vessel's bitmaps, by the ids of its resource script. Only those that are asked for are looked at. */
export class Bitmaps {
  readonly #resources = new Map<string, BitmapResource>();
  readonly #found = new Map<string, Bitmap>();
  readonly #names = new Map<string, string>();

  constructor(
    private readonly tree: SourceTree,
    panelFile: string,
    private readonly notes: Notes,
  ) {
    const scripts = tree.files.filter((file) => /\.rc$/i.test(file));
    const beside = scripts.filter((file) => posix.dirname(file) === posix.dirname(panelFile));
    for (const file of (beside.length > 0 ? beside : scripts).toReversed())
      for (const [id, resource] of readBitmapResources(file, tree.text(file))) this.#resources.set(id, resource);
  }

  /** Those that were asked for. */
  get all(): Bitmap[] {
    return [...this.#found.values()];
  }

  get(id: string, loadedAt: SourceLine): Bitmap {
    return obtain(this.#found, id, () => this.#look(id, loadedAt));
  }

  #look(id: string, loadedAt: SourceLine): Bitmap {
    const resource = this.#resources.get(id);
    if (!resource) {
      this.notes.add('fault', loadedAt, `No resource script has a BITMAP line for ${id}.`);
      return { id, name: `${id.toLowerCase()}.bmp`, at: loadedAt };
    }
    const { path, at } = resource;
    const file = this.tree.find(path, at.file);
    const own = posix.basename(file ?? path);
    // The textures share one folder, and the bitmaps need not.
    const isTaken = obtain(this.#names, foldPath(own), () => file ?? path) !== (file ?? path);
    const name = isTaken ? `${id.toLowerCase()}_${own}` : own;
    try {
      if (file) return { id, name, at, file, size: readImageHeader(this.tree.bytes(file)) };
      this.notes.add('fault', at, `The bitmap ${path} is missing.`);
    } catch (error) {
      if (!(error instanceof ImageError)) throw error;
      this.notes.add('fault', at, `The bitmap ${path} cannot be used. ${error.message}`);
    }
    return { id, name, at };
  }
}
