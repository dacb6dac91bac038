// What recent exports took out of the files. An undo brings it back as it was written, with its comments.
import type { Table } from '$lib/formats/toml/document';
import type { Id } from '$lib/model/ids';
import type { Model } from '$lib/model/model';
import type { Revision } from '$lib/model/revisions';
import { filesOf } from './load';
import type { Project } from './project';
import { gistOf } from './said';
import type { Snapshot } from './snapshot';
import { RootWriter } from './write-root';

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
  /** The files that changed or went, by `keyOf`. */
  readonly rewrites: ReadonlyMap<string, Rewrite>;
}

/** Newest first. */
export type Departed = readonly Batch[];

/** A derived revision's one file may be renamed with it. */
function keyOf({ id, isRoot }: Revision, file: string): string {
  return isRoot ? `${id} ${file}` : id;
}

function gistOfFile(project: Project, model: Model, { id, isRoot }: Revision, file: string): string {
  return isRoot ? new RootWriter(project, id, model.resolve(id)).gistOf(file) : gistOf(model, id);
}

export function noteDepartures(project: Project, after: Snapshot): Departed {
  const { snapshot: before, departed = [] } = project;
  const tables = new Map<Id, Table>();
  const rewrites = new Map<string, Rewrite>();
  for (const revision of before.model.revisions.values()) {
    const { id, isRoot } = revision;
    for (const file of isRoot ? filesOf(before.model, id) : [revision.file]) {
      const was = before.sources.get(file)?.text;
      const is = after.sources.get(isRoot ? file : (after.model.revisions.get(id)?.file ?? ''))?.text;
      if (was === undefined || was === is) continue;
      const gist = gistOfFile(project, before.model, revision, file);
      rewrites.set(keyOf(revision, file), { before: was, gist, after: is });
    }
    for (const entity of isRoot ? before.model.layer(id).keys() : []) {
      const table = after.placesOf(id, entity).length === 0 ? before.tableOf(id, entity) : undefined;
      if (table) tables.set(entity, table);
    }
  }
  return tables.size + rewrites.size > 0 ? [{ tables, rewrites }, ...departed].slice(0, MAX_BATCHES) : departed;
}

/** An earlier text of one of a revision's files that says what the model does, unless it was edited by hand since. */
export function formerText(project: Project, model: Model, revision: Revision, file: string): string | undefined {
  const { snapshot, departed = [] } = project;
  const rewrites = departed.flatMap((batch) => batch.rewrites.get(keyOf(revision, file)) ?? []);
  if (rewrites.length === 0) return undefined;
  const gist = gistOfFile(project, model, revision, file);
  const isSaved = snapshot.model.revisions.has(revision.id);
  if (isSaved && gist === gistOfFile(project, snapshot.model, revision, file)) return undefined;
  let text = isSaved ? snapshot.sources.get(file)?.text : undefined;
  for (const rewrite of rewrites) {
    if (rewrite.after !== text) return undefined;
    if (rewrite.gist === gist) return rewrite.before;
    text = rewrite.before;
  }
  return undefined;
}
