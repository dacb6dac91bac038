// A checkout with the C++ of tests/import/source, which is our own in NASSP's manner. Its bitmaps are made here.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bmpFile } from '../../src/lib/formats/image/test-files';

const SOURCE = fileURLToPath(new URL('../import/source', import.meta.url));
export const CODE = 'Orbitersdk/samples/ProjectApollo';
export const MISSIONS = 'Missions/ProjectApollo';

const BITMAPS = {
  front: [300, 200],
  side: [200, 180],
  side_open: [200, 180],
  switches: [60, 60],
  breaker: [32, 16],
  guards: [176, 50],
  rotary: [480, 80],
  keys: [60, 40],
  flag: [70, 14],
  wheel: [60, 36],
  needle: [12, 6],
  border: [20, 30],
  bay_first: [60, 50],
  bay_second: [60, 50],
} as const;

/** Of one grey, but for a magenta pixel at the top left. */
export function bitmap(width: number, height: number, grey = 128) {
  const stride = Math.ceil((width * 3) / 4) * 4;
  const pixels = Array.from({ length: stride * height }, () => grey);
  pixels.splice(stride * (height - 1), 3, 255, 0, 255);
  return bmpFile(width, height, pixels, { bits: 24 });
}

export function layOutNassp(folder: string): string {
  for (const part of ['src_aux', 'src_csm', 'src_lm', 'src_sys'])
    cpSync(join(SOURCE, part), join(folder, CODE, part), { recursive: true });
  cpSync(join(SOURCE, 'missions'), join(folder, MISSIONS), { recursive: true });
  mkdirSync(join(folder, CODE, 'Bitmaps'));
  for (const [index, [name, [width, height]]] of Object.entries(BITMAPS).entries())
    writeFileSync(join(folder, CODE, 'Bitmaps', `${name}.bmp`), bitmap(width, height, 80 + index * 10));
  return folder;
}

/** Replaces the first such text in a file, which must have it. */
export function rewrite(path: string, old: string | RegExp, text: string): void {
  const before = readFileSync(path, 'utf8');
  const after = before.replace(old, text);
  if (after === before) throw new Error(`${path} does not have ${old}.`);
  writeFileSync(path, after);
}
