import type { HistoryEvent } from '$lib/collab/events';
import type { ChangeNote, FieldNote, HistoryEntry } from '$lib/collab/past';
import { reverted } from '$lib/collab/rejoin';
import { entryAddress } from '$lib/model/address';
import { DEFINITION_TYPES, typeOf, type EntityType, type Id } from '$lib/model/ids';
import { CONFLICT, EXISTS, isInternal, PANEL } from '$lib/model/keys';
import { groupBy } from '$lib/model/maps';
import type { Model, Step } from '$lib/model/model';
import { asTexts, sameValue, showValue, type Stored } from '$lib/model/value';

/** A pull or a restore can touch thousands of things. The comparison lists them all. */
export const MOST = { changes: 12, fields: 6, characters: 60 };

/** What holds others comes first, because it says most about an edit. */
const TYPE_ORDER: readonly EntityType[] = ['revision', 'panel', 'object', ...DEFINITION_TYPES];

/** The steps of one edit in one revision's record of one entity. */
interface Touch {
  readonly revision: Id;
  readonly entity: Id;
  readonly steps: readonly Step[];
}

/** How a touched entity is at one time. */
interface Sight {
  readonly exists: boolean;
  readonly name: string;
  readonly panel?: string;
  readonly values: ReadonlyMap<string, Stored | undefined>;
}

/** An export may write steps too, but they only say the same thing more simply. */
export function isEdit({ label, steps }: HistoryEvent): boolean {
  return steps.length > 0 && label !== 'Export';
}

function isTold({ field }: Step): boolean {
  return !isInternal(field) || field === EXISTS || field === PANEL || field.startsWith(CONFLICT);
}

function touchesOf(steps: readonly Step[], wanted: ReadonlySet<Id>): Touch[] {
  // All that a revision says comes and goes with it.
  const whole = new Set(
    steps.filter(({ revision, entity, field }) => entity === revision && field === EXISTS).map(({ entity }) => entity),
  );
  const told = steps.filter(
    (step) => isTold(step) && (!whole.has(step.revision) || step.entity === step.revision || wanted.has(step.entity)),
  );
  const rank = ({ entity }: Touch): number => (wanted.has(entity) ? -1 : TYPE_ORDER.indexOf(typeOf(entity)));
  return [...groupBy(told, ({ revision, entity }) => `${revision}/${entity}`).values()]
    .flatMap((own): Touch[] => (own[0] ? [{ revision: own[0].revision, entity: own[0].entity, steps: own }] : []))
    .sort((a, b) => rank(a) - rank(b));
}

function nameOfRevision(model: Model, id: Id): string {
  return String(model.get(id, id, 'name') ?? '');
}

/** The values are those that the revision shows, so a first override is told as a change from the inherited one. */
function sightOf(model: Model, { revision, entity, steps }: Touch): Sight {
  const view = model.resolve(revision);
  const isRevision = entity === revision;
  const resolved = isRevision ? undefined : view.entity(entity);
  const { name, panel } = isRevision
    ? { name: nameOfRevision(model, entity), panel: undefined }
    : resolved
      ? { name: resolved.name, panel: resolved.panel && view.nameOf(resolved.panel) }
      : entryAddress(model, revision, entity);
  const valueOf = (field: string): [string, Stored | undefined] => {
    const own = model.get(revision, entity, field);
    if (field === PANEL) return ['panel', panel];
    if (field.startsWith(CONFLICT)) return ['merge conflict', own === undefined ? undefined : true];
    if (isRevision && field === 'extends') return ['parents', asTexts(own).map((id) => nameOfRevision(model, id))];
    return [field, resolved ? resolved.fields.get(field) : own];
  };
  return {
    exists: isRevision ? model.revisions.has(entity) : resolved !== undefined,
    name,
    panel,
    values: new Map(steps.filter(({ field }) => field !== EXISTS).map(({ field }) => valueOf(field))),
  };
}

function shortened(text: string): string {
  return text.length > MOST.characters ? `${text.slice(0, MOST.characters - 1)}…` : text;
}

function noteOf({ revision, entity }: Touch, before: Sight, after: Sight): ChangeNote {
  const change = before.exists === after.exists ? 'changed' : after.exists ? 'added' : 'removed';
  const fields = [...(change === 'changed' ? after.values : [])].flatMap(([key, value]): FieldNote[] => {
    const former = before.values.get(key);
    return sameValue(former, value)
      ? []
      : [{ key: shortened(key), before: shortened(showValue(former)), after: shortened(showValue(value)) }];
  });
  const { name, panel } = after.exists ? after : before;
  return {
    revision,
    entity,
    change,
    type: typeOf(entity),
    name: shortened(name || after.name),
    panel: panel && shortened(panel),
    fields: fields.slice(0, MOST.fields),
    more: Math.max(0, fields.length - MOST.fields),
  };
}

/** Takes an event back in `model`, which is as the event left it, and says what it did. `wanted` are told first. */
export function takeBackAndDescribe(model: Model, event: HistoryEvent, wanted: ReadonlySet<Id>): HistoryEntry {
  const { steps, ...about } = event;
  const touches = isEdit(event) ? touchesOf(steps, wanted) : [];
  const seen = touches.slice(0, MOST.changes).map((touch) => ({ touch, after: sightOf(model, touch) }));
  const written = new Set((isEdit(event) ? steps : []).map(({ revision }) => revision));
  const namesAfter = new Map([...written].map((id) => [id, nameOfRevision(model, id)]));
  model.apply(reverted(steps));
  return {
    ...about,
    revisions: [...namesAfter].map(([id, name]) => name || nameOfRevision(model, id)),
    changes: seen.map(({ touch, after }) => noteOf(touch, sightOf(model, touch), after)),
    more: touches.length - seen.length,
  };
}
