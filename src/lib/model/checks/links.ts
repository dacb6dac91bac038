import type { Entity } from '../entity';
import type { FieldSpec } from '../fields';
import { typeOf, type EntityType } from '../ids';
import { didYouMean, type Finding, type ProblemCode } from '../problems';
import { capitalised } from '../words';
import { checkBinding } from './bindings';
import { error, finding, named, namesOf, warning, type Context } from './context';
import { isDropped } from './panels';

const UNKNOWN: Partial<Record<EntityType, ProblemCode>> = {
  panel: 'unknown-neighbor',
  control: 'unknown-control',
  template: 'unknown-template',
  system: 'unknown-system',
};

function* checkLink(
  context: Context,
  entity: Entity,
  { key }: FieldSpec,
  type: EntityType,
  name: string,
): Generator<Finding> {
  const target = context.view.entity(context.view.find(type, name) ?? '');
  const code = UNKNOWN[type] ?? 'bad-value';
  const subject = (): string => `${key} of ${named(context, entity)} names "${name}"`;
  if (!target) {
    const remedy = `${didYouMean(name, namesOf(context, [type]))}Name an existing ${type}, or remove the key.`;
    yield finding(context, entity, key, error(code, `${subject()}, but there is no such ${type}.`, remedy), name);
  } else if (type === 'system' && target.kind && !target.kind.isNode) {
    yield finding(
      context,
      entity,
      key,
      error(code, `${subject()}, a ${target.kind.name}, which nothing can be wired to.`, 'Name a battery or a bus.'),
      name,
    );
  } else if (type === 'panel' && isDropped(context, target)) {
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
    if (spec.type === 'expression') yield* checkBinding(context, entity, key, value);
  }
}

export function* checkName(context: Context, entity: Entity): Generator<Finding> {
  const { view } = context;
  const twins = view.findAll(entity.type, entity.name, entity.panel);
  // Bindings name controls and systems alike.
  if (entity.type === 'system') twins.unshift(...view.findAll('control', entity.name));
  if (twins.length < 2) return;
  // The one that took the name last is at fault, which in a derived revision need not be the later one.
  const first = twins.reduce((a, b) => (view.depthOf(b, 'name') < view.depthOf(a, 'name') ? b : a));
  if (first === entity.id) return;
  const effect =
    entity.type === 'panel' && context.target === 'nassp'
      ? ' The simulator drops one, or links to the wrong panels.'
      : typeOf(first) !== entity.type
        ? ' Bindings could not tell it from the control.'
        : '';
  const message = `${capitalised(named(context, entity))} has a name that is already taken.${effect}`;
  yield finding(context, entity, 'name', error('duplicate-name', message, 'Rename or remove one of the two.'));
}
