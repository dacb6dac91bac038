import type { Point, Rect } from '$lib/model/placement';

const ZOOM = { least: 0.05, most: 32 };
/** The bottom one leaves room for the tool strip. */
const FIT_MARGIN_PX = { side: 20, top: 20, bottom: 52 };

/** Which part of the panel the canvas shows. A screen position is `panel * zoom + offset`. */
export class Viewport {
  zoom = $state(1);
  offset: Point = $state.raw({ x: 0, y: 0 });
  size = $state.raw({ width: 1, height: 1 });
  /** The pointer in panel pixels, while it is over the canvas. */
  pointer: Point | undefined = $state.raw();
  #panel: Rect = { x: 0, y: 0, width: 1, height: 1 };
  /** Until someone pans or zooms, the panel keeps fitting a window that changes size. */
  #isFitted = true;

  get visible(): Rect {
    return {
      ...this.toPanel({ x: 0, y: 0 }),
      width: this.size.width / this.zoom,
      height: this.size.height / this.zoom,
    };
  }

  get centre(): Point {
    return this.toPanel({ x: this.size.width / 2, y: this.size.height / 2 });
  }

  toPanel({ x, y }: Point): Point {
    return { x: (x - this.offset.x) / this.zoom, y: (y - this.offset.y) / this.zoom };
  }

  /** On whole device pixels, so that tiles meet without seams and outlines are sharp. */
  toScreen({ x, y, width, height }: Rect): Rect {
    const { zoom, offset } = this;
    const snap = (position: number): number => Math.round(position * devicePixelRatio) / devicePixelRatio;
    const [left, top] = [snap(x * zoom + offset.x), snap(y * zoom + offset.y)];
    return {
      x: left,
      y: top,
      width: snap((x + width) * zoom + offset.x) - left,
      height: snap((y + height) * zoom + offset.y) - top,
    };
  }

  resize(width: number, height: number): void {
    const { centre } = this;
    this.size = { width: Math.max(1, width), height: Math.max(1, height) };
    if (this.#isFitted) this.fit();
    else this.#place(centre, { x: width / 2, y: height / 2 }, this.zoom);
  }

  setPanel(extent: Rect, isAnother: boolean): void {
    this.#panel = extent;
    if (isAnother || this.#isFitted) this.fit();
  }

  fit(): void {
    this.#centreOn(this.#panel, Math.min(1, this.#zoomToFit(this.#panel)));
    this.#isFitted = true;
  }

  /** Pans, and zooms out if it must, unless the rectangle is in view already. */
  reveal(rect: Rect): void {
    const { x, y, width, height } = this.toScreen(rect);
    if (x >= 0 && y >= 0 && x + width <= this.size.width && y + height <= this.size.height) return;
    this.#centreOn(rect, Math.min(this.zoom, this.#zoomToFit(rect)));
  }

  panBy(dx: number, dy: number): void {
    this.offset = { x: this.offset.x + dx, y: this.offset.y + dy };
    this.#isFitted = false;
  }

  /** Keeps the screen position `around` on the same spot of the panel. */
  zoomTo(zoom: number, around: Point = { x: this.size.width / 2, y: this.size.height / 2 }): void {
    this.#place(this.toPanel(around), around, zoom);
  }

  /** Goes to the next power of `factor`, so that the steps pass through 100% and 200%. */
  zoomStep(factor: number, around?: Point): void {
    const steps = Math.floor(Math.log(this.zoom) / Math.log(factor) + 0.1) + 1;
    this.zoomTo(Number((factor ** steps).toFixed(4)), around);
  }

  #zoomToFit({ width, height }: Rect): number {
    const { side, top, bottom } = FIT_MARGIN_PX;
    return Math.min((this.size.width - 2 * side) / width, (this.size.height - top - bottom) / height);
  }

  #centreOn({ x, y, width, height }: Rect, zoom: number): void {
    const middle = { x: this.size.width / 2, y: (this.size.height + FIT_MARGIN_PX.top - FIT_MARGIN_PX.bottom) / 2 };
    this.#place({ x: x + width / 2, y: y + height / 2 }, middle, zoom);
  }

  #place(spot: Point, screen: Point, zoom: number): void {
    this.zoom = Math.max(ZOOM.least, Math.min(ZOOM.most, zoom));
    this.offset = { x: screen.x - spot.x * this.zoom, y: screen.y - spot.y * this.zoom };
    this.#isFitted = false;
  }
}
