import type { Entity } from '$lib/model/entity';
import { reachOf, type Revision, type Revisions } from '$lib/model/revisions';
import { capitalised, counted } from '$lib/model/words';

/** What a designer would call it. */
export function sortOf({ type, kind, fields }: Entity): string {
  if (kind) return kind.label;
  if (type === 'object') return fields.has('texture') ? 'Picture' : 'Hit area';
  return capitalised(type);
}

/** Where an edit to this revision arrives: how many missions, or revisions if none names any, and which. */
export function describeReach(revisions: Revisions, { id }: Revision): { count: string; list: string } {
  const built = reachOf(revisions, id).filter(({ abstract }) => !abstract);
  const flown = new Set(built.flatMap(({ missions }) => missions));
  return {
    count: flown.size > 0 ? counted(flown.size, 'mission') : counted(built.length, 'revision'),
    list: built
      .map(({ name, missions }) => (missions.length > 0 ? `${name} (${missions.join(', ')})` : name))
      .join(', '),
  };
}
