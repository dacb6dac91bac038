import { decode } from 'fast-png';
import { bytesOfText, concatBytes, packedValue, viewOf } from './bytes';
import { packRgba } from './color';
import { damaged } from './errors';
import { createImage, type Image } from './image';
import { readPackedInterlacedSamples } from './png-adam7';
import { PNG_COLOR_TYPE, PNG_MAGIC, readPngHeader, type PngHeader } from './png-header';
import { checkInflation } from './png-inflation';

/** Gamma and colour profiles are ignored, so that a colour key matches the values that are in the file. */
export function decodePng(bytes: Uint8Array): Image {
  const header = readPngHeader(bytes);
  checkInflation(header);
  const samples = readSamples(header);
  const image = createImage(header);
  if (header.colorType === PNG_COLOR_TYPE.rgba && header.depth === 8) image.data.set(samples);
  else if (header.colorType === PNG_COLOR_TYPE.palette) paintIndexed(header, samples, image);
  else paintDirect(header, samples, image);
  return image;
}

/** One array element for each channel of each pixel. */
function readSamples(header: PngHeader): ArrayLike<number> {
  const { width, height, depth, interlaced, chunks } = header;
  if (interlaced && depth < 8) return readPackedInterlacedSamples(header);

  // fast-png refuses a whole file over a flaw in a text or profile chunk, so it is shown only those it needs.
  const needed = chunks.filter(({ type }) => ['IHDR', 'IDAT', 'IEND'].includes(type)).map(({ framed }) => framed);
  const { data } = decode(concatBytes([bytesOfText(PNG_MAGIC), ...needed]), { checkCrc: true });
  if (depth >= 8) return data;

  const rowLength = Math.ceil((width * depth) / 8);
  const samples = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) samples[y * width + x] = packedValue(data, y * rowLength, x, depth);
  }
  return samples;
}

function chunkData({ chunks }: PngHeader, wanted: string): Uint8Array | undefined {
  return chunks.find(({ type }) => type === wanted)?.data;
}

function paintIndexed(header: PngHeader, samples: ArrayLike<number>, image: Image): void {
  const palette = chunkData(header, 'PLTE');
  if (!palette) throw damaged('PNG', 'its palette is missing');
  const alphas = chunkData(header, 'tRNS');
  const colors = Int32Array.from({ length: 256 }, (_, index) => {
    const [red = 0, green = 0, blue = 0] = palette.subarray(index * 3, index * 3 + 3);
    return packRgba(red, green, blue, alphas?.[index] ?? 255);
  });
  const out = viewOf(image.data);
  for (let pixel = 0; pixel < samples.length; pixel++) out.setInt32(pixel * 4, colors[samples[pixel] ?? 0] ?? 0, true);
}

function paintDirect(header: PngHeader, samples: ArrayLike<number>, { data }: Image): void {
  const { channels, depth, colorType } = header;
  const max = 2 ** depth - 1;
  const scale = 255 / max;
  const hasAlpha = colorType === PNG_COLOR_TYPE.greyAlpha || colorType === PNG_COLOR_TYPE.rgba;
  // A grey pixel gives its one sample to all three colours.
  const step = channels < 3 ? 0 : 1;
  const key = chunkData(header, 'tRNS');
  const [keyRed, keyGreen, keyBlue] =
    key?.length === channels * 2 ? [0, 1, 2].map((channel) => viewOf(key).getUint16(channel * step * 2)) : [];

  for (let from = 0, to = 0; to < data.length; from += channels, to += 4) {
    const red = samples[from] ?? 0;
    const green = samples[from + step] ?? 0;
    const blue = samples[from + step * 2] ?? 0;
    data[to] = red * scale;
    data[to + 1] = green * scale;
    data[to + 2] = blue * scale;
    if (hasAlpha) data[to + 3] = (samples[from + channels - 1] ?? max) * scale;
    else data[to + 3] = red === keyRed && green === keyGreen && blue === keyBlue ? 0 : 255;
  }
}
