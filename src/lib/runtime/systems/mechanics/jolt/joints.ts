import { minus } from '$lib/model/cockpit/vectors';
import type { Body } from '$lib/model/mechanics/assembly';
import { poseAt, type Joint } from '$lib/model/mechanics/joint';
import { inverse, placed, RIGHT, turned, UP, upFor, within, type Pose } from '$lib/model/mechanics/pose';
import type { Scene } from '../engine/scene';
import { sure } from '../engine/sure';
import { J, toPoint, toVector, using, type Jolt } from './library';
import { Coupling, type Frame, type Push } from './push';
import type { Stage } from './stage';

/**
 * Jolt starts a lasting constraint from its last force, and a contact's from none. So contacts go first: the force of a
 * joint is then met by the ground before the joint could take it back.
 */
const AFTER_CONTACTS = 1;

/** A frame of one body about its centre of mass, and the same of a second that has `pose` in the first one's frame. */
function framesOf(first: Body, second: Body, { at, x, y }: Frame, pose: Pose): [Frame, Frame] {
  const back = inverse(pose);
  return [
    { at: minus(at, first.mass.centre), x, y },
    { at: minus(placed(at, back), second.mass.centre), x: turned(x, back.rotation), y: turned(y, back.rotation) },
  ];
}

function add(stage: Stage, settings: Jolt.TwoBodyConstraintSettings, first: Body, second: Body): void {
  const constraint = settings.Create(stage.handleOf(first), stage.handleOf(second));
  constraint.SetConstraintPriority(AFTER_CONTACTS);
  stage.system.AddConstraint(constraint);
}

/** A hinge or a slider between two bodies. */
export class Bearing {
  readonly #frames: [Frame, Frame];

  constructor(
    private readonly stage: Stage,
    private readonly parent: Body,
    private readonly body: Body,
    private readonly joint: Joint,
  ) {
    const { anchor, axis, limits: [low, high] = [0, 0] } = joint;
    // Jolt's limits have to lie on either side of its own zero.
    const frame = { at: anchor, x: axis, y: upFor(axis) };
    const [first, second] = (this.#frames = framesOf(parent, body, frame, poseAt(joint, (low + high) / 2)));
    using(joint.turns ? new J.HingeConstraintSettings() : new J.SliderConstraintSettings(), (settings) => {
      settings.mSpace = J.EConstraintSpace_LocalToBodyCOM;
      [settings.mPoint1, settings.mNormalAxis1] = [toPoint(first.at), toVector(first.y)];
      [settings.mPoint2, settings.mNormalAxis2] = [toPoint(second.at), toVector(second.y)];
      if ('mHingeAxis1' in settings)
        [settings.mHingeAxis1, settings.mHingeAxis2] = [toVector(first.x), toVector(second.x)];
      else [settings.mSliderAxis1, settings.mSliderAxis2] = [toVector(first.x), toVector(second.x)];
      if (joint.limits) [settings.mLimitsMin, settings.mLimitsMax] = [(low - high) / 2, (high - low) / 2];
      add(stage, settings, parent, body);
    });
  }

  /** A spring or a motor on it. Jolt's hinge has one of its own, but a joint may need both. */
  actuator(): { push(push: Push): void; force(): number } {
    const {
      stage,
      joint: { turns },
    } = this;
    const coupling = new Coupling(stage, [stage.handleOf(this.parent), stage.handleOf(this.body)], ...this.#frames);
    coupling.constraint.SetConstraintPriority(AFTER_CONTACTS);
    return { push: (push) => coupling[turns ? 'turn' : 'slide'](push), force: () => coupling.forces(turns)[0] };
  }
}

export function weld(stage: Stage, { tool, payload, caught }: Scene['catches'][number]): void {
  const at = placed(sure(tool.grip).pose.position, tool.pose);
  const [first, second] = framesOf(tool.body, payload.body, { at, x: RIGHT, y: UP }, within(tool.pose, caught.pose));
  using(new J.FixedConstraintSettings(), (settings) => {
    settings.mSpace = J.EConstraintSpace_LocalToBodyCOM;
    [settings.mPoint1, settings.mAxisX1, settings.mAxisY1] = [toPoint(first.at), toVector(first.x), toVector(first.y)];
    [settings.mPoint2, settings.mAxisX2, settings.mAxisY2] = [
      toPoint(second.at),
      toVector(second.x),
      toVector(second.y),
    ];
    add(stage, settings, tool.body, payload.body);
  });
}
