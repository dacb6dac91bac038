import { fetchTexture } from '$lib/collab/offline/textures';
import { decodeImage } from '$lib/formats/image/decode';
import { Supplies } from '$lib/runtime/supplies';
import type { Editor } from './editor.svelte';

export function suppliesFor(editor: Editor): Supplies {
  return new Supplies({
    get textures() {
      return editor.textures;
    },
    // Not through the canvas's pictures, because a run has to get the very pixels that the server gets.
    async decode(info) {
      try {
        return decodeImage(await fetchTexture(editor.api.textureUrl(info)));
      } catch (error) {
        editor.complain(`The run has to do without the texture "${info.name}". ${(error as Error).message}`);
        throw error;
      }
    },
  });
}
