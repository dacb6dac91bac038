import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blankDds } from '$lib/formats/image/blank-dds';
import { decode as decodeBmp } from 'bmp-ts';
import { decode as decodePng } from 'fast-png';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { makeCheckout, TEXTURE_DIR } from '../support/checkout';
import { fingerprints, panelwright, tempFolder } from '../support/cli';
import { corpus } from '../support/corpus';

/** The panels that carry sprites, by their name in the corpus. */
const VIEWS = {
  MAIN: 'MainPanel',
  LEFTPANEL: 'LeftPanel',
  RIGHTPANEL: 'RightPanel',
  ECSPANEL: 'EcsPanel',
  LEFTWINDOW: 'LeftWindow',
  RIGHTWINDOW: 'RightWindow',
  LPDWINDOW: 'LpdView',
  UPPERHATCH: 'UpperHatch',
  AOTVIEW: 'AotPanel',
  FWDHATCH: 'ForwardHatch',
};

/** Pictures are compared as one number for each pixel, 0xRRGGBBAA. No sprite has this colour. */
const PLAIN = 0x00ff00ff;
const MAGENTA = 0xff00ffff;

function sprites() {
  const [header = '', ...lines] = readFileSync(join(corpus ?? '', 'lm/controls.csv'), 'utf8')
    .trim()
    .split(/\r?\n/);
  // Only the last column, which is not needed here, can hold a comma.
  const rows = lines.map((line) =>
    Object.fromEntries(header.split(',').map((key, at) => [key, line.split(',')[at] ?? ''])),
  );
  return rows
    .filter((row) => row.rect_from === 'control' && row.kind !== 'other')
    .map((row) => ({
      ...{ view: row.panel, name: row.name, sheet: row.sprite ?? '', keyed: row.colour_key === 'magenta' },
      ...{ x: Number(row.x), y: Number(row.y), width: Number(row.width), height: Number(row.height) },
      ...{ frameX: Number(row.frame_x), frameY: Number(row.frame_y) },
    }));
}

/** What the table says that a panel looks like, and which sprite each pixel comes from. */
function compose(list: ReturnType<typeof sprites>, width: number, height: number) {
  const colors = new Uint32Array(width * height).fill(PLAIN);
  const owners = new Int16Array(width * height).fill(-1);
  for (const [index, sprite] of list.entries()) {
    const sheet = decodeBmp(readFileSync(join(corpus ?? '', 'lm/bitmaps', sprite.sheet)), { toRGBA: true });
    for (let y = 0; y < Math.min(sprite.height, sheet.height - sprite.frameY, height - sprite.y); y++) {
      for (let x = 0; x < Math.min(sprite.width, sheet.width - sprite.frameX, width - sprite.x); x++) {
        const color =
          (sheet.data.readUInt32BE(4 * ((sprite.frameY + y) * sheet.width + sprite.frameX + x)) | 0xff) >>> 0;
        if (sprite.keyed && color === MAGENTA) continue;
        colors[(sprite.y + y) * width + sprite.x + x] = color;
        owners[(sprite.y + y) * width + sprite.x + x] = index;
      }
    }
  }
  return { colors, owners };
}

describe.skipIf(!corpus)('the real checkout', () => {
  let dir: string;
  let panels: { name: string; width: number; height: number; texture: string; objects: unknown[]; areas: unknown[] }[];

  beforeAll(() => {
    dir = makeCheckout();
    panels = JSON.parse(panelwright(['resolve', dir, '--revision', 'LM/LM5']).stdout).panels;
  });
  afterAll(() => rmSync(dir, { recursive: true, force: true }));

  it('has four warnings, 14 panels and 637 placements', () => {
    const { status, stdout } = panelwright(['check', dir, '--format', 'json']);
    const clash = (name: string) => ({ code: 'saved-name-clash', message: expect.stringContaining(`"${name}" can`) });
    expect([status, JSON.parse(stdout).problems]).toMatchObject([
      0,
      [{ code: 'one-way-neighbor' }, clash('EDStage'), clash('EDDesFuelVent'), clash('EDDesOxidVent')],
    ]);
    expect([panels.length, panels.flatMap(({ objects, areas }) => [...objects, ...areas]).length]).toEqual([14, 637]);
  });

  it('keeps every byte through an export', () => {
    const before = fingerprints(dir);
    expect(panelwright(['export', dir]).status).toBe(0);
    expect(fingerprints(dir)).toEqual(before);
  });

  it('is rendered with every sprite’s pixels where the table says, and nothing else', () => {
    // The real backgrounds have the switches painted in, and would hide a sprite that is missing.
    for (const { name, texture, width, height } of panels) {
      if (Object.values(VIEWS).includes(name))
        writeFileSync(join(dir, TEXTURE_DIR, texture), blankDds(width, height, '#00ff00'));
    }
    // The simulator's own placeholder objects are not in the table.
    writeFileSync(join(dir, TEXTURE_DIR, 'lem_cw_lights.dds'), blankDds(4, 4, '#00ff00'));

    const out = join(tempFolder(), 'panel.png');
    const all = sprites();
    let compared = 0;
    for (const [view, name] of Object.entries(VIEWS)) {
      const result = panelwright(['render', dir, '--revision', 'LM/LM5', '--panel', name, '--out', out]);
      expect(result).toMatchObject({ status: 0, stderr: '' });
      const { width, height, data, channels } = decodePng(readFileSync(out));
      expect(panels.find((panel) => panel.name === name)).toMatchObject({ width, height });
      expect(channels).toBe(4);

      const list = all.filter((sprite) => sprite.view === view);
      const { colors, owners } = compose(list, width, height);
      const pixels = new DataView(data.buffer, data.byteOffset);
      const [seen, wrong] = [new Set<number>(), new Set<string>()];
      for (let at = 0; at < colors.length; at++) {
        const owner = owners[at] ?? -1;
        if (colors[at] !== PLAIN) seen.add(owner);
        if (pixels.getUint32(4 * at) !== colors[at]) wrong.add(list[owner]?.name ?? 'the background');
      }
      expect([name, ...wrong]).toEqual([name]);
      // A sprite that later ones cover completely would not have been compared.
      compared += seen.size;
    }
    expect([compared, all.length]).toEqual([524, 524]);
  });
});
