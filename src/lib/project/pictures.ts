import { decodeImage } from '$lib/formats/image/decode';
import type { Image } from '$lib/formats/image/image';
import type { TextureInfo, Textures } from '$lib/model/textures';
import type { Project } from './project';
import { texturePath } from './texture-files';

/** What the systems of a run read their pictures from. `current` gives the project as it is at the time. */
export function picturesOf(current: () => Project): { readonly textures: Textures; decode(info: TextureInfo): Image } {
  return {
    get textures() {
      return current().textures;
    },
    decode(info) {
      const { folder, settings } = current();
      return decodeImage(folder.read(texturePath(folder, settings, info) ?? info.name));
    },
  };
}
