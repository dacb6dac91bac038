// Many fields as one JSON text. The engine reads that several times faster than lib0 or Yjs read them one by one.
import type { Id } from '$lib/model/ids';
import { obtain } from '$lib/model/maps';
import type { Change } from '$lib/model/model';
import type { Stored } from '$lib/model/value';

/** Fields and values follow in turn. Stores hold these, so the layout stays as it is. */
type Line = [entity: Id, ...pairs: unknown[]];

/** JSON has no `nan`, `inf` or `-0`, and no stored value has this key. */
const NUMBER = 'number';

function mapLeaves(value: unknown, convert: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, convert));
  const isOtherSide = typeof value === 'object' && value !== null && 'other' in value;
  return isOtherSide ? { other: mapLeaves(value.other, convert) } : convert(value);
}

function spell(leaf: unknown): unknown {
  if (Object.is(leaf, -0)) return { [NUMBER]: '-0' };
  return typeof leaf === 'number' && !Number.isFinite(leaf) ? { [NUMBER]: String(leaf) } : leaf;
}

function unspell(leaf: unknown): unknown {
  return typeof leaf === 'object' && leaf !== null && NUMBER in leaf ? Number(leaf[NUMBER]) : leaf;
}

/** Of two changes to one field, the later counts. */
export function bindSheaf(changes: Iterable<Change>): string {
  const revisions = new Map<Id, Map<Id, Line>>();
  for (const { revision, entity, field, value } of changes) {
    const lines = obtain(revisions, revision, () => new Map());
    obtain(lines, entity, (): Line => [entity]).push(field, mapLeaves(value ?? null, spell));
  }
  return JSON.stringify([...revisions].map(([revision, lines]) => [revision, [...lines.values()]]));
}

export function forEachRecord(
  sheaf: string,
  take: (revision: Id, entity: Id, fields: Map<string, Stored>) => void,
): void {
  for (const [revision, lines] of JSON.parse(sheaf) as [Id, Line[]][]) {
    for (const line of lines) {
      const fields = new Map<string, Stored>();
      for (let at = 1; at < line.length; at += 2) {
        if (line[at + 1] === null) fields.delete(line[at] as string);
        else fields.set(line[at] as string, mapLeaves(line[at + 1], unspell) as Stored);
      }
      if (fields.size > 0) take(revision, line[0], fields);
    }
  }
}

export function readSheaf(sheaf: string): Change[] {
  const changes: Change[] = [];
  forEachRecord(sheaf, (revision, entity, fields) =>
    fields.forEach((value, field) => changes.push({ revision, entity, field, value })),
  );
  return changes;
}
