import type { ImageSize } from '$lib/formats/image/image';
import { obtain } from '$lib/model/maps';
import type { Rect } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import { cockpitOf, type Cockpit } from '../cockpit';
import type { Notes } from '../notes';
import type { Bitmap, Bitmaps } from '../source/bitmaps';
import type { Sheet } from './orbiter';

/** For a panel of which neither a bitmap nor an area tells the size. */
const USUAL_SIZE = { width: 1920, height: 1080 };
/** Some panels register one tiny area only so that Orbiter forgets those of the last. */
const SMALLEST_PX = 100;

/** A panel's bitmap, which becomes a texture of this name, padded for a panel of this size. */
export interface Background {
  readonly bitmap: Bitmap;
  readonly texture: string;
  readonly size: ImageSize;
}

interface Use {
  readonly bitmap: Bitmap;
  readonly panel: string;
  /** The panel's usual texture, where this one shows only in some state. */
  readonly insteadOf?: string;
  readonly reach: { width: number; height: number };
}

/** The backgrounds of all builds. Where a bitmap is missing, a panel's size is known only once every build is. */
export class Backgrounds {
  readonly #uses = new Map<string, Use>();

  constructor(
    private readonly bitmaps: Bitmaps,
    private readonly notes: Notes,
  ) {}

  /** Returns the name of its texture. `rects` are what lies on it. */
  use(sheet: Sheet, panel: string, rects: readonly Rect[], insteadOf?: string): string {
    const bitmap = this.bitmaps.get(sheet.bitmap, sheet.at);
    const texture = bitmap.name.replace(/(\.\w+)?$/, '.dds');
    const { reach } = obtain(this.#uses, texture, () => ({ bitmap, panel, insteadOf, reach: { width: 0, height: 0 } }));
    for (const { x, y, width, height } of rects) {
      reach.width = Math.max(reach.width, x + width);
      reach.height = Math.max(reach.height, y + height);
    }
    return texture;
  }

  settle(): Background[] {
    return [...this.#uses].map(([texture, { bitmap, panel }]) => {
      const size = this.#sizeOf(texture);
      const [own, px] = [bitmap.size, `${size.width}x${size.height} px`];
      if (!own) {
        const message = `Without its bitmap, ${panel} gets a grey background of ${px}, which holds all that is on it.`;
        this.notes.add('guessed', bitmap.at, message);
      } else if (own.width !== size.width || own.height !== size.height) {
        const message = `${panel} keeps its ${px} while it shows this bitmap, which is ${own.width}x${own.height} px.`;
        this.notes.add('guessed', bitmap.at, message);
      }
      return { bitmap, texture, size };
    });
  }

  /** With the size of each panel. */
  sized(cockpit: Cockpit): Cockpit {
    return cockpitOf(
      [...cockpit.values()].map((item) => {
        if (item.type !== 'panel') return item;
        const { width, height } = this.#sizeOf(asText(item.fields.texture) ?? '');
        return { ...item, fields: { width, height, ...item.fields } };
      }),
    );
  }

  #sizeOf(texture: string): ImageSize {
    const own = this.#uses.get(texture);
    const use = this.#uses.get(own?.insteadOf ?? '') ?? own;
    return use?.bitmap.size ?? (use && use.reach.width > SMALLEST_PX ? use.reach : USUAL_SIZE);
  }
}
