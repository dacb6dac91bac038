import { ENTITY_FIELDS } from '../entity-fields';
import { danglingName } from '../ids';
import type { Model } from '../model';
import { didYouMean, type Finding } from '../problems';
import type { Revision } from '../revisions';
import { foldPath } from '../textures';
import { asText, asValue, showValue } from '../value';
import { error } from './context';
import { faultOf } from './values';

/** A revision's own fields, and its place among the others. */
export function* checkRevision(model: Model, revision: Revision): Generator<Finding> {
  const { revisions } = model;
  const { id, name } = revision;
  const spot = { origin: id, entity: id, field: 'extends' };
  const nameOf = (other: string): string => danglingName(other) ?? asText(model.get(other, other, 'name')) ?? '';

  for (const spec of ENTITY_FIELDS.revision) {
    const value = asValue(model.get(id, id, spec.key));
    const fault = value === undefined ? undefined : faultOf(spec, value);
    if (!fault) continue;
    const message = `${spec.key} of ${name} is ${showValue(value)}, but must be ${fault.expected}.`;
    yield { ...error(fault.code, message, fault.remedy), ...spot, field: spec.key };
  }

  for (const parent of revision.parents.filter((candidate) => !revisions.has(candidate))) {
    const suggestion = didYouMean(
      nameOf(parent),
      [...revisions.values()].filter((other) => other !== revision).map((other) => other.name),
    );
    const remedy = `${suggestion}A revision's id is its path below the panel root, without the ending. A root needs [[panels]] or include.`;
    yield {
      ...error('unknown-revision', `${name} extends "${nameOf(parent)}", but there is no such revision.`, remedy),
      ...spot,
      subject: nameOf(parent),
    };
  }

  if (revision.cycle) {
    const message = `${name} inherits from itself: ${revision.cycle.map(nameOf).join(' extends ')}.`;
    yield { ...error('revision-cycle', message, 'Take one of these out of its child’s extends.'), ...spot };
  }

  const roots = revision.lineage.filter((ancestor) => revisions.get(ancestor)?.isRoot);
  if (roots.length > 1) {
    const message = `The parents of ${name} lead to different roots: ${roots.map(nameOf).join(' and ')}.`;
    yield { ...error('revision-conflict', message, 'Extend revisions of one root only.'), ...spot };
  }

  // A derived revision named like a root is caught where it would be built, as `output-clash`.
  const twin = [...revisions.values()].find((other) => foldPath(other.file) === foldPath(revision.file));
  if (twin && twin.id !== id) {
    yield {
      ...error('duplicate-name', `Two revisions are called ${name}.`, 'Delete one of them.'),
      ...spot,
      field: 'name',
    };
  }
}
