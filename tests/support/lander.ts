/** The example's missions in the order of their paths, each with the root's files that it needs its own copy of. */
const COPIES = {
  'Lander/Cargo': ['controls', 'main'],
  'Lander/Landing': ['controls', 'main', 'systems'],
  'Lander/Night': ['cockpit', 'controls', 'main', 'systems'],
  'Lander/Relay': ['controls', 'main', 'systems'],
  'Lander/Rover': ['controls', 'main', 'systems'],
  'Lander/Survey': ['controls', 'main'],
};

export type Mission = keyof typeof COPIES;

export const MISSIONS = Object.keys(COPIES) as Mission[];

export const INDEX = 'Lander/Base.missions.toml';

/** The files that export builds for a mission, sorted. */
export function builtFor(mission: Mission): string[] {
  return [`${mission}.toml`, ...COPIES[mission].map((name) => `${mission}/${name}.toml`)];
}
