import type { Id } from './ids';
import { EXISTS, FILE } from './keys';
import type { Model } from './model';
import { asText, asTexts, type Stored } from './value';

export const ROOT_ENDING = '.toml';
export const DERIVED_ENDING = '.rev.toml';

/** The keys under which a root lists its other files. */
export const FILE_LISTS = ['include', 'definitions'] as const;

export function listedFiles(model: Model, root: Id): string[] {
  return FILE_LISTS.flatMap((key) => asTexts(model.get(root, root, key)));
}

const BY_NAME = new Intl.Collator('en', { numeric: true });

export interface Revision {
  readonly id: Id;
  /** The path without its ending, which the files and the command line call the revision's id. */
  readonly name: string;
  readonly file: string;
  readonly isRoot: boolean;
  readonly abstract: boolean;
  readonly missions: readonly string[];
  /** As written, so some may not exist. */
  readonly parents: readonly Id[];
  /** The revisions that apply, in order: each ancestor once and before its descendants, and this one last. */
  readonly lineage: readonly Id[];
  /** The way from this revision back to itself, if its parents lead there. */
  readonly cycle?: readonly Id[];
}

export type Revisions = ReadonlyMap<Id, Revision>;

/** The revisions that exist, from each one's own fields. Parents come before their children. */
export function buildRevisions(records: ReadonlyMap<Id, ReadonlyMap<string, Stored>>): Revisions {
  const living = new Map([...records].filter(([, record]) => record.get(EXISTS) === 'added'));
  const parentsOf = (id: Id): Id[] => asTexts(living.get(id)?.get('extends'));

  const revisions = [...living].map(([id, record]): Revision => {
    const lineage: Id[] = [];
    const seen = new Set<Id>();
    let cycle: Id[] | undefined;
    const visit = (current: Id, path: Id[]): void => {
      if (current === id && path.length > 0) cycle ??= [...path, id];
      if (seen.has(current) || !living.has(current)) return;
      seen.add(current);
      for (const parent of parentsOf(current)) visit(parent, [...path, current]);
      lineage.push(current);
    };
    visit(id, []);
    return {
      id,
      name: asText(record.get('name')) ?? '',
      file: asText(record.get(FILE)) ?? '',
      isRoot: !record.has('extends'),
      abstract: record.get('abstract') === true,
      missions: asTexts(record.get('missions')),
      parents: parentsOf(id),
      lineage,
      cycle,
    };
  });
  // Last by id, because namesakes that two people made at once have reached each of them in another order.
  revisions.sort(
    (a, b) => a.lineage.length - b.lineage.length || BY_NAME.compare(a.name, b.name) || (a.id < b.id ? -1 : 1),
  );
  return new Map(revisions.map((revision) => [revision.id, revision]));
}

/** The revision and all that inherit from it: where an edit to it arrives. */
export function reachOf(revisions: Revisions, id: Id): Revision[] {
  return [...revisions.values()].filter((revision) => revision.lineage.includes(id));
}

/** The builds that have whatever the chosen revisions have: themselves, and all that inherit from them. */
export function buildsOf(revisions: Revisions, chosen: readonly Id[]): Revision[] {
  return [...revisions.values()].filter(
    ({ abstract, lineage }) => !abstract && chosen.some((id) => lineage.includes(id)),
  );
}

/** Those among `ids` that none of the others inherits from. */
export function youngestOf(revisions: Revisions, ids: readonly Id[]): Id[] {
  return ids.filter((id) => !ids.some((other) => other !== id && revisions.get(other)?.lineage.includes(id)));
}

export function rootsOf(revisions: Revisions): Revision[] {
  const roots: Revision[] = [];
  for (const revision of revisions.values()) {
    // Those without ancestors come first, and there may be hundreds of the others.
    if (revision.lineage.length > 1) break;
    if (revision.isRoot) roots.push(revision);
  }
  return roots;
}

export function rootOf(revisions: Revisions, id: Id): Revision | undefined {
  const first = revisions.get(revisions.get(id)?.lineage[0] ?? '');
  return first?.isRoot ? first : undefined;
}

export function revisionNamed(revisions: Revisions, name: string): Revision | undefined {
  return [...revisions.values()].find((revision) => revision.name === name);
}

export function revisionName(revisions: Revisions, id: Id | undefined): string {
  return revisions.get(id ?? '')?.name ?? '';
}
