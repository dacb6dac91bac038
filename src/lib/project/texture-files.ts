import { readImageHeader } from '$lib/formats/image/header';
import { ImageError } from '$lib/formats/image/image';
import { largerThan, MAX_TEXTURE_BYTES } from '$lib/model/limits';
import { Textures, type TextureInfo } from '$lib/model/textures';
import { joinPath, type FileStat, type Folder } from './folder';
import type { Settings } from './settings';

export const TEXTURE_ENDING = /\.(dds|bmp|png|jpe?g)$/i;

function readInfo(folder: Folder, path: string, name: string, { size, version }: FileStat): TextureInfo {
  try {
    if (!TEXTURE_ENDING.test(name))
      throw new ImageError('bad-texture', 'Its name does not end in .dds, .bmp, .png or .jpg.');
    if (size > MAX_TEXTURE_BYTES) throw new ImageError('too-large', largerThan(MAX_TEXTURE_BYTES));
    const { width, height } = readImageHeader(folder.read(path));
    return { name, version, width, height };
  } catch (error) {
    const code = error instanceof ImageError ? error.code : 'bad-texture';
    return { name, version, width: 0, height: 0, fault: { code, message: (error as Error).message } };
  }
}

/** The files in the texture folders. Those that are as they were in `earlier` are not read again. */
export function readTextures(folder: Folder, { textureDirs }: Settings, earlier?: Textures): Textures {
  const infos = textureDirs.flatMap((directory) =>
    folder.list(directory).map((name) => {
      const path = joinPath(directory, name);
      // Reading what is listed but is no file of the project, such as a link that leads outside, gives the reason.
      const stat = folder.stat(path) ?? { size: 0, version: '' };
      const known = earlier?.find(name);
      return known?.name === name && known.version === stat.version ? known : readInfo(folder, path, name, stat);
    }),
  );
  return new Textures(infos);
}

export function texturePath(folder: Folder, { textureDirs }: Settings, { name }: TextureInfo): string | undefined {
  return textureDirs.map((directory) => joinPath(directory, name)).find((path) => folder.stat(path));
}
