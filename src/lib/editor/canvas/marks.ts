import type { Peer } from '$lib/collab/presence';
import type { Point, Rect } from '$lib/model/placement';
import { defaultState, type Look } from '$lib/render/figure';
import { paintFigure, type Pictures } from '$lib/render/paint';
import { CHANGE_SIGNS, type ChangeName } from '../change-signs';
import { HANDLE_PX, handlesOf } from './handles';
import type { Viewport } from './viewport.svelte';

const BADGE_RADIUS_PX = 5.5;
const ARROW_HEAD_PX = 7;

/** Draws the editor's own marks over the artwork, in screen pixels. */
export class Marks {
  readonly #style: CSSStyleDeclaration;
  readonly accent: string;

  constructor(private readonly context: CanvasRenderingContext2D) {
    this.#style = getComputedStyle(context.canvas);
    this.accent = this.token('--accent');
  }

  token(name: string): string {
    return this.#style.getPropertyValue(name);
  }

  /** With a dark edge beneath, so that it shows on light artwork too. */
  outlines(rects: readonly Rect[], color: string, widthPx = 1.5, dashes: number[] = []): void {
    const { context } = this;
    context.setLineDash(dashes);
    for (const [style, lineWidth] of [
      ['rgba(0, 0, 0, 0.45)', widthPx + 2],
      [color, widthPx],
    ] as const) {
      Object.assign(context, { strokeStyle: style, lineWidth, lineJoin: 'miter' });
      // One path of a thousand rectangles takes several times as long.
      for (const { x, y, width, height } of rects)
        context.strokeRect(x - widthPx / 2, y - widthPx / 2, width + widthPx, height + widthPx);
    }
    context.setLineDash([]);
  }

  /** Any outline, with the same dark edge, and washed inside. */
  path(path: Path2D, color: string, { widthPx = 1.5, wash = 0, opacity = 1, dashes = [] as number[] } = {}): void {
    const { context } = this;
    context.save();
    Object.assign(context, { fillStyle: color, globalAlpha: wash, lineJoin: 'round' });
    context.fill(path);
    context.setLineDash(dashes);
    Object.assign(context, { strokeStyle: 'rgba(0, 0, 0, 0.45)', lineWidth: widthPx + 2, globalAlpha: opacity });
    context.stroke(path);
    Object.assign(context, { strokeStyle: color, lineWidth: widthPx });
    context.stroke(path);
    context.restore();
  }

  lines(lines: readonly (readonly [Point, Point])[], color: string, opacity = 1): void {
    const { context } = this;
    context.save();
    context.beginPath();
    for (const [from, to] of lines) {
      context.moveTo(from.x, from.y);
      context.lineTo(to.x, to.y);
    }
    Object.assign(context, { strokeStyle: color, lineWidth: 1, globalAlpha: opacity });
    context.stroke();
    context.restore();
  }

  washes(rects: readonly Rect[], color: string, opacity: number): void {
    const { context } = this;
    context.save();
    Object.assign(context, { fillStyle: color, globalAlpha: opacity });
    for (const { x, y, width, height } of rects) context.fillRect(x, y, width, height);
    context.restore();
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

  /** Placements that are not really there. */
  phantoms(looks: readonly Look[], { zoom, offset }: Viewport, pictures: Pictures, opacity: number): void {
    const { context } = this;
    context.save();
    context.transform(zoom, 0, 0, zoom, offset.x, offset.y);
    context.globalAlpha = opacity;
    for (const look of looks) paintFigure(context, look, defaultState(look), pictures);
    context.restore();
  }

  /** The sign of a change, on the top right corner of a rectangle. */
  badge(change: ChangeName, { x, y, width }: Rect): void {
    const { context } = this;
    const color = this.token(`--${change}`);
    context.save();
    context.translate(Math.round(x + width), Math.round(y));
    context.beginPath();
    context.arc(0, 0, BADGE_RADIUS_PX, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle: color, strokeStyle: 'rgba(0, 0, 0, 0.6)', lineWidth: 2 });
    context.stroke();
    context.fill();
    context.scale(0.8, 0.8);
    context.translate(-5, -5);
    const ink = this.token('--on-accent');
    const sign = new Path2D(CHANGE_SIGNS[change]);
    Object.assign(context, { fillStyle: ink, strokeStyle: ink });
    context.stroke(sign);
    context.fill(sign);
    context.restore();
  }

  /** From the middle of one rectangle to the edge of another. Nothing is drawn between two that nearly coincide. */
  arrow(from: Rect, to: Rect, color: string): void {
    const { context } = this;
    const start = { x: from.x + from.width / 2, y: from.y + from.height / 2 };
    const [dx, dy] = [to.x + to.width / 2 - start.x, to.y + to.height / 2 - start.y];
    const outside = 1 - Math.min(to.width / 2 / Math.abs(dx), to.height / 2 / Math.abs(dy));
    const length = Math.hypot(dx, dy) * outside - 3;
    if (!(length > ARROW_HEAD_PX)) return;
    context.save();
    context.translate(start.x, start.y);
    context.rotate(Math.atan2(dy, dx));
    const shape = new Path2D(`M0 0H${length}m${-ARROW_HEAD_PX} -4l${ARROW_HEAD_PX} 4l${-ARROW_HEAD_PX} 4`);
    for (const [strokeStyle, lineWidth] of [
      ['rgba(0, 0, 0, 0.45)', 3.5],
      [color, 1.5],
    ] as const) {
      Object.assign(context, { strokeStyle, lineWidth, lineCap: 'round', lineJoin: 'round' });
      context.stroke(shape);
    }
    context.restore();
  }

  handles(rect: Rect): void {
    this.handlesAt(handlesOf(rect).map(({ at }) => at));
  }

  handlesAt(points: readonly Point[]): void {
    const { context } = this;
    Object.assign(context, { fillStyle: '#fff', strokeStyle: this.accent, lineWidth: 1 });
    for (const at of points) {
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

  widthOfTag(text: string): number {
    this.context.font = `500 11px ${this.token('--font')}`;
    return this.context.measureText(text).width + 10;
  }

  /** A short text on a coloured ground, with its top left corner at the point. */
  tag(text: string, { x, y }: Point, ground: string, ink = this.token('--on-accent')): void {
    const { context } = this;
    const width = this.widthOfTag(text);
    Object.assign(context, { textAlign: 'left', textBaseline: 'middle', fillStyle: ground });
    context.beginPath();
    context.roundRect(x, y, width, 18, 4);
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
