// What recent exports took out of the files. An undo brings it back as it was written, with its comments.
import type { Table } from '$lib/formats/toml/document';
import type { Id } from '$lib/model/ids';
import type { Model } from '$lib/model/model';
import type { Revision } from '$lib/model/revisions';
import { gistOf } from './said';
import type { Snapshot } from './snapshot';

/** Each batch keeps a whole parsed file alive, and undo seldom reaches further back. */
const MAX_BATCHES = 8;

interface Rewrite {
  readonly before: string;
  /** What `before` said. */
  readonly gist: string;
  readonly after: string | undefined;
}

interface Batch {
  /** The tables that left a root, by entity. */
  readonly tables: ReadonlyMap<Id, Table>;
  /** The derived revisions whose file changed or went. */
  readonly rewrites: ReadonlyMap<Id, Rewrite>;
}

/** Newest first. */
export type Departed = readonly Batch[];

function textOf({ model, sources }: Snapshot, revision: Id): string | undefined {
  return sources.get(model.revisions.get(revision)?.file ?? '')?.text;
}

export function noteDepartures(departed: Departed, before: Snapshot, after: Snapshot): Departed {
  const tables = new Map<Id, Table>();
  const rewrites = new Map<Id, Rewrite>();
  for (const { id: revision, isRoot } of before.model.revisions.values()) {
    const [was, is] = [textOf(before, revision), textOf(after, revision)];
    if (!isRoot && was !== undefined && was !== is)
      rewrites.set(revision, { before: was, gist: gistOf(before.model, revision), after: is });
    for (const id of isRoot ? before.model.layer(revision).keys() : []) {
      const table = after.placesOf(revision, id).length === 0 ? before.tableOf(revision, id) : undefined;
      if (table) tables.set(id, table);
    }
  }
  return tables.size + rewrites.size > 0 ? [{ tables, rewrites }, ...departed].slice(0, MAX_BATCHES) : departed;
}

/** An earlier text of a derived revision's file that says what the model does, unless it was edited by hand since. */
export function formerText(
  { snapshot, departed = [] }: { snapshot: Snapshot; departed?: Departed },
  model: Model,
  { id, file }: Revision,
): string | undefined {
  const rewrites = departed.flatMap((batch) => batch.rewrites.get(id) ?? []);
  if (rewrites.length === 0) return undefined;
  const gist = gistOf(model, id);
  const isSaved = snapshot.model.revisions.has(id);
  if (isSaved && gist === gistOf(snapshot.model, id)) return undefined;
  let text = isSaved ? snapshot.sources.get(file)?.text : undefined;
  for (const rewrite of rewrites) {
    if (rewrite.after !== text) return undefined;
    if (rewrite.gist === gist) return rewrite.before;
    text = rewrite.before;
  }
  return undefined;
}
