import { readImageHeader } from '$lib/formats/image/header';
import { ImageError } from '$lib/formats/image/image';
import { pathFault } from '$lib/model/paths';
import { joinPath } from '$lib/project/folder';
import type { Project } from '$lib/project/project';
import { sameBytes } from '$lib/project/sources';
import { TEXTURE_ENDING, texturePath } from '$lib/project/texture-files';
import { Refusal } from './refusal';

export function readTexture({ folder, settings, textures }: Project, name: string): Uint8Array {
  const info = textures.find(name);
  const path = info && !info.fault && texturePath(folder, settings, info);
  if (!path) throw new Refusal(404, `There is no texture "${name}".`);
  return folder.read(path);
}

/** Puts a picture in the first texture folder. It never replaces a different one. */
export function addTexture(project: Project, name: string, bytes: Uint8Array): void {
  const { folder, settings, textures } = project;
  const [directory] = settings.textureDirs;
  if (directory === undefined) throw new Refusal(409, 'The project has no texture folder. List one in texture_dirs.');
  const fault = TEXTURE_ENDING.test(name) ? pathFault(name) : 'Its name must end in .dds, .bmp, .png or .jpg.';
  if (fault) throw new Refusal(400, `"${name}" cannot be a texture. ${fault}`);
  try {
    readImageHeader(bytes);
  } catch (error) {
    throw error instanceof ImageError ? new Refusal(400, `"${name}" cannot be used. ${error.message}`) : error;
  }

  const present = textures.find(name);
  if (!present) return folder.write(new Map([[joinPath(directory, name), bytes]]));
  if (present.fault || !sameBytes(readTexture(project, name), bytes)) {
    throw new Refusal(409, `There is already a different texture called "${present.name}". Rename the new file.`);
  }
}
