// A sphere tells only the button and how far from its centre the click passed, so each kind says what that stands for.
import type { Click } from './kind';

export interface SphereClick extends Omit<Click, 'x' | 'y'> {
  /** From 0 at the centre to 1 at the rim. */
  readonly distance: number;
}

/** A press and then drags, which are all let go together. */
export type Stroke = readonly [press: Click, ...drags: Click[]];

/** `across` and `down` are shares of the placement. */
export function clickAt(
  { width, height }: Pick<Click, 'width' | 'height'>,
  across: number,
  down: number,
  button: Click['button'] = 'left',
): Click {
  return { x: across * width, y: down * height, width, height, button };
}

export function isNearRim({ distance }: SphereClick): boolean {
  return distance > 0.5;
}
