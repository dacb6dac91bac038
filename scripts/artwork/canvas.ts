import { type Canvas, createCanvas, type SKRSContext2D } from '@napi-rs/canvas';

export type Context = SKRSContext2D;
export type Point = readonly [x: number, y: number];
/** Red, green and blue from 0 to 255, and opacity from 0 to 1. */
export type Pixel = readonly [red: number, green: number, blue: number, alpha: number];

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const CLEAR: Pixel = [0, 0, 0, 0];

export function centre(rect: Rect): Point {
  return [rect.x + rect.width / 2, rect.y + rect.height / 2];
}

export function grow(rect: Rect, across: number, down = across): Rect {
  return { x: rect.x - across, y: rect.y - down, width: rect.width + 2 * across, height: rect.height + 2 * down };
}

export function union(rects: Rect[]): Rect {
  const x = Math.min(...rects.map((rect) => rect.x));
  const y = Math.min(...rects.map((rect) => rect.y));
  const right = Math.max(...rects.map((rect) => rect.x + rect.width));
  const bottom = Math.max(...rects.map((rect) => rect.y + rect.height));
  return { x, y, width: right - x, height: bottom - y };
}

/** The point at `radius` from `origin`, `degrees` clockwise from 12 o'clock. */
export function polar([x, y]: Point, radius: number, degrees: number): Point {
  const angle = (degrees * Math.PI) / 180;
  return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
}

export function picture(width: number, height: number, draw: (ctx: Context) => void): Canvas {
  const canvas = createCanvas(width, height);
  draw(canvas.getContext('2d'));
  return canvas;
}

/** Computes a picture from `samples` by `samples` points in each pixel. */
export function sampled(width: number, height: number, samples: number, at: (x: number, y: number) => Pixel): Canvas {
  return picture(width, height, (ctx) => {
    const image = ctx.createImageData(width, height);
    for (let index = 0; index < width * height; index++) {
      let [red, green, blue, alpha] = CLEAR;
      for (let sample = 0; sample < samples ** 2; sample++) {
        const x = (index % width) + ((sample % samples) + 0.5) / samples;
        const y = Math.floor(index / width) + (Math.floor(sample / samples) + 0.5) / samples;
        const [r, g, b, a] = at(x, y);
        // Weighting by opacity keeps the colour of clear samples out of the edges.
        red += Math.min(r, 255) * a;
        green += Math.min(g, 255) * a;
        blue += Math.min(b, 255) * a;
        alpha += a;
      }
      if (alpha > 0)
        image.data.set([red / alpha, green / alpha, blue / alpha, (255 * alpha) / samples ** 2], index * 4);
    }
    ctx.putImageData(image, 0, 0);
  });
}

/** Looks up how light a canvas is at a point, from 0 to 1. */
export function brightnessOf(canvas: Canvas): (x: number, y: number) => number {
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  return (x, y) => (data[(Math.floor(y) * canvas.width + Math.floor(x)) * 4] ?? 0) / 255;
}

export function fillRounded(ctx: Context, rect: Rect, radius: number, style: Context['fillStyle']): void {
  ctx.beginPath();
  ctx.roundRect(rect.x, rect.y, rect.width, rect.height, radius);
  ctx.fillStyle = style;
  ctx.fill();
}

export function fillCircle(ctx: Context, [x, y]: Point, radius: number, style: Context['fillStyle']): void {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
  ctx.fillStyle = style;
  ctx.fill();
}

export function strokeLine(ctx: Context, points: Point[], width: number, style: string): void {
  ctx.beginPath();
  for (const [x, y] of points) ctx.lineTo(x, y);
  ctx.lineWidth = width;
  ctx.strokeStyle = style;
  ctx.stroke();
}

/** A gradient with evenly spaced colours. */
export function gradient(ctx: Context, from: Point, to: Point, colors: string[]): Context['fillStyle'] {
  const result = ctx.createLinearGradient(...from, ...to);
  colors.forEach((color, index) => result.addColorStop(index / (colors.length - 1), color));
  return result;
}

/** Draws something that stands `height` pixels proud, so that it casts a shadow away from the light. */
export function raised(ctx: Context, height: number, draw: () => void): void {
  ctx.save();
  ctx.shadowColor = 'rgba(0, 0, 0, 0.6)';
  ctx.shadowBlur = height * 2;
  ctx.shadowOffsetX = height * 0.5;
  ctx.shadowOffsetY = height * 0.8;
  draw();
  ctx.restore();
}
