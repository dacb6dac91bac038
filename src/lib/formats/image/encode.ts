import { encode } from 'fast-png';
import { bytesOfText, viewOf } from './bytes';
import { DDS_FIELD, DDS_HEADER_LENGTH, DDS_MAGIC, DDS_PIXEL_FLAG } from './dds-header';
import type { Image, ImageSize } from './image';

/** The caps, height, width, pitch and pixel format fields are filled in. */
const HEADER_FLAGS = 0x1 | 0x2 | 0x4 | 0x8 | 0x1000;

export function encodePng({ width, height, data }: Image): Uint8Array<ArrayBuffer> {
  return encode({ width, height, data: new Uint8Array(data), channels: 4, depth: 8 }) as Uint8Array<ArrayBuffer>;
}

/** What the simulator assumes of the background of a panel of this size. */
export function paddedSize({ width, height }: ImageSize): ImageSize {
  const padded = (side: number): number => 2 ** (32 - Math.clz32(side - 1));
  return { width: padded(width), height: padded(height) };
}

/** Uncompressed A8R8G8B8, so nothing is lost. The picture is at the top left, cropped or padded to suit the panel. */
export function paddedDds(image: Image, panel: ImageSize = image): Uint8Array<ArrayBuffer> {
  const { width, height } = paddedSize(panel);
  const bytes = new Uint8Array(DDS_HEADER_LENGTH + width * height * 4);
  const header: Partial<Record<keyof typeof DDS_FIELD, number>> = {
    headerSize: DDS_HEADER_LENGTH - DDS_MAGIC.length,
    flags: HEADER_FLAGS,
    height,
    width,
    linearSize: width * 4,
    pixelFormatSize: 32,
    pixelFlags: DDS_PIXEL_FLAG.rgb | DDS_PIXEL_FLAG.hasAlpha,
    bitsPerPixel: 32,
    redMask: 0xff0000,
    greenMask: 0xff00,
    blueMask: 0xff,
    alphaMask: 0xff000000,
    caps: 0x1000,
  };
  bytes.set(bytesOfText(DDS_MAGIC));
  const view = viewOf(bytes);
  for (const [name, value] of Object.entries(header))
    view.setUint32(DDS_FIELD[name as keyof typeof DDS_FIELD], value, true);

  const { data } = image;
  for (let y = 0; y < Math.min(height, image.height); y++) {
    for (let x = 0; x < Math.min(width, image.width); x++) {
      const from = (y * image.width + x) * 4;
      const to = DDS_HEADER_LENGTH + (y * width + x) * 4;
      bytes[to] = data[from + 2] ?? 0;
      bytes[to + 1] = data[from + 1] ?? 0;
      bytes[to + 2] = data[from] ?? 0;
      bytes[to + 3] = data[from + 3] ?? 0;
    }
  }
  return bytes;
}
