import { entryTypeOf } from './address';
import { typeOf, type Id } from './ids';
import { EXISTS, isInternal, PANEL } from './keys';
import type { EntityRecord } from './model';
import type { Resolution } from './resolution';
import { asText, sameValue } from './value';

/** Two unrelated ancestors disagree about a field. For `EXISTS`, the first removes what the second changes. */
export interface ParentConflict {
  readonly field: string;
  readonly sides: readonly [Id, Id];
}

/** The entries about an entity. Against the removal of a panel, an entry about one of its objects counts as well. */
function entriesAbout(view: Resolution, id: Id): { revision: Id; record: EntityRecord }[] {
  const own = view.records(id).filter(({ record }) => entryTypeOf(record));
  if (typeOf(id) !== 'panel' || !own.some(({ record }) => entryTypeOf(record) === 'remove')) return own;
  const aboutMembers = [...view.model.mentions.members(id)]
    .filter((member) => view.peek(member, PANEL) === id && view.peek(member, EXISTS) !== 'removed')
    .flatMap((member) => view.records(member).filter(({ record }) => entryTypeOf(record)));
  return view.lineage.flatMap(
    (revision) =>
      own.find((entry) => entry.revision === revision) ??
      (aboutMembers.some((entry) => entry.revision === revision) ? { revision, record: new Map() } : []),
  );
}

/** The disagreements about one entity that no common descendant has decided. */
export function parentConflicts(view: Resolution, id: Id): ParentConflict[] {
  // The root is everyone's ancestor, so it takes three revisions to disagree.
  if (view.lineage.length < 3) return [];
  const records = entriesAbout(view, id);
  const descends = (child: Id, ancestor: Id): boolean =>
    view.model.revisions.get(child)?.lineage.includes(ancestor) ?? false;
  const decided = (field: string, a: Id, b: Id): boolean =>
    records.some(
      ({ revision, record }) =>
        (record.has(field) || record.get(EXISTS) === 'removed') && descends(revision, a) && descends(revision, b),
    );
  const superseded = (field: string, writer: Id): boolean =>
    records.some(({ revision, record }) => revision !== writer && record.has(field) && descends(revision, writer));

  const conflicts: ParentConflict[] = [];
  for (const [index, a] of records.entries()) {
    for (const b of records.slice(index + 1)) {
      if (descends(b.revision, a.revision)) continue;
      const [aRemoves, bRemoves] = [a, b].map(({ record }) => record.get(EXISTS) === 'removed');
      if (aRemoves || bRemoves) {
        const sides = aRemoves ? ([a.revision, b.revision] as const) : ([b.revision, a.revision] as const);
        const open = !decided(EXISTS, ...sides) && !superseded(EXISTS, sides[1]);
        if (aRemoves !== bRemoves && open) conflicts.push({ field: EXISTS, sides });
        continue;
      }
      for (const [field, value] of a.record) {
        if ((isInternal(field) && field !== PANEL) || !b.record.has(field)) continue;
        if (sameValue(value, b.record.get(field)) || decided(field, a.revision, b.revision)) continue;
        if (!superseded(field, a.revision) && !superseded(field, b.revision)) {
          conflicts.push({ field, sides: [a.revision, b.revision] });
        }
      }
    }
  }
  return conflicts;
}

/** Whether one parent removes the entity while another changes it. A child may then address it, to decide. */
export function isContested(view: Resolution, id: Id): boolean {
  return parentConflicts(view, id).some(({ field }) => field === EXISTS);
}

/** Whether a child's entry can name the entity: it exists, or may yet be kept, by itself or with its panel. */
export function isAddressable(view: Resolution, id: Id): boolean {
  const panel = view.peek(id, EXISTS) === 'removed' ? undefined : asText(view.peek(id, PANEL));
  return view.exists(id) || isContested(view, id) || (panel !== undefined && isContested(view, panel));
}
