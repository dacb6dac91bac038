import type { Entity } from '$lib/model/entity';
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
  #shown: Pick<Entity, 'id' | 'name'> | undefined;
  /** Until someone pans or zooms, the panel keeps fitting a window that changes size. */
  #isFitted = true;
  /** Likewise for what was focused on. A link asks for that before the panes have their sizes. */
  #focused: Rect | undefined;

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
    const ratio = devicePixelRatio;
    const snap = (position: number): number => Math.round(position * ratio) / ratio;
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
    else if (this.#focused) this.focus(this.#focused);
    else this.#place(centre, { x: width / 2, y: height / 2 }, this.zoom);
  }

  /** A panel that is only renamed, or that another revision has as well, keeps its view. */
  setPanel(extent: Rect, { id, name }: Pick<Entity, 'id' | 'name'>): void {
    const isAnother = this.#shown?.id !== id && this.#shown?.name !== name;
    this.#shown = { id, name };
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

  /** Puts a rectangle in the middle, at actual size or more if it fits. */
  focus(rect: Rect): void {
    this.#centreOn(rect, Math.min(Math.max(1, this.zoom), this.#zoomToFit(rect)));
    this.#focused = rect;
  }

  panBy(dx: number, dy: number): void {
    this.offset = { x: this.offset.x + dx, y: this.offset.y + dy };
    this.#isFitted = false;
    this.#focused = undefined;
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
    this.#focused = undefined;
  }
}
