import type { Entity } from './entity';
import type { Textures } from './textures';
import { asNumber, asText, isList, isLiteral, type Value } from './value';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rect extends Point {
  readonly width: number;
  readonly height: number;
}

/** Stands in where neither the fields nor a texture give a size, so that the object can be seen and mended. */
const FALLBACK_SIDE_PX = 32;

/** A mistyped `30.0` is an error, but the object should still show where it was meant to be. */
function pixels(value: Value | undefined): number | undefined {
  const number = asNumber(isLiteral(value) ? Number(value.toml) : value);
  return number === undefined ? undefined : Math.round(number);
}

function side(value: Value | undefined): number | undefined {
  const length = pixels(value);
  return length !== undefined && length > 0 ? length : undefined;
}

export function textureNameOf(entity: Pick<Entity, 'fields'>): string | undefined {
  return asText(entity.fields.get('texture'));
}

/** Having a texture alone makes a placement an object rather than an area. */
export function arrayOf(entity: Entity): 'objects' | 'areas' {
  return entity.fields.has('texture') ? 'objects' : 'areas';
}

/** A plain picture, a label or a pipe lets a click through. */
export function takesClicks({ kind, fields }: Pick<Entity, 'kind' | 'fields'>): boolean {
  return kind ? !kind.isBackdrop : !fields.has('texture');
}

/** Where an object or area lies on its panel. For a panel, its own extent. */
export function rectOf(entity: Pick<Entity, 'fields'>, textures: Textures): Rect {
  const { fields } = entity;
  const texture = textures.find(textureNameOf(entity));
  return {
    x: pixels(fields.get('pos2d.x')) ?? 0,
    y: pixels(fields.get('pos2d.y')) ?? 0,
    width: side(fields.get('width')) ?? side(texture?.width) ?? FALLBACK_SIDE_PX,
    height: side(fields.get('height')) ?? side(texture?.height) ?? FALLBACK_SIDE_PX,
  };
}

export function framesOf(entity: Pick<Entity, 'fields'>, key = 'frames'): Point[] {
  const frames = entity.fields.get(key);
  if (!isList(frames)) return [];
  return frames.map((frame) =>
    isList(frame) ? { x: pixels(frame[0]) ?? 0, y: pixels(frame[1]) ?? 0 } : { x: 0, y: 0 },
  );
}

/** The smallest rectangle around them all. */
export function boundsOf(rects: readonly Rect[]): Rect | undefined {
  if (rects.length === 0) return undefined;
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of rects) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The part that two rectangles share. Touching edges share nothing. */
export function intersection(a: Rect, b: Rect): Rect | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [width, height] = [Math.min(a.x + a.width, b.x + b.width) - x, Math.min(a.y + a.height, b.y + b.height) - y];
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Every texture that an entity names: its own, and those of needles, guards and the like. */
export function textureFieldsOf({ fields, specs }: Pick<Entity, 'fields' | 'specs'>): [key: string, name: string][] {
  const named: [string, string][] = [];
  fields.forEach((value, key) => {
    if (typeof value === 'string' && specs.get(key)?.type === 'texture') named.push([key, value]);
  });
  return named;
}

export function grown({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}
