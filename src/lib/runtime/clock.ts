export const STEPS_PER_SECOND = 50;
export const STEP_SECONDS = 1 / STEPS_PER_SECOND;

/** Times are counted in whole steps, so that adding them leaves no dust. */
export function stepsIn(seconds: number): number {
  return Math.round(seconds * STEPS_PER_SECOND);
}
