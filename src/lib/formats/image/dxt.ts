import { viewOf } from './bytes';
import { packRgba } from './color';
import { createImage, type Image, type ImageSize } from './image';

export type DxtKind = 'DXT1' | 'DXT3' | 'DXT5';

function blockLengthOf(kind: DxtKind): number {
  return kind === 'DXT1' ? 8 : 16;
}

/** The bytes in one mipmap. Blocks at the right and bottom edges are stored whole. */
export function dxtLength(kind: DxtKind, { width, height }: ImageSize): number {
  return Math.ceil(width / 4) * Math.ceil(height / 4) * blockLengthOf(kind);
}

/** `blocks` must hold at least `dxtLength` bytes. */
export function decodeDxt(kind: DxtKind, blocks: Uint8Array, size: ImageSize): Image {
  const { width, height } = size;
  const image = createImage(size);
  const source = viewOf(blocks);
  const out = viewOf(image.data);
  const blockLength = blockLengthOf(kind);
  const isDxt1 = kind === 'DXT1';
  // Reused by every block: a panel background has half a million of them.
  const colors = new Int32Array(4);
  const alphas = new Uint8Array(16);
  const ramp = new Uint8Array(8);

  for (let top = 0, block = 0; top < height; top += 4) {
    const rows = Math.min(4, height - top);
    for (let left = 0; left < width; left += 4, block += blockLength) {
      const columns = Math.min(4, width - left);
      const colorBlock = block + blockLength - 8;
      if (kind === 'DXT5') readInterpolatedAlphas(source, block, ramp, alphas);
      else if (kind === 'DXT3') readExplicitAlphas(source, block, alphas);
      readColors(source, colorBlock, isDxt1, colors);
      const indices = source.getInt32(colorBlock + 4, true);

      for (let row = 0; row < rows; row++) {
        let to = ((top + row) * width + left) * 4;
        for (let pixel = row * 4, end = pixel + columns; pixel < end; pixel++, to += 4) {
          out.setInt32(to, (colors[(indices >> (pixel * 2)) & 3] ?? 0) | ((alphas[pixel] ?? 0) << 24), true);
        }
      }
    }
  }
  return image;
}

/** Only DXT1 colours carry alpha. The others leave it 0, for the alpha block to fill in. */
function readColors(source: DataView, offset: number, isDxt1: boolean, colors: Int32Array): void {
  const first = source.getUint16(offset, true);
  const second = source.getUint16(offset + 2, true);
  const r0 = widen5(first >> 11);
  const g0 = widen6((first >> 5) & 63);
  const b0 = widen5(first & 31);
  const r1 = widen5(second >> 11);
  const g1 = widen6((second >> 5) & 63);
  const b1 = widen5(second & 31);
  const alpha = isDxt1 ? 255 : 0;
  colors[0] = packRgba(r0, g0, b0, alpha);
  colors[1] = packRgba(r1, g1, b1, alpha);
  // The order of the two colours is the only sign of 1-bit alpha; real files do not announce it in the header.
  if (isDxt1 && first <= second) {
    colors[2] = packRgba((r0 + r1) >> 1, (g0 + g1) >> 1, (b0 + b1) >> 1, alpha);
    colors[3] = 0;
  } else {
    colors[2] = packRgba(oneThird(r0, r1), oneThird(g0, g1), oneThird(b0, b1), alpha);
    colors[3] = packRgba(oneThird(r1, r0), oneThird(g1, g0), oneThird(b1, b0), alpha);
  }
}

function readExplicitAlphas(source: DataView, offset: number, alphas: Uint8Array): void {
  for (let byte = 0; byte < 8; byte++) {
    const pair = source.getUint8(offset + byte);
    alphas[byte * 2] = (pair & 15) * 17;
    alphas[byte * 2 + 1] = (pair >> 4) * 17;
  }
}

function readInterpolatedAlphas(source: DataView, offset: number, ramp: Uint8Array, alphas: Uint8Array): void {
  const first = source.getUint8(offset);
  const second = source.getUint8(offset + 1);
  ramp[0] = first;
  ramp[1] = second;
  if (first > second) {
    for (let step = 1; step < 7; step++) ramp[step + 1] = (((7 - step) * first + step * second) / 7) | 0;
  } else {
    for (let step = 1; step < 5; step++) ramp[step + 1] = (((5 - step) * first + step * second) / 5) | 0;
    ramp[6] = 0;
    ramp[7] = 255;
  }
  // The 48 bits of indices do not fit one integer, so they are read as two halves of eight pixels.
  const upperHalf = source.getInt32(offset + 2, true);
  const lowerHalf = source.getInt32(offset + 4, true) >> 8;
  for (let pixel = 0; pixel < 8; pixel++) {
    alphas[pixel] = ramp[(upperHalf >> (pixel * 3)) & 7] ?? 0;
    alphas[pixel + 8] = ramp[(lowerHalf >> (pixel * 3)) & 7] ?? 0;
  }
}

function widen5(value: number): number {
  return (value << 3) | (value >> 2);
}

function widen6(value: number): number {
  return (value << 2) | (value >> 4);
}

function oneThird(from: number, to: number): number {
  return ((2 * from + to) / 3) | 0;
}
