import type { Point, Rect } from '$lib/model/placement';
import { Backlog } from './backlog';
import { paintWithin, patchFor, patchOfPixels, type Patch } from './patch';
import { drawTiles, type Tile, type Tiles } from './tiles';
import type { Viewport } from './viewport.svelte';

/** Smoothing is too slow for a zoom, so it waits until the view has been still this long. */
const SETTLE_MS = 120;
/** More than the largest real panel has. */
const MOST_TILES_AT_ONCE = 36;

export interface Easel {
  readonly viewport: Viewport;
  readonly tiles: Tiles;
  /** Calls `paint` unless there is no panel to show. */
  withContext(paint: (context: CanvasRenderingContext2D, extent: Rect) => void): void;
  /** Adds what lies over the artwork but does not follow the pointer. */
  finish(context: CanvasRenderingContext2D): void;
  /** Asks for `draw` in the next frame. */
  request(): void;
}

/**
 * Keeps the screen in step with the tiles, and draws as little as that takes. Smoothing all of them costs several
 * frames without a graphics card, so an edit is patched in, and a pan moves what is there.
 */
export class ArtworkLayer {
  /** The view that the canvas shows, unless all of it is out of date. */
  #shown: { readonly zoom: number; readonly offset: Point } | undefined;
  #settleTimer: ReturnType<typeof setTimeout> | undefined;
  #isZooming = false;
  #hasSeams = false;
  readonly #backlog = new Backlog((batches) => this.#patch(batches, (rect) => this.easel.tiles.invalidate(rect)));
  /** The parts of a sketch that tiles have yet to replace. */
  readonly #sketched = new Backlog((batches) => this.#patch(batches));

  constructor(private readonly easel: Easel) {}

  /** A part of the panel looks different. An urgent one is drawn in the next frame, whatever else waits. */
  change(rect: Rect, isUrgent: boolean): void {
    if (isUrgent) this.easel.tiles.invalidate(rect);
    this.#backlog.add(rect, isUrgent);
  }

  changeAll(): void {
    this.#backlog.clear();
    this.easel.tiles.invalidate();
    this.redraw();
  }

  /** Draws the whole view from the tiles as they are. */
  redraw(): void {
    this.#shown = undefined;
    this.easel.request();
  }

  /** After a pan or a zoom. */
  follow(): void {
    // A single step is smoothed at once.
    this.#isZooming ||=
      this.#settleTimer !== undefined && this.#shown !== undefined && this.#shown.zoom !== this.easel.viewport.zoom;
    clearTimeout(this.#settleTimer);
    this.#settleTimer = setTimeout(() => {
      if (this.#isZooming || this.#hasSeams) this.redraw();
      this.#settleTimer = undefined;
      this.#isZooming = this.#hasSeams = false;
    }, SETTLE_MS);
    this.easel.request();
  }

  draw(): void {
    this.easel.withContext((context, extent) => {
      const { viewport, tiles } = this.easel;
      const { zoom, offset } = viewport;
      if (this.#shown?.zoom === zoom) return this.#scroll(context, extent, this.#shown.offset);
      this.#sketched.clear();
      if (tiles.countBlank(viewport.visible) > MOST_TILES_AT_ONCE) this.#sketch(context, extent);
      else this.#drawPanel(context, extent, tiles.within(viewport.visible));
      this.easel.finish(context);
      this.#shown = { zoom, offset };
    });
  }

  destroy(): void {
    clearTimeout(this.#settleTimer);
    this.#backlog.clear();
    this.#sketched.clear();
  }

  #drawPanel(context: CanvasRenderingContext2D, extent: Rect, tiles: Iterable<Tile>): void {
    const { viewport } = this.easel;
    const { x, y, width, height } = viewport.toScreen(extent);
    context.clearRect(0, 0, viewport.size.width + 1, viewport.size.height + 1);
    // Windows are transparent in the artwork, and look out on this.
    context.fillStyle = '#000';
    context.fillRect(x, y, width, height);
    Object.assign(context, { strokeStyle: 'rgba(255, 255, 255, 0.12)', lineWidth: 1 });
    context.strokeRect(x - 0.5, y - 0.5, width + 1, height + 1);
    drawTiles(context, tiles, viewport, this.#isZooming);
  }

  /** Paints straight onto the screen, in a quarter of the time. The tiles take its place over the next frames. */
  #sketch(context: CanvasRenderingContext2D, extent: Rect): void {
    const { viewport, tiles } = this.easel;
    this.#drawPanel(context, extent, []);
    context.save();
    context.transform(viewport.zoom, 0, 0, viewport.zoom, viewport.offset.x, viewport.offset.y);
    context.imageSmoothingQuality = 'low';
    tiles.paint(context, viewport.visible);
    context.restore();
    for (const rect of tiles.rectsIn(viewport.visible)) this.#sketched.add(rect);
  }

  /** By whole device pixels. The fraction that is left over waits until the view has settled. */
  #scroll(context: CanvasRenderingContext2D, extent: Rect, from: Point): void {
    const { viewport } = this.easel;
    const { width, height } = context.canvas;
    const ratio = devicePixelRatio;
    const moved = { x: (viewport.offset.x - from.x) * ratio, y: (viewport.offset.y - from.y) * ratio };
    const [dx, dy] = [Math.round(moved.x), Math.round(moved.y)];
    this.#hasSeams ||= Math.hypot(moved.x - dx, moved.y - dy) > 0.01;
    if (dx === 0 && dy === 0) return;
    context.save();
    context.resetTransform();
    Object.assign(context, { globalCompositeOperation: 'copy', imageSmoothingEnabled: false });
    context.drawImage(context.canvas, dx, dy);
    context.restore();
    this.#shown = { zoom: viewport.zoom, offset: { x: from.x + dx / ratio, y: from.y + dy / ratio } };
    const [across, down] = [Math.min(Math.abs(dx), width), Math.min(Math.abs(dy), height)];
    const bared = [
      { x: dx > 0 ? 0 : width - across, y: 0, width: across, height },
      { x: 0, y: dy > 0 ? 0 : height - down, width, height: down },
    ].flatMap((pixels) => (pixels.width * pixels.height > 0 ? patchOfPixels(pixels, viewport) : []));
    this.#drawPatches(context, extent, bared);
    paintWithin(context, bared, () => this.easel.finish(context));
  }

  #drawPatches(context: CanvasRenderingContext2D, extent: Rect, patches: readonly Patch[]): void {
    // All are painted before any is drawn, so that a tile is scaled once for them all.
    const ready = patches.map((patch) => ({ patch, tiles: [...this.easel.tiles.within(patch.region)] }));
    for (const { patch, tiles } of ready) paintWithin(context, [patch], () => this.#drawPanel(context, extent, tiles));
  }

  #patch(batches: Iterable<readonly Rect[]>, prepare?: (rect: Rect) => void): void {
    // The view may have moved in this same frame.
    this.draw();
    this.easel.withContext((context, extent) => {
      const { viewport } = this.easel;
      const drawn: Patch[] = [];
      for (const rects of batches) {
        for (const rect of rects) prepare?.(rect);
        const patches = rects.flatMap((rect) => patchFor(rect, viewport) ?? []);
        this.#drawPatches(context, extent, patches);
        drawn.push(...patches);
      }
      if (drawn.length > 0) paintWithin(context, drawn, () => this.easel.finish(context));
    });
  }
}
