import { PINS } from '../cockpit/fields';
import { setFields } from '../edits/set';
import type { Entity } from '../entity';
import { PORTS, type FieldSpec } from '../fields';
import { typeOf, type EntityType } from '../ids';
import { isBelow } from '../keys';
import { didYouMean, fix, type Finding, type ProblemCode } from '../problems';
import { checkBinding } from './bindings';
import { error, finding, named, namesOf, warning, type Context } from './context';
import { isDropped } from './panels';

const UNKNOWN: Partial<Record<EntityType, ProblemCode>> = {
  panel: 'unknown-neighbor',
  control: 'unknown-control',
  template: 'unknown-template',
  system: 'unknown-system',
  font: 'unknown-font',
  cockpit: 'unknown-cockpit',
};

function* checkLink(
  context: Context,
  entity: Entity,
  { key, port, required }: FieldSpec,
  type: EntityType,
  name: string,
): Generator<Finding> {
  const target = context.view.entity(context.view.find(type, name) ?? '');
  const isNeighbor = type === 'panel' && entity.type !== 'cockpit';
  const code = type === 'panel' && !isNeighbor ? 'unknown-panel' : (UNKNOWN[type] ?? 'bad-value');
  const subject = (): string => `${key} of ${named(context, entity)} names "${name}"`;
  if (!target) {
    const remedy = `${didYouMean(name, namesOf(context, [type]))}Name an existing ${type}${required ? '' : ', or remove the key'}.`;
    const found = finding(
      context,
      entity,
      key,
      error(code, `${subject()}, but there is no such ${type}.`, remedy),
      name,
    );
    const { model, lineage } = context.view;
    // A pin is nothing without its panel.
    const pin = key.startsWith(`${PINS}.`) ? key.slice(0, key.lastIndexOf('.')) : undefined;
    const keys = pin === undefined ? [key] : [...entity.fields.keys()].filter((other) => isBelow(other, pin));
    const unlink = fix(pin === undefined ? 'Remove the link' : 'Remove the pin', () =>
      setFields(
        model,
        lineage.at(-1) ?? '',
        [entity.id],
        keys.map((each) => [each, undefined]),
      ),
    );
    // A slip is better corrected than removed.
    const wasThere = [...model.mentions.named(name)].some((id) => typeOf(id) === 'panel');
    yield type === 'panel' && wasThere ? { ...found, fixes: [unlink] } : found;
  } else if (port && target.kind && !target.kind.ports?.includes(port)) {
    const message = `${subject()}, a ${target.kind.name}, which it cannot be wired to.`;
    yield finding(context, entity, key, error(code, message, `Name ${PORTS[port]}.`), name);
  } else if (isNeighbor && isDropped(context, target)) {
    // The panel's own error is the cause, and one is enough.
    const message = `${subject()}, which the simulator drops, so the link is empty there.`;
    yield finding(context, entity, key, warning(code, message, `Mend the errors of "${name}".`), name);
  }
}

/** Every name that an entity refers to. */
export function* checkLinks(context: Context, entity: Entity): Generator<Finding> {
  for (const [key, value] of entity.fields) {
    const spec = entity.specs.get(key);
    if (typeof value !== 'string' || !spec) continue;
    const meansNone = value === '' && (key === 'control' || key === 'template');
    if (spec.refersTo && !meansNone) yield* checkLink(context, entity, spec, spec.refersTo, value);
    if (spec.type === 'expression') yield* checkBinding(context, entity, spec, value);
  }
}
