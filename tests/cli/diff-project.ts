import { encode } from 'fast-png';
import { expect } from 'vitest';
import { object, panel, type Files } from '../simulator/cases';
import { panelwright, tempFolder } from '../support/cli';
import { commitAll } from '../support/git';

export function png(width: number, height: number, colorAt: (x: number, y: number) => number[]) {
  const data = new Uint8Array(width * height * 3);
  for (let at = 0; at < width * height; at++) data.set(colorAt(at % width, Math.floor(at / width)), 3 * at);
  return encode({ width, height, channels: 3, data });
}

export const GREY = [90, 90, 90];
export const RED = [255, 0, 0];
export const BLUE = [0, 0, 255];

export const board = (name: string) => panel(name, 'width = 1200', 'height = 600', 'texture = "back.png"');

export const toggle = (name: string, x: number, y: number, ...lines: string[]) =>
  object(
    name,
    `pos2d = { x = ${x}, y = ${y} }`,
    '-pos2d.x',
    '-pos2d.y',
    'width = 20',
    'texture = "switch.png"',
    'frames = [[0, 0], [20, 0]]',
    ...lines,
  );

export const entry = (type: string, name: string, ...lines: string[]) =>
  `[[${type}]]\npanel = "Main"\nobject = "${name}"\n${lines.join('\n')}\n`;

export const BASE =
  board('Main') +
  toggle('Arm', 200, 200) +
  toggle('Fire', 260, 200) +
  toggle('Vent', 900, 400) +
  board('Side') +
  toggle('Arm', 500, 300) +
  '[controls.Arm]\nkind = "toggle"\ndefault = "DOWN"\n';

export const PROJECT = {
  'panelwright.toml': 'target = "standalone"\n',
  'Base.toml': BASE,
  'textures/back.png': png(1200, 600, () => GREY),
  'textures/switch.png': png(40, 20, (x) => (x < 20 ? RED : BLUE)),
};

export function committed(files: Files = {}) {
  const dir = tempFolder({ ...PROJECT, ...files });
  commitAll(dir);
  return dir;
}

/** What `diff` prints, which must have gone well. */
export function diff(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = panelwright(['diff', ...args], cwd);
  expect([status, stderr]).toEqual([0, '']);
  return stdout;
}

export const diffJson = (cwd: string, ...args: string[]) => JSON.parse(diff(cwd, ...args, '--format', 'json'));
