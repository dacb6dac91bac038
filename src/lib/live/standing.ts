import type { Transport } from '$lib/runtime/transport';
import type { Standing } from './protocol';

export function standingOf({ timeline, isPaused, speed }: Transport): Standing {
  return { state: timeline.save(), isPaused, speed };
}

export function resume(transport: Transport, { state, isPaused, speed }: Standing): void {
  transport.timeline.restore(state);
  transport.isPaused = isPaused;
  transport.speed = speed;
}
