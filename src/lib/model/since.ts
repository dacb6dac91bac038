// What has become of a project's revisions since an earlier state of the same document.
import type { Id } from './ids';
import { groupBy } from './maps';
import { differs, recordsOf } from './merge';
import type { Model } from './model';
import type { Resolution } from './resolution';
import type { Revision } from './revisions';
import { sameFields } from './value';

export interface RevisionChange {
  /** As it is now, unless it is removed. */
  readonly revision: Revision;
  readonly change: 'added' | 'changed' | 'removed';
}

function looksAlike(before: Resolution, after: Resolution, id: Id): boolean {
  const [was, is] = [before.entity(id), after.entity(id)];
  return was && is ? was.panel === is.panel && sameFields(was.written, is.written) : was === is;
}

function panelsOf(view: Resolution): string {
  return String(view.all('panel').map(({ id }) => id));
}

/** The revisions that differ, by their own edits or by inherited ones. It resolves only what was edited. */
export function revisionsChanged(past: Model, present: Model): RevisionChange[] {
  const edited = groupBy(
    [...recordsOf(past, present)].filter(([revision, entity]) => differs(past, present, revision, entity)),
    ([revision]) => revision,
  );
  const hasChanged = ({ id, lineage }: Revision): boolean => {
    const [before, after] = [past.resolve(id), present.resolve(id)];
    if (differs(past, present, id, id) || String(before.lineage) !== String(lineage)) return true;
    const records = lineage.flatMap((writer) => edited.get(writer) ?? []);
    return (
      records.some(([writer, entity]) => entity !== writer && !looksAlike(before, after, entity)) ||
      panelsOf(before) !== panelsOf(after)
    );
  };
  return [...new Map([...past.revisions, ...present.revisions]).values()].flatMap((revision): RevisionChange[] => {
    if (!past.revisions.has(revision.id)) return [{ revision, change: 'added' }];
    if (!present.revisions.has(revision.id)) return [{ revision, change: 'removed' }];
    return hasChanged(revision) ? [{ revision, change: 'changed' }] : [];
  });
}
