// "Apply to these missions": one change, written in one revision that they all inherit from.
import type { Id } from '../ids';
import type { Model } from '../model';
import { buildsOf, reachOf, revisionName, youngestOf, type Revision } from '../revisions';
import { addRevision, type Addition } from './add';
import { EditError } from './draft';
import { graft, setAbstract } from './graph';
import { lift } from './lift';
import { gatherPieces, needsOf, type Piece } from './pieces';
import { rehearse } from './rehearse';

/** The ancestors of `revision` that reach these missions and no others, the nearest first. */
export function homesFor({ revisions }: Model, revision: Id, missions: readonly Id[]): Revision[] {
  const wanted = buildsOf(revisions, [revision, ...missions]);
  const fits = (home: Id): boolean => {
    const reached = buildsOf(revisions, [home]);
    return reached.length === wanted.length && wanted.every((build) => reached.includes(build));
  };
  const ancestors = revisions.get(revision)?.lineage.slice(0, -1) ?? [];
  return ancestors
    .filter(fits)
    .flatMap((id) => revisions.get(id) ?? [])
    .reverse();
}

/** Makes a shared revision above all the takers. It inherits only from what the pieces depend on. */
function makeHome(trial: Model, revision: Id, pieces: readonly Piece[], takers: readonly Id[], name: string): Id {
  const { revisions } = trial;
  const all = takers.flatMap((id) => revisions.get(id) ?? []);
  const eldest = all.filter(({ id, lineage }) => !lineage.some((other) => other !== id && takers.includes(other)));
  const root = eldest.find(({ isRoot }) => isRoot);
  if (root) throw new EditError(`${root.name} is a root and inherits nothing, so the change has to go into it.`);

  const gathered = gatherPieces(trial, revision, pieces);
  const concerned = gathered.flatMap((piece) => [piece.entity, ...needsOf(trial, revision, piece)]);
  const common = [...revisions.values()].filter(({ id }) =>
    eldest.every(({ lineage }) => lineage.slice(0, -1).includes(id)),
  );
  const needed = common.filter(({ id, isRoot }) => isRoot || concerned.some((entity) => trial.record(id, entity)));
  if (needed.length === 0) throw new EditError('These missions have different roots, so they cannot share a change.');
  for (const entity of concerned) {
    const creator = trial.resolve(revision).creatorOf(entity) ?? revision;
    const without =
      creator === revision ? undefined : eldest.find(({ lineage }) => !lineage.slice(0, -1).includes(creator));
    if (without) {
      const what = `"${trial.resolve(revision).nameOf(entity)}"`;
      throw new EditError(
        `The change needs ${what}, which ${revisionName(revisions, creator)} adds. Apply that to these missions first.`,
      );
    }
  }

  const parents = youngestOf(
    revisions,
    needed.map(({ id }) => id),
  );
  const { id: home, changes } = addRevision(trial, name, parents);
  trial.apply([...changes, ...setAbstract(home, true)]);
  graft(trial, new Map(eldest.map((heir) => [heir.id, [...heir.parents, home]])));
  return home;
}

/**
 * Moves pieces of a revision to where the missions inherit them: one of `homesFor`, or a new shared revision of that
 * name. A mission that had a value of its own for the same field takes this one.
 */
export function applyToMissions(
  model: Model,
  revision: Id,
  pieces: readonly Piece[],
  missions: readonly Id[],
  into: Id | { readonly name: string },
): Addition {
  const takers = [...new Set([revision, ...missions])];
  if (typeof into === 'string' && !homesFor(model, revision, missions).some(({ id }) => id === into))
    throw new EditError(`${revisionName(model.revisions, into)} does not reach just these missions.`);
  let id = '';
  const changes = rehearse(model, (trial) => {
    id = typeof into === 'string' ? into : makeHome(trial, revision, pieces, takers, into.name);
    const alreadyBelow = reachOf(trial.revisions, revision).map((heir) => heir.id);
    lift(
      trial,
      revision,
      pieces,
      id,
      takers.filter((taker) => !alreadyBelow.includes(taker)),
    );
  });
  return { id, changes };
}
