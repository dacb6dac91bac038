import { signalOverridden } from '$lib/runtime/overrides';
import type { Run } from '$lib/runtime/run';
import type { Order } from '$lib/runtime/transport';

/** The orders that end every forcing and failure. So their number is how far the run has been tampered with. */
export function remediesFor(run: Run): Order[] {
  const forced = [...run.overrides].filter(({ freshUntil }) => freshUntil === undefined);
  return [
    ...forced.map((override): Order => ({ type: 'force', signal: signalOverridden(run.view, override) })),
    ...run.failed.map((system): Order => ({ type: 'fail', system })),
  ];
}
