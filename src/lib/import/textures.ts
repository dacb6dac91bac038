import { createHash } from 'node:crypto';
import { blankDds } from '$lib/formats/image/blank-dds';
import { applyColorKey } from '$lib/formats/image/color-key';
import { decodeImage } from '$lib/formats/image/decode';
import { paddedDds } from '$lib/formats/image/encode';
import { ImageError } from '$lib/formats/image/image';
import { joinPath } from '$lib/project/folder';
import type { Project } from '$lib/project/project';
import { texturePath } from '$lib/project/texture-files';
import { MAGENTA } from './nassp/orbiter';
import type { Background } from './nassp/backgrounds';
import type { Notes } from './notes';
import type { Bitmap, Bitmaps } from './source/bitmaps';
import type { SourceTree } from './source/tree';

const STAND_IN = '#404040';

/** A texture that is made only when its turn comes, because a background takes up to 64 MB. */
export interface Texture {
  readonly name: string;
  readonly bitmap: Bitmap;
  make(): Uint8Array;
}

function backgroundBytes({ size, bitmap: { file, at } }: Background, tree: SourceTree, notes: Notes): Uint8Array {
  try {
    if (file) return paddedDds(applyColorKey(decodeImage(tree.bytes(file)), MAGENTA), size);
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    notes.add('fault', at, `The bitmap ${file} cannot be used, so the panel is grey. ${error.message}`);
  }
  // Without a background the simulator would drop the panel, and no mission could be built.
  return blankDds(size.width, size.height, STAND_IN);
}

/** The backgrounds, and those of the other bitmaps whose names are `used`. */
export function texturesOf(
  backgrounds: readonly Background[],
  used: ReadonlySet<unknown>,
  bitmaps: Bitmaps,
  tree: SourceTree,
  notes: Notes,
): Texture[] {
  const sheets = new Map(bitmaps.all.filter(({ name }) => used.has(name)).map((bitmap) => [bitmap.name, bitmap]));
  return [
    ...backgrounds.map((each) => ({
      name: each.texture,
      bitmap: each.bitmap,
      make: () => backgroundBytes(each, tree, notes),
    })),
    ...[...sheets.values()].flatMap((bitmap) => {
      const { name, file } = bitmap;
      return file === undefined ? [] : { name, bitmap, make: () => tree.bytes(file) };
    }),
  ];
}

function hashOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/**
 * Writes a texture unless someone else's has its name. One that the last import wrote, with the hash `before`, is
 * replaced only while nobody has repainted it.
 */
export function writeTexture(
  { folder, settings, textures }: Project,
  texture: Texture,
  before: string | undefined,
  notes: Notes,
): { hash: string; written?: string } {
  const { name, bitmap } = texture;
  const bytes = texture.make();
  const hash = hashOf(bytes);
  const info = textures.find(name);
  const path = (info && texturePath(folder, settings, info)) ?? joinPath(settings.textureDirs[0] ?? '', name);
  const present = folder.stat(path) && hashOf(folder.read(path));
  if (present === hash || (present && hash === before)) return { hash };
  if (present && present !== before) {
    notes.add(
      'kept',
      bitmap.at,
      `${path} is not what an import wrote, so it stays. Delete it to get the source's picture.`,
    );
    return { hash };
  }
  folder.write(new Map([[path, bytes]]));
  return { hash, written: path };
}
