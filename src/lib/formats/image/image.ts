/** Straight (not premultiplied) RGBA, top row first. */
export interface Image {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

export interface ImageSize {
  width: number;
  height: number;
}

/** The message is one sentence with cause and cure. It leaves out the file name, which only the caller knows. */
export class ImageError extends Error {
  override readonly name = 'ImageError';
  readonly code: 'bad-texture' | 'too-large';

  constructor(code: 'bad-texture' | 'too-large', message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function createImage({ width, height }: ImageSize): Image {
  return { width, height, data: new Uint8ClampedArray(width * height * 4) };
}
