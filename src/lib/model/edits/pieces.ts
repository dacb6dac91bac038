import { addressIn, describe, entryAddress, entryTypeOf } from '../address';
import { hotspotsOf } from '../cockpit/hotspots';
import type { Entity } from '../entity';
import { typeOf, type Id } from '../ids';
import { EXISTS, isInternal, PANEL } from '../keys';
import type { Model } from '../model';
import { orphanOf } from '../orphans';
import { mapReferences } from '../references';
import { revisionName } from '../revisions';
import { asText, asValue } from '../value';
import { EditError } from './draft';
import { linksCutWith } from './restore';

/** Something that a revision says: some fields of an entity, or without `keys` its whole entry. */
export interface Piece {
  readonly entity: Id;
  /** `panel` stands for an object's move to another panel. */
  readonly keys?: readonly string[];
}

export function storedKey(entity: Id, key: string): string {
  return key === 'panel' && typeOf(entity) === 'object' ? PANEL : key;
}

/** The fields that a revision sets or unsets on an entity, by the keys that `set` takes. */
export function ownKeys(model: Model, revision: Id, entity: Id): string[] {
  const record = model.record(revision, entity);
  const keys = record && entryTypeOf(record) ? [...record.keys()] : [];
  return keys.filter((key) => !isInternal(key) || key === PANEL).map((key) => (key === PANEL ? 'panel' : key));
}

/** The entities that a piece makes no sense without. */
export function needsOf(model: Model, revision: Id, { entity, keys = ownKeys(model, revision, entity) }: Piece): Id[] {
  const view = model.resolve(revision);
  const isAdded = model.get(revision, entity, EXISTS) === 'added';
  const needs = [isAdded ? view.entity(entity)?.control : entity];
  for (const key of keys) {
    const value = asValue(model.get(revision, entity, storedKey(entity, key))) ?? '';
    if (storedKey(entity, key) === PANEL) needs.push(asText(value));
    mapReferences(model.catalog.possibleFields(typeOf(entity)).get(key), value, (name, types) => {
      needs.push(view.findAmong(types, name));
      return name;
    });
  }
  return needs.filter((id) => id !== undefined);
}

/** Keys that make no sense without one another: a renamed object's link, and what depends on a control's positions. */
const GOES_WITH: Readonly<Record<string, readonly string[]>> = {
  name: ['control'],
  positions: ['default'],
  anchor: ['grid.x', 'grid.y', 'pos2d.x', 'pos2d.y'],
};

/** The pieces with what belongs to them: a cockpit's hotspots, a new panel's objects, a removed panel's links, new positions' frames. */
function withBelongings(model: Model, revision: Id, pieces: readonly Piece[]): Piece[] {
  const view = model.resolve(revision);
  const ofEach = (entities: readonly Entity[], keys: readonly string[]): Piece[] =>
    withBelongings(
      model,
      revision,
      entities.map(({ id }) => ({ entity: id, keys })),
    );
  return pieces.flatMap(({ entity, keys }): Piece[] => {
    const entry = entryTypeOf(model.record(revision, entity) ?? new Map());
    if (entry === 'change') {
      const wanted = keys?.flatMap((key) => [key, ...(Object.hasOwn(GOES_WITH, key) ? (GOES_WITH[key] ?? []) : [])]);
      const chosen = ownKeys(model, revision, entity).filter((key) => wanted?.includes(key) ?? true);
      const inherited = view.placementsOf(entity).filter(({ id }) => view.creatorOf(id) !== revision);
      return chosen.length > 0
        ? [{ entity, keys: chosen }, ...(chosen.includes('positions') ? ofEach(inherited, ['frames']) : [])]
        : [];
    }
    const side = entry === 'remove' ? model.inherited(revision) : view;
    const cockpit = entry && typeOf(entity) === 'cockpit' ? side.entity(entity) : undefined;
    if (cockpit) return [{ entity }, ...ofEach(hotspotsOf(side, cockpit), ['cockpit'])];
    if (!entry || typeOf(entity) !== 'panel') return entry ? [{ entity }] : [];
    const belongings =
      entry === 'remove'
        ? linksCutWith(model, revision, entity).map(([panel, key]) => ({ entity: panel, keys: [key] }))
        : ofEach(view.objectsOf(entity), ['panel', 'pos2d.x', 'pos2d.y']);
    return [{ entity }, ...belongings];
  });
}

/**
 * All that has to go along for the pieces to hold in an ancestor: what they refer to and the revision itself has
 * added. Changes have `keys`, and additions and removals have none.
 */
export function gatherPieces(model: Model, revision: Id, pieces: readonly Piece[], ancestor?: Id): Piece[] {
  const view = model.resolve(revision);
  const gathered = withBelongings(model, revision, pieces);
  for (const piece of gathered) {
    if (orphanOf(model, revision, piece.entity))
      throw new EditError(
        `The entry about ${describe(entryAddress(model, revision, piece.entity))} is an orphan. Settle that under Problems first.`,
      );
    for (const need of needsOf(model, revision, piece)) {
      const isOwn = model.get(revision, need, EXISTS) === 'added';
      // A switch that a binding reads is no use without somewhere to work it.
      const isRead = isOwn && view.entity(piece.entity)?.control !== need;
      const placements = isRead ? view.placementsOf(need).filter(({ id }) => view.creatorOf(id) === revision) : [];
      for (const id of isOwn ? [need, ...placements.map((placement) => placement.id)] : [])
        if (!gathered.some(({ entity }) => entity === id)) gathered.push({ entity: id });
      if (isOwn || ancestor === undefined || model.resolve(ancestor).exists(need)) continue;
      const source = revisionName(model.revisions, view.creatorOf(need));
      const from = model.resolve(ancestor).creatorOf(need) || !source ? '' : ` It comes from ${source}.`;
      throw new EditError(
        `${revisionName(model.revisions, ancestor)} has no ${describe(addressIn(view, need))}.${from}`,
      );
    }
  }
  return gathered;
}
