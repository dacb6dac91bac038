// Springs, motors and contacts all come to this: Jolt is to bring a speed along an axis about, within limits of force.
import type { Vector } from '$lib/model/cockpit/vectors';
import { scaled } from '$lib/model/mechanics/pose';
import { fromVector, J, toPoint, toVector, using, type Jolt } from './library';
import { SUBSTEP_SECONDS, type Stage } from './stage';

/** Largest in single precision that can still be multiplied. */
export const UNLIMITED = 1e30;

export interface Push {
  /** Of the second body against the first. */
  readonly speed: number;
  /** The force for each unit by which that speed is missed. Without it, as much as it takes. */
  readonly damping?: number;
  readonly least: number;
  readonly most: number;
}

/** A point with two axes at a right angle. */
export interface Frame {
  readonly at: Vector;
  readonly x: Vector;
  readonly y: Vector;
}

/** A spring that has `force` now, and a damper. Jolt meets them as they will be after the substep, so none is too stiff. */
export function springing(force: number, stiffness: number, damper: number, least = -UNLIMITED): Push {
  const damping = damper + stiffness * SUBSTEP_SECONDS;
  return { speed: force / damping, damping, least, most: UNLIMITED };
}

export function holding(most: number, speed = 0): Push {
  return { speed, least: -most, most };
}

/** Leaves two bodies free, but for its pushes. */
export class Coupling {
  readonly constraint: Jolt.SixDOFConstraint;

  /** Frames are in the world's terms, or with `second` about each body's centre of mass. */
  constructor(
    private readonly stage: Stage,
    bodies: readonly [Jolt.Body, Jolt.Body],
    first: Frame,
    second?: Frame,
  ) {
    this.constraint = using(new J.SixDOFConstraintSettings(), (settings) => {
      if (second) settings.mSpace = J.EConstraintSpace_LocalToBodyCOM;
      const { at, x, y } = second ?? first;
      [settings.mPosition1, settings.mAxisX1, settings.mAxisY1] = [
        toPoint(first.at),
        toVector(first.x),
        toVector(first.y),
      ];
      [settings.mPosition2, settings.mAxisX2, settings.mAxisY2] = [toPoint(at), toVector(x), toVector(y)];
      return J.castObject(settings.Create(...bodies), J.SixDOFConstraint);
    });
    stage.system.AddConstraint(this.constraint);
  }

  /** Along x, y and z, as far as they are given. */
  slide(...pushes: (Push | undefined)[]): void {
    this.constraint.SetTargetVelocityCS(this.#set(J.SixDOFConstraintSettings_EAxis_TranslationX, pushes));
  }

  turn(...pushes: (Push | undefined)[]): void {
    this.constraint.SetTargetAngularVelocityCS(this.#set(J.SixDOFConstraintSettings_EAxis_RotationX, pushes));
  }

  /** What it took in the last substep. */
  forces(turns = false): Vector {
    const { constraint } = this;
    const impulses = turns ? constraint.GetTotalLambdaMotorRotation() : constraint.GetTotalLambdaMotorTranslation();
    return scaled(fromVector(impulses), 1 / SUBSTEP_SECONDS);
  }

  remove(): void {
    this.stage.system.RemoveConstraint(this.constraint);
  }

  #set(firstAxis: number, pushes: readonly (Push | undefined)[]): Jolt.Vec3 {
    for (const [index, push] of pushes.entries()) {
      if (!push) continue;
      const motor = this.constraint.GetMotorSettings(firstAxis + index);
      motor.mMinForceLimit = motor.mMinTorqueLimit = push.least;
      motor.mMaxForceLimit = motor.mMaxTorqueLimit = push.most;
      if (push.damping !== undefined) {
        const spring = motor.mSpringSettings;
        [spring.mMode, spring.mStiffness, spring.mDamping] = [J.ESpringMode_StiffnessAndDamping, 0, push.damping];
      }
      const state = push.damping === undefined ? J.EMotorState_Velocity : J.EMotorState_PositionAndVelocity;
      this.constraint.SetMotorState(firstAxis + index, state);
    }
    return toVector([pushes[0]?.speed ?? 0, pushes[1]?.speed ?? 0, pushes[2]?.speed ?? 0]);
  }
}
