import type { Point } from '$lib/model/placement';
import type { Editor } from '../editor.svelte';
import { PALETTE_DRAG_TYPE, type PaletteItem } from '../palette';
import { place } from '../place';
import { uploadTextures } from '../uploads';

/** An item of the palette is placed, and files become textures. */
export function takeDrop(editor: Editor, dropped: DataTransfer, at: Point): void {
  const item = dropped.getData(PALETTE_DRAG_TYPE);
  if (item) void place(editor, JSON.parse(item) as PaletteItem, at);
  else void uploadTextures(editor, [...dropped.files]);
}
