import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { area, object, panel } from '../simulator/cases';
import { copyLander, fingerprints, panelwright, tempFolder } from '../support/cli';

const COLORS = { R: [255, 0, 0], G: [0, 255, 0], B: [0, 0, 255], M: [255, 0, 255], '.': [0, 0, 0] };
type Letter = keyof typeof COLORS;

function png(...rows: string[]) {
  const data = Uint8Array.from([...rows.join('')].flatMap((letter) => COLORS[letter as Letter]));
  return encode({ width: rows[0]?.length ?? 0, height: rows.length, channels: 3, data });
}

function lettersOf(path: string) {
  const { width, height, data } = decode(readFileSync(path));
  const letterAt = (at: number) =>
    Object.entries(COLORS).find(([, rgb]) => data.slice(4 * at, 4 * at + 4).join() === `${rgb.join()},255`)?.[0] ?? '?';
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => letterAt(y * width + x)).join(''),
  );
}

function render(placements: string) {
  const dir = tempFolder({
    'Base.toml': panel('A', 'width = 5', 'height = 2', 'texture = "back.png"') + placements,
    'textures/back.png': png('....GGGG', '....GGGG', 'GGGGGGGG'),
    'textures/sheet.png': png('RRBM'),
    'textures/damaged.png': 'text',
  });
  const result = panelwright(['render', '.', '--revision', 'Base', '--panel', 'A', '--out', 'a b/c.png'], dir);
  return { ...result, rows: lettersOf(join(dir, 'a b/c.png')) };
}

const sprite = (name: string, x: number, y: number, ...lines: string[]) =>
  object(name, `pos2d.x = ${x}`, `pos2d.y = ${y}`, 'width = 2', 'texture = "sheet.png"', ...lines);

describe('render', () => {
  it('leaves out what a condition hides in the default states', () => {
    const { rows } = render(
      sprite('Open', 0, 0, `bind.visible = "Hatch == 'UP'"`) +
        sprite('Shut', 0, 1, `bind.visible = "Hatch == 'DOWN'"`) +
        '[controls.Hatch]\nkind = "toggle"\n',
    );
    expect(rows).toEqual(['....G', 'RR..G']);
  });

  it('loads the mechanics for a condition that depends on them', () => {
    const { rows } = render(
      sprite('Low', 0, 0, 'bind.visible = "!IsHigh"') +
        sprite('High', 0, 1, 'bind.visible = "IsHigh"') +
        '[systems.IsHigh]\nkind = "formula"\nbind.value = "Crate.y > 4"\n[systems.Orbit]\nkind = "space"\n' +
        '[systems.Crate]\nkind = "payload"\nplace = "Orbit"\nposition_m = [0, 5, 0]\nshapes.a.size_m = [1, 1, 1]\n',
    );
    expect(rows).toEqual(['....G', 'RR..G']);
  });

  it('draws the background at 1:1, default frames, colour keys and layers, and no editor marks', () => {
    const { status, rows } = render(
      sprite('Keyed', 0, 0, 'frames = [[0, 0], [2, 0]]', 'color_key = "#ff00ff"') +
        sprite('Above', 1, 1, 'frames = [[2, 0]]', 'z = 1') +
        sprite('Below', 2, 1) +
        area('Hit', 'pos2d.x = 0', 'pos2d.y = 0') +
        '[controls.Keyed]\nkind = "toggle"\ndefault = "UP"',
    );
    expect([status, rows]).toEqual([0, ['B...G', '.BMRG']]);
  });

  it('exits with 0 and warns when textures cannot be drawn', () => {
    const lacking = object('A', 'texture = "gone.png"') + object('B', 'texture = "damaged.png"');
    expect(render(lacking)).toMatchObject({
      status: 0,
      rows: ['....G', '....G'],
      stderr: expect.stringMatching(/"gone.png" does not exist.*"damaged.png" cannot be drawn/s),
    });
  });

  it('draws the example, and leaves only the picture behind', () => {
    const [dir, cwd] = [copyLander(), tempFolder()];
    const args = ['--revision', 'Lander/Rover', '--panel', 'MainPanel', '--out', 'main.png', '--format', 'json'];
    const { status, stdout, stderr } = panelwright(['render', dir, ...args], cwd);
    expect([status, stderr, JSON.parse(stdout)]).toEqual([0, '', { out: 'main.png', width: 1600, height: 900 }]);
    expect(decode(readFileSync(join(cwd, 'main.png')))).toMatchObject({ width: 1600, height: 900 });
    expect([fingerprints(dir), Object.keys(fingerprints(cwd))]).toEqual([fingerprints(copyLander()), ['main.png']]);
  });
});
