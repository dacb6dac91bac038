import { hotspotsOf } from './cockpit/hotspots';
import { typeOf, type Id } from './ids';
import { CONFLICT, COPY_OF, EXISTS, FILE, ORDER, PANEL } from './keys';
import type { Change, EntityRecord, Model } from './model';
import { FILE_LISTS, listedFiles } from './revisions';
import { takenAlong } from './taken-along';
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

/**
 * Order alone is no edit: it shifts whenever a neighbour is inserted by hand. Nor is what only helps to write a file,
 * or which of a root's lists names a file, since export decides that.
 */
export function differs(a: Model, b: Model, revision: Id, entity: Id): boolean {
  const listsTheSame =
    entity === revision && sameValue(listedFiles(a, revision).sort(), listedFiles(b, revision).sort());
  const idle: readonly string[] = [ORDER, COPY_OF, ...(listsTheSame ? FILE_LISTS : [])];
  const fields = differingFields(living(a, revision, entity), living(b, revision, entity));
  return fields.some((field) => !idle.includes(field));
}

/** Each revision and entity that either model has a record of. */
export function* recordsOf(a: Model, b: Model): Generator<[revision: Id, entity: Id]> {
  for (const revision of new Set([...a.layers.keys(), ...b.layers.keys()])) {
    for (const entity of new Set([...a.layer(revision).keys(), ...b.layer(revision).keys()])) yield [revision, entity];
  }
}

function deletes(base: Model, side: Model, revision: Id, entity: Id): boolean {
  const [was, is] = [base, side].map((model) => model.get(revision, entity, EXISTS));
  return was === 'added' ? is !== 'added' : was !== 'removed' && is === 'removed';
}

/** The entity, and all that would go with it. */
function partsOf(base: Model, side: Model, revision: Id, entity: Id): Id[] {
  if (entity === revision) return [...new Set([...base.layer(revision).keys(), ...side.layer(revision).keys()])];
  const view = side.resolve(revision);
  const cockpit = typeOf(entity) === 'cockpit' ? view.entity(entity) : undefined;
  if (cockpit) return [entity, ...hotspotsOf(view, cockpit).map(({ id }) => id)];
  return [entity, ...[...side.mentions.members(entity)].filter((id) => view.peek(id, PANEL) === entity)];
}

/** The changes that give `ours` the record that `theirs` has. */
function adopt(theirs: Model, ours: Model, revision: Id, entity: Id): Change[] {
  const their = living(theirs, revision, entity);
  return differingFields(ours.record(revision, entity) ?? NOTHING, their).map((field) => ({
    revision,
    entity,
    field,
    value: their.get(field),
  }));
}

interface Spared {
  readonly changes: readonly Change[];
  /** The entities that the changes cover. */
  readonly parts: readonly Id[];
  /** Fields of other entities, with the values that they must end with. */
  readonly along: readonly Change[];
}

/** Where one side deletes what the other has worked on: what keeps it whole. */
function spare(base: Model, theirs: Model, ours: Model, revision: Id, entity: Id): Spared | undefined {
  const [deleter, second] = [theirs, ours].filter((side) => deletes(base, side, revision, entity));
  if (!deleter || second) return undefined;
  const keeper = deleter === theirs ? ours : theirs;
  const all = partsOf(base, keeper, revision, entity);
  const isThere = (id: Id): boolean => living(keeper, revision, id).size > 0 && !deletes(base, keeper, revision, id);
  // To a revision, taking something out is work as well.
  if (!all.some((id) => differs(base, keeper, revision, id) && (entity === revision || isThere(id)))) return undefined;

  const parts = all.filter((id) => id === entity || living(deleter, revision, id).size === 0);
  const revived = keeper === theirs ? parts.filter((id) => id === entity || isThere(id)) : [];
  const other = base.get(revision, entity, EXISTS) === 'added' ? 'deleted' : 'removed';
  const conflict = { revision, entity, field: CONFLICT + EXISTS, value: { other } };
  const along = entity === revision ? [] : all.flatMap((id) => takenAlong({ base, deleter, keeper }, revision, id));
  return { changes: [...revived.flatMap((id) => adopt(theirs, ours, revision, id)), conflict], parts, along };
}

function mergeRecord(base: Model, theirs: Model, ours: Model, revision: Id, entity: Id): Change[] {
  const [was = NOTHING, their = NOTHING, our = NOTHING] = [base, theirs, ours].map((model) =>
    living(model, revision, entity),
  );
  const write = (field: string, value: Stored | undefined): Change => ({ revision, entity, field, value });
  const isOwn = (record: EntityRecord): boolean => record.get(EXISTS) === 'added';

  if (isOwn(was) && !isOwn(their)) return isOwn(our) ? [write(EXISTS, 'deleted')] : [];
  if (isOwn(their) && !isOwn(our)) return isOwn(was) ? [] : adopt(theirs, ours, revision, entity);
  const isInOwnFile = (model: Model): boolean =>
    model.get(revision, entity, FILE) === model.get(revision, revision, FILE);
  return differingFields(was, their).flatMap((field) => {
    // Both have renamed the revision. Its file goes with the name, so that is the one thing to decide.
    if (field === FILE && !sameValue(our.get(FILE), was.get(FILE)) && [theirs, ours].every(isInOwnFile)) return [];
    const agreed = sameValue(our.get(field), their.get(field));
    if (!agreed && field !== ORDER && !sameValue(our.get(field), was.get(field)))
      return [write(CONFLICT + field, { other: their.get(field) ?? null })];
    return [
      ...(agreed ? [] : [write(field, their.get(field))]),
      ...(our.has(CONFLICT + field) ? [write(CONFLICT + field, undefined)] : []),
    ];
  });
}

function keyOf({ revision, entity, field }: Change): string {
  return `${revision}/${entity}/${field}`;
}

/**
 * The changes that bring what `theirs` has changed since `base` into `ours`. Where both changed a field, ours stays
 * and theirs is kept beside it, as a problem that shows both. A deletion never wins over an edit unasked.
 */
export function merge(base: Model, theirs: Model, ours: Model): Change[] {
  // What holds others comes first, because sparing it spares them.
  const level = (id: Id): number => ['cockpit', 'panel', 'revision'].indexOf(typeOf(id));
  const spared = new Set<string>();
  const along = new Map<string, Change>();
  const changes = [...recordsOf(theirs, ours)]
    .sort(([, a], [, b]) => level(b) - level(a))
    .flatMap(([revision, entity]) => {
      if (spared.has(`${revision}/${entity}`)) return [];
      const kept = spare(base, theirs, ours, revision, entity);
      for (const part of kept?.parts ?? []) spared.add(`${revision}/${part}`);
      for (const change of kept?.along ?? []) along.set(keyOf(change), change);
      return kept?.changes ?? mergeRecord(base, theirs, ours, revision, entity);
    });
  // A link that one side cut and the other renamed is no conflict of its own.
  const isSettled = ({ field, ...change }: Change): boolean =>
    along.has(keyOf({ ...change, field: field === CONFLICT + EXISTS ? field : field.replace(CONFLICT, '') }));
  return [
    ...changes.filter((change) => !isSettled(change)),
    ...[...along.values()].filter(
      ({ revision, entity, field, value }) => !sameValue(ours.get(revision, entity, field), value),
    ),
  ];
}
