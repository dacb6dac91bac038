import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, it } from 'vitest';
import { fingerprints, panelwright, putFiles, tempFolder } from '../support/cli';
import { BASE, BLUE, board, committed, diff, diffJson, entry, GREY, png, PROJECT, RED } from './diff-project';

interface Picture {
  name: string;
  shows: string[];
  x: number;
  y: number;
  width: number;
  height: number;
  before: string;
  after: string;
}

const CSS = readFileSync(new URL('../../src/app.css', import.meta.url), 'utf8');
const colorOf = (change: string) => [...Buffer.from(new RegExp(`--${change}: #(\\w+)`).exec(CSS)?.[1] ?? '', 'hex')];

/** The colour before and after, at a point of the panel. */
function colorsAt(dir: string, picture: Picture, x: number, y: number) {
  return [picture.before, picture.after].map((file) => {
    const { width, height, data } = decode(readFileSync(join(dir, file)));
    expect([width, height]).toEqual([picture.width, picture.height]);
    const at = 4 * ((y - picture.y) * width + x - picture.x);
    return [...data.slice(at, at + 3)];
  });
}

function picturesOf(changes: string) {
  const dir = tempFolder({ ...PROJECT, 'A.rev.toml': `extends = "Base"\n${changes}` });
  const { pictures } = diffJson(dir, '.', 'Base', 'A', '--out', 'out');
  return { dir, pictures, places: pictures.map(({ name, shows }: Picture) => `${name}: ${shows.toSorted()}`) };
}

it('puts near changes in one crop, outlined in the editor’s colours', () => {
  const { dir, pictures, places } = picturesOf(
    entry('remove', 'Fire') +
      entry('add', 'New', 'set = { pos2d = { x = 260, y = 260 }, width = 20, texture = "switch.png" }') +
      entry('change', 'Vent', 'set.pos2d.x = 940'),
  );
  expect(places).toEqual(['Main: Fire,New', 'Main: Vent']);
  expect(pictures[0]).toMatchObject({ width: 320, height: 220 });
  expect(colorsAt(dir, pictures[0], 270, 210)).toEqual([RED, GREY]);
  expect(colorsAt(dir, pictures[0], 270, 270)).toEqual([GREY, RED]);
  expect(colorsAt(dir, pictures[0], 257, 210)[0]).toEqual(colorOf('removed'));
  expect(colorsAt(dir, pictures[0], 257, 270)[1]).toEqual(colorOf('added'));
  expect(colorsAt(dir, pictures[1], 937, 410)[1]).toEqual(colorOf('changed'));
});

it('shows both places of what has moved far or to another panel, and nothing beyond a panel', () => {
  const { places } = picturesOf(
    entry('change', 'Fire', 'set.pos2d.x = 1190') +
      entry('change', 'Vent', 'set.panel = "Side"') +
      entry('add', 'Lost', 'set = { pos2d = { x = 2000000000, y = 0 }, width = 9, height = 9 }'),
  );
  expect(places).toEqual(['Main: Fire', 'Main: Fire', 'Main: Vent', 'Side: Vent']);
});

it('shows a changed control at each placement, but only if it looks different', () => {
  const { dir, pictures, places } = picturesOf('[[change]]\ncontrol = "Arm"\nset.default = "UP"');
  expect(places).toEqual(['Main: Arm', 'Side: Arm']);
  expect(colorsAt(dir, pictures[1], 510, 310)).toEqual([RED, BLUE]);
  expect(picturesOf('[[change]]\ncontrol = "Arm"\nset.saved_name = "Other"').places).toEqual([]);
});

it('crops a repainted background to its new pixels, and shows a frame that no panel does', () => {
  const dir = committed();
  putFiles(dir, {
    'textures/back.png': png(1200, 600, (x, y) => (x === 700 && y === 300 ? BLUE : GREY)),
    'textures/switch.png': png(40, 20, (x) => (x < 20 ? RED : GREY)),
  });
  const [{ pictures }] = diffJson(dir, '.', '--against', 'HEAD', '--out', 'out').revisions;
  const crop = { of: 'panel', x: 541, y: 191, width: 320, height: 220 };
  expect(pictures).toMatchObject([{ of: 'texture', name: 'switch.png' }, crop, crop]);
  expect(colorsAt(dir, pictures[0], 30, 10)).toEqual([BLUE, GREY]);
  expect(colorsAt(dir, pictures[1], 700, 300)).toEqual([GREY, BLUE]);
});

it('writes files that Windows can name, links them, and replaces only its own', () => {
  const dir = tempFolder({
    ...PROJECT,
    'B.toml': BASE + board('../AUX: é?') + board('../aux: É*'),
    'my (out)/009-mine-after.png': 'mine',
    'taken/diff.md': 'mine',
  });
  const out = join(dir, 'my (out)');
  const written = ['001-_AUX_e_-after.png', '002-_aux_E_-after.png'];
  const links = (text: string) => [...text.matchAll(/!\[\w+\]\((.*?)\)/g)].map(([, link]) => link);
  const printed = diff(dir, '.', 'Base', 'B', '--out', out, '--format', 'markdown');
  expect(readdirSync(out).sort()).toEqual([...written, '009-mine-after.png', 'diff.md']);
  expect(links(readFileSync(join(out, 'diff.md'), 'utf8'))).toEqual(written);
  expect(links(printed)).toEqual(written.map((file) => `my%20%28out%29/${file}`));

  diff(dir, '.', 'Base', 'Base', '--out', out);
  expect(readdirSync(out).sort()).toEqual(['009-mine-after.png', 'diff.md']);

  const before = fingerprints(dir);
  expect(panelwright(['diff', '.', 'Base', 'B', '--out', 'taken'], dir)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is in the way'),
  });
  expect(fingerprints(dir)).toEqual(before);
});
