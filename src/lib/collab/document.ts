import type { Change } from '$lib/model/model';
import type { Stored } from '$lib/model/value';
import type * as Y from 'yjs';

/** x and y share one key, so that two people who drag the same object never end with half of each drag. */
const POSITION = '$pos2d';
const AXES = ['x', 'y'] as const;

/** Keys are never deleted, because a delete loses to any concurrent write. This says "inherit" instead. */
const INHERIT = null;

/** The one flat map of a project, keyed by `revision/entity/field`. */
export function fieldsOf(doc: Y.Doc): Y.Map<unknown> {
  return doc.getMap('fields');
}

export function isStored(value: unknown, depth = 0): value is Stored {
  if (['string', 'number', 'boolean'].includes(typeof value)) return true;
  if (typeof value !== 'object' || value === null || depth > 256) return false;
  if (Array.isArray(value)) return value.every((item) => isStored(item, depth + 1));
  if ('toml' in value) return typeof value.toml === 'string';
  return depth === 0 && ('unset' in value || ('other' in value && (value.other === null || isStored(value.other))));
}

function positionIn(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? { ...value } : {};
}

export function changesAt(key: string, value: unknown): Change[] {
  const [, revision, entity, field] = /^([^/]+)\/([^/]+)\/(.+)$/s.exec(key) ?? [];
  if (!revision || !entity || !field) return [];
  const change = (leaf: string, stored: unknown): Change => ({
    revision,
    entity,
    field: leaf,
    value: isStored(stored) ? stored : undefined,
  });
  return field === POSITION
    ? AXES.map((axis) => change(`pos2d.${axis}`, positionIn(value)[axis]))
    : [change(field, value)];
}

/** Whether an editor could have written this under this key. */
export function isSound(key: string, value: unknown): boolean {
  const [, field] = /^r\w+\/\w+\/(.+)$/s.exec(key) ?? [];
  const isTable = typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
  if (field === POSITION) return isTable && Object.values(value).every((part) => part === INHERIT || isStored(part));
  return (
    field !== undefined && !AXES.some((axis) => field === `pos2d.${axis}`) && (value === INHERIT || isStored(value))
  );
}

export function* readDocument(doc: Y.Doc): Generator<Change> {
  for (const [key, value] of fieldsOf(doc)) yield* changesAt(key, value);
}

const OWN_WRITE = Symbol('own write');

/** Writes the changes as one update, and returns that. */
export function writeDocument(doc: Y.Doc, changes: Iterable<Change>): Uint8Array | undefined {
  const fields = fieldsOf(doc);
  const writes = new Map<string, unknown>();
  for (const { revision, entity, field, value } of changes) {
    const axis = AXES.find((candidate) => field === `pos2d.${candidate}`);
    const key = `${revision}/${entity}/${axis ? POSITION : field}`;
    writes.set(
      key,
      axis ? { ...positionIn(writes.get(key) ?? fields.get(key)), [axis]: value ?? INHERIT } : (value ?? INHERIT),
    );
  }
  let written: Uint8Array | undefined;
  const keep = (update: Uint8Array): void => void (written = update);
  doc.on('update', keep);
  doc.transact(() => writes.forEach((value, key) => fields.set(key, value)), OWN_WRITE);
  doc.off('update', keep);
  return written;
}

/** Calls back with what others change in the document. */
export function observeDocument(doc: Y.Doc, listener: (changes: Change[]) => void): void {
  const fields = fieldsOf(doc);
  fields.observe(({ keysChanged, transaction }) => {
    if (transaction.origin !== OWN_WRITE)
      listener([...keysChanged].flatMap((key: string) => changesAt(key, fields.get(key))));
  });
}
