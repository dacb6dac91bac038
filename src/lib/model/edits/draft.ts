import { typeOf, type Id } from '../ids';
import { EXISTS, FILE, ORDER, PANEL } from '../keys';
import type { Change, Model } from '../model';
import { FILE_LISTS } from '../revisions';
import { asText, asTexts, type Stored } from '../value';

/** An edit that cannot be made, with a sentence for the person who asked for it. */
export class EditError extends Error {}

/** Where an edit to an entity is made: in the revision, and for a root in every other that has it from the same file. */
export function holdersOf(model: Model, revision: Id, id: Id): Id[] {
  if (!model.revisions.get(revision)?.isRoot) return [revision];
  const roots = [...model.revisions.values()].filter(({ isRoot }) => isRoot);
  return roots.map((root) => root.id).filter((root) => model.get(root, id, EXISTS) === 'added');
}

/** Collects the changes of one edit without touching the model. */
export class Draft {
  readonly changes: Change[] = [];
  readonly #cleared = new Set<string>();
  #nextOrder: number;

  constructor(readonly model: Model) {
    this.#nextOrder = model.mentions.nextOrder;
  }

  put(revision: Id, entity: Id, field: string, value: Stored | undefined): void {
    // A deleted addition hides all that its record says. An entity that is inherited by now needs a clean one.
    const isHidden = this.model.get(revision, entity, EXISTS) === 'deleted' && value !== undefined;
    if (isHidden && this.model.inherited(revision).creatorOf(entity)) this.clear(revision, entity);
    this.changes.push({ revision, entity, field, value });
  }

  /** Leaves no trace of the record that the revision had about the entity before this edit. */
  clear(revision: Id, entity: Id): void {
    if (this.#cleared.has(`${revision}/${entity}`)) return;
    this.#cleared.add(`${revision}/${entity}`);
    for (const field of this.model.record(revision, entity)?.keys() ?? [])
      this.changes.push({ revision, entity, field, value: undefined });
  }

  /** Puts the entity after all that exist so far. */
  putLast(revision: Id, entity: Id): void {
    this.put(revision, entity, ORDER, this.#nextOrder++);
  }

  /** The changes, repeated for every other root that includes the same file, since that file has one text. */
  finish(): Change[] {
    const roots = [...this.model.revisions.values()].filter((revision) => revision.isRoot);
    if (roots.length < 2) return this.changes;
    const latest = new Map(
      this.changes.map((change) => [`${change.revision}/${change.entity}/${change.field}`, change.value]),
    );
    const read = (revision: Id, entity: Id, field: string): string =>
      asText(latest.get(`${revision}/${entity}/${field}`) ?? this.model.get(revision, entity, field)) ?? '';
    const lists = (root: Id, file: string): boolean =>
      FILE_LISTS.some((key) => asTexts(this.model.get(root, root, key)).includes(file));

    return this.changes.flatMap((change) => {
      const { revision, entity } = change;
      if (typeOf(entity) === 'revision' || !this.model.revisions.get(revision)?.isRoot) return [change];
      const file = read(revision, typeOf(entity) === 'object' ? read(revision, entity, PANEL) : entity, FILE);
      return [
        change,
        ...roots.flatMap(({ id }): Change[] => {
          if (id === revision) return [];
          const had = this.model.get(id, entity, EXISTS) === 'added';
          if (had && !lists(id, file)) return [{ revision: id, entity, field: EXISTS, value: 'deleted' }];
          if (!lists(id, file)) return [];
          // An object that moves into the shared file is new to the other root, which needs all of its fields.
          // It may have been there before, and then loses those that it had.
          const records = !had && change.field === PANEL ? [revision, id] : [];
          const fields = new Set(records.flatMap((root) => [...(this.model.record(root, entity)?.keys() ?? [])]));
          const unchanged = [...fields].filter((field) => !latest.has(`${revision}/${entity}/${field}`));
          return [
            ...unchanged.map((field) => ({
              ...change,
              revision: id,
              field,
              value: this.model.get(revision, entity, field),
            })),
            { ...change, revision: id },
          ];
        }),
      ];
    });
  }
}
