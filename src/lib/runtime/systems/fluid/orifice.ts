// The flow through an opening, as a conductance: kg/s for each Pa between its ends.
import { portable, squared } from '$lib/model/portable';
import type { Gas } from './fluids';

/** A square root has no slope to solve with at 0, so below this share of the pressure the flow is taken as linear. */
const LINEAR_BELOW = 1e-4;

/** `area` is in m², and already holds the discharge coefficient. */
export type Law = (area: number, upstream: number, difference: number, kelvin: number) => number;

export function liquidLaw(density: number): Law {
  return (area, upstream, difference) =>
    area * Math.sqrt((2 * density) / Math.max(difference, LINEAR_BELOW * upstream, 1));
}

/** Choked while the pressure ratio is below the critical one, and above that on the ellipse of ISO 6358. */
export function gasLaw({ constant, gamma }: Gas): Law {
  const critical = portable((2 / (gamma + 1)) ** (gamma / (gamma - 1)));
  const choked = Math.sqrt((gamma / constant) * portable((2 / (gamma + 1)) ** ((gamma + 1) / (gamma - 1))));
  return (area, upstream, difference, kelvin) => {
    const share = Math.max(LINEAR_BELOW, Math.min(1, difference / Math.max(upstream, 1)));
    const subsonic = Math.max(0, (1 - share - critical) / (1 - critical));
    return (area * choked * Math.sqrt((1 - squared(subsonic)) / kelvin)) / share;
  };
}

export function areaOf(boreMm: number): number {
  return Math.PI * squared(boreMm / 2000);
}
