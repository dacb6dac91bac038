import { addressIn, type Address } from './address';
import type { Entity } from './entity';
import { DEFINITION_TYPES, type Id } from './ids';
import { linkedBy } from './linked';
import { groupBy } from './maps';
import { pairEntities, type Pairs } from './pairs';
import { textureNameOf } from './placement';
import { mapReferences, type Rename } from './references';
import type { Resolution } from './resolution';
import { asNumbers, sameFields, sameValue, type Value } from './value';

export interface FieldDifference {
  /** A field's key; `panel` for an object that is on another one; `index` for a panel that has changed places. */
  readonly key: string;
  readonly before: Value | undefined;
  readonly after: Value | undefined;
}

/** One entity that is not the same on two sides. */
export interface Difference {
  readonly change: 'added' | 'changed' | 'removed';
  /** On the second side, unless it is removed there. */
  readonly address: Address;
  readonly before?: Entity;
  readonly after?: Entity;
  /** For what is added or removed, the fields that are written for it. */
  readonly fields: readonly FieldDifference[];
  /** Its texture has the same name on both sides, and another picture. */
  readonly repainted?: true;
}

interface Sides {
  readonly before: Resolution;
  readonly after: Resolution;
  readonly pairs: Pairs;
}

/** Two revisions of one root can differ only in what the revisions that they do not share speak of. */
function suspects(before: Resolution, after: Resolution): Set<Id> | undefined {
  const { model } = after;
  if (before.model !== model || before.lineage[0] !== after.lineage[0]) return undefined;
  const parting = before.lineage.findIndex((revision, index) => revision !== after.lineage[index]);
  const apart = [before, after].flatMap(({ lineage }) => lineage.slice(parting < 0 ? before.lineage.length : parting));
  return model.mentions.affectedBy(apart.flatMap((id) => [...model.layer(id).keys()].filter((key) => key !== id)));
}

function entitiesOf(view: Resolution, among: ReadonlySet<Id> | undefined): Entity[] {
  const panels = view.all('panel');
  const others = among
    ? [...among].flatMap((id) => view.entity(id) ?? []).filter(({ type }) => type !== 'panel' && type !== 'revision')
    : (['object', ...DEFINITION_TYPES] as const).flatMap((type) => view.all(type));
  return [...panels, ...others];
}

/** A reference that has only followed a rename is no difference of its own. */
function changedFields({ before, after, pairs }: Sides, was: Entity, is: Entity): FieldDifference[] {
  const follows = (from: Id | undefined, to: Id | undefined): boolean => (from && pairs.partnerOf(from)) === to;
  const rename: Rename = (name, types) => {
    const partner = pairs.partnerOf(before.findAmong(types, name) ?? '');
    return partner === undefined ? name : after.nameOf(partner);
  };
  // Most are alike, and then only the control that an object gets by its name can differ.
  const keys = sameFields(was.fields, is.fields)
    ? ['control']
    : new Set([...is.specs.keys(), ...is.fields.keys(), ...was.fields.keys()]);
  const fields = [...keys].flatMap((key): FieldDifference[] => {
    const [old, now] = [was.fields.get(key), is.fields.get(key)];
    if (key === 'control' && is.type === 'object' && (was.control ?? is.control)) {
      const names = { before: before.entity(was.control ?? '')?.name, after: after.entity(is.control ?? '')?.name };
      return follows(was.control, is.control) && (is.control || !was.control) ? [] : [{ key, ...names }];
    }
    const isSame =
      sameValue(old, now) || (old !== undefined && sameValue(mapReferences(was.specs.get(key), old, rename), now));
    return isSame ? [] : [{ key, before: old, after: now }];
  });
  if (follows(was.panel, is.panel)) return fields;
  return [{ key: 'panel', before: before.nameOf(was.panel ?? ''), after: after.nameOf(is.panel ?? '') }, ...fields];
}

/** Saved flights store a panel's index. Those that only close the gap of a removed one are not listed. */
function reorderedPanels({ before, after, pairs }: Sides): Map<Id, FieldDifference> {
  const was = before.all('panel').map(({ id }) => pairs.partnerOf(id));
  const is = after.all('panel').map(({ id }) => id);
  const common = was.filter((id) => id !== undefined);
  return new Map(
    is
      .filter((id) => common.includes(id))
      .filter((id, index) => id !== common[index])
      .map((id) => [id, { key: 'index', before: was.indexOf(id), after: is.indexOf(id) }]),
  );
}

function writtenFields({ written, specs }: Entity, side: 'before' | 'after'): FieldDifference[] {
  return [...new Set([...specs.keys(), ...written.keys()])]
    .filter((key) => key !== 'name' && written.has(key))
    .map((key) => ({ key, before: undefined, after: undefined, [side]: written.get(key) }));
}

function wentWithItsCockpit({ before, pairs }: Sides, was: Entity): boolean {
  const cockpit = was.type === 'hotspot' ? linkedBy(before, was, 'cockpit') : undefined;
  return cockpit !== undefined && pairs.partnerOf(cockpit.id) === undefined;
}

/** Each panel followed by its objects, then the controls, templates and systems. */
function inReadingOrder(found: readonly Difference[], { before, after }: Sides): Difference[] {
  const panels = [...after.all('panel'), ...before.all('panel')].map(({ name }) => name);
  const groups = groupBy(found, ({ address: { type, name, panel } }) =>
    type === 'panel' || type === 'object'
      ? panels.indexOf(panel ?? name)
      : panels.length + DEFINITION_TYPES.findIndex((other) => other === type),
  );
  const byName = (a: Difference, b: Difference): number =>
    Number(b.address.type === 'panel') - Number(a.address.type === 'panel') ||
    a.address.name.localeCompare(b.address.name, 'en', { numeric: true }) ||
    a.change.localeCompare(b.change);
  return [...groups].sort(([a], [b]) => a - b).flatMap(([, group]) => group.sort(byName));
}

/**
 * What differs between two revisions as they resolve, which may belong to different models. The objects of a removed
 * panel go without saying, as do a removed cockpit's hotspots. `isRepainted` tells whether a texture's picture differs between the two sides.
 */
export function differences(
  before: Resolution,
  after: Resolution,
  isRepainted: (texture: string) => boolean = () => false,
): Difference[] {
  const among = suspects(before, after);
  const pairs = pairEntities(entitiesOf(before, among), entitiesOf(after, among));
  const sides = { before, after, pairs };
  const reordered = reorderedPanels(sides);

  const changed = pairs.both.flatMap(([was, is]): Difference[] => {
    const fields = [...changedFields(sides, was, is), ...[reordered.get(is.id) ?? []].flat()];
    const texture = textureNameOf(is);
    const repainted = texture !== undefined && texture === textureNameOf(was) && isRepainted(texture);
    if (fields.length === 0 && !repainted) return [];
    const address = addressIn(after, is.id);
    return [{ change: 'changed', address, before: was, after: is, fields, ...(repainted && { repainted }) }];
  });
  const added = pairs.onlySecond.map((is): Difference => ({
    change: 'added',
    address: addressIn(after, is.id),
    after: is,
    fields: writtenFields(is, 'after'),
  }));
  const removed = pairs.onlyFirst
    .filter(({ panel }) => panel === undefined || pairs.partnerOf(panel) !== undefined)
    .filter((was) => !wentWithItsCockpit(sides, was))
    .map((was): Difference => ({
      change: 'removed',
      address: { ...addressIn(before, was.id), panel: was.panel && after.nameOf(pairs.partnerOf(was.panel) ?? '') },
      before: was,
      fields: writtenFields(was, 'before'),
    }));
  return inReadingOrder([...changed, ...added, ...removed], sides);
}

const PLACE_KEYS = ['pos2d.x', 'pos2d.y', 'panel'];
export const POINT_KEY = /^(sphere\.centre$|quad\.)/;

/** How far a hotspot has moved, in metres, if it has kept its shape and size. */
export function shiftOf({ before, after, fields }: Difference): number[] | undefined {
  const points = fields.filter(({ key }) => after?.type === 'hotspot' && POINT_KEY.test(key));
  const [shift, ...others] = points.map((point) => {
    const from = asNumbers(point.before);
    return asNumbers(point.after).map((to, axis) => to - (from[axis] ?? NaN));
  });
  const isWhole = points.length === (points[0]?.key === 'sphere.centre' ? 1 : 4);
  // The files round each corner by itself.
  const isAlike = (other: number[]): boolean =>
    other.length === 3 && other.every((part, axis) => Math.abs(part - (shift?.[axis] ?? NaN)) < 0.00002);
  return before && shift && isWhole && [shift, ...others].every(isAlike) ? shift : undefined;
}

export function isMove(difference: Difference): boolean {
  const { change, fields } = difference;
  return change === 'changed' && (fields.some(({ key }) => PLACE_KEYS.includes(key)) || !!shiftOf(difference));
}

/** What happened, in a word. */
export function verbOf(difference: Difference): string {
  const { change, fields, repainted } = difference;
  if (change !== 'changed') return change;
  if (fields.length === 0) return 'repainted';
  const only = (keys: readonly string[]): boolean => !repainted && fields.every(({ key }) => keys.includes(key));
  if (shiftOf(difference) && fields.every(({ key }) => POINT_KEY.test(key))) return 'moved';
  return only(PLACE_KEYS) ? 'moved' : only(['name']) ? 'renamed' : change;
}
