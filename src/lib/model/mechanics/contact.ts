import { dot, minus, plus, type Vector } from '../cockpit/vectors';
import type { Entity } from '../entity';
import { didYouMean } from '../problems';
import { asPairs } from '../value';
import { listed } from '../words';
import type { Member } from './assembly';
import { frictionOf, type Friction } from './friction';
import { touchdownPointsOf, type Shape } from './hull';
import { mirrored, placed, reversed, turned, UP, within } from './pose';
import type { Sheet } from './sheet';

/** In metres: how far behind its tip a point feels at least. */
const LEAST_REACH = 0.2;
/** In metres. More is a table in millimetres, or with its columns swapped. */
const LONGEST_STROKE = 10;
/** The share of its depth that what has been crushed keeps. By the rest it springs back. */
export const STAYS_CRUSHED = 0.95;

/** A touchdown point. It touches what lies between the two, in its body's frame. */
export interface Feeler {
  readonly root: Vector;
  readonly tip: Vector;
}

export type ForceTable = readonly (readonly [depth: number, force: number])[];

export interface Contact {
  readonly entity: Entity;
  readonly member: Member;
  readonly type: 'point' | 'frictionless' | 'wheel' | 'detect';
  readonly feelers: readonly Feeler[];
  /** In the body's frame. */
  readonly shapes: readonly Shape[];
  readonly friction: Friction;
  readonly tolerance: number;
  /** Empty if it is rigid. */
  readonly table: ForceTable;
  readonly damping: number;
  readonly crushes: boolean;
  readonly rollingResistance: number;
  /** Of a wheel. */
  readonly radius: number;
}

/** A position and a direction that are written for a module, in its body's frame. */
export function aimOf(sheet: Sheet, { isMirrored, pose }: Member, usual: Vector): { at: Vector; along: Vector } {
  const side = (vector: Vector): Vector => (isMirrored ? mirrored(vector) : vector);
  return {
    at: placed(side(sheet.vector('position_m')), pose),
    along: turned(side(sheet.direction('direction', usual)), pose.rotation),
  };
}

function tableOf(sheet: Sheet): ForceTable {
  if (sheet.value('force_table') === undefined) return [];
  const rows = asPairs(sheet.value('force_table'));
  const table: ForceTable = rows[0]?.[0] === 0 ? rows : [[0, 0], ...rows];
  const wrong = table.find(([depth, force], index) => force < 0 || depth < (table[index - 1]?.[0] ?? 0));
  const stroke = table.at(-1)?.[0] ?? 0;
  if (!wrong && stroke > 0 && stroke <= LONGEST_STROKE) return table;
  const what = wrong ? `the row [${wrong.join(', ')}]` : `a stroke of ${stroke} m`;
  const remedy = 'Write [metres, newtons], the shallowest first and none negative, such as [[0, 0], [0.3, 9000]].';
  sheet.complain('force_table', `has ${what} in its force_table.`, remedy);
  return [];
}

/** The force at a depth, and how steeply it rises there. It stays at its last value beyond the table. */
export function forceAt(table: ForceTable, depth: number): { force: number; slope: number } {
  const index = table.findIndex(([end]) => end > depth);
  const [from, to] = [table[index - 1], table[index]];
  if (!from || !to) return { force: index < 0 ? (table.at(-1)?.[1] ?? 0) : 0, slope: 0 };
  const slope = (to[1] - from[1]) / (to[0] - from[0]);
  return { force: from[1] + slope * (depth - from[0]), slope };
}

/** The same, of a point that has been crushed as far as `deepest`. Its table only holds from there on. */
export function crushedForceAt(table: ForceTable, depth: number, deepest: number): ReturnType<typeof forceAt> {
  if (depth >= deepest || deepest === 0) return forceAt(table, depth);
  const slope = forceAt(table, deepest).force / ((1 - STAYS_CRUSHED) * deepest);
  return { force: slope * Math.max(0, depth - STAYS_CRUSHED * deepest), slope };
}

function shapesFor(sheet: Sheet, { entity, shapes, pose }: Member): Shape[] {
  const [name, names] = [sheet.text('shape'), shapes.map((shape) => shape.name)];
  if (sheet.has('position_m')) {
    if (name !== undefined) sheet.complain('shape', 'has both a shape and a position.', 'Leave one of them out.');
    return [];
  }
  const chosen = shapes.filter((shape) => shape.name === (name ?? shape.name));
  if (shapes.length === 0) sheet.complain('body', `is on ${entity.name}, which has no hull.`, 'Add position_m.');
  else if (name !== undefined && chosen.length === 0) {
    const remedy = `${didYouMean(name, names)}Name ${listed(names, 'or')}.`;
    sheet.complain('shape', `names "${name}", which is no shape of ${entity.name}.`, remedy);
  }
  return chosen.map((shape) => ({ ...shape, pose: within(pose, shape.pose) }));
}

function isRound({ type, size: [x, y, z] }: Shape): boolean {
  return type !== 'box' && x === z && (type === 'cylinder' || x === y);
}

function isAskew(cylinder: Shape, { body: { mount } }: Member): boolean {
  if (!mount?.joint.turns) return false;
  const axle = turned(mount.joint.axis, reversed(mount.joint.seat.rotation));
  return Math.abs(dot(axle, turned(UP, cylinder.pose.rotation))) < 0.9;
}

export function contactOf(sheet: Sheet, member: Member): Contact {
  // The field has no other choices.
  const type = (sheet.text('type') ?? 'point') as Contact['type'];
  const [shapes, table, tolerance] = [shapesFor(sheet, member), tableOf(sheet), sheet.number('tolerance_m') ?? 0];
  const [tyre] = shapes;
  if (type === 'wheel' && (sheet.has('position_m') || shapes.length > 1 || (tyre && !isRound(tyre)))) {
    const remedy = `Name a sphere of ${member.entity.name} in shape, or a cylinder whose x and z are equal.`;
    sheet.complain('type', 'is a wheel, but not one round shape.', remedy);
  } else if (type === 'wheel' && tyre?.type === 'cylinder' && isAskew(tyre, member)) {
    const remedy = 'A cylinder stands along its y. For an axle along x, give it orientation_deg = [0, 0, 90].';
    sheet.doubt('type', `is a wheel that is not round about the axis of ${member.body.head.name}.`, remedy);
  }
  const feelers = (type === 'wheel' ? [] : shapes).flatMap((shape) =>
    touchdownPointsOf(shape).map((tip) => ({ root: shape.pose.position, tip })),
  );
  if (sheet.has('position_m')) {
    const { at, along } = aimOf(sheet, member, [0, -1, 0]);
    const stroke = tolerance + (table.at(-1)?.[0] ?? 0);
    // From as far up as the centre of mass, so that a probe that is deep in the ground still feels it.
    const below = dot(minus(at, member.body.mass.centre), along);
    const reach = Math.max(LEAST_REACH + stroke, below);
    if (below < -LEAST_REACH)
      sheet.doubt(
        'direction',
        `points back towards the centre of ${member.entity.name}.`,
        'Give it the direction in which it sticks out.',
      );
    feelers.push({ root: plus(at, along, -reach), tip: at });
  }
  const own = frictionOf(sheet);
  return {
    ...{ entity: sheet.entity, member, type, feelers, shapes, tolerance, table },
    friction: sheet.has('friction') || sheet.has('sliding_friction') ? own : member.friction,
    damping: sheet.number('damping') ?? 0,
    crushes: table.length > 0 && sheet.value('crushes') === true,
    rollingResistance: type === 'wheel' ? (sheet.number('rolling_resistance') ?? 0) : 0,
    radius: (tyre?.size[0] ?? 0) / 2,
  };
}
