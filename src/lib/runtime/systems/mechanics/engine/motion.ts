import { cross, dot, minus, plus, type Vector } from '$lib/model/cockpit/vectors';
import type { Body } from '$lib/model/mechanics/assembly';
import { poseAt, type Joint } from '$lib/model/mechanics/joint';
import {
  combined,
  inverse,
  placed,
  reversed,
  scaled,
  turned,
  within,
  ZERO,
  type Pose,
} from '$lib/model/mechanics/pose';
import { portable } from '$lib/model/portable';

/** Its position and velocity are those of the centre of mass. */
export interface Motion extends Pose {
  readonly velocity: Vector;
  /** In radians a second. */
  readonly spin: Vector;
}

/** Where a joint is and how fast it moves, in radians or metres. */
export interface Travel {
  readonly at: number;
  readonly rate: number;
}

export function motionAt(body: Body, pose: Pose, velocity = ZERO, spin = ZERO): Motion {
  return { position: placed(body.mass.centre, pose), rotation: pose.rotation, velocity, spin };
}

/** Of the frame in which it is written. */
export function poseOf(body: Body, { position, rotation }: Motion): Pose {
  return { position: minus(position, turned(body.mass.centre, rotation)), rotation };
}

export function velocityAt({ position, velocity, spin }: Motion, point: Vector): Vector {
  return plus(velocity, cross(spin, minus(point, position)));
}

/** How a body moves, given the one that carries it and the joint between them. */
export function carried(body: Body, parent: Body, joint: Joint, outer: Motion, { at, rate }: Travel): Motion {
  const frame = poseOf(parent, outer);
  const { position, rotation } = motionAt(body, within(frame, poseAt(joint, at)));
  const own = scaled(turned(joint.axis, frame.rotation), rate);
  const relative = joint.turns ? cross(own, minus(position, placed(joint.anchor, frame))) : own;
  const spin = joint.turns ? plus(outer.spin, own) : outer.spin;
  return { position, rotation, velocity: plus(velocityAt(outer, position), relative), spin };
}

/** The reverse of `carried`. Whole turns are counted from where it was `before`. */
export function travelOf(body: Body, parent: Body, joint: Joint, outer: Motion, own: Motion, before: number): Travel {
  const axis = turned(joint.axis, outer.rotation);
  const pose = within(inverse(poseOf(parent, outer)), poseOf(body, own));
  if (!joint.turns) {
    const rate = dot(minus(own.velocity, velocityAt(outer, own.position)), axis);
    return { at: dot(minus(pose.position, joint.seat.position), joint.axis), rate };
  }
  const [x, y, z, w] = combined(pose.rotation, reversed(joint.seat.rotation));
  const angle = portable(2 * Math.atan2(dot([x, y, z], joint.axis), w));
  const turns = Math.round((before - angle) / (2 * Math.PI));
  return { at: angle + 2 * Math.PI * turns, rate: dot(minus(own.spin, outer.spin), axis) };
}
