import type { Table } from '$lib/formats/toml/document';
import type { Id } from '$lib/model/ids';
import type { Snapshot } from './snapshot';

/** Each batch keeps a whole parsed file alive, and undo seldom reaches further back. */
const MAX_BATCHES = 8;

/** The tables that recent exports took out of roots, newest first. An undo brings one back with its comments. */
export type Departed = readonly ReadonlyMap<Id, Table>[];

export function noteDepartures(departed: Departed, before: Snapshot, after: Snapshot): Departed {
  const batch = new Map<Id, Table>();
  for (const { id: root, isRoot } of before.model.revisions.values()) {
    for (const id of isRoot ? before.model.layer(root).keys() : []) {
      const table = after.placesOf(root, id).length === 0 ? before.tableOf(root, id) : undefined;
      if (table) batch.set(id, table);
    }
  }
  return batch.size > 0 ? [batch, ...departed].slice(0, MAX_BATCHES) : departed;
}
