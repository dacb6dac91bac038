import type { Catalog } from '$lib/model/catalog';
import { Model, type Change } from '$lib/model/model';
import type { Stored } from '$lib/model/value';
import type * as Y from 'yjs';
import { bindSheaf, forEachRecord, readSheaf } from './sheaf';

/** x and y share one key, so that two people who drag the same object never end with half of each drag. */
const POSITION = '$pos2d';
const AXES = ['x', 'y'] as const;

/** Keys are never deleted, because a delete loses to any concurrent write. This says "inherit" instead. */
const INHERIT = null;

/** A map with one entry. An item for each field would take Yjs over a second to read at 15,000 objects. */
const SEED = 'seed';

const OWN_WRITE = Symbol('own write');

/** The one flat map of a project, keyed by `revision/entity/field`. It lies over the seed. */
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

/** The seed is what the files said when the project was first opened. Stores before version 3 have that in the map. */
export function readDocument(doc: Y.Doc, catalog: Catalog): Model {
  const model = new Model(catalog);
  forEachRecord(doc.getMap<string>(SEED).get(SEED), (...record) => model.adopt(...record));
  model.apply(editsIn(doc));
  return model;
}

function editsIn(doc: Y.Doc): Change[] {
  return [...fieldsOf(doc)].flatMap(([key, value]) => changesAt(key, value));
}

/** Calls `write`, and returns the one update that it makes. */
function recorded(doc: Y.Doc, write: () => void): Uint8Array | undefined {
  let written: Uint8Array | undefined;
  const keep = (update: Uint8Array): void => void (written = update);
  doc.on('update', keep);
  doc.transact(write, OWN_WRITE);
  doc.off('update', keep);
  return written;
}

/** Fills a new document. Only the server does, and only once. */
export function seedDocument(doc: Y.Doc, changes: Iterable<Change>): Uint8Array | undefined {
  return recorded(doc, () => doc.getMap(SEED).set(SEED, bindSheaf(changes)));
}

/** Writes, as one update, changes that `model` has taken already. It tells the axis that a move leaves alone. */
export function writeDocument(doc: Y.Doc, changes: Iterable<Change>, model: Model): Uint8Array | undefined {
  const writes = new Map<string, unknown>();
  for (const { revision, entity, field, value } of changes) {
    const isPosition = AXES.some((axis) => field === `pos2d.${axis}`);
    const parts = isPosition && AXES.map((axis) => [axis, model.get(revision, entity, `pos2d.${axis}`) ?? INHERIT]);
    writes.set(
      `${revision}/${entity}/${parts ? POSITION : field}`,
      parts ? Object.fromEntries(parts) : (value ?? INHERIT),
    );
  }
  return recorded(doc, () => writes.forEach((value, key) => fieldsOf(doc).set(key, value)));
}

/** Calls back with what others change in the document. */
export function observeDocument(doc: Y.Doc, listener: (changes: Change[]) => void): void {
  // A server can have a project open while another one seeds it.
  const seed = doc.getMap<string>(SEED);
  seed.observe(({ transaction }) => {
    if (transaction.origin !== OWN_WRITE) listener([...readSheaf(seed.get(SEED)), ...editsIn(doc)]);
  });
  const fields = fieldsOf(doc);
  fields.observe(({ keysChanged, transaction }) => {
    if (transaction.origin !== OWN_WRITE)
      listener([...keysChanged].flatMap((key: string) => changesAt(key, fields.get(key))));
  });
}
