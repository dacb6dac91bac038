// A cockpit's click areas as Orbiter is told of them. integrations/cpp does the same in C++, and a test compares the two.
import type { Entity } from '../entity';
import type { Id } from '../ids';
import { extentOf } from '../orbiter-areas';
import { partsOf } from '../parts';
import { rectOf, takesClicks, type Point, type Rect } from '../placement';
import type { Resolution } from '../resolution';
import { byDrawingOrder, layerOf } from '../stacking';
import type { Textures } from '../textures';
import { asNumber, asNumbers, asText, type Fields, type Value } from '../value';
import { CORNERS, PINS } from './fields';
import { hotspotsOf } from './hotspots';
import { asVector, minus, plus, type Vector } from './vectors';

export type Corners = readonly [topLeft: Vector, topRight: Vector, bottomLeft: Vector, bottomRight: Vector];

export type Shape =
  | { readonly type: 'sphere'; readonly centre: Vector; readonly radius: number }
  | { readonly type: 'quad'; readonly corners: Corners };

export interface ClickArea {
  /** A hotspot, or the object of a pinned panel. It has the name, the `control` and Orbiter's flags. */
  readonly holder: Entity;
  /** The name of the pin that brought it. */
  readonly pin?: string;
  readonly shape: Shape;
}

export interface Pin {
  readonly name: string;
  readonly panel: Entity;
  readonly region: Rect;
  /** Where a pixel of the panel lies in the cockpit. */
  place(pixel: Point): Vector;
}

export function asRegion(value: Value | undefined): Rect | undefined {
  const [x = 0, y = 0, width = 0, height = 0, more] = asNumbers(value);
  return width > 0 && height > 0 && more === undefined ? { x, y, width, height } : undefined;
}

/** Nothing unless it is all of one shape. */
export function shapeOf(fields: Fields): Shape | undefined {
  const [centre, radius] = [asVector(fields.get('sphere.centre')), asNumber(fields.get('sphere.radius'))];
  const [a, b, c, d] = CORNERS.map((corner) => asVector(fields.get(`quad.${corner}`)));
  if (centre && radius && radius > 0 && !(a ?? b ?? c ?? d)) return { type: 'sphere', centre, radius };
  return a && b && c && d && !centre ? { type: 'quad', corners: [a, b, c, d] } : undefined;
}

export function centreOf(shape: Shape): Vector {
  if (shape.type === 'sphere') return shape.centre;
  const [, topRight, bottomLeft] = shape.corners;
  return plus(topRight, minus(bottomLeft, topRight), 0.5);
}

/** Those that are complete, in the order of their names. */
export function pinsOf(view: Resolution, cockpit: Entity, textures: Textures): Pin[] {
  return [...partsOf(cockpit.fields, PINS)].flatMap(([name, fields]) => {
    const panel = view.entity(view.find('panel', asText(fields.get('panel')) ?? '') ?? '');
    const [origin, right, bottom] = CORNERS.map((corner) => asVector(fields.get(corner)));
    if (!panel || !origin || !right || !bottom) return [];
    const region = asRegion(fields.get('region')) ?? { ...rectOf(panel, textures), x: 0, y: 0 };
    const place = ({ x, y }: Point): Vector =>
      plus(
        plus(origin, minus(right, origin), (x - region.x) / region.width),
        minus(bottom, origin),
        (y - region.y) / region.height,
      );
    return { name, panel, region, place };
  });
}

export function cornersOn({ place }: Pick<Pin, 'place'>, { x, y, width, height }: Rect): Corners {
  const [right, bottom] = [x + width, y + height];
  return [place({ x, y }), place({ x: right, y }), place({ x, y: bottom }), place({ x: right, y: bottom })];
}

/** An object belongs to the region that its middle is in, so two pins that adjoin never share one. */
function pinnedBy(view: Resolution, pin: Pin, textures: Textures, worked: ReadonlySet<Id | undefined>): ClickArea[] {
  const { region, name } = pin;
  return view
    .objectsOf(pin.panel.id)
    .filter((object) => {
      const { x, y, width, height } = rectOf(object, textures);
      const [across, down] = [x + width / 2 - region.x, y + height / 2 - region.y];
      const isInside = across >= 0 && across < region.width && down >= 0 && down < region.height;
      return isInside && takesClicks(object) && !(object.control && worked.has(object.control));
    })
    .sort((a, b) => byDrawingOrder(layerOf(view, a), layerOf(view, b)))
    .map((holder) => ({
      holder,
      pin: name,
      shape: { type: 'quad', corners: cornersOn(pin, extentOf(view, holder, textures)) },
    }));
}

/** By their names' code points. A vessel has to find the same order, and has no collation of languages for it. */
function inPlainOrder(pins: readonly Pin[]): Pin[] {
  const keyOf = ({ name }: Pin): string => String.fromCharCode(...new TextEncoder().encode(name));
  return pins.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

/**
 * In the order in which to register them. The last quadrilateral wins, so pinned ones come in drawing order, and
 * hotspots after them. A control that has a hotspot gets nothing from a pin.
 */
export function areasOf(view: Resolution, cockpit: Entity, textures: Textures): ClickArea[] {
  const own = hotspotsOf(view, cockpit).flatMap((holder) => {
    const shape = shapeOf(holder.fields);
    return shape ? { holder, shape } : [];
  });
  const worked = new Set(own.map(({ holder }) => holder.control));
  const pins = inPlainOrder(pinsOf(view, cockpit, textures));
  return [...pins.flatMap((pin) => pinnedBy(view, pin, textures, worked)), ...own];
}
