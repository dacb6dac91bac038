import type { Id } from './ids';
import { CONFLICT, EXISTS, ORDER } from './keys';
import type { Change, EntityRecord, Model } from './model';
import { sameValue, type Stored } from './value';

const NOTHING: EntityRecord = new Map();

/** A deleted addition keeps its fields in the document, but says as little as no record at all. */
function living(model: Model, revision: Id, entity: Id): EntityRecord {
  const record = model.record(revision, entity) ?? NOTHING;
  return record.get(EXISTS) === 'deleted' ? NOTHING : record;
}

function differingFields(a: EntityRecord, b: EntityRecord): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((field) => !sameValue(a.get(field), b.get(field)));
}

/** Order alone is no edit: it shifts whenever a neighbour is inserted by hand. */
function edited(a: EntityRecord, b: EntityRecord): boolean {
  return differingFields(a, b).some((field) => field !== ORDER);
}

export function differs(a: Model, b: Model, revision: Id, entity: Id): boolean {
  return edited(living(a, revision, entity), living(b, revision, entity));
}

/** Each revision and entity that either model has a record of. */
export function* recordsOf(a: Model, b: Model): Generator<[revision: Id, entity: Id]> {
  for (const revision of new Set([...a.layers.keys(), ...b.layers.keys()])) {
    for (const entity of new Set([...a.layer(revision).keys(), ...b.layer(revision).keys()])) yield [revision, entity];
  }
}

/**
 * The changes that bring what `theirs` has changed since `base` into `ours`. Where both changed a field, ours stays
 * and theirs is kept beside it, as a problem that shows both. A deletion never wins over an edit unasked.
 */
export function merge(base: Model, theirs: Model, ours: Model): Change[] {
  const changes: Change[] = [];
  const spared = new Set<Id>();
  for (const revision of base.revisions.keys()) {
    if (theirs.revisions.has(revision) || !ours.revisions.has(revision)) continue;
    const entities = new Set([...base.layer(revision).keys(), ...ours.layer(revision).keys()]);
    if (![...entities].some((entity) => differs(base, ours, revision, entity))) continue;
    spared.add(revision);
    changes.push({ revision, entity: revision, field: CONFLICT + EXISTS, value: { other: 'deleted' } });
  }

  for (const [revision, entity] of recordsOf(base, theirs)) {
    if (spared.has(revision)) continue;
    const [was, their, our] = [base, theirs, ours].map((model) => living(model, revision, entity)) as [
      EntityRecord,
      EntityRecord,
      EntityRecord,
    ];
    const changed = differingFields(was, their);
    if (changed.length === 0) continue;
    const write = (field: string, value: Stored | undefined): void =>
      void changes.push({ revision, entity, field, value });
    const isOwn = (record: EntityRecord): boolean => record.get(EXISTS) === 'added';

    if (isOwn(was) && !isOwn(their)) {
      if (!isOwn(our)) continue;
      if (edited(was, our)) write(CONFLICT + EXISTS, { other: 'deleted' });
      else write(EXISTS, 'deleted');
    } else if (isOwn(their) && !isOwn(our)) {
      if (!edited(was, their)) continue;
      for (const field of differingFields(ours.record(revision, entity) ?? NOTHING, their))
        write(field, their.get(field));
      if (isOwn(was)) write(CONFLICT + EXISTS, { other: 'deleted' });
    } else {
      for (const field of changed) {
        const agreed = sameValue(our.get(field), their.get(field));
        if (agreed || field === ORDER || sameValue(our.get(field), was.get(field))) {
          if (!agreed) write(field, their.get(field));
          if (our.has(CONFLICT + field)) write(CONFLICT + field, undefined);
        } else {
          write(CONFLICT + field, { other: their.get(field) ?? null });
        }
      }
    }
  }
  return changes;
}
