import { colorAt } from '$lib/formats/image/compose';
import type { Image, ImageSize } from '$lib/formats/image/image';
import type { Entity } from '$lib/model/entity';
import type { Point } from '$lib/model/placement';
import { positionsOf } from '$lib/model/positions';
import type { Resolution } from '$lib/model/resolution';

/** The names of the frames that a placement needs. Nothing if it takes any number. */
export function frameNames(view: Resolution, object: Entity): readonly string[] | undefined {
  if (!object.kind) return ['Picture'];
  const control = (view.entity(object.control ?? '') ?? object).fields;
  const positions = positionsOf(control);
  const count = object.kind.frameCount?.(object.fields, control) ?? positions.length;
  if (count === 0) return undefined;
  return count === positions.length ? positions : Array.from({ length: count }, (_, index) => `Frame ${index + 1}`);
}

/** The frame under a point, on the grid that has a frame at `anchor`. In a sheet's spare margin, the nearest whole one. */
export function frameAt(point: Point, anchor: Point, frame: ImageSize, sheet: ImageSize): Point {
  const along = (axis: 'x' | 'y', side: 'width' | 'height'): number => {
    const offset = anchor[axis] % frame[side];
    const last = Math.floor((sheet[side] - offset) / frame[side]) - 1;
    return offset + Math.max(0, Math.min(last, Math.floor((point[axis] - offset) / frame[side]))) * frame[side];
  };
  return { x: along('x', 'width'), y: along('y', 'height') };
}

/** Up to `count` whole frames from `first` to the right, going on in the next row where one ends. */
export function rowFrom(first: Point, frame: ImageSize, sheet: ImageSize, count: number): Point[] {
  const frames: Point[] = [];
  for (let y = first.y; y + frame.height <= sheet.height && frames.length < count; y += frame.height) {
    const start = y === first.y ? first.x : first.x % frame.width;
    for (let x = start; x + frame.width <= sheet.width && frames.length < count; x += frame.width)
      frames.push({ x, y });
  }
  return frames;
}

/** The colours along a sheet's edges, the commonest first. Its colour key is nearly always among them. */
export function edgeColors(image: Image, count: number): string[] {
  const { width, height } = image;
  const edges = [
    ...Array.from({ length: width }, (_, x) => [0, height - 1].map((y) => ({ x, y }))),
    ...Array.from({ length: height }, (_, y) => [0, width - 1].map((x) => ({ x, y }))),
  ].flat();
  const tally = new Map<string, number>();
  for (const point of edges.filter(({ x, y }) => image.data[(y * width + x) * 4 + 3] !== 0))
    tally.set(colorAt(image, point), (tally.get(colorAt(image, point)) ?? 0) + 1);
  return [...tally]
    .sort(([, a], [, b]) => b - a)
    .slice(0, count)
    .map(([color]) => color);
}
