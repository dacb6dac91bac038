import { entryTypeOf } from '../address';
import type { Id } from '../ids';
import { ADDRESS, EXISTS, PANEL } from '../keys';
import type { Draft } from './draft';

/** Makes what a revision says about one entity speak of another. Where it spoke of both, these values win. */
export function transferEntry(draft: Draft, revision: Id, from: Id, to: Id): void {
  const { model } = draft;
  const record = model.record(revision, from);
  if (!record || !entryTypeOf(record)) return;
  draft.clear(revision, from);
  // A removal has no fields.
  if (model.get(revision, to, EXISTS) === 'removed') return;
  if (record.get(EXISTS) === 'removed') draft.clear(revision, to);
  for (const [field, value] of record) if (field !== ADDRESS) draft.put(revision, to, field, value);
}

/** Gives an entity another identity in some revisions. The objects that they put on it go along. */
export function transferEntity(draft: Draft, revisions: readonly Id[], from: Id, to: Id): void {
  const { model } = draft;
  for (const revision of revisions) {
    transferEntry(draft, revision, from, to);
    for (const member of model.mentions.members(from))
      if (model.get(revision, member, PANEL) === from) draft.put(revision, member, PANEL, to);
  }
}
