import { fetchTexture } from '$lib/collab/offline/textures';
import { decodeArtwork } from '$lib/render/decode';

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

// Decoding a real background takes about a tenth of a second, which would stall the canvas.
onmessage = async ({ data: { key, url, colorKey, fitPx = Infinity } }: MessageEvent<DecodeRequest>) => {
  let bytes: Uint8Array | undefined;
  try {
    bytes = await fetchTexture(url);
    const { data, width, height } = decodeArtwork(bytes, colorKey);
    const scale = Math.min(1, fitPx / Math.max(width, height));
    const [resizeWidth, resizeHeight] = [width, height].map((side) => Math.ceil(side * scale));
    const resizing: ImageBitmapOptions = scale < 1 ? { resizeWidth, resizeHeight, resizeQuality: 'medium' } : {};
    const bitmap = await createImageBitmap(new ImageData(data, width, height), resizing);
    postMessage({ key, bitmap } satisfies DecodeReply, { transfer: [bitmap] });
  } catch (error) {
    postMessage({ key, reason: (error as Error).message, retry: !bytes } satisfies DecodeReply);
  }
};
