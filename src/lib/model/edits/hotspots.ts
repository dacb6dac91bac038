import type { Shape } from '../cockpit/areas';
import { CORNERS } from '../cockpit/fields';
import type { Entity } from '../entity';
import type { Id } from '../ids';
import { FILE } from '../keys';
import type { Change, Model } from '../model';
import type { Resolution } from '../resolution';
import { asText, type Value } from '../value';
import { create, fileFor, isFreshName, type NewFields } from './add';
import { Draft, EditError } from './draft';
import { NamePool, nextName, viewsReached } from './naming';
import { draftFields } from './set';
import type { Additions } from './systems';

const STEM = 'Hotspot';

export interface NewHotspot {
  readonly shape: Shape;
  readonly control?: string;
  /** What follows the control's name in its own, where a control has several. */
  readonly suffix?: string;
  readonly fields?: NewFields;
}

function fieldsOf(shape: Shape): [string, Value][] {
  if (shape.type === 'quad') return shape.corners.map((corner, index) => [`quad.${CORNERS[index]}`, corner]);
  return [
    ['sphere.centre', shape.centre],
    ['sphere.radius', Number(shape.radius.toFixed(5))],
  ];
}

/** A hotspot may have its control's name, so only other hotspots count. */
function namer(model: Model, revision: Id, except: readonly Id[] = []): (wish: string | undefined) => string {
  const others = [model.inherited(revision), ...viewsReached(model, revision)].flatMap((view) => view.all('hotspot'));
  const used = new Set(others.flatMap(({ id, name }) => (except.includes(id) ? [] : name.toLowerCase())));
  const pool = new NamePool((folded) => used.has(folded));
  // Counting on from `CB_01` would give the name of the next control.
  return (wish) => pool.take(wish ? (pool.isFree(wish) ? wish : `${wish}_02`) : `${STEM}001`);
}

/** In a root, they go to their cockpit's file. `replaced` are those that the same edit removes. */
export function addHotspots(
  model: Model,
  revision: Id,
  cockpit: Id,
  hotspots: readonly NewHotspot[],
  replaced: readonly Id[] = [],
): Additions {
  const view = model.resolve(revision);
  if (!view.exists(cockpit)) throw new EditError('That cockpit is gone.');
  const [draft, nameFor] = [new Draft(model), namer(model, revision, replaced)];
  const usual = fileFor(model, revision, 'hotspot');
  const home: typeof usual = usual && [FILE, asText(model.get(revision, cockpit, FILE)) ?? usual[1]];
  const ids = hotspots.map(({ shape, control, suffix = '', fields }) => {
    const links = { cockpit: view.nameOf(cockpit), ...(control && { control }) };
    const all = {
      name: nameFor(control && control + suffix),
      ...links,
      ...Object.fromEntries(fieldsOf(shape)),
      ...fields,
    };
    return create(draft, revision, 'hotspot', all, home);
  });
  return { ids, changes: draft.finish() };
}

export function reshapeHotspots(model: Model, revision: Id, shapes: Iterable<readonly [Id, Shape]>): Change[] {
  const draft = new Draft(model);
  for (const [id, shape] of shapes) draftFields(draft, revision, id, fieldsOf(shape));
  return draft.finish();
}

/** One that this revision has made, and that nobody has given a name of its own, is named after the control. */
export function linkHotspots(model: Model, revision: Id, ids: readonly Id[], control: string | undefined): Change[] {
  const [draft, view] = [new Draft(model), model.resolve(revision)];
  const unnamed = ids.filter((id) => {
    const name = view.nameOf(id);
    const isUnnamed = isFreshName(name, STEM) || name === view.entity(id)?.fields.get('control');
    return isUnnamed && view.creatorOf(id) === revision && control;
  });
  const nameFor = namer(model, revision, unnamed);
  for (const id of ids) {
    const values = new Map([['control', control]]);
    draftFields(draft, revision, id, unnamed.includes(id) ? values.set('name', nameFor(control)) : values);
  }
  return draft.finish();
}

/**
 * A copy of a hotspot for each shape. They take the controls whose names count on from the original's, such as `CB_02`
 * after `CB_01`, for as long as there are such.
 */
export function copiesOf(view: Resolution, original: Entity, shapes: readonly Shape[]): NewHotspot[] {
  let control = asText(original.fields.get('control'));
  return shapes.map((shape) => {
    control = control && view.find('control', nextName(control)) ? nextName(control) : undefined;
    const isKept = ([key]: [string, Value]): boolean =>
      key === 'region' ? !!control : !/^(name|cockpit|control|sphere\..*|quad\..*)$/.test(key);
    return { shape, control, fields: Object.fromEntries([...original.written].filter(isKept)) };
  });
}
