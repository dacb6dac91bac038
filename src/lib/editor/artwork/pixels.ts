// Pixels come from our own decoders. What is read back from a canvas may be falsified by a browser's privacy settings.
import type { Patch } from '$lib/formats/image/compose';
import { decodeImage } from '$lib/formats/image/decode';
import type { Image } from '$lib/formats/image/image';
import type { TextureInfo } from '$lib/model/textures';
import { send, type ProjectApi } from '../api';

/** Throws an error whose message can be shown as it is. */
async function fetchPixels(url: string): Promise<Image> {
  return decodeImage(new Uint8Array(await (await send(url)).arrayBuffer()));
}

export function texturePixels(api: ProjectApi, info: TextureInfo): Promise<Image> {
  return fetchPixels(api.textureUrl(info));
}

export function letteringPixels(api: ProjectApi, text: string, capHeightPx: number): Promise<Image> {
  return fetchPixels(`${api.base}/lettering?${new URLSearchParams({ text, height: String(capHeightPx) })}`);
}

export function paintPatch(context: CanvasRenderingContext2D, patch: Patch | undefined): void {
  if (!patch) return;
  const { data, width, height } = patch.image;
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0);
  context.drawImage(canvas, patch.x, patch.y);
}
