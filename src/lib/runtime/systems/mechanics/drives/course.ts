// A revision as one drive wants it: with the vehicle's start, and with its ground.
import type { Drive } from '$lib/model/case';
import { faultOf } from '$lib/model/checks/values';
import { setFields, type Values } from '$lib/model/edits/set';
import { duplicateSystems } from '$lib/model/edits/systems';
import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import type { Id } from '$lib/model/ids';
import { linkedBy } from '$lib/model/linked';
import { offers } from '$lib/model/mechanics/assembly';
import { blueprintOf } from '$lib/model/mechanics/blueprint';
import { didYouMean, isError } from '$lib/model/problems';
import type { Resolution } from '$lib/model/resolution';
import { showValue, type Fields } from '$lib/model/value';
import { SHAPING_GROUPS, terrain as terrainKind } from '../places';

/** The drive cannot be run, because of what one of its keys says. */
export class DriveError extends Error {
  constructor(
    readonly key: string,
    message: string,
  ) {
    super(message);
  }
}

function vehicleOf(view: Resolution, name: string): Entity {
  const bases = view.all('system').filter((entity) => offers(entity, 'module') && entity.specs.has('place'));
  const [vehicle, names] = [bases.find((base) => base.name === name), bases.map((base) => base.name)];
  if (vehicle) return vehicle;
  const remedy = `${didYouMean(name, names)}The revision has ${names.join(', ') || 'none'}.`;
  throw new DriveError('vehicle', `There is no base "${name}". ${remedy}`);
}

function demandSound(prefix: string, fields: Fields, specOf: (key: string) => FieldSpec | undefined): void {
  for (const [key, value] of fields) {
    const spec = specOf(key);
    const known = terrainKind.fields.map((each) => each.key.replace('*', key.split('.')[1] ?? 'NAME'));
    if (!spec) throw new DriveError(prefix + key, `A terrain has no key ${key}. ${didYouMean(key, known)}`.trim());
    const fault = faultOf(spec, value);
    if (fault)
      throw new DriveError(
        prefix + key,
        `${prefix}${key} is ${showValue(value)}, but must be ${fault.expected}. ${fault.remedy}`,
      );
  }
}

/** The project itself is left as it is. */
export function courseOf(view: Resolution, drive: Drive): Resolution {
  const vehicle = vehicleOf(view, drive.vehicle);
  const place = linkedBy(view, vehicle, 'place');
  if (place?.kind?.name !== terrainKind.name) throw new DriveError('vehicle', `${vehicle.name} is not on a terrain.`);
  const isOwn = (key: string): boolean => !view.model.catalog.fieldsOf('system').has(key);
  demandSound('start.', drive.start, (key) => vehicle.specs.get(key));
  demandSound('terrain.', drive.terrain, (key) => (isOwn(key) ? place.specs.get(key) : undefined));

  const [model, revision] = [view.model.copy(), view.lineage.at(-1) ?? ''];
  const set = (id: Id, values: Values): void => void model.apply(setFields(model, revision, [id], values));
  const shapes = (key: string): boolean =>
    key !== 'ground_m' && SHAPING_GROUPS.includes(place.specs.get(key)?.group ?? '');
  let ground = place.id;
  if ([...drive.terrain.keys()].some(shapes)) {
    // The vehicle goes there alone. All else would be buried in a slope, or come tumbling down it.
    const { ids, changes } = duplicateSystems(model, revision, [place.id]);
    model.apply(changes);
    ground = ids[0] ?? ground;
    // A template's shape cannot be unset, so the rest of what it gives is written out.
    set(ground, [
      ['template', undefined],
      ...[...place.written.keys()].filter(shapes).map((key) => [key, undefined] as const),
    ]);
    set(
      ground,
      [...place.fields].filter(([key]) => key === 'kind' || (isOwn(key) && !shapes(key))),
    );
    set(vehicle.id, [['place', model.resolve(revision).nameOf(ground)]]);
  }
  set(ground, drive.terrain);
  set(vehicle.id, drive.start);

  const course = model.resolve(revision);
  const fault = blueprintOf(course.all('system')).faults.find(isError);
  if (!fault) return course;
  const [prefix, who] = fault.entity.id === vehicle.id ? ['start.', vehicle.name] : ['terrain.', 'The terrain'];
  throw new DriveError(prefix + fault.field, `${who} ${fault.message} ${fault.remedy}`);
}
