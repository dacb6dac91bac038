import { fetchTexture } from '$lib/collab/offline/textures';
import { decodeBmp } from '$lib/formats/image/bmp';
import { decodeDds } from '$lib/formats/image/dds';
import { readImageHeader } from '$lib/formats/image/header';
import { keyed } from '$lib/render/keyed';

export interface DecodeRequest {
  readonly key: string;
  readonly url: string;
  readonly colorKey?: string;
  /** A larger picture is scaled down until its longer side is this. */
  readonly fitPx?: number;
}

/** `retry` says that the fault was the connection's, and not the file's. */
export type DecodeReply = { readonly key: string } & (
  { readonly bitmap: ImageBitmap } | { readonly reason: string; readonly retry: boolean }
);

/** A PNG has the same pixels whoever decodes it, and the browser is five times as fast. Ours says what is wrong with one. */
async function pictureOf(bytes: Uint8Array, colorKey: string | undefined): Promise<ImageBitmap | ImageData> {
  const { format } = readImageHeader(bytes);
  if (colorKey === undefined && format === 'png') {
    const blob = new Blob([bytes as Uint8Array<ArrayBuffer>]);
    const bitmap = await createImageBitmap(blob, { colorSpaceConversion: 'none' }).catch(() => undefined);
    if (bitmap) return bitmap;
  }
  // The libraries for the other formats are several times the size of this worker.
  const decode =
    format === 'dds'
      ? decodeDds
      : format === 'bmp'
        ? decodeBmp
        : (await import('$lib/formats/image/decode')).decodeImage;
  const { data, width, height } = keyed(decode(bytes), colorKey);
  return new ImageData(data, width, height);
}

// Decoding a real background takes about a tenth of a second, which would stall the canvas.
onmessage = async ({ data: { key, url, colorKey, fitPx = Infinity } }: MessageEvent<DecodeRequest>) => {
  let bytes: Uint8Array | undefined;
  try {
    bytes = await fetchTexture(url);
    const picture = await pictureOf(bytes, colorKey);
    const { width, height } = picture;
    const scale = Math.min(1, fitPx / Math.max(width, height));
    const [resizeWidth, resizeHeight] = [width, height].map((side) => Math.ceil(side * scale));
    const resizing: ImageBitmapOptions = scale < 1 ? { resizeWidth, resizeHeight, resizeQuality: 'medium' } : {};
    const bitmap = scale === 1 && picture instanceof ImageBitmap ? picture : await createImageBitmap(picture, resizing);
    postMessage({ key, bitmap } satisfies DecodeReply, { transfer: [bitmap] });
  } catch (error) {
    postMessage({ key, reason: (error as Error).message, retry: !bytes } satisfies DecodeReply);
  }
};
