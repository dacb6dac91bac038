import { groupBy } from './maps';
import { rootOf, type Revision, type Revisions } from './revisions';

/** The revisions of one root that a mission can fly: itself and those derived from it, but no shared change. */
export function flownFrom(revisions: Revisions, root: Revision): Revision[] {
  return [...revisions.values()].filter(({ id, abstract }) => !abstract && rootOf(revisions, id) === root);
}

/** Each mission, with all the revisions that name it. */
export function namersByMission(
  revisions: readonly Revision[],
  missionsOf = (revision: Revision): readonly string[] => revision.missions,
): Map<string, Revision[]> {
  const pairs = revisions.flatMap((revision) =>
    [...new Set(missionsOf(revision))].map((mission) => ({ mission, revision })),
  );
  const groups = [...groupBy(pairs, ({ mission }) => mission)];
  return new Map(groups.map(([mission, group]) => [mission, group.map(({ revision }) => revision)]));
}
