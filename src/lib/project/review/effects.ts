import type { FieldDifference } from '$lib/model/differences';
import { danglingName, type Id } from '$lib/model/ids';
import type { Revision } from '$lib/model/revisions';
import { sameValue } from '$lib/model/value';
import { filesOf } from '../load';
import type { Project } from '../project';
import { compare, sideOf, whyUnreadable, type Comparison } from './comparison';

/** What has become of one revision since a commit. */
export interface Effect {
  /** As it is now, unless it is removed. */
  readonly revision: Revision;
  readonly status: 'changed' | 'added' | 'removed' | 'unreadable' | 'unaffected';
  readonly formerName?: string;
  readonly parents: readonly string[];
  readonly ownFilesChanged: boolean;
  /** The ancestors whose own files have changed. */
  readonly through: readonly string[];
  /** Changes to `missions` and `extends`. */
  readonly fields: readonly FieldDifference[];
  readonly unreadable?: { readonly side: 'before' | 'after'; readonly reason: string };
  /** For an added revision, with its parents. */
  readonly comparison?: Comparison;
}

function revisionsOf({ snapshot }: Project): Revision[] {
  return [...snapshot.model.revisions.values()];
}

function nameIn({ snapshot }: Project, id: Id): string {
  return snapshot.model.revisions.get(id)?.name ?? danglingName(id) ?? '';
}

function ownText({ snapshot }: Project, id: Id): string {
  const texts = filesOf(snapshot.model, id).map((file) => snapshot.sources.get(file)?.text ?? '');
  return texts.join('\0').replaceAll('\r\n', '\n');
}

/** The former self of each revision that has one. Git records no renames, so they are told by likeness. */
function pairRevisions(before: Project, after: Project): Map<Id, Revision> {
  const former = new Map<Id, Revision>();
  const left = new Set(revisionsOf(before));
  const pairBy = (matches: (was: Revision, is: Revision) => boolean): void => {
    for (const is of revisionsOf(after).filter(({ id }) => !former.has(id))) {
      const was = [...left].find((candidate) => matches(candidate, is));
      if (was && left.delete(was)) former.set(is.id, was);
    }
  };
  const hasSameRole = (was: Revision, is: Revision): boolean =>
    was.isRoot === is.isRoot && was.abstract === is.abstract && sameValue(was.missions, is.missions);
  pairBy((was, is) => was.id === is.id);
  pairBy((was, is) => was.name.toLowerCase() === is.name.toLowerCase());
  pairBy((was, is) => ownText(before, was.id) === ownText(after, is.id));
  pairBy((was, is) => hasSameRole(was, is) && is.missions.length > 0);
  pairBy((was, is) => hasSameRole(was, is) && compare(sideOf(before, was), sideOf(after, is)).differences.length === 0);
  return former;
}

/** The effect on each mission, and the shared revisions that have changed without a mission to show it. */
export function effectsOf(before: Project, after: Project): { effects: Effect[]; unused: string[] } {
  const former = pairRevisions(before, after);
  const present = new Map([...former].map(([id, was]) => [was.id, id]));
  const isEdited = (id: Id): boolean => {
    const was = former.get(id);
    return !was || ownText(before, was.id) !== ownText(after, id);
  };
  // A file that cannot be read does not say whether it is shared, but its other side may.
  const isShared = (project: Project, one: Revision, other: Revision | undefined): boolean =>
    project.snapshot.sources.get(one.file)?.fault ? Boolean(other?.abstract) : one.abstract;
  const unreadableOn = (side: 'before' | 'after', revision: Revision | undefined): Effect['unreadable'] => {
    const reason = revision && whyUnreadable({ before, after }[side], revision);
    return reason ? { side, reason } : undefined;
  };

  const effectOn = (is: Revision, was: Revision | undefined): Effect => {
    const parents = is.parents.map((id) => nameIn(after, id));
    const known = {
      revision: is,
      formerName: was?.name === is.name ? undefined : was?.name,
      parents,
      ownFilesChanged: isEdited(is.id),
      through: is.lineage.filter((id) => id !== is.id && isEdited(id)).map((id) => nameIn(after, id)),
      fields: [],
    };
    const unreadable = unreadableOn('after', is) ?? unreadableOn('before', was);
    if (unreadable) return { ...known, status: 'unreadable', unreadable };
    if (!was) {
      const inherited = { project: after, view: after.snapshot.model.inherited(is.id) };
      return { ...known, status: 'added', comparison: compare(inherited, sideOf(after, is)) };
    }
    const fields: FieldDifference[] = [];
    if (!sameValue(was.missions, is.missions))
      fields.push({ key: 'missions', before: was.missions, after: is.missions });
    const followed = was.parents.map((id) => present.get(id) ?? id);
    if (!sameValue(followed, is.parents))
      fields.push({ key: 'extends', before: was.parents.map((id) => nameIn(before, id)), after: parents });
    const comparison = compare(sideOf(before, was), sideOf(after, is));
    const isChanged = comparison.differences.length + fields.length > 0 || known.formerName !== undefined;
    return { ...known, fields, comparison, status: isChanged ? 'changed' : 'unaffected' };
  };

  const missions = revisionsOf(after).filter((is) => !isShared(after, is, former.get(is.id)));
  const formerMissions = revisionsOf(before).filter(
    (was) => !isShared(before, was, after.snapshot.model.revisions.get(present.get(was.id) ?? '')),
  );
  const isSame = (was: Revision, is: Revision): boolean => former.get(is.id) === was;
  const living = missions.map((is) =>
    effectOn(
      is,
      formerMissions.find((was) => isSame(was, is)),
    ),
  );
  const removed = formerMissions
    .filter((was) => !missions.some((is) => isSame(was, is)))
    .map((was): Effect => ({
      revision: was,
      status: 'removed',
      parents: was.parents.map((id) => nameIn(before, id)),
      ownFilesChanged: true,
      through: [],
      fields: [],
    }));
  const unused = revisionsOf(after).filter(
    ({ id }) => isEdited(id) && !missions.some(({ lineage }) => lineage.includes(id)),
  );
  return { effects: [...living, ...removed], unused: unused.map(({ name }) => name) };
}
