import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { decodeImage } from '../../src/lib/formats/image/decode';
import { readImageHeader } from '../../src/lib/formats/image/header';
import { corpus } from '../support/corpus';

const root = corpus ?? '';
const DDS_HEADER_LENGTH = 128;
const ALPHA_ONLY_DDS = 'D3D9RwyLight.dds';

function picturesIn(folder: string): string[] {
  return corpus ? readdirSync(join(root, folder)).filter((name) => !name.endsWith('.csv')) : [];
}

function findImageMagick(): string {
  const command = ['magick', 'convert'].find((name) => spawnSync(name, ['-version']).stdout?.includes('ImageMagick'));
  if (!command) throw new Error('These tests compare with ImageMagick, so put `magick` or `convert` on the PATH.');
  return command;
}

/** ImageMagick does not read alpha-only DDS. Its bytes after the header are simply the alpha of black pixels. */
function alphaOnlyPixels(file: Buffer): { size: string; rgba: Uint8Array } {
  const width = file.readUInt32LE(16);
  const height = file.readUInt32LE(12);
  const alphas = [...file.subarray(DDS_HEADER_LENGTH, DDS_HEADER_LENGTH + width * height)];
  return { size: `${width} ${height}`, rgba: Uint8Array.from(alphas.flatMap((alpha) => [0, 0, 0, alpha])) };
}

function imageMagickPixels(command: string, path: string): { size: string; rgba: Uint8Array } {
  // ImageMagick takes the spare byte of a 32-bit BMP for alpha. Windows, and so the simulator, does not.
  const opaque = /\.bmp$/i.test(path) ? ['-alpha', 'opaque'] : [];
  const args = [`${path}[0]`, ...opaque, '-depth', '8', '-print', '%w %h\n', 'rgba:-'];
  const output = execFileSync(command, args, { maxBuffer: Infinity });
  const lineEnd = output.indexOf('\n');
  return { size: output.toString('latin1', 0, lineEnd), rgba: output.subarray(lineEnd + 1) };
}

describe.skipIf(!corpus).each(['textures', 'lm/bitmaps'])('the real pictures in %s', (folder) => {
  const names = picturesIn(folder);
  let imageMagick: string;

  beforeAll(() => {
    imageMagick = findImageMagick();
  });

  it('are there', () => {
    expect(names.length).toBeGreaterThan(0);
  });

  it.each(names)('%s has the pixels that an independent reader finds', (name) => {
    const path = join(root, folder, name);
    const file = readFileSync(path);
    const expected = name === ALPHA_ONLY_DDS ? alphaOnlyPixels(file) : imageMagickPixels(imageMagick, path);
    const { width, height, data } = decodeImage(file);

    expect(`${width} ${height}`).toBe(expected.size);
    expect(readImageHeader(file)).toEqual({ format: name.slice(-3).toLowerCase(), width, height });
    expect(data.length).toBe(expected.rgba.length);
    // An index, because a diff of millions of bytes takes minutes to print.
    expect(data.findIndex((value, at) => value !== expected.rgba[at])).toBe(-1);
  });
});
