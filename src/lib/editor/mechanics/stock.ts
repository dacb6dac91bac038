// The shapes and materials that all solids share, so that showing another scene takes nothing from the graphics card.
import { obtain } from '$lib/model/maps';
import {
  BoxGeometry,
  CylinderGeometry,
  DataTexture,
  IcosahedronGeometry,
  LinearFilter,
  LinearMipmapLinearFilter,
  MeshLambertMaterial,
  RepeatWrapping,
  SphereGeometry,
} from 'three';

/** These suit both themes. The ground's does not, and comes with each shot. */
export const COLORS = {
  hull: '#c9ccd3',
  joint: '#9299a6',
  payload: '#86c7a5',
  soft: '#e4dcc3',
  rock: '#94877a',
  rod: '#7b818d',
  touching: '#f0964b',
  picked: '#4d9fff',
} as const;

/** `quartered` is for what turns, and `grid` has a line to each metre. */
export type Finish = 'plain' | 'quartered' | 'grid' | 'rough' | 'faint';

/** The side of the ground's pattern. Its large squares are what is still seen from high up. */
export const GRID_M = 10;
const PX_PER_M = 48;
const QUARTERS_PX = 64;

/** `shadeAt` gives a brightness from 0 to 1 for each pixel. */
function patternOf(sidePx: number, shadeAt: (x: number, y: number) => number): DataTexture {
  const data = new Uint8Array(4 * sidePx * sidePx).fill(255);
  for (let at = 0; at < sidePx * sidePx; at++)
    data.fill(255 * shadeAt(at % sidePx, Math.floor(at / sidePx)), 4 * at, 4 * at + 3);
  return Object.assign(new DataTexture(data, sidePx, sidePx), {
    ...{ wrapS: RepeatWrapping, wrapT: RepeatWrapping, magFilter: LinearFilter, minFilter: LinearMipmapLinearFilter },
    ...{ generateMipmaps: true, anisotropy: 4, needsUpdate: true },
  });
}

function isChecked(x: number, y: number, squarePx: number): boolean {
  return (Math.floor(x / squarePx) + Math.floor(y / squarePx)) % 2 === 0;
}

function gridShade(x: number, y: number): number {
  const fine = x % PX_PER_M === 0 || y % PX_PER_M === 0 ? 0.55 : isChecked(x, y, PX_PER_M) ? 1 : 0.92;
  return fine * (isChecked(x, y, (GRID_M * PX_PER_M) / 2) ? 1 : 0.86);
}

export class Stock {
  /** Of the size 1. */
  readonly shapes = {
    box: new BoxGeometry(),
    cylinder: new CylinderGeometry(0.5, 0.5, 1, 28),
    sphere: new SphereGeometry(0.5, 24, 16),
    rock: new IcosahedronGeometry(0.5, 1),
  };
  readonly #patterns = {
    quartered: patternOf(QUARTERS_PX, (x, y) => (isChecked(x, y, QUARTERS_PX / 2) ? 1 : 0.22)),
    grid: patternOf(GRID_M * PX_PER_M, gridShade),
  };
  readonly #materials = new Map<string, MeshLambertMaterial>();

  material(color: string, finish: Finish = 'plain'): MeshLambertMaterial {
    return obtain(this.#materials, `${color} ${finish}`, () => {
      const map = finish === 'quartered' || finish === 'grid' ? this.#patterns[finish] : null;
      const clearness = finish === 'faint' ? { transparent: true, opacity: 0.55 } : {};
      return new MeshLambertMaterial({
        color,
        map,
        flatShading: finish === 'grid' || finish === 'rough',
        ...clearness,
      });
    });
  }

  dispose(): void {
    for (const each of [...Object.values(this.shapes), ...Object.values(this.#patterns), ...this.#materials.values()])
      each.dispose();
  }
}
