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

const PATTERN_PX = 64;

/** `shadeAt` gives a brightness from 0 to 1 for each pixel. */
function patternOf(shadeAt: (x: number, y: number) => number): DataTexture {
  const data = Uint8Array.from({ length: 4 * PATTERN_PX ** 2 }, (_, at) =>
    at % 4 === 3 ? 255 : 255 * shadeAt((at >> 2) % PATTERN_PX, Math.floor((at >> 2) / PATTERN_PX)),
  );
  return Object.assign(new DataTexture(data, PATTERN_PX, PATTERN_PX), {
    ...{ wrapS: RepeatWrapping, wrapT: RepeatWrapping, magFilter: LinearFilter, minFilter: LinearMipmapLinearFilter },
    ...{ generateMipmaps: true, anisotropy: 4, needsUpdate: true },
  });
}

const isChecked = (x: number, y: number): boolean => x < PATTERN_PX / 2 === y < PATTERN_PX / 2;

export class Stock {
  /** Of the size 1. */
  readonly shapes = {
    box: new BoxGeometry(),
    cylinder: new CylinderGeometry(0.5, 0.5, 1, 28),
    sphere: new SphereGeometry(0.5, 24, 16),
    rock: new IcosahedronGeometry(0.5, 1),
  };
  readonly #patterns = {
    quartered: patternOf((x, y) => (isChecked(x, y) ? 1 : 0.22)),
    grid: patternOf((x, y) => (x === 0 || y === 0 ? 0.45 : isChecked(x, y) ? 1 : 0.88)),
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
