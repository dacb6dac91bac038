// A run's deeds and log only grow, so a jump sends just the part that a replica lacks.
import type { TimelineState } from '$lib/runtime/timeline';

export function withoutPast({ snapshot, deeds, log }: TimelineState, since: number): TimelineState {
  return { snapshot, deeds: deeds.filter(({ step }) => step > since), log: log.filter(({ step }) => step >= since) };
}

export function withPast(
  { snapshot, deeds, log }: TimelineState,
  since: number,
  past: Omit<TimelineState, 'snapshot'>,
): TimelineState {
  const until = Math.min(since, snapshot.steps);
  return {
    snapshot,
    deeds: [...past.deeds.filter(({ step }) => step <= until), ...deeds],
    log: [...past.log.filter(({ step }) => step < until), ...log],
  };
}
