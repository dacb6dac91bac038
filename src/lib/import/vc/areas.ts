// From the calls that a cockpit makes to the areas that Orbiter then has.
import type { SourceLine } from '$lib/formats/cpp/syntax';
import { nameOf, numberOf, type CppValue } from '$lib/formats/cpp/values';
import { isDegenerate } from '$lib/model/checks/shapes';
import type { Corners } from '$lib/model/cockpit/areas';
import { MIN_RADIUS_M } from '$lib/model/cockpit/fields';
import { distance, minus, plus, type Vector } from '$lib/model/cockpit/vectors';
import { groupBy, obtain } from '$lib/model/maps';
import type { Notes } from '../notes';
import { keyOf, type AreaKey } from './area-ids';
import { REGISTER, SPHERICAL, type Made } from './run';
import { numbersOf, offsetsIn } from './vectors';

export interface Area {
  readonly id: CppValue;
  readonly name: string;
  readonly at: SourceLine;
  readonly redraw?: number;
  readonly mouse?: number;
  /** In the mesh's frame: a sphere's centre, or four corners. */
  readonly points: readonly Vector[];
  readonly radius?: number;
}

/** Where the mesh stands in the vessel. */
export interface MeshOffset {
  readonly name: string;
  readonly vector: Vector;
  readonly at: SourceLine;
}

function pointsOf({ call, args }: Made): (CppValue | undefined)[] {
  return (call.name === SPHERICAL ? [1] : [1, 2, 3, 4]).map((index) => args[index]);
}

/**
 * Orbiter wants the vessel's frame, in which the mesh moves at each staging. So the code adds one variable to its
 * points, and the one that most of them have is taken for that.
 */
export function meshOffsetIn(calls: readonly Made[]): MeshOffset | undefined {
  const shapes = calls.filter(({ call }) => call.name !== REGISTER);
  const added = shapes.flatMap(({ call: { at }, args: [, point] }) =>
    [...offsetsIn(point)].reverse().map(([name, vector]) => ({ name, vector, at })),
  );
  const [most = []] = [...groupBy(added, ({ name, vector }) => `${name} ${vector}`).values()].sort(
    (a, b) => b.length - a.length,
  );
  return most.length * 2 > shapes.length ? most[0] : undefined;
}

function nameOfId(id: CppValue | undefined): string {
  return nameOf(id) ?? `Area${numberOf(id)}`;
}

/** Where it belongs, if it is far from there. Left as it is, it could be an error that keeps every mission from being built. */
function fourthCornerOf([a, b, c, d]: Corners): Vector | undefined {
  const fitting = plus(b, minus(c, a));
  return distance(fitting, d) > Math.min(distance(a, b), distance(a, c)) / 2 ? fitting : undefined;
}

function areaOf(registered: Made, shaped: Made, offset: MeshOffset | undefined, notes: Notes): Area | undefined {
  const [id, ...rest] = registered.args;
  const [name, { at }] = [nameOfId(id), shaped.call];
  const given = pointsOf(shaped);
  const points = given.flatMap((point) => {
    const vector = numbersOf(point);
    return vector ? [minus(vector, offsetsIn(point).get(offset?.name ?? '') ?? [0, 0, 0])] : [];
  });
  const isSphere = shaped.call.name === SPHERICAL;
  const radius = isSphere ? numberOf(shaped.args[2]) : undefined;
  if (!id || points.length < given.length || (isSphere && radius === undefined)) {
    const what = points.length < given.length ? 'position' : 'radius';
    return void notes.add('skipped', at, `The ${what} of ${name} cannot be worked out from the source.`);
  }
  const [a, b, c, d] = points;
  const corners: Corners | undefined = a && b && c && d && [a, b, c, d];
  if (corners ? isDegenerate(corners) : (radius ?? 0) < MIN_RADIUS_M)
    return void notes.add('fault', at, `${name} has no size, so it is left out.`);
  const mended = corners && fourthCornerOf(corners);
  if (mended) {
    const cause = `The corners of ${name} are out of order, or one is mistyped.`;
    notes.add('fault', at, `${cause} Orbiter goes by the first three, so the fourth is put where they lead.`);
  }
  // The longer form has a rectangle of a texture before its flags.
  const [redraw, mouse] = rest.slice(rest.length > 2 ? 1 : 0).map(numberOf);
  if (redraw === undefined || mouse === undefined)
    notes.add('skipped', registered.call.at, `A flag of ${name} cannot be worked out from the source.`);
  return { id, name, at, redraw, mouse, points: mended ? points.with(3, mended) : points, radius };
}

/** In the order of registration. As in Orbiter, a shape goes to the first area with its id, and replaces an earlier one. */
export function areasIn(calls: readonly Made[], offset: MeshOffset | undefined, notes: Notes): Area[] {
  const found = new Map<AreaKey, { registered: Made; shaped?: Made }>();
  for (const made of calls) {
    const { call, args } = made;
    const key = keyOf(args[0]);
    const earlier = key === undefined ? undefined : found.get(key);
    if (key === undefined)
      notes.add('skipped', call.at, `The id ${call.args[0]?.text} cannot be worked out from the source.`);
    else if (call.name === REGISTER) obtain(found, key, () => ({ registered: made }));
    else if (!earlier)
      notes.add('fault', call.at, `${nameOfId(args[0])} is not registered by now, so Orbiter ignores this shape.`);
    else {
      if (earlier.shaped && earlier.shaped.call !== call)
        notes.add(
          'fault',
          earlier.shaped.call.at,
          `${nameOfId(args[0])} gets another shape on line ${call.at.line}, so Orbiter forgets this one.`,
        );
      earlier.shaped = made;
    }
  }
  return [...found.values()].flatMap(({ registered, shaped }) => {
    if (shaped) return areaOf(registered, shaped, offset, notes) ?? [];
    const name = nameOfId(registered.args[0]);
    notes.add('skipped', registered.call.at, `${name} has no shape and takes no clicks, so it gets no hotspot.`);
    return [];
  });
}
