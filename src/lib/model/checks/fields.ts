import type { Entity } from '../entity';
import type { FieldSpec } from '../fields';
import { isBelow } from '../keys';
import { didYouMean, type Diagnosis, type Finding } from '../problems';
import { asTexts, showValue, type Value } from '../value';
import { capitalised, error, finding, named, warning, type Context } from './context';
import { expectedOf, faultOf } from './values';

const TOP_LEVEL_KEYS = ['include', 'definitions', 'format'];

/** What the simulator does about a key of its own that it cannot use. */
function consequence(context: Context, entity: Entity, spec: FieldSpec, value?: Value): string {
  const isRead = entity.type === 'panel' || (entity.type === 'object' && entity.fields.has('texture'));
  if (context.target !== 'nassp' || !spec.simulator || !isRead) return '';
  if (spec.type === 'integer' && !spec.strict && typeof value === 'boolean')
    return ` The simulator reads it as ${Number(value)}.`;
  if (spec.type === 'integer' && Number.isInteger(value)) return '';
  return spec.required || spec.key === 'texture'
    ? ` The simulator drops the ${entity.type}.`
    : ' The simulator ignores it.';
}

function checkUnknown(context: Context, entity: Entity, key: string, value: Value): Diagnosis {
  const who = named(context, entity);
  const known = [...entity.specs.keys()];
  const parts = known.filter((candidate) => isBelow(candidate, key));
  if (parts.length > 0) {
    const message = `${key} of ${who} is ${showValue(value)}, but must be a table of keys, and is ignored.`;
    return error('wrong-type', message, `Write each part by its name: ${parts.join(', ')}.`);
  }
  const whole = [...entity.specs.values()].find((spec) => isBelow(key, spec.key));
  if (whole) return error('wrong-type', `${whole.key} of ${who} is a table.`, `Write ${expectedOf(whole)}.`);
  if (TOP_LEVEL_KEYS.includes(key)) {
    const message = `${key} stands below a table's header, so it belongs to ${who} and is ignored.`;
    return error('misplaced-key', message, `Move ${key} to the top of the file.`);
  }
  const suggestion = didYouMean(key, entity.type === 'panel' ? [...known, 'objects', 'areas'] : known);
  return warning(
    'unknown-key',
    `${capitalised(who)} has the unknown key ${key}. ${suggestion}`.trim(),
    'Correct or remove the key. It is kept as it is.',
  );
}

function checkKnown(context: Context, entity: Entity, spec: FieldSpec, value: Value): Diagnosis | undefined {
  const choices =
    spec.type === 'kind'
      ? [...context.view.model.catalog.kindsOf(entity.type).keys()]
      : spec.type === 'position' && entity.fields.has('positions')
        ? asTexts(entity.fields.get('positions'))
        : undefined;
  const fault = faultOf(choices ? { ...spec, choices } : spec, value);
  if (!fault) return undefined;
  const message = `${spec.key} of ${named(context, entity)} is ${showValue(value)}, but must be ${fault.expected}.`;
  // The simulator takes nan and inf for its numbers, so they are only a doubt there.
  if (spec.simulator && spec.type === 'number' && typeof value === 'number')
    return warning(fault.code, message, fault.remedy);
  return error(fault.code, message + consequence(context, entity, spec, value), fault.remedy);
}

/** Each field by itself: present, known, and of the right type. */
export function* checkFields(context: Context, entity: Entity): Generator<Finding> {
  const kindUnknown =
    !entity.kind && (entity.type === 'control' || entity.type === 'system' || entity.fields.has('kind'));
  const possible = context.view.model.catalog.possibleFields(entity.type);
  for (const [key, value] of entity.fields) {
    const spec = entity.specs.get(key);
    if (spec) {
      // A template's values are judged where they are used, because that decides what they must be.
      const diagnosis = entity.type === 'template' ? undefined : checkKnown(context, entity, spec, value);
      if (diagnosis) yield finding(context, entity, key, diagnosis);
    } else if (entity.written.has(key) && !(kindUnknown && possible.has(key))) {
      const unknown = finding(context, entity, key, checkUnknown(context, entity, key, value));
      const removal = { revision: unknown.origin, entity: entity.id, field: key, value: undefined };
      yield { ...unknown, fixes: [{ label: 'Remove key', changes: [removal] }] };
    }
  }

  for (const spec of entity.specs.values()) {
    const required = spec.required === 'always' || spec.required === context.target;
    if (!required || entity.fields.has(spec.key)) continue;
    if ([...entity.fields.keys()].some((key) => isBelow(spec.key, key) || isBelow(key, spec.key))) continue;
    const message = `${capitalised(named(context, entity))} has no ${spec.key}.${consequence(context, entity, spec)}`;
    yield finding(context, entity, spec.key, error('missing-key', message, `Add ${spec.key}: ${expectedOf(spec)}.`));
  }

  if (entity.type === 'template' || (entity.type === 'object' && entity.control)) return;
  for (const { field, message, remedy } of entity.kind?.check?.(entity.fields) ?? []) {
    yield finding(
      context,
      entity,
      field,
      error('bad-value', `${capitalised(named(context, entity))} ${message}`, remedy),
    );
  }
}
