// One base, link, joint, tool or payload, in its own frame.
import { dot, unit, type Vector } from '../cockpit/vectors';
import type { Entity } from '../entity';
import { asNumbers } from '../value';
import { frictionOf, type Friction } from './friction';
import { massOfShape, shapesOf, type Shape } from './hull';
import { diagonal, momentsOf, totalOf, weighing, type Mass } from './mass';
import { across, degreesBetween, facing, FORWARD, mirrored, upFor, type Pose } from './pose';
import type { Sheet } from './sheet';

export const ATTACHMENTS = 'attachments';
export const USUAL_DENSITY = 1000;
/** About half a degree, so that `[0.71, 0.7, 0]` will do for a diagonal. */
const RIGHT_ANGLE_WITHIN = 0.01;

/** Its pose faces along its direction. */
export interface Attachment {
  readonly type: string;
  readonly pose: Pose;
}

export interface Module {
  readonly entity: Entity;
  readonly isMirrored: boolean;
  readonly shapes: readonly Shape[];
  readonly attachments: ReadonlyMap<string, Attachment>;
  readonly mass: Mass;
  readonly friction: Friction;
}

function attachmentOf(name: string, own: Sheet, side: (vector: Vector) => Vector): Attachment {
  const direction = own.direction('direction', FORWARD, 'bad-assembly');
  let up = own.direction('up', upFor(direction), 'bad-assembly');
  if (Math.abs(dot(direction, up)) > RIGHT_ANGLE_WITHIN) {
    const degrees = Number(degreesBetween(direction, up).toFixed(1));
    const message = `has ${degrees}° between the direction and the up vector of the attachment point "${name}".`;
    own.complain('up', message, 'Make them perpendicular, or leave up out.', 'bad-assembly');
    up = upFor(direction);
  }
  const rotation = facing(side(direction), side(unit(across(up, direction))));
  return { type: own.text('type') ?? '', pose: { position: side(own.vector('position_m')), rotation } };
}

function massOf(sheet: Sheet, shapes: readonly Shape[], side: (vector: Vector) => Vector): Mass {
  const solid = totalOf(shapes.map((shape) => massOfShape(shape, sheet.number('density_kg_m3') ?? USUAL_DENSITY)));
  const mass = weighing(solid, sheet.number('mass_kg') ?? solid.kg);
  const [x, y, z] = asNumbers(sheet.value('inertia_kg_m2'));
  const moments: Vector = x === undefined || y === undefined || z === undefined ? momentsOf(mass) : [x, y, z];
  // Typed figures are rounded, and those of a flat plate lie right on the limit.
  if (Math.min(...moments) < 0 || 2 * Math.max(...moments) > 1.01 * (moments[0] + moments[1] + moments[2])) {
    const remedy = 'None of the three can be negative, or more than the other two together.';
    sheet.complain('inertia_kg_m2', `has ${sheet.spelt('inertia_kg_m2')}, which no body has.`, remedy);
  } else if (Math.max(...moments) < Math.max(...momentsOf(mass)) / 100) {
    const remedy = `Its shapes give about ${Number(Math.max(...momentsOf(mass)).toPrecision(2))}. If these are per kilogram, as Orbiter has them, multiply them by the mass.`;
    sheet.doubt('inertia_kg_m2', `has ${sheet.spelt('inertia_kg_m2')}, which is very little for its size.`, remedy);
  }
  return {
    kg: mass.kg,
    centre: sheet.has('centre_m') ? side(sheet.vector('centre_m')) : mass.centre,
    inertia: x === undefined ? mass.inertia : diagonal(moments),
  };
}

/** What hangs on a mirrored module is mirrored with it, and a second mirror undoes the first. */
export function moduleOf(sheet: Sheet, parent?: Module): Module {
  const isMirrored = (sheet.value('mirrored') === true) !== (parent?.isMirrored ?? false);
  const side = (vector: Vector): Vector => (isMirrored ? mirrored(vector) : vector);
  const shapes = shapesOf(sheet, isMirrored);
  return {
    entity: sheet.entity,
    isMirrored,
    shapes,
    attachments: new Map(sheet.parts(ATTACHMENTS).map(([name, own]) => [name, attachmentOf(name, own, side)])),
    mass: massOf(sheet, shapes, side),
    friction: frictionOf(sheet),
  };
}
