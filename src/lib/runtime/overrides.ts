import type { Entity } from '$lib/model/entity';
import type { SignalName } from '$lib/model/expression';
import type { Id } from '$lib/model/ids';
import { groupBy } from '$lib/model/maps';
import type { Resolution } from '$lib/model/resolution';
import { inputsOf, spellSignal, type SignalValue } from '$lib/model/signals';

/** A value that stands in the place of a signal's own: forced on the bench, or sent from outside. */
export interface Override {
  /** By id, so that it lasts through a rename. */
  readonly source: Id;
  readonly member: string;
  readonly value: SignalValue;
  /** The last step in which outside data counts as fresh. What is forced has none. */
  readonly freshUntil?: number;
}

export function signalOverridden(view: Resolution, { source, member }: Override): SignalName {
  return { name: view.nameOf(source), member };
}

/** Those that read one of the signals, however indirectly. */
export function readersOf(entities: readonly Entity[], signals: readonly SignalName[]): Set<Id> {
  const reads = entities.flatMap((entity) => inputsOf(entity).map((signal) => ({ entity, signal })));
  const byName = groupBy(reads, ({ signal }) => signal.name);
  const wanted = new Set(signals.map(spellSignal));
  const readers = new Set(reads.filter(({ signal }) => wanted.has(spellSignal(signal))).map(({ entity }) => entity));
  for (const { name, type } of readers)
    if (type !== 'object') for (const { entity } of byName.get(name) ?? []) readers.add(entity);
  return new Set([...readers].map(({ id }) => id));
}
