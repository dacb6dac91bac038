import { boundsOf, intersection, type Rect } from '$lib/model/placement';

const TILE_PX = 512;

export interface Tile {
  readonly rect: Rect;
  readonly canvas: HTMLCanvasElement;
}

interface Cached extends Tile {
  /** The part that has to be painted before the tile is shown again. */
  stale: Rect | undefined;
}

/** A new canvas that covers `rect`, whose context takes panel coordinates. */
export function canvasFor({ x, y, width, height }: Rect): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  if (context) {
    context.translate(-x, -y);
    context.imageSmoothingEnabled = false;
  }
  return canvas;
}

/** The panel, painted once at 1:1 and kept. Panning and zooming then cost the same whatever is on it. */
export class Tiles {
  readonly #tiles = new Map<string, Cached>();

  constructor(
    private readonly isWanted: (rect: Rect) => boolean,
    private readonly paint: (context: CanvasRenderingContext2D, region: Rect) => void,
  ) {}

  clear(): void {
    this.#tiles.clear();
  }

  /** Without a rectangle, everything. */
  invalidate(rect?: Rect): void {
    for (const tile of this.#tiles.values()) {
      const part = rect ? intersection(rect, tile.rect) : tile.rect;
      if (part) tile.stale = tile.stale ? boundsOf([tile.stale, part]) : part;
    }
  }

  *within({ x, y, width, height }: Rect): Generator<Tile> {
    const first = (position: number): number => Math.floor(position / TILE_PX) * TILE_PX;
    for (let top = first(y); top < y + height; top += TILE_PX) {
      for (let left = first(x); left < x + width; left += TILE_PX) {
        const rect = { x: left, y: top, width: TILE_PX, height: TILE_PX };
        if (this.isWanted(rect)) yield this.#current(rect);
      }
    }
  }

  #current(rect: Rect): Tile {
    const key = `${rect.x},${rect.y}`;
    const tile = this.#tiles.get(key) ?? { rect, canvas: canvasFor(rect), stale: rect };
    this.#tiles.set(key, tile);
    const context = tile.stale && tile.canvas.getContext('2d');
    if (!tile.stale || !context) return tile;
    const { x, y, width, height } = tile.stale;
    context.save();
    context.beginPath();
    context.rect(x, y, width, height);
    context.clip();
    context.clearRect(x, y, width, height);
    this.paint(context, tile.stale);
    context.restore();
    tile.stale = undefined;
    return tile;
  }
}
