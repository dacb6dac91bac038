import type { Entity } from '$lib/model/entity';
import { reachOf, type Revision, type Revisions } from '$lib/model/revisions';
import { capitalised } from '$lib/model/words';

/** What a designer would call it. */
export function sortOf({ type, kind, fields }: Entity): string {
  if (kind) return kind.label;
  if (type === 'object') return fields.has('texture') ? 'Picture' : 'Hit area';
  return capitalised(type);
}

/** The missions that an edit to this revision arrives in. A revision that names none stands for itself. */
export function missionsReached(revisions: Revisions, { id }: Revision): string[] {
  const built = reachOf(revisions, id).filter(({ abstract }) => !abstract);
  return built.flatMap(({ missions, name }) => (missions.length > 0 ? missions : [name]));
}
