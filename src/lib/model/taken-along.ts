// A deletion reaches beyond its entity. Where a merge keeps the entity, it has to keep the rest as well.
import { NEIGHBOR_KEYS } from './entity-fields';
import { typeOf, type Id } from './ids';
import { EXISTS } from './keys';
import type { Change, Model } from './model';
import { asValue, sameValue } from './value';

/** The common state, and the two sides of a merge, of which one has deleted what the other has worked on. */
export interface Dispute {
  readonly base: Model;
  readonly deleter: Model;
  readonly keeper: Model;
}

/** The revision, and for a root the others, which may have the same entities from a shared file. */
function peersOf({ revisions }: Model, revision: Id): Id[] {
  if (!revisions.get(revision)?.isRoot) return [revision];
  return [...revisions.values()].filter(({ isRoot }) => isRoot).map(({ id }) => id);
}

function controlOf({ base, deleter, keeper }: Dispute, revision: Id, object: Id): Change[] {
  const control = keeper.resolve(revision).entity(object)?.control;
  if (!control || deleter.resolve(revision).exists(control)) return [];
  // One that still has placements did not go with this object, but was deleted for its own sake.
  const was = base.resolve(revision);
  const placements = [...was.placementsOf(control), ...was.all('hotspot').filter((each) => each.control === control)];
  if (placements.some(({ id }) => deleter.resolve(revision).exists(id))) return [];
  return peersOf(base, revision)
    .filter((peer) => [base, keeper].every((model) => model.get(peer, control, EXISTS) === 'added'))
    .flatMap((peer) => {
      const fields = new Set([keeper, deleter].flatMap((model) => [...(model.record(peer, control)?.keys() ?? [])]));
      return [...fields].map((field) => ({
        revision: peer,
        entity: control,
        field,
        value: keeper.get(peer, control, field),
      }));
    });
}

function linksTo({ base, deleter, keeper }: Dispute, revision: Id, panel: Id): Change[] {
  const was = base.resolve(revision);
  if (!was.exists(panel)) return [];
  const isCut = (id: Id, key: string): boolean => {
    const now = deleter.get(revision, id, key);
    return asValue(now) === undefined && !sameValue(now, base.get(revision, id, key));
  };
  return was
    .all('panel')
    .filter(({ id }) => [deleter, keeper].every((model) => model.resolve(revision).exists(id)))
    .flatMap(({ id, written }) =>
      NEIGHBOR_KEYS.filter((key) => written.get(key) === was.nameOf(panel) && isCut(id, key)).flatMap((field) =>
        peersOf(base, revision)
          .filter((peer) => peer === revision || keeper.get(peer, id, EXISTS) === 'added')
          .map((peer) => ({ revision: peer, entity: id, field, value: keeper.get(peer, id, field) })),
      ),
    );
}

/** The fields that went with a deleted entity, as the keeper has them: a placement's control, and links to a panel. */
export function takenAlong(dispute: Dispute, revision: Id, id: Id): Change[] {
  if (typeOf(id) === 'panel') return linksTo(dispute, revision, id);
  return ['object', 'hotspot'].includes(typeOf(id)) ? controlOf(dispute, revision, id) : [];
}
