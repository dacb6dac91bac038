import { isFreshName, partFromControl } from '../edits/add';
import type { Entity } from '../entity';
import { typeOf } from '../ids';
import { fix, type Finding } from '../problems';
import { capitalised } from '../words';
import { error, finding, named, warning, type Context } from './context';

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

/**
 * Two git branches that each add a switch both count to the same name. On different panels, git merges the two equal
 * definitions without a word, and leaves two placements of one control.
 */
export function* checkDefaultName(context: Context, entity: Entity): Generator<Finding> {
  const { view } = context;
  const { id, name, control, panel, kind } = entity;
  const stem = kind?.samples?.find((sample) => isFreshName(name, sample.stem))?.stem;
  if (!control || stem === undefined) return;
  const isLinkedByName = (other: Entity | undefined): boolean =>
    other?.control === control && other.name === name && !other.fields.has('control');
  const twins = [...view.model.mentions.named(name)]
    .flatMap((other) => view.entity(other) ?? [])
    .filter(isLinkedByName);
  const first = view.all('panel').find((each) => twins.some((twin) => twin.panel === each.id));
  if (!isLinkedByName(entity) || !first || first.id === panel) return;
  const message = `${capitalised(named(context, entity))} shares its control with the one on "${first.name}". Under a default name, these are probably two that were added apart.`;
  const found = finding(
    context,
    entity,
    'name',
    warning('duplicate-name', message, 'Give it a control of its own, or name the control if it is meant to be one.'),
  );
  yield {
    ...found,
    fixes: [fix('Give it its own control', () => partFromControl(view.model, found.origin, id, stem))],
  };
}
