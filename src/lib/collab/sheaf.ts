// Many fields as one JSON text. The engine reads that several times faster than lib0 or Yjs read them one by one.
import type { Id } from '$lib/model/ids';
import { obtain } from '$lib/model/maps';
import type { Change } from '$lib/model/model';
import type { Stored } from '$lib/model/value';

/** Stores hold these, so the layout stays as it is. Most entities have the same few `forms`, which list their fields. */
interface Sheaf {
  readonly forms: readonly (readonly string[])[];
  readonly revisions: readonly [revision: Id, lines: [entity: Id, form: number, ...values: unknown[]][]][];
}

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
  const layers = new Map<Id, Map<Id, Map<string, Stored>>>();
  for (const { revision, entity, field, value } of changes) {
    const fields = obtain(
      obtain(layers, revision, () => new Map()),
      entity,
      () => new Map(),
    );
    if (value === undefined) fields.delete(field);
    else fields.set(field, value);
  }
  const forms: string[][] = [];
  const numbers = new Map<string, number>();
  const formOf = (fields: string[]): number => obtain(numbers, JSON.stringify(fields), () => forms.push(fields) - 1);
  const revisions: Sheaf['revisions'] = [...layers].map(([revision, layer]) => [
    revision,
    [...layer].map(([entity, fields]) => [
      entity,
      formOf([...fields.keys()]),
      ...[...fields.values()].map((value) => mapLeaves(value, spell)),
    ]),
  ]);
  return JSON.stringify({ forms, revisions } satisfies Sheaf);
}

export function forEachRecord(
  sheaf: string | undefined,
  take: (revision: Id, entity: Id, fields: Map<string, Stored>) => void,
): void {
  if (sheaf === undefined) return;
  const { forms, revisions } = JSON.parse(sheaf) as Sheaf;
  for (const [revision, lines] of revisions) {
    for (const line of lines) {
      const fields = new Map<string, Stored>();
      forms[line[1]]?.forEach((field, at) => fields.set(field, mapLeaves(line[at + 2], unspell) as Stored));
      if (fields.size > 0) take(revision, line[0], fields);
    }
  }
}

export function readSheaf(sheaf: string | undefined): Change[] {
  const changes: Change[] = [];
  forEachRecord(sheaf, (revision, entity, fields) =>
    fields.forEach((value, field) => changes.push({ revision, entity, field, value })),
  );
  return changes;
}
