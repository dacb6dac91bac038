// How far things are above the ground. Rocks do not count.
import type { Vector } from '$lib/model/cockpit/vectors';
import type { Body } from '$lib/model/mechanics/assembly';
import { reachDown, touchdownPointsOf } from '$lib/model/mechanics/hull';
import { AT_ORIGIN, placed, reversed, within } from '$lib/model/mechanics/pose';
import type { Ground } from './ground';
import type { Scene } from './scene';

/** In metres: how far anything may sink in by itself. */
export const SINKS = 0.02;

export function lowestOf(ground: Ground, points: readonly Vector[]): number {
  return Math.min(...points.map((point) => ground.altitudeOf(point)));
}

/** What is written or edited into the ground would be shot out of it, or fall through. What fell off its edge is gone. */
export function isBuried(ground: Ground, at: Vector, altitude: number): boolean {
  return altitude < -SINKS && ground.covers(at);
}

/**
 * The altitude of an assembly's lowest point, probes aside and with its struts at their full length. `give` is how far
 * those may be pressed in. Nothing where there is no ground.
 */
export function clearanceOf(scene: Scene, root: Body): { altitude: number; give: number } | undefined {
  const ground = scene.grounds.get(root.place);
  if (!ground) return undefined;
  const level = { ...AT_ORIGIN, rotation: reversed(ground.terrain.tilt) };
  const ofHulls = scene.membersOf(root).flatMap((member) =>
    member.shapes.map((own) => {
      const shape = { ...own, pose: within(scene.poseOf(member), own.pose) };
      const ofCorners = lowestOf(ground, touchdownPointsOf(shape));
      if (shape.type === 'box') return ofCorners;
      const reach = reachDown({ ...shape, pose: within(level, shape.pose) });
      return Math.min(ofCorners, ground.altitudeOf(shape.pose.position) - reach);
    }),
  );
  const feet = [...scene.blueprint.contacts.values()].filter(
    ({ type, member }) => type !== 'detect' && member.body.root === root,
  );
  const tips = feet.flatMap(({ member: { body }, feelers }) =>
    feelers.map(({ tip }) => placed(tip, scene.poseOf({ body, pose: AT_ORIGIN }))),
  );
  const lowest = Math.min(...ofHulls, lowestOf(ground, tips));
  return {
    altitude: Number.isFinite(lowest) ? lowest : ground.altitudeOf(scene.stateOf(root).motion.position),
    give: Math.max(0, ...feet.map(({ tolerance, table }) => tolerance + (table.at(-1)?.[0] ?? 0))),
  };
}
