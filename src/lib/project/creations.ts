import type { Id } from '$lib/model/ids';
import { EXISTS, ORDER } from '$lib/model/keys';
import type { Value } from '$lib/model/value';
import type { Loading, Place } from './snapshot';

interface Created extends Place {
  readonly id: Id;
  readonly fields: Map<string, Value>;
}

/** Adds to their fields those that bring entities into a revision in file order, and notes where each is written. */
export function markCreated<T extends Created>(
  { snapshot, matcher }: Loading,
  revision: Id,
  created: readonly T[],
  homeOf: (item: T) => [string, Value] | undefined,
): void {
  const orders = matcher.orders(
    revision,
    created.map(({ id }) => id),
  );
  created.forEach((item, index) => {
    snapshot.addPlace(revision, item.id, { file: item.file, path: item.path });
    item.fields.set(EXISTS, 'added').set(ORDER, orders[index] ?? 0);
    const home = homeOf(item);
    if (home) item.fields.set(...home);
  });
}
