import type { Entity } from '../entity';
import type { FieldSpec } from '../fields';
import { isBelow } from '../keys';
import { linkedBy } from '../linked';
import { didYouMean, type Diagnosis, type Finding } from '../problems';
import { FILE_LISTS } from '../revisions';
import { asTexts, isList, showValue, type Value } from '../value';
import { capitalised } from '../words';
import { error, finding, lostItsTemplate, named, warning, type Context } from './context';
import { expectedOf, faultOf, fits32Bits } from './values';

/** What the simulator does about a key of its own that it cannot use. */
function consequence(context: Context, entity: Entity, spec: FieldSpec, value?: Value): string {
  const isRead = entity.type === 'panel' || (entity.type === 'object' && entity.fields.has('texture'));
  if (context.target !== 'nassp' || !spec.simulator || !isRead) return '';
  if (spec.type === 'integer' && !spec.strict && typeof value === 'boolean')
    return ` The simulator reads it as ${Number(value)}.`;
  if (spec.type === 'integer' && typeof value === 'number' && Number.isInteger(value)) {
    if (fits32Bits(value)) return '';
    return spec.strict ? ' That crashes the simulator.' : ' The simulator cuts it short.';
  }
  return spec.required || spec.key === 'texture'
    ? ` The simulator drops the ${entity.type}.`
    : ' The simulator ignores it.';
}

/** Why a key is unknown here, although other kinds have it. */
function otherKindHint(entity: Entity, key: string): string {
  if (!entity.kind) return `It needs a kind, and there is no control "${entity.name}" to give it one.`;
  const isControls = entity.control && entity.kind.fields.some((spec) => spec.key === key);
  if (isControls) return 'It belongs to the control, under [controls.NAME].';
  return `A ${entity.kind.name} does not have it.`;
}

function checkUnknown(context: Context, entity: Entity, key: string, value: Value): Diagnosis {
  const who = named(context, entity);
  const specs = [...entity.specs.values()];
  const [part, ...others] = specs.filter((spec) => isBelow(spec.key, key));
  if (part) {
    const message = `${key} of ${who} is ${showValue(value)}, but must be a table of keys.`;
    const remedy = `Write each part by its name: ${[part, ...others].map((spec) => spec.key).join(', ')}.`;
    return error('wrong-type', message + consequence(context, entity, part), remedy);
  }
  const whole = specs.find((spec) => isBelow(key, spec.key));
  if (whole) {
    const message = `${whole.key} of ${who} is a table.${consequence(context, entity, whole)}`;
    return error('wrong-type', message, `Write ${expectedOf(whole)}.`);
  }
  // Below a header, a list loses whole files, so that is an error.
  if (FILE_LISTS.some((list) => list === key) || (key === 'format' && typeof value === 'number')) {
    const message = `${key} stands below a table's header, so it belongs to ${who} and is ignored.`;
    return (key === 'format' ? warning : error)('misplaced-key', message, `Move ${key} to the top of the file.`);
  }
  const known = [...entity.specs.keys(), ...(entity.type === 'panel' ? ['objects', 'areas'] : [])];
  const hint = context.view.model.catalog.possibleFields(entity.type).has(key)
    ? otherKindHint(entity, key)
    : didYouMean(key, known);
  return warning(
    'unknown-key',
    `${capitalised(who)} has the unknown key ${key}. ${hint}`.trim(),
    'Correct or remove the key. It is kept as it is.',
  );
}

/** The choices of a kind or a position are not the field's own. */
function withChoices(context: Context, entity: Entity, spec: FieldSpec): FieldSpec {
  if (spec.type === 'kind') return { ...spec, choices: [...context.view.model.catalog.kindsOf(entity.type).keys()] };
  const positions = spec.type === 'position' ? entity.fields.get('positions') : undefined;
  const choices = asTexts(positions);
  return isList(positions) && choices.length > 0 && choices.length === positions.length ? { ...spec, choices } : spec;
}

function checkKnown(context: Context, entity: Entity, spec: FieldSpec, value: Value): Diagnosis | undefined {
  // Every control has these two, and listing their choices takes longer than the rest of its check.
  if (spec.type === 'kind' && value === entity.kind?.name) return undefined;
  if (spec.type === 'position' && asTexts(entity.fields.get('positions')).some((name) => name === value))
    return undefined;
  const fault = faultOf(withChoices(context, entity, spec), value);
  if (!fault) return undefined;
  const message = `${spec.key} of ${named(context, entity)} is ${showValue(value)}, but must be ${fault.expected}.`;
  // The simulator takes nan and inf for its numbers, so they are only a doubt there.
  if (spec.simulator && spec.type === 'number' && typeof value === 'number')
    return warning(fault.code, message, fault.remedy);
  return error(fault.code, message + consequence(context, entity, spec, value), fault.remedy);
}

/** Each field by itself: present, known, and of the right type. */
export function* checkFields(context: Context, entity: Entity): Generator<Finding> {
  // A kind that is absent or cannot be found is an error by itself, and its keys are not to blame.
  const needsKind = entity.specs.get('kind')?.required || entity.fields.has('kind') || lostItsTemplate(entity);
  const kindUnknown = !entity.kind && Boolean(needsKind || entity.control || entity.fields.get('control'));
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
    if (!required || entity.fields.has(spec.key) || lostItsTemplate(entity)) continue;
    if ([...entity.fields.keys()].some((key) => isBelow(spec.key, key) || isBelow(key, spec.key))) continue;
    const who = spec.key === 'name' ? `This ${entity.type}` : capitalised(named(context, entity));
    const message = `${who} has no ${spec.key}.${consequence(context, entity, spec)}`;
    yield finding(
      context,
      entity,
      spec.key,
      error('missing-key', message, `Add ${spec.key}: ${expectedOf(withChoices(context, entity, spec))}.`),
    );
  }

  if (entity.type === 'template') return;
  const { kind, fields } = entity;
  const control = context.view.entity(entity.control ?? '');
  const linked = (key: string, holder = entity): Entity | undefined => linkedBy(context.view, holder, key);
  const complaints = [
    ...(control ? [] : (kind?.checkLinked?.(fields, linked) ?? [])),
    ...(control ? [] : (kind?.check?.(fields) ?? [])),
    ...(entity.type === 'object' ? (kind?.checkPlacement?.(fields, control?.fields ?? fields) ?? []) : []),
  ];
  for (const { field, message, remedy, code = 'bad-value', severity = 'error' } of complaints) {
    const diagnosis = { severity, code, message: `${capitalised(named(context, entity))} ${message}`, remedy };
    yield finding(context, entity, field, diagnosis);
  }
}
