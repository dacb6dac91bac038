import type { Entity } from '$lib/model/entity';
import { reachOf, type Revision, type Revisions } from '$lib/model/revisions';

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** What a designer would call it. */
export function sortOf({ type, kind, fields }: Entity): string {
  if (kind) return kind.label;
  if (type === 'object') return fields.has('texture') ? 'Picture' : 'Hit area';
  return type.charAt(0).toUpperCase() + type.slice(1);
}

/** The missions that an edit to this revision arrives in. A revision that names none stands for itself. */
export function missionsReached(revisions: Revisions, { id }: Revision): string[] {
  const built = reachOf(revisions, id).filter(({ abstract }) => !abstract);
  return built.flatMap(({ missions, name }) => (missions.length > 0 ? missions : [name]));
}
