import type { Id } from '$lib/model/ids';
import { EXISTS, ORDER } from '$lib/model/keys';
import type { Change } from '$lib/model/model';
import type { Fields, Value } from '$lib/model/value';
import type { Loading, Place } from './snapshot';

interface Created extends Place {
  readonly id: Id;
  readonly fields: Fields;
}

/** The changes that bring entities into a revision in file order. It also notes where each is written. */
export function creations<T extends Created>(
  { snapshot, matcher }: Loading,
  revision: Id,
  created: readonly T[],
  homeOf: (item: T) => [string, Value] | undefined,
): Change[] {
  const orders = matcher.orders(
    revision,
    created.map(({ id }) => id),
  );
  return created.flatMap((item, index) => {
    snapshot.addPlace(revision, item.id, { file: item.file, path: item.path });
    const home = homeOf(item);
    const fields: [string, Value][] = [
      [EXISTS, 'added'],
      [ORDER, orders[index] ?? 0],
      ...(home ? [home] : []),
      ...item.fields,
    ];
    return fields.map(([field, value]) => ({ revision, entity: item.id, field, value }));
  });
}
