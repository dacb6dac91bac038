import { MAX_TEXTURE_SIDE_PX } from '$lib/model/limits';
import { ImageError, type ImageSize } from './image';

type FormatName = 'PNG' | 'JPEG' | 'DDS' | 'BMP';

export function cutOff(format: FormatName, detail: string): ImageError {
  return new ImageError('bad-texture', `The ${format} file is cut off: ${detail}, so copy or export it again.`);
}

export function damaged(format: FormatName, detail: string, cause?: unknown): ImageError {
  const message = `The ${format} file is damaged: ${detail}, so copy or export it again.`;
  return new ImageError('bad-texture', message, { cause });
}

export function unsupported(format: FormatName, feature: string, saveAs: string): ImageError {
  const message = `The ${format} file ${feature}, which is not supported, so save it as ${saveAs}.`;
  return new ImageError('bad-texture', message);
}

export function outOfMemory({ width, height }: ImageSize, cause: unknown): ImageError {
  const message = `The picture is ${width} x ${height} pixels, which takes too much memory to decode, so scale it down.`;
  return new ImageError('too-large', message, { cause });
}

export function checkHeaderLength(format: FormatName, bytes: Uint8Array, needed: number): void {
  if (bytes.length < needed) throw cutOff(format, 'it ends inside its header');
}

export function checkPixelLength(format: FormatName, bytes: Uint8Array, needed: number): void {
  if (bytes.length < needed) throw cutOff(format, `it has ${bytes.length} bytes where its header calls for ${needed}`);
}

export function checkSize(format: FormatName, { width, height }: ImageSize): void {
  if (width < 1 || height < 1) throw damaged(format, `its header gives a size of ${width} x ${height} pixels`);
  if (width > MAX_TEXTURE_SIDE_PX || height > MAX_TEXTURE_SIDE_PX) {
    throw new ImageError(
      'too-large',
      `The picture is ${width} x ${height} pixels and a side may be at most ${MAX_TEXTURE_SIDE_PX}, so scale it down.`,
    );
  }
}
