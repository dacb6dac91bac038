import type { Solid } from './solid';

/** The colour of each paint, and how much of that it shows without light. */
const PAINTS = {
  Wall: { color: [0.42, 0.45, 0.47], glow: 0.2 },
  Frame: { color: [0.27, 0.29, 0.32], glow: 0.2 },
  Console: { color: [0.16, 0.175, 0.195], glow: 0.2 },
  Black: { color: [0.07, 0.075, 0.08], glow: 0.2 },
  Steel: { color: [0.78, 0.8, 0.82], glow: 0.15 },
  Yellow: { color: [0.9, 0.68, 0.14], glow: 0.15 },
  Blue: { color: [0.25, 0.55, 0.85], glow: 0.15 },
  Artwork: { color: [1, 1, 1], glow: 0.3 },
  Lit: { color: [1, 1, 1], glow: 1 },
};

export interface Group {
  label: string;
  paint: keyof typeof PAINTS;
  solid: Solid;
  texture?: string;
}

const UNLIT_FLAG = 4;

function spell(numbers: readonly number[], digits: number): string {
  return numbers.map((number) => Number(number.toFixed(digits))).join(' ');
}

/** The text of an Orbiter mesh. */
export function writeMesh(groups: Group[]): string {
  const paints = Object.keys(PAINTS);
  const textures = [...new Set(groups.flatMap(({ texture }) => texture ?? []))];
  const lines = [
    'MSHX1',
    `GROUPS ${groups.length}`,
    ...groups.flatMap(({ label, paint, texture = '', solid: { vertices, triangles } }) => [
      `LABEL ${label}`,
      `MATERIAL ${paints.indexOf(paint) + 1}`,
      `TEXTURE ${textures.indexOf(texture) + 1}`,
      ...(paint === 'Lit' ? [`FLAG ${UNLIT_FLAG}`] : []),
      `GEOM ${vertices.length} ${triangles.length}`,
      ...vertices.map(({ at, normal, uv = [] }) => `${spell(at, 4)} ${spell(normal, 2)} ${spell(uv, 5)}`.trim()),
      ...triangles.map((corners) => corners.join(' ')),
    ]),
    `MATERIALS ${paints.length}`,
    ...paints,
    ...Object.entries(PAINTS).flatMap(([name, { color, glow }]) => {
      const share = (part: number): string =>
        `${spell(
          color.map((level) => level * part),
          3,
        )} 1`;
      return [`MATERIAL ${name}`, share(1), share(1), glow < 0.2 ? '0.4 0.4 0.4 1 30' : '0 0 0 1', share(glow)];
    }),
    `TEXTURES ${textures.length}`,
    ...textures,
  ];
  return `${lines.join('\n')}\n`;
}
