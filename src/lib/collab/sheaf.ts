// Many fields as one JSON text. The engine reads that several times faster than lib0 or Yjs read them one by one.
import type { Change } from '$lib/model/model';

type Table<T> = Record<string, T>;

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

/** By revision and entity, with fields and values in turn. Stores hold these, so the layout stays as it is. */
export function bindSheaf(changes: Iterable<Change>): string {
  const revisions = Object.create(null) as Table<Table<unknown[]>>;
  for (const { revision, entity, field, value } of changes) {
    const layer = (revisions[revision] ??= Object.create(null) as Table<unknown[]>);
    (layer[entity] ??= []).push(field, mapLeaves(value ?? null, spell));
  }
  return JSON.stringify(revisions);
}

export function readSheaf(sheaf: string): Change[] {
  const changes: Change[] = [];
  for (const [revision, layer] of Object.entries(JSON.parse(sheaf) as Table<Table<unknown[]>>)) {
    for (const [entity, pairs] of Object.entries(layer)) {
      for (let at = 0; at < pairs.length; at += 2) {
        const value = (mapLeaves(pairs[at + 1], unspell) ?? undefined) as Change['value'];
        changes.push({ revision, entity, field: pairs[at] as string, value });
      }
    }
  }
  return changes;
}
