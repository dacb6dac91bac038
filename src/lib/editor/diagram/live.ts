// What the diagram shows of a run. It goes by types and units, and knows no kind.
import type { Entity } from '$lib/model/entity';
import type { Reading } from '$lib/model/evaluate';
import { signalOf, unitOf } from '$lib/model/signals';
import type { Link } from '$lib/model/wiring';
import { showReading } from '$lib/runtime/explain';
import type { Run } from '$lib/runtime/run';

/** Less than this, in any unit, is the solver's leak. */
const TRACE = 1e-5;
const LIVE_ABOVE_VOLTS = 1;
const MOST_FIGURES = 2;

export interface Gist {
  readonly text: string;
  /** Its first signal that is true or false. */
  readonly flag?: { readonly member: string; readonly isOn: boolean };
  /** It has no sound reading, or has been made to fail. */
  readonly isFaulty: boolean;
}

function figure(reading: Reading, unit: string | undefined): string {
  if (typeof reading !== 'number') return showReading(reading);
  return showReading(Math.abs(reading) >= 100 ? Math.round(reading) : Number(reading.toPrecision(3)), unit);
}

/** Its bare signal, or else its first figures. */
export function gistOf(run: Run, entity: Entity): Gist {
  const { name, id, type, kind } = entity;
  const signals = type === 'system' || type === 'control' ? Object.entries(kind?.signals ?? {}) : [];
  const read = (member: string): Reading => run.read({ name, member });
  const bare = signals.filter(([member]) => member === '');
  const shown = bare.length > 0 ? bare : signals.filter(([, each]) => each.type === 'number').slice(0, MOST_FIGURES);
  const failure = run.partOf(id)?.part.failure;
  if (shown.some(([member]) => read(member) === undefined)) return { text: showReading(undefined), isFaulty: true };
  const figures = shown.map(([member, signal]) => figure(read(member), unitOf(entity, signal)));
  const idle = type === 'control' ? run.catalog.controls.get(kind?.name ?? '')?.idleSignals?.(entity.fields) : [];
  const [member] = signals.find(([each, signal]) => signal.type === 'flag' && !idle?.includes(each)) ?? [];
  return {
    text: failure ? `failed: ${failure}` : figures.join(' · '),
    flag: member === undefined ? undefined : { member, isOn: read(member) === true },
    isFaulty: !!failure,
  };
}

/** `live` is a wire with a voltage and no current. */
export type Activity = 'idle' | 'live' | 'forward' | 'backward';

export function activityOf(run: Run, { type, from, to, holder, spec }: Link): Activity {
  if (type !== 'wire') return 'idle';
  const passing = spec.passes && signalOf(holder, spec.passes) && run.read({ name: holder.name, member: spec.passes });
  if (Math.abs(Number(passing)) > TRACE) return Number(passing) > 0 ? 'forward' : 'backward';
  const point = spec.isOutlet ? to : from;
  const [volts] = Object.entries(point.kind?.signals ?? {}).find(([, { unit }]) => unit === 'V') ?? [];
  return volts && Number(run.read({ name: point.name, member: volts })) > LIVE_ABOVE_VOLTS ? 'live' : 'idle';
}
