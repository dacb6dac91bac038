import { intersection, type Point, type Rect } from '$lib/model/placement';
import { addStale } from './stale-rects';
import type { Viewport } from './viewport.svelte';

const TILE_PX = 512;
/** From this many device pixels to a panel pixel, each is drawn as a sharp square. */
const CRISP_FROM_SCALE = 2;

export interface Tile {
  readonly rect: Rect;
  readonly canvas: HTMLCanvasElement;
}

interface Cached extends Tile {
  /** The parts that have to be painted before they are shown again. */
  stale: Rect[];
}

function startOfTile(position: number): number {
  return Math.floor(position / TILE_PX) * TILE_PX;
}

export function tileKeyAt({ x, y }: Point): string {
  return `${startOfTile(x)},${startOfTile(y)}`;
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

/** Draws them where the viewport has them. `isRough` leaves out the smoothing, which takes most of the time. */
export function drawTiles(
  context: CanvasRenderingContext2D,
  tiles: Iterable<Tile>,
  viewport: Viewport,
  isRough = false,
): void {
  const scale = viewport.zoom * devicePixelRatio;
  context.imageSmoothingEnabled = !isRough && scale < CRISP_FROM_SCALE && scale !== 1;
  context.imageSmoothingQuality = 'high';
  for (const { rect, canvas } of tiles) {
    const { x, y, width, height } = viewport.toScreen(rect);
    context.drawImage(canvas, x, y, width, height);
  }
}

/** The panel, painted once at 1:1 and kept. Panning and zooming then cost the same whatever is on it. */
export class Tiles {
  readonly #tiles = new Map<string, Cached>();

  constructor(
    private readonly isWanted: (rect: Rect) => boolean,
    readonly paint: (context: CanvasRenderingContext2D, region: Rect) => void,
  ) {}

  clear(): void {
    this.#tiles.clear();
  }

  /** Without a rectangle, everything. */
  invalidate(rect?: Rect): void {
    for (const tile of this.#tiles.values()) {
      const part = rect && intersection(rect, tile.rect);
      if (part) addStale(tile.stale, part);
      else if (!rect) tile.stale = [tile.rect];
    }
  }

  /** They are up to date inside the region. What is stale outside it waits until it is asked for. */
  *within(region: Rect): Generator<Tile> {
    for (const rect of this.rectsIn(region)) yield this.#current(rect, region);
  }

  /** Those that would have to be painted from nothing. */
  countBlank(region: Rect): number {
    return [...this.rectsIn(region)].filter((rect) => {
      const tile = this.#tiles.get(tileKeyAt(rect));
      return !tile || tile.stale.includes(tile.rect);
    }).length;
  }

  *rectsIn({ x, y, width, height }: Rect): Generator<Rect> {
    for (let top = startOfTile(y); top < y + height; top += TILE_PX) {
      for (let left = startOfTile(x); left < x + width; left += TILE_PX) {
        const rect = { x: left, y: top, width: TILE_PX, height: TILE_PX };
        if (this.isWanted(rect)) yield rect;
      }
    }
  }

  #current(rect: Rect, region: Rect): Tile {
    const key = tileKeyAt(rect);
    const tile = this.#tiles.get(key) ?? { rect, canvas: canvasFor(rect), stale: [rect] };
    this.#tiles.set(key, tile);
    const due = tile.stale.filter((part) => intersection(part, region));
    tile.stale = tile.stale.filter((part) => !due.includes(part));
    for (const part of due) this.#paintPart(tile, part);
    return tile;
  }

  #paintPart({ canvas }: Tile, part: Rect): void {
    const context = canvas.getContext('2d');
    if (!context) return;
    const { x, y, width, height } = part;
    context.save();
    context.beginPath();
    context.rect(x, y, width, height);
    context.clip();
    context.clearRect(x, y, width, height);
    this.paint(context, part);
    context.restore();
  }
}
