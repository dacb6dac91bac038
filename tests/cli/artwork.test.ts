import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { colorAt } from '$lib/formats/image/compose';
import { decodeImage } from '$lib/formats/image/decode';
import { encodePng } from '$lib/formats/image/encode';
import { describe, expect, it } from 'vitest';
import { fingerprints, panelwright, tempFolder } from '../support/cli';
import { barePanel, filled, worstDifference } from '../support/painted-panel';

const entry = (verb: string, name: string, ...lines: string[]) =>
  `[[${verb}]]\npanel = "Main"\nobject = "${name}"\n${lines.map((line) => `set.${line}\n`).join('')}`;
const object = (name: string, x: number) =>
  `[[panels.objects]]\nname = "${name}"\npos2d.x = ${x}\npos2d.y = 60\ntexture = "switch.png"\n`;
const square = (color: number[]) => encodePng(filled({ x: 0, y: 0, width: 20, height: 20 }, color).image);

function project() {
  const mend = ['pos2d.x = 30', 'pos2d.y = 45', 'texture = "mend.png"', 'z = -1', 'flatten = true'];
  return tempFolder({
    'Base.toml': `[[panels]]\nname = "Main"\nwidth = 250\nheight = 120\ntexture = "back.png"\ncamera_direction = "forward"\n${object('Arm', 40)}${object('Gone', 200)}`,
    'One.rev.toml': `extends = "Base"\n${entry('change', 'Arm', 'pos2d.x = 120')}${entry('remove', 'Gone')}${entry('add', 'Arm_Cover', ...mend)}`,
    'Two.rev.toml': `extends = "One"\n${entry('change', 'Arm_Cover', 'pos2d.x = 31')}`,
    'textures/back.png': encodePng(barePanel()),
    'textures/switch.png': square([0, 0, 200]),
    'textures/mend.png': square([255, 0, 0, 128]),
  });
}

function render(dir: string, revision: string, ...more: string[]) {
  const out = join(tempFolder(), 'panel.png');
  expect(panelwright(['render', dir, '--revision', revision, '--panel', 'Main', '--out', out, ...more]).stderr).toBe(
    '',
  );
  return decodeImage(readFileSync(out));
}

describe('export --flatten', () => {
  it.each([
    ['One', []],
    ['Base', ['--as', 'Base.toml']],
  ])('builds %s.toml to look the same without its mends, and leaves the project alone', (name, as) => {
    const [dir, out] = [project(), tempFolder()];
    const before = fingerprints(dir);
    expect(panelwright(['export', dir, '--revision', 'One', '--flatten', '--out', out, ...as]).status).toBe(0);
    expect(Object.keys(fingerprints(out)).sort()).toEqual([
      `${name}.toml`,
      'textures/One_Main.dds',
      'textures/switch.png',
    ]);
    expect(readFileSync(join(out, `${name}.toml`), 'utf8')).not.toContain('Arm_Cover');
    expect(worstDifference(render(out, name), render(dir, 'One'))).toBeLessThanOrEqual(1);
    expect(fingerprints(dir)).toEqual(before);
  });

  it('refuses to work in place, or without the texture of a mend', () => {
    const [dir, out] = [project(), tempFolder()];
    const flatten = (...args: string[]) => panelwright(['export', dir, '--revision', 'One', '--flatten', ...args]);
    expect(flatten('--out', dir)).toMatchObject({ status: 2, stderr: expect.stringContaining('outside the project') });
    rmSync(join(dir, 'textures/mend.png'));
    expect(flatten('--out', out)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"mend.png" of Arm_Cover'),
    });
    expect(fingerprints(out)).toEqual({});
  });
});

it('render --guide outlines what has been moved and removed since the artwork, but no mend', () => {
  const dir = project();
  const [plain, guide] = [render(dir, 'Two'), render(dir, 'Two', '--guide')];
  expect([41, 121, 201].map((x) => colorAt(guide, { x, y: 59 }))).toEqual(['#ffd23f', '#ffd23f', '#ff7a70']);
  expect(colorAt(guide, { x: 30, y: 50 })).toBe(colorAt(plain, { x: 30, y: 50 }));
});
