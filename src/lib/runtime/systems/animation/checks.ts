import type { Complaint } from '$lib/model/catalog';
import type { Entity } from '$lib/model/entity';
import { MOVING_PARTS, partKey, partsOf } from '$lib/model/parts';
import { didYouMean } from '$lib/model/problems';
import { asNumbers, isList, type Fields } from '$lib/model/value';
import { NEEDS } from './fields';
import { movesOf, turnTowards, type Move, type Vector } from './moves';

/** Gives the entity that a key refers to: of the animation that is being checked, or of another. */
type Linked = (key: string, holder?: Entity) => Entity | undefined;

const NEEDED_KEY: Record<string, string> = { rotate: 'angle_deg', translate: 'by', scale: 'factor' };

function bad(field: string, message: string, remedy: string): Complaint {
  return { field, message, remedy, code: 'bad-animation' };
}

function* checkMove(name: string, own: Fields, { type, axis, span }: Move): Generator<Complaint> {
  const at = (key: string): string => partKey(MOVING_PARTS, name, key);
  const count = (key: string): number | undefined =>
    isList(own.get(key)) ? asNumbers(own.get(key)).length : undefined;
  for (const key of ['origin', 'by', 'factor'])
    if (![undefined, 2, 3].includes(count(key)))
      yield bad(at(key), `has ${count(key)} numbers in the ${key} of "${name}".`, 'Write [x, y] or [x, y, z].');
  if ((count('axis') ?? 3) !== 3 || Math.hypot(...axis) < 1e-6)
    yield bad(
      at('axis'),
      `has an axis for "${name}" that is no direction.`,
      'Write three numbers that are not all 0, such as [0, 0, 1].',
    );
  if ((count('span') ?? 2) !== 2 || !(span[0] >= 0 && span[0] < span[1] && span[1] <= 1))
    yield bad(
      at('span'),
      `has an impossible span for "${name}".`,
      'Write two rising states from 0 to 1, such as [0, 0.5].',
    );
  const needed = NEEDED_KEY[type];
  if (needed && !own.has(needed))
    yield bad(at([...own.keys()][0] ?? 'type'), `does not say how far "${name}" is to ${type}.`, `Add ${needed}.`);
}

export function pointingOf(fields: Fields): Vector {
  const [x = 0, y = -1, z = 0] = asNumbers(fields.get('facing'));
  return [x, y, z];
}

export function trackerOf(moves: ReadonlyMap<string, Move>): Move | undefined {
  return [...moves.values()].find(({ type, degrees }) => type === 'rotate' && degrees !== 0);
}

export function checkAnimation(fields: Fields): Complaint[] {
  const moves = movesOf(fields);
  const complaints = [...partsOf(fields, MOVING_PARTS)].flatMap(([name, own]) => [
    ...checkMove(name, own, moves.get(name) as Move),
  ]);
  for (const [name, own] of partsOf(fields, NEEDS))
    if (!own.has('animation'))
      complaints.push(
        bad(
          partKey(NEEDS, name, [...own.keys()][0] ?? ''),
          `does not say which animation "${name}" waits for.`,
          'Add animation.',
        ),
      );
  if (fields.get('mode') !== 'track' || complaints.length > 0) return complaints;
  const [tracker, points] = [trackerOf(moves), pointingOf(fields)];
  if (!tracker)
    return [bad('mode', 'is to track a direction, and has no part that rotates.', 'Add one, with an angle.')];
  if (turnTowards(tracker.axis, points, points) !== undefined) return [];
  return [
    bad('facing', 'faces along its own axis, so turning changes nothing.', 'Make facing a direction across the axis.'),
  ];
}

/** Follows each part's parents, through other animations too. */
export function checkParents(fields: Fields, linked: Linked): Complaint[] {
  return [...movesOf(fields).keys()].flatMap((first) => {
    const [field, passed] = [partKey(MOVING_PARTS, first, 'parent'), new Set<string>()];
    let holder: Entity | undefined;
    for (let name = first; ;) {
      const { parent, parentAnimation } = movesOf(holder?.fields ?? fields).get(name) ?? {};
      const key = partKey(MOVING_PARTS, name, 'parent_animation');
      if (parent === undefined)
        return parentAnimation && passed.size === 0
          ? bad(key, `does not say which part carries "${first}".`, 'Add parent.')
          : [];
      if (parentAnimation !== undefined) holder = linked(key, holder);
      if (parentAnimation !== undefined && !holder?.kind?.ports?.includes('animation')) return [];
      const [names, where] = [
        [...movesOf(holder?.fields ?? fields).keys()],
        holder?.name ?? String(fields.get('name')),
      ];
      // A fault further up is that part's own.
      if (!names.includes(parent)) {
        const remedy = `${didYouMean(parent, names)}Name one of the parts of ${where}.`;
        return passed.size === 0 ? bad(field, `has "${first}" ride on "${parent}", which does not exist.`, remedy) : [];
      }
      if (parent === first && where === fields.get('name'))
        return bad(field, `has "${first}" ride on itself, through its parents.`, 'Take one of the parents away.');
      if (passed.has(`${where} ${parent}`)) return [];
      passed.add(`${where} ${parent}`);
      name = parent;
    }
  });
}
