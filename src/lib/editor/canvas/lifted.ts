import type { Id } from '$lib/model/ids';
import { boundsOf, intersection, type Point, type Rect } from '$lib/model/placement';
import { boundsOfLook, type Figure } from '$lib/render/figure';
import { Marks } from './marks';
import { shifted } from './scene';
import { canvasFor, drawTiles, type Tile } from './tiles';
import type { Viewport } from './viewport.svelte';

/** Dragged objects this far outside the view cannot come into it in one drag. */
const MARGIN_SCREENS = 1;
const MAX_SIDE_PX = 8192;
/** On screen, for the outlines. */
const RIM_PX = 4;

function reachOf({ visible, centre }: Viewport): Rect {
  const side = (length: number): number => Math.min(MAX_SIDE_PX, Math.ceil(length * (1 + 2 * MARGIN_SCREENS)));
  const [width, height] = [side(visible.width), side(visible.height)];
  return { x: Math.floor(centre.x - width / 2), y: Math.floor(centre.y - height / 2), width, height };
}

/** What is being dragged. It is painted once for each zoom, outlines and all, so a thousand move as fast as one. */
export class Lifted {
  readonly ids: ReadonlySet<Id>;
  #picture: (Tile & { readonly zoom: number }) | undefined;

  constructor(
    private readonly figures: readonly Figure[],
    private readonly viewport: Viewport,
    private readonly paint: (context: CanvasRenderingContext2D, figures: Figure[]) => void,
  ) {
    this.ids = new Set(figures.map(({ id }) => id));
  }

  draw(context: CanvasRenderingContext2D, drag: Point): void {
    if (this.#picture?.zoom !== this.viewport.zoom) this.#picture = this.#take(new Marks(context).accent, drag);
    if (!this.#picture) return;
    const { rect, canvas } = this.#picture;
    const { x, y } = this.viewport.toScreen(shifted(rect, drag));
    context.imageSmoothingEnabled = false;
    context.drawImage(
      canvas,
      x - RIM_PX,
      y - RIM_PX,
      canvas.width / devicePixelRatio,
      canvas.height / devicePixelRatio,
    );
  }

  #take(accent: string, drag: Point): (Tile & { zoom: number }) | undefined {
    const { figures, viewport } = this;
    const bounds = boundsOf(figures.map(boundsOfLook));
    const rect = bounds && intersection(bounds, shifted(reachOf(viewport), { x: -drag.x, y: -drag.y }));
    if (!rect) return undefined;
    const onScreen = viewport.toScreen(rect);
    const pixels = (length: number): number => Math.ceil((length + 2 * RIM_PX) * devicePixelRatio);
    const canvas = canvasFor({ x: 0, y: 0, width: pixels(onScreen.width), height: pixels(onScreen.height) });
    const actual = canvasFor(rect);
    const [context, actualContext] = [canvas.getContext('2d'), actual.getContext('2d')];
    if (!context || !actualContext) return undefined;
    this.paint(actualContext, [...figures]);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.translate(RIM_PX - onScreen.x, RIM_PX - onScreen.y);
    drawTiles(context, [{ rect, canvas: actual }], viewport);
    new Marks(context).outlines(
      figures.map((figure) => viewport.toScreen(figure.rect)),
      accent,
    );
    return { rect, canvas, zoom: viewport.zoom };
  }
}
