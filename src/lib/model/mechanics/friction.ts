import type { Sheet } from './sheet';

/** Coefficients. They are infinite where a surface leaves it to the other one. */
export interface Friction {
  readonly atRest: number;
  readonly sliding: number;
}

export const USUAL_FRICTION = 0.8;
/** In m/s. Below it a surface holds, which leaves room for what the solver does not quite resolve. */
export const SLIDES_ABOVE = 0.02;

export function frictionOf(sheet: Sheet): Friction {
  const atRest = sheet.number('friction') ?? Infinity;
  const sliding = sheet.number('sliding_friction') ?? atRest;
  if (sliding > atRest) {
    const message = `has more friction when it slides (${sliding}) than at rest (${atRest}).`;
    sheet.complain('sliding_friction', message, 'Write at most as much as in friction.');
  }
  return { atRest, sliding };
}

/** The more slippery of two surfaces decides. */
export function frictionBetween(a: Friction, b: Friction, slipSpeed: number): number {
  const written = Math.min(a.atRest, b.atRest);
  const atRest = Number.isFinite(written) ? written : USUAL_FRICTION;
  return slipSpeed > SLIDES_ABOVE ? Math.min(atRest, a.sliding, b.sliding) : atRest;
}
