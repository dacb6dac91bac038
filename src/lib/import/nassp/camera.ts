import type { Notes } from '../notes';
import type { SourceLine } from '$lib/formats/cpp/syntax';
import { tidy, type Draft } from './described';
import type { Told } from './orbiter';

const DEGREES = 180 / Math.PI;
const DIRECTIONS = {
  forward: [0, 0, 1],
  backward: [0, 0, -1],
  up: [0, 1, 0],
  down: [0, -1, 0],
  left: [-1, 0, 0],
  right: [1, 0, 0],
  lpd: [0, -0.5, Math.sqrt(0.75)],
};

/** A panel's camera, as far as the simulator's loader has keys for it. */
export function cameraFields(name: string, told: Told, at: SourceLine, notes: Notes): Draft {
  const { direction, offset, aperture } = told;
  const [polar, azimuth] = told.rotation?.map((radians) => radians && tidy(radians * DEGREES)) ?? [];
  // The loader does not turn the camera on a 2D panel, so half a turn goes into the direction.
  const sign = Math.abs(polar ?? 0) === 180 ? -1 : 1;
  const vector = direction ? direction.vector : DIRECTIONS.forward;
  const [known] = Object.entries(DIRECTIONS).filter(([, each]) =>
    vector?.every((part, axis) => Math.abs(part * sign - (each[axis] ?? 0)) < 1e-3),
  );
  if (!direction) notes.add('guessed', at, `${name} sets no camera direction, so it looks forward.`);
  else if (!known)
    notes.add('guessed', direction.at, `The loader has no name for the direction of ${name}, so it is "dynamic".`);
  if (aperture?.radians === null)
    notes.add('skipped', aperture.at, `The field of view of ${name} depends on the simulator's window.`);
  return {
    camera_direction: known?.[0] ?? 'dynamic',
    fov_override: aperture?.radians ? tidy(2 * aperture.radians * DEGREES, 3) : undefined,
    camera_rotation_polar: polar || undefined,
    camera_rotation_azimuth: azimuth || undefined,
    ...Object.fromEntries(
      offset?.some(Boolean) ? offset.map((metres, axis) => [`camera_offset_2d.${'xyz'[axis]}`, tidy(metres)]) : [],
    ),
  };
}
