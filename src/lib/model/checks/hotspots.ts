import { centreOf, shapeOf, type Corners } from '../cockpit/areas';
import { eyesOf } from '../cockpit/eyes';
import { CORNERS } from '../cockpit/fields';
import { asVector, cross, distance, dot, lengthOf, minus, plus, rounded, unit, type Vector } from '../cockpit/vectors';
import { setFields, type Values } from '../edits/set';
import type { Entity } from '../entity';
import { linkedBy } from '../linked';
import { fix, type Diagnosis, type Finding, type Fix } from '../problems';
import { capitalised, listed } from '../words';
import { error, finding, named, warning, type Context } from './context';
import { checkRegion, firstKeyOf, gapOf, isDegenerate, isSeenFromBehind, normalOf, withUnit } from './shapes';

const SPHERE_KEYS = ['sphere.centre', 'sphere.radius'];
const QUAD_KEYS = CORNERS.map((corner) => `quad.${corner}`);
const LAST_CORNER = 'quad.bottom_right';
/** Figures that are copied from a mesh are rounded, so a corner may be off by this share of the shorter side. */
const SLACK = 0.02;
const MIN_SLACK_M = 0.0002;

/** Made in the last revision that writes any of the shape, since that is where it went wrong. */
function reshape({ view }: Context, { id }: Entity, label: string, values: Values): Fix {
  const depth = Math.max(...[...SPHERE_KEYS, ...QUAD_KEYS].map((key) => view.depthOf(id, key)));
  return fix(label, () => setFields(view.model, view.lineage[depth] ?? '', [id], values));
}

function reorder(context: Context, hotspot: Entity, label: string, corners: Corners): Fix {
  return reshape(
    context,
    hotspot,
    label,
    QUAD_KEYS.map((key, index) => [key, corners[index]]),
  );
}

function* checkKeys(context: Context, hotspot: Entity): Generator<Finding> {
  const { fields } = hotspot;
  const who = capitalised(named(context, hotspot));
  const has = (key: string): boolean => fields.has(key);
  const [sphere, quad] = [SPHERE_KEYS.filter(has), QUAD_KEYS.filter(has)];
  const [first] = [...sphere, ...quad];
  if (first === undefined) {
    // A shape of the wrong type is an error already.
    if (has('sphere') || has('quad')) return;
    const remedy = `Give it ${listed(SPHERE_KEYS)}, or ${listed(QUAD_KEYS)}.`;
    yield finding(context, hotspot, 'sphere', error('bad-shape', `${who} has no shape.`, remedy));
  } else if (sphere.length > 0 && quad.length > 0) {
    const without = (keys: string[]): Values => keys.map((key) => [key, undefined]);
    const remedy = 'Remove the keys of one. In a derived revision, list them under unset.';
    yield {
      ...finding(context, hotspot, first, error('bad-shape', `${who} is both a sphere and a quadrilateral.`, remedy)),
      fixes: [
        reshape(context, hotspot, 'Keep the sphere', without(quad)),
        reshape(context, hotspot, 'Keep the quadrilateral', without(sphere)),
      ],
    };
  } else {
    const lacking = (quad.length > 0 ? QUAD_KEYS : SPHERE_KEYS).filter((key) => !has(key));
    if (lacking.length === 0) return;
    const diagnosis = error('bad-shape', `${who} has no ${listed(lacking, 'or')}.`, `Add ${listed(lacking)}.`);
    // Any three corners of a parallelogram give the fourth.
    const missing = QUAD_KEYS.indexOf(lacking[0] ?? '');
    const others = [3, 1, 2].map((turn) => asVector(fields.get(QUAD_KEYS[missing ^ turn] ?? '')));
    const [opposite, one, other] = quad.length === 3 ? others : [];
    const corner = opposite && one && other && rounded(plus(one, minus(other, opposite)));
    yield {
      ...finding(context, hotspot, first, diagnosis, lacking.join()),
      fixes: corner && [reshape(context, hotspot, 'Complete the parallelogram', [[lacking[0] ?? '', corner]])],
    };
  }
}

/** From the fourth corner to where the first three put it. */
function misfitOf([a, b, c, d]: Corners): Vector {
  return minus(plus(b, minus(c, a)), d);
}

/**
 * Real cockpits start their quadrilaterals at the bottom or lay them sideways on purpose. Only left for right is
 * taken for a slip, which is what a modeller's right-handed figures give.
 */
function isMirrored(corners: Corners, eye: Vector): boolean {
  const right = unit(cross([0, 1, 0], minus(centreOf({ type: 'quad', corners }), eye)));
  return isSeenFromBehind(corners, eye) && dot(unit(minus(corners[1], corners[0])), right) < -Math.SQRT1_2;
}

function checkCorners(context: Context, hotspot: Entity, corners: Corners, cockpit?: Entity): Finding | undefined {
  const who = named(context, hotspot);
  // The subject stays the same while a faulty hotspot is moved, so that export does not take it for a new error.
  const found = (key: string, diagnosis: Diagnosis, ...fixes: Fix[]): Finding => ({
    ...finding(context, hotspot, key, diagnosis, ''),
    fixes,
  });
  if (isDegenerate(corners)) {
    const message = `The first three corners of ${who} lie on one line, so it has no area to click.`;
    return found('quad.top_left', error('bad-shape', message, 'Move top_right or bottom_left off that line.'));
  }
  const [a, b, c, d] = corners;
  const slack = Math.max(MIN_SLACK_M, SLACK * Math.min(distance(a, b), distance(a, c)));
  const misfit = misfitOf(corners);
  if (lengthOf(misfit) > slack) {
    const swaps: [string, string, Corners][] = [
      ['go round in a loop', 'bottom_left', [a, b, d, c]],
      ['cross over', 'top_right', [a, d, c, b]],
    ];
    const swap = swaps.find(([, , order]) => lengthOf(misfitOf(order)) < lengthOf(misfit) / 2);
    if (swap) {
      const [how, corner, order] = swap;
      const message = `The corners of ${who} ${how}, but Orbiter reads them as a Z, and would take clicks in the wrong place.`;
      const diagnosis = error('corner-order', message, `Swap ${corner} and bottom_right.`);
      return found(`quad.${corner}`, diagnosis, reorder(context, hotspot, 'Swap the two corners', order));
    }
    const height = Math.abs(dot(misfit, unit(normalOf(corners))));
    const fitting = rounded(plus(d, misfit));
    const remedy = `Orbiter goes by the first three corners, which put bottom_right at [${fitting.join(', ')}].`;
    const diagnosis =
      height > slack
        ? warning(
            'not-flat',
            `${capitalised(who)} is not flat: bottom_right is ${withUnit(height)} off the plane of the other corners.`,
            remedy,
          )
        : warning(
            'not-parallelogram',
            `${capitalised(who)} is not a parallelogram: bottom_right is ${withUnit(lengthOf(misfit))} out.`,
            remedy,
          );
    return found(LAST_CORNER, diagnosis, reshape(context, hotspot, 'Move that corner there', [[LAST_CORNER, fitting]]));
  }
  const eyes = hotspot.control && cockpit ? eyesOf(cockpit) : [];
  if (eyes.length === 0 || !eyes.every(({ position }) => isMirrored(corners, position))) return undefined;
  const message = `${capitalised(who)} has its left corners on the pilot’s right, so its control takes clicks the wrong way round.`;
  const diagnosis = warning('mirrored-area', message, 'Swap the left corners with the right ones.');
  return found('quad.top_left', diagnosis, reorder(context, hotspot, 'Swap left and right', [b, a, d, c]));
}

export function* checkHotspot(context: Context, hotspot: Entity): Generator<Finding> {
  yield* checkKeys(context, hotspot);
  yield* checkRegion(context, hotspot, 'region');
  const [shape, cockpit] = [shapeOf(hotspot.fields), linkedBy(context.view, hotspot, 'cockpit')];
  const ofCorners = shape?.type === 'quad' && checkCorners(context, hotspot, shape.corners, cockpit);
  if (ofCorners) yield ofCorners;
  const gap = shape && cockpit && gapOf(context, cockpit, shape);
  if (!shape || gap === undefined) return;
  const message = `${capitalised(named(context, hotspot))} is ${withUnit(gap)} from the nearest visible surface.`;
  const remedy = 'Move it onto its switch. Figures are metres in the mesh’s own frame, with z forward.';
  yield finding(context, hotspot, firstKeyOf(shape), warning('off-surface', message, remedy), '');
}
