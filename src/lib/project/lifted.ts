import { carryComments, carryKeys } from '$lib/formats/toml/comments';
import { tableAt, type Table, type TomlDocument } from '$lib/formats/toml/document';
import { entryTypeOf } from '$lib/model/address';
import type { Id } from '$lib/model/ids';
import type { Model } from '$lib/model/model';
import { reachOf } from '$lib/model/revisions';
import type { Snapshot } from './snapshot';

/** Gives a new table the comments of the descendant's entry that was moved up to make it. */
export function carryLiftedComments(
  document: TomlDocument,
  snapshot: Snapshot,
  model: Model,
  revision: Id,
  entity: Id,
  table: Table,
): void {
  const giver = reachOf(model.revisions, revision).find(({ id }) => {
    const keys = [...(snapshot.model.record(id, entity)?.keys() ?? [])];
    const isTaken = (key: string): boolean =>
      model.get(id, entity, key) === undefined && model.get(revision, entity, key) !== undefined;
    return id !== revision && keys.some(isTaken);
  });
  const entry = giver && snapshot.tableOf(giver.id, entity);
  if (!entry) return;
  const { eol } = document.syntax;
  const fields = tableAt(entry, ['set']);
  const staysBehind = entryTypeOf(model.record(giver.id, entity) ?? new Map()) !== undefined;
  if (!staysBehind) carryComments(entry, table, eol);
  // A root has the fields in the table itself.
  if (fields) carryKeys(fields, tableAt(table, ['set']) ?? table, eol);
}
