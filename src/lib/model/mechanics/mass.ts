import { mat3 } from 'gl-matrix';
import { dot, minus, plus, type Vector } from '../cockpit/vectors';
import { placed, scaled, ZERO, type Pose } from './pose';

export interface Mass {
  readonly kg: number;
  readonly centre: Vector;
  /** The tensor about the centre, in kg m², column by column. */
  readonly inertia: mat3;
}

export function diagonal([x, y, z]: Vector): mat3 {
  return [x, 0, 0, 0, y, 0, 0, 0, z];
}

const fresh = (): mat3 => diagonal(ZERO);

/** About each of the three axes. */
export function momentsOf({ inertia }: Mass): Vector {
  return [inertia[0] ?? 0, inertia[4] ?? 0, inertia[8] ?? 0];
}

/** The same shape, of another density. */
export function weighing(mass: Mass, kg: number): Mass {
  return { ...mass, kg, inertia: mat3.multiplyScalar(fresh(), mass.inertia, mass.kg > 0 ? kg / mass.kg : 0) };
}

export function placedMass({ kg, centre, inertia }: Mass, pose: Pose): Mass {
  const turn = mat3.fromQuat(fresh(), pose.rotation);
  const turned = mat3.multiply(fresh(), turn, mat3.multiply(fresh(), inertia, mat3.transpose(fresh(), turn)));
  return { kg, centre: placed(centre, pose), inertia: turned };
}

/** All of them as one rigid body, by the theorem of parallel axes. */
export function totalOf(masses: readonly Mass[]): Mass {
  const kg = masses.reduce((sum, mass) => sum + mass.kg, 0);
  const centre = kg > 0 ? masses.reduce((sum, mass) => plus(sum, mass.centre, mass.kg / kg), ZERO) : ZERO;
  const inertia = fresh();
  for (const mass of masses) {
    const arm = minus(mass.centre, centre);
    const outer = arm.flatMap((part) => scaled(arm, part));
    const shift = mat3.subtract(fresh(), diagonal(scaled([1, 1, 1], dot(arm, arm))), outer);
    mat3.multiplyScalarAndAdd(inertia, mat3.add(inertia, inertia, mass.inertia), shift, mass.kg);
  }
  return { kg, centre, inertia };
}

/** Whether it resists a push and a turn about any axis. */
export function isSolid({ kg, inertia }: Mass): boolean {
  return kg > 0 && mat3.determinant(inertia) > 1e-27 * kg * kg * kg;
}
