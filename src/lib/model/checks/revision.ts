import { setMissions, setParents } from '../edits/graph';
import { ENTITY_FIELDS } from '../entity-fields';
import { danglingName, type Id } from '../ids';
import { flownFrom, namersByMission } from '../missions';
import type { Model } from '../model';
import { didYouMean, fix, nearest, type Finding, type Fix } from '../problems';
import { revisionName, revisionNamed, rootOf, type Revision } from '../revisions';
import { foldPath } from '../textures';
import { asText, asValue, showValue } from '../value';
import { error, warning } from './context';
import { faultOf } from './values';

/** Without another parent, the child falls back on its root, or on the project's only one. */
function cutLink(model: Model, child: Id, parent: Id): Fix[] {
  const all = [...model.revisions.values()];
  const { name = '', parents = [], lineage = [] } = model.revisions.get(child) ?? {};
  const roots = all.filter(({ isRoot }) => isRoot);
  const root = roots.find(({ id }) => lineage.includes(id)) ?? (roots.length === 1 ? roots[0] : undefined);
  const others = parents.filter((id) => id !== parent);
  if (others.length > 0)
    return [
      fix(`Take ${revisionName(model.revisions, parent)} out of ${name}`, () => setParents(model, child, others)),
    ];
  return root ? [fix(`Let ${name} extend ${root.name}`, () => setParents(model, child, [root.id]))] : [];
}

/** Reported at each revision after the first that names the mission. */
function* checkMissions({ revisions }: Model, revision: Revision): Generator<Finding> {
  const root = rootOf(revisions, revision.id);
  if (!root || revision.missions.length === 0) return;
  for (const [mission, [first, ...later]] of namersByMission(flownFrom(revisions, root))) {
    if (!first || !later.some(({ id }) => id === revision.id)) continue;
    const message = `${first.name} and ${revision.name} both name the mission "${mission}", so the index of missions leaves it out.`;
    const without = ({ missions }: Revision): string[] => missions.filter((other) => other !== mission);
    yield {
      ...warning('duplicate-mission', message, 'Take it out of one of them.'),
      ...{ origin: revision.id, entity: revision.id, field: 'missions', subject: mission },
      fixes: [first, revision].map((each) =>
        fix(`Take it out of ${each.name}`, () => setMissions(each.id, without(each))),
      ),
    };
  }
}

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

  yield* checkMissions(model, revision);

  for (const parent of revision.parents.filter((candidate) => !revisions.has(candidate))) {
    const names = [...revisions.values()].filter(({ lineage }) => !lineage.includes(id)).map((other) => other.name);
    const meant = revisionNamed(revisions, nearest(nameOf(parent), names) ?? '');
    const remedy = `${didYouMean(nameOf(parent), names)}A revision's id is its path below the panel root, without the ending. A root needs [[panels]] or include.`;
    const instead = revision.parents.map((each) => (each === parent && meant ? meant.id : each));
    yield {
      ...error('unknown-revision', `${name} extends "${nameOf(parent)}", but there is no such revision.`, remedy),
      ...spot,
      subject: nameOf(parent),
      fixes: meant ? [fix(`Extend ${meant.name}`, () => setParents(model, id, instead))] : [],
    };
  }

  if (revision.cycle) {
    const { cycle } = revision;
    const message = `${name} inherits from itself: ${cycle.map(nameOf).join(' extends ')}.`;
    const fixes = cycle.slice(1).flatMap((parent, index) => cutLink(model, cycle[index] ?? '', parent));
    yield { ...error('revision-cycle', message, 'Take one of these out of its child’s extends.'), ...spot, fixes };
  }

  const roots = revision.lineage.filter((ancestor) => revisions.get(ancestor)?.isRoot);
  if (roots.length > 1) {
    const message = `The parents of ${name} lead to different roots: ${roots.map(nameOf).join(' and ')}.`;
    yield { ...error('revision-conflict', message, 'Extend revisions of one root only.'), ...spot };
  }

  // `extends` takes a derived revision before a root of that name, so the root's children would change parents. One
  // without children is only in the way of the build, and is caught there, as `output-clash`.
  const all = [...revisions.values()];
  const twin = all.find((other) => foldPath(other.file) === foldPath(revision.file));
  const isHidden = (root: Revision): boolean =>
    root.isRoot && foldPath(root.name) === foldPath(name) && all.some(({ parents }) => parents.includes(root.id));
  if ((twin && twin.id !== id) || (!revision.isRoot && all.some(isHidden))) {
    yield {
      ...error('duplicate-name', `Two revisions are called ${name}.`, 'Rename or delete one of them.'),
      ...spot,
      field: 'name',
    };
  }
}
