import { STEPS_PER_SECOND } from '$lib/runtime/clock';

/** Such as `1:07.24`. */
export function clockText(steps: number): string {
  const minute = 60 * STEPS_PER_SECOND;
  return `${Math.floor(steps / minute)}:${((steps % minute) / STEPS_PER_SECOND).toFixed(2).padStart(5, '0')}`;
}
