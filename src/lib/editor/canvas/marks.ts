import type { Peer } from '$lib/collab/presence';
import type { Point, Rect } from '$lib/model/placement';
import { HANDLE_PX, handlesOf } from './handles';

/** Draws the editor's own marks over the artwork, in screen pixels. */
export class Marks {
  readonly #style = getComputedStyle(document.documentElement);
  readonly accent = this.token('--accent');

  constructor(private readonly context: CanvasRenderingContext2D) {}

  token(name: string): string {
    return this.#style.getPropertyValue(name);
  }

  /** With a dark edge beneath, so that it shows on light artwork too. */
  outlines(rects: readonly Rect[], color: string, widthPx = 1.5): void {
    const { context } = this;
    context.beginPath();
    for (const { x, y, width, height } of rects)
      context.rect(x - widthPx / 2, y - widthPx / 2, width + widthPx, height + widthPx);
    for (const [style, lineWidth] of [
      ['rgba(0, 0, 0, 0.45)', widthPx + 2],
      [color, widthPx],
    ] as const) {
      Object.assign(context, { strokeStyle: style, lineWidth });
      context.stroke();
    }
  }

  /** For what has no picture of its own. */
  regions(rects: readonly Rect[], color: string, opacity = 0.7): void {
    const { context } = this;
    context.save();
    context.beginPath();
    for (const { x, y, width, height } of rects) context.rect(x + 0.5, y + 0.5, width - 1, height - 1);
    Object.assign(context, { fillStyle: color, strokeStyle: color, lineWidth: 1, globalAlpha: opacity / 10 });
    context.fill();
    context.globalAlpha = opacity;
    context.setLineDash([4, 3]);
    context.stroke();
    context.restore();
  }

  handles(rect: Rect): void {
    const { context } = this;
    Object.assign(context, { fillStyle: '#fff', strokeStyle: this.accent, lineWidth: 1 });
    for (const { at } of handlesOf(rect)) {
      const box = [
        Math.round(at.x - HANDLE_PX / 2) + 0.5,
        Math.round(at.y - HANDLE_PX / 2) + 0.5,
        HANDLE_PX - 1,
        HANDLE_PX - 1,
      ] as const;
      context.fillRect(...box);
      context.strokeRect(...box);
    }
  }

  /** A short text on a coloured ground, with its top left corner at the point. */
  tag(text: string, { x, y }: Point, ground: string, ink = this.token('--on-accent')): void {
    const { context } = this;
    Object.assign(context, {
      font: `500 11px ${this.token('--font')}`,
      textAlign: 'left',
      textBaseline: 'middle',
      fillStyle: ground,
    });
    context.beginPath();
    context.roundRect(x, y, context.measureText(text).width + 10, 18, 4);
    context.fill();
    context.fillStyle = ink;
    context.fillText(text, x + 5, y + 9.5);
  }

  cursor({ name, color }: Peer, { x, y }: Point): void {
    const { context } = this;
    context.beginPath();
    for (const [dx, dy] of [
      [0, 0],
      [0.5, 16],
      [5, 11.5],
      [11.5, 11],
    ] as const)
      context.lineTo(x + dx, y + dy);
    context.closePath();
    Object.assign(context, { fillStyle: color, strokeStyle: 'rgba(0, 0, 0, 0.7)', lineWidth: 2, lineJoin: 'round' });
    context.stroke();
    context.fill();
    this.tag(name, { x: x + 10, y: y + 16 }, color);
  }
}
