// What the checks of hotspots and of pins both ask about a shape.
import { asRegion, centreOf, type Corners, type Shape } from '../cockpit/areas';
import { GROUPS } from '../cockpit/fields';
import { groupAt } from '../cockpit/mesh';
import { distanceToMesh } from '../cockpit/surface';
import { cross, dot, lengthOf, minus, type Vector } from '../cockpit/vectors';
import type { Entity } from '../entity';
import { partsOf } from '../parts';
import { rectOf } from '../placement';
import type { Finding } from '../problems';
import { asText } from '../value';
import { error, finding, named, warning, type Context } from './context';
import { faultOf } from './values';

/** A switch's handle stands this far off its panel, and an area may be at its tip. */
const NEAR_M = 0.03;
/** The smallest radius that a sphere may have. */
const MIN_WIDTH_M = 0.0001;
const UNDRAWN_FLAG = 2;

export function inMillimetres(metres: number): string {
  return metres < 1 ? `${Number((metres * 1000).toPrecision(2))} mm` : `${Number(metres.toPrecision(3))} m`;
}

export function normalOf([origin, topRight, bottomLeft]: Corners): Vector {
  return cross(minus(topRight, origin), minus(bottomLeft, origin));
}

/** Its first three corners span no face. */
export function isDegenerate(corners: Corners): boolean {
  const [origin, topRight, bottomLeft] = corners;
  const longer = Math.max(lengthOf(minus(topRight, origin)), lengthOf(minus(bottomLeft, origin)));
  return !(lengthOf(normalOf(corners)) / longer >= MIN_WIDTH_M);
}

export function isSeenFromBehind(corners: Corners, eye: Vector): boolean {
  return dot(normalOf(corners), minus(corners[0], eye)) > 0;
}

/** By the cockpit's entity, which an edit replaces. A thousand hotspots ask about the same one. */
const hiddenParts = new WeakMap<Entity, { mesh: object; hidden: ReadonlySet<number> }>();

/** How far a shape is from all that is drawn, if that is too far. Nothing is, while the mesh cannot be had. */
export function gapOf({ meshes }: Context, cockpit: Entity, shape: Shape): number | undefined {
  const mesh = meshes?.open(asText(cockpit.fields.get('mesh')) ?? '')?.mesh;
  if (!mesh) return undefined;
  let known = hiddenParts.get(cockpit);
  if (known?.mesh !== mesh) {
    const groups = [...partsOf(cockpit.fields, GROUPS)]
      .filter(([, fields]) => fields.get('hidden') === true)
      .flatMap(([address]) => groupAt(mesh, address) ?? []);
    const undrawn = mesh.groups.filter(({ flags }) => flags & UNDRAWN_FLAG);
    known = { mesh, hidden: new Set([...groups, ...undrawn].map(({ number }) => number)) };
    hiddenParts.set(cockpit, known);
  }
  const radius = shape.type === 'sphere' ? shape.radius : 0;
  let gap = Infinity;
  for (const point of [centreOf(shape), ...(shape.type === 'quad' ? shape.corners : [])]) {
    gap = Math.min(gap, distanceToMesh(mesh, point, known.hidden, radius + NEAR_M) - radius);
    if (gap <= NEAR_M) return undefined;
  }
  return Number.isFinite(gap) ? gap : undefined;
}

/** The key at which a problem of a hotspot's whole shape is shown. */
export function firstKeyOf({ type }: Shape): string {
  return type === 'sphere' ? 'sphere.centre' : 'quad.top_left';
}

export function* checkRegion(context: Context, entity: Entity, key: string, panel?: Entity): Generator<Finding> {
  const [spec, value] = [entity.specs.get(key), entity.fields.get(key)];
  if (!spec || value === undefined || faultOf(spec, value)) return;
  const subject = `${key} of ${named(context, entity)}`;
  const region = asRegion(value);
  if (!region) {
    const remedy = 'Write [x, y, width, height], with a width and a height above 0.';
    return yield finding(context, entity, key, error('bad-value', `${subject} is empty.`, remedy));
  }
  const { x, y } = region;
  const [right, bottom] = [x + region.width, y + region.height];
  const { width, height } = panel ? rectOf(panel, context.textures) : { width: 0, height: 0 };
  if (!panel || (x >= 0 && y >= 0 && right <= width && bottom <= height)) return;
  const message = `${subject} spans x ${x} to ${right} and y ${y} to ${bottom}, beyond the ${width}x${height} of ${named(context, panel)}.`;
  const remedy = 'Write [x, y, width, height] in the panel’s pixels.';
  yield finding(context, entity, key, warning('out-of-bounds', message, remedy));
}
