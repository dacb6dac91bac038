import { LFS_POINTER_START } from '../lfs';
import { BMP_MAGIC, readBmpHeader } from './bmp-header';
import { textAt } from './bytes';
import { DDS_MAGIC, readDdsHeader } from './dds-header';
import { ImageError, type ImageSize } from './image';
import { JPEG_MAGIC, readJpegHeader } from './jpeg-header';
import { PNG_MAGIC, readPngHeader } from './png-header';

export type ImageFormat = 'png' | 'jpeg' | 'dds' | 'bmp';

export interface ImageHeader extends ImageSize {
  format: ImageFormat;
}

const FORMATS: { format: ImageFormat; magic: string; read: (bytes: Uint8Array) => ImageSize }[] = [
  { format: 'png', magic: PNG_MAGIC, read: readPngHeader },
  { format: 'jpeg', magic: JPEG_MAGIC, read: readJpegHeader },
  { format: 'dds', magic: DDS_MAGIC, read: readDdsHeader },
  { format: 'bmp', magic: BMP_MAGIC, read: readBmpHeader },
];

/**
 * Tells the format by content and checks that the file is whole and of a supported kind, without decoding any pixels.
 * Throws ImageError. Damage inside compressed pixels shows only in `decodeImage`.
 */
export function readImageHeader(bytes: Uint8Array): ImageHeader {
  const startsWith = (text: string): boolean => textAt(bytes, 0, text.length) === text;
  const known = FORMATS.find(({ magic }) => startsWith(magic));
  if (known) {
    const { width, height } = known.read(bytes);
    return { format: known.format, width, height };
  }
  if (bytes.length === 0) {
    throw new ImageError('bad-texture', 'The file is empty, so copy or export the picture again.');
  }
  if (startsWith(LFS_POINTER_START)) {
    throw new ImageError(
      'bad-texture',
      'The file is a Git LFS pointer in place of the picture, so run `git lfs pull`.',
    );
  }
  throw new ImageError('bad-texture', 'The file is not a DDS, BMP, PNG or JPEG picture, so save it as one of these.');
}
