// The scene of every benchmark: toggles in a grid over a picture, each with a control of its own.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createCanvas, type SKRSContext2D } from '@napi-rs/canvas';

export const USUAL = 1500;
export const TENFOLD = 15_000;
export const SPRITE = { width: 34, height: 29 };
export const ROOT = 'Bench';

export interface Scene {
  readonly width: number;
  readonly height: number;
  readonly columns: number;
  readonly objects: readonly { readonly name: string; readonly x: number; readonly y: number }[];
}

/** The panel is the lunar module's main one in size, or as much larger as it takes for nothing to overlap. */
export function sceneOf(count: number): Scene {
  const columns = Math.round(Math.sqrt(count * 1.5));
  const rows = Math.ceil(count / columns);
  const pitch = {
    x: Math.max(SPRITE.width + 2, Math.floor(2600 / columns)),
    y: Math.max(SPRITE.height + 2, Math.floor(1820 / rows)),
  };
  const objects = Array.from({ length: count }, (_, index) => ({
    name: `Switch${String(index).padStart(6, '0')}`,
    x: 50 + (index % columns) * pitch.x,
    y: 50 + Math.floor(index / columns) * pitch.y,
  }));
  return {
    width: Math.max(2700, columns * pitch.x + 100),
    height: Math.max(1920, rows * pitch.y + 100),
    columns,
    objects,
  };
}

function png(width: number, height: number, paint: (context: SKRSContext2D) => void): Buffer {
  const canvas = createCanvas(width, height);
  paint(canvas.getContext('2d'));
  return canvas.toBuffer('image/png');
}

/** Blue plates. The sprites are orange, so that a screenshot shows how much of each is drawn. */
export function backgroundOf({ width, height }: Scene): Buffer {
  return png(width, height, (context) => {
    for (let plate = 0; plate < 48; plate++) {
      context.fillStyle = `rgb(40, ${70 + (plate % 5) * 6}, ${150 + (plate % 7) * 8})`;
      context.fillRect(
        Math.floor(((plate % 8) * width) / 8),
        Math.floor((Math.floor(plate / 8) * height) / 6),
        Math.ceil(width / 8),
        Math.ceil(height / 6),
      );
    }
  });
}

export function spriteSheet(frames: number): Buffer {
  const { width, height } = SPRITE;
  return png(width * frames, height, (context) => {
    for (let frame = 0; frame < frames; frame++) {
      context.fillStyle = 'rgb(240, 130, 20)';
      context.fillRect(frame * width, 0, width, height);
      context.fillStyle = 'rgb(170, 70, 0)';
      context.fillRect(frame * width + 14, 3 + frame * 11, 6, 12);
    }
  });
}

/** A project of one panel. Each derived revision moves ten objects and changes ten controls. */
export function projectOf(scene: Scene, revisions = 0): Record<string, string | Buffer> {
  const { width, height, objects } = scene;
  const panel = (name: string, side: string, other: string): string =>
    `[[panels]]\nname = "${name}"\nwidth = ${width}\nheight = ${height}\ntexture = "back.png"\ncamera_direction = "forward"\nneighbor.${side} = "${other}"\n`;
  const root = [
    'definitions = ["controls.toml"]\n',
    panel('Main', 'right', 'Spare'),
    ...objects.map(
      ({ name, x, y }) => `[[panels.objects]]\nname = "${name}"\npos2d.x = ${x}\npos2d.y = ${y}\ntemplate = "toggle"\n`,
    ),
    panel('Spare', 'left', 'Main'),
  ];
  const controls = [
    `[templates.toggle]\nwidth = ${SPRITE.width}\nheight = ${SPRITE.height}\ntexture = "toggle.png"\nframes = [[0, 0], [${SPRITE.width}, 0]]\n`,
    ...objects.map(({ name }) => `[controls.${name}]\nkind = "toggle"\npositions = ["DOWN", "UP"]\ndefault = "DOWN"\n`),
  ];
  const derived = Array.from({ length: revisions }, (_, revision) => {
    const changes = Array.from(
      { length: 10 },
      (_, each) => objects[(revision * 10 + each + 1) % objects.length],
    ).flatMap((object) =>
      object
        ? `[[change]]\npanel = "Main"\nobject = "${object.name}"\nset.pos2d.x = ${object.x + 1}\n\n[[change]]\ncontrol = "${object.name}"\nset.default = "UP"\n`
        : [],
    );
    return [`Mission${revision + 1}.rev.toml`, [`extends = "${ROOT}"\n`, ...changes].join('\n')];
  });
  return {
    'panelwright.toml': 'target = "standalone"\n',
    [`${ROOT}.toml`]: root.join('\n'),
    'controls.toml': controls.join('\n'),
    'textures/back.png': backgroundOf(scene),
    'textures/toggle.png': spriteSheet(2),
    ...Object.fromEntries(derived),
  };
}

/** The caller removes the folder. */
export function writeFolder(files: Record<string, string | Buffer>): string {
  const folder = mkdtempSync(join(tmpdir(), 'panelwright-bench-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
