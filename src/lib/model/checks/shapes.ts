// What the checks of hotspots and of pins both ask about a shape.
import { asRegion, centreOf, type Corners, type Shape } from '../cockpit/areas';
import { GROUPS } from '../cockpit/fields';
import { groupAt, type Mesh } from '../cockpit/mesh';
import { distanceToMesh } from '../cockpit/surface';
import { cross, dot, lengthOf, minus, type Vector } from '../cockpit/vectors';
import type { Entity } from '../entity';
import { obtain } from '../maps';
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

export function withUnit(metres: number): string {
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

function hiddenIn(mesh: Mesh, cockpit: Entity): Set<number> {
  const hidden = [...partsOf(cockpit.fields, GROUPS)]
    .filter(([, fields]) => fields.get('hidden') === true)
    .flatMap(([address]) => groupAt(mesh, address) ?? []);
  const undrawn = mesh.groups.filter(({ flags }) => flags & UNDRAWN_FLAG);
  return new Set([...hidden, ...undrawn].map(({ number }) => number));
}

function measure(mesh: Mesh, hidden: ReadonlySet<number>, shape: Shape): number {
  const radius = shape.type === 'sphere' ? shape.radius : 0;
  let gap = Infinity;
  for (const point of [centreOf(shape), ...(shape.type === 'quad' ? shape.corners : [])])
    if (gap > NEAR_M) gap = Math.min(gap, distanceToMesh(mesh, point, hidden, radius + NEAR_M) - radius);
  return gap;
}

/** By the cockpit's entity, which most missions share, and which any edit to the cockpit replaces. */
const measured = new WeakMap<Entity, { mesh: Mesh; hidden: Set<number>; gaps: Map<string, number> }>();

/** How far a shape is from all that is drawn, if that is too far. Nothing is, while the mesh cannot be had. */
export function gapOf({ meshes }: Context, cockpit: Entity, shape: Shape): number | undefined {
  const mesh = meshes?.open(asText(cockpit.fields.get('mesh')) ?? '')?.mesh;
  if (!mesh) return undefined;
  const kept = measured.get(cockpit);
  const known = kept?.mesh === mesh ? kept : { mesh, hidden: hiddenIn(mesh, cockpit), gaps: new Map<string, number>() };
  measured.set(cockpit, known);
  const gap = obtain(known.gaps, JSON.stringify(shape), () => measure(mesh, known.hidden, shape));
  return gap > NEAR_M && Number.isFinite(gap) ? gap : undefined;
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
