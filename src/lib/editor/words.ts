import type { FieldDifference } from '$lib/model/differences';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { buildsOf, type Revision, type Revisions } from '$lib/model/revisions';
import { showValue } from '$lib/model/value';
import { capitalised, counted } from '$lib/model/words';

/** What a designer would call it. */
export function sortOf({ type, kind, fields }: Entity): string {
  if (type === 'template') return 'Template';
  if (type === 'cockpit') return '3D cockpit';
  if (type === 'hotspot') return fields.has('sphere.centre') ? 'Sphere' : 'Quadrilateral';
  if (kind) return kind.label;
  if (type === 'object') return fields.has('texture') ? 'Picture' : 'Hit area';
  return capitalised(type);
}

/** Where an edit to this revision arrives: how many missions, or revisions if none names any, and which. */
export function describeReach(revisions: Revisions, { id }: Revision): { count: string; list: string; names: string } {
  const built = buildsOf(revisions, [id]);
  const flown = new Set(built.flatMap(({ missions }) => missions));
  const unnamed = built.filter(({ missions }) => missions.length === 0).map(shortName);
  return {
    count: flown.size > 0 || built.length === 0 ? counted(flown.size, 'mission') : counted(built.length, 'revision'),
    list: built
      .map(({ name, missions }) => (missions.length > 0 ? `${name} (${missions.join(', ')})` : name))
      .join(', '),
    names: [...flown, ...unnamed].join(', '),
  };
}

/** The revisions that are built, of one root or of all: roots first, and the missions as people count them. */
export function buildsByName(revisions: Revisions, root?: Id): Revision[] {
  return buildsOf(revisions, root ? [root] : [...revisions.keys()]).sort(
    (a, b) => Number(b.isRoot) - Number(a.isRoot) || a.name.localeCompare(b.name, 'en', { numeric: true }),
  );
}

/** Without its folder, for where room is short. */
export function shortName({ name }: Pick<Revision, 'name'>): string {
  return name.replace(/.*\//, '');
}

/** What a revision is for. */
export function roleOf({ abstract, missions, isRoot }: Revision): string {
  return abstract ? 'shared change' : missions.join(', ') || (isRoot ? 'root' : '');
}

/** A bare name goes into the folder of the revision `beside`. */
export function revisionIdFrom(typed: string, beside: Revision | undefined): string {
  const name = typed.trim().replaceAll('\\', '/');
  return name.includes('/') || name === '' ? name : (beside?.name.replace(/[^/]*$/, '') ?? '') + name;
}

export function missionsFrom(typed: string): string[] {
  return [...new Set(typed.split(',').map((mission) => mission.trim()))].filter(Boolean);
}

export function describeField({ key, before, after }: FieldDifference): string {
  return `${key} ${showValue(before)} → ${showValue(after)}`;
}
