import type { TextureInfo } from '$lib/model/textures';
import { counted } from '$lib/model/words';
import type { Editor } from './editor.svelte';
import type { PaletteItem } from './palette';

export const TEXTURE_FILES = '.dds,.bmp,.png,.jpg,.jpeg';

export function pictureItem({ name }: TextureInfo): PaletteItem {
  return { label: 'Picture', stem: 'Picture', placement: { texture: name }, isStock: false };
}

/** Copies pictures into the project's texture folder, and says how that went. */
export async function uploadTextures(editor: Editor, files: readonly File[]): Promise<void> {
  const faults: string[] = [];
  for (const file of files)
    await editor.api.addTexture(file.name, file).catch((error: Error) => faults.push(error.message));
  if (faults.length > 0) editor.complain(faults.join(' '));
  else if (files.length > 0) editor.tell(`Added ${counted(files.length, 'texture')} to the texture folder.`);
}
