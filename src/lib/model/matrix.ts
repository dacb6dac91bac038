import { hotspotsOf } from './cockpit/hotspots';
import { differences, isMove, type Difference } from './differences';
import type { Id } from './ids';
import { obtain } from './maps';
import type { Model } from './model';
import type { Revision } from './revisions';

/** How one mission has one control, against the root. A control that has lost all its placements counts as removed. */
export interface Cell {
  readonly state: 'same' | 'absent' | 'added' | 'moved' | 'changed' | 'removed';
  /** The control in this mission, or the root's if it is removed. */
  readonly control?: Id;
  /** Of the control and of its placements. */
  readonly differences: readonly Difference[];
  /** From 1, where the missions of a row differ from the root in several ways. Equal numbers mean equal controls. */
  readonly variant?: number;
}

export interface MatrixRow {
  readonly key: string;
  readonly name: string;
  readonly cells: readonly Cell[];
  readonly differs: boolean;
}

/** One mission's differences from the root by control: the root's id, or for an added one its name after a `+`. */
function byControl(model: Model, root: Id, build: Id): Map<string, Difference[]> {
  const [before, after] = [model.resolve(root), model.resolve(build)];
  const found = differences(before, after);
  const replaced = new Map(found.map((difference) => [difference.after?.id, difference.before?.id]));
  const keyOf = (control: Id): string =>
    before.exists(control) ? control : (replaced.get(control) ?? `+${after.nameOf(control)}`);
  const groups = new Map<string, Difference[]>();
  for (const difference of found) {
    const sides = [difference.before, difference.after];
    const controls = sides.flatMap((entity) => (entity?.type === 'control' ? entity.id : (entity?.control ?? [])));
    // The objects of a removed panel are not listed themselves.
    if (difference.change === 'removed' && difference.before?.type === 'panel')
      controls.push(...before.objectsOf(difference.before.id).flatMap(({ control }) => control ?? []));
    if (difference.change === 'removed' && difference.before?.type === 'cockpit')
      controls.push(...hotspotsOf(before, difference.before).flatMap(({ control }) => control ?? []));
    for (const key of new Set(controls.map(keyOf))) obtain(groups, key, () => []).push(difference);
  }
  return groups;
}

function cellOf(model: Model, root: Id, build: Id, key: string, found: readonly Difference[] = []): Cell {
  const isInRoot = !key.startsWith('+');
  const own = found.find(({ address }) => address.type === 'control');
  const control = own?.after?.id ?? (isInRoot ? key : undefined);
  const cell = (state: Cell['state']): Cell => ({ state, control, differences: found });
  if (found.length === 0) return cell(isInRoot ? 'same' : 'absent');
  if (!isInRoot) return cell('added');
  const isPlaced = (revision: Id, id: Id): boolean => {
    const view = model.resolve(revision);
    return view.placementsOf(id).length > 0 || view.all('hotspot').some((hotspot) => hotspot.control === id);
  };
  if (own?.change === 'removed' || (isPlaced(root, key) && !isPlaced(build, control ?? key))) return cell('removed');
  return cell(found.every(isMove) ? 'moved' : 'changed');
}

function withVariants(cells: readonly Cell[]): Cell[] {
  const signatures = cells.map(({ state, differences: found }) =>
    ['added', 'moved', 'changed'].includes(state)
      ? JSON.stringify(found.map(({ change, address, fields }) => [change, address, fields]))
      : undefined,
  );
  const distinct = [...new Set(signatures.filter((signature) => signature !== undefined))];
  return cells.map((cell, index) => ({
    ...cell,
    variant: (distinct.length > 1 && distinct.indexOf(signatures[index] ?? '') + 1) || undefined,
  }));
}

/** Every control that any of the builds has, by name, with a cell for each build. */
export function controlMatrix(model: Model, root: Id, builds: readonly Revision[]): MatrixRow[] {
  const columns = builds.map(({ id }) => ({ id, groups: byControl(model, root, id) }));
  const names = new Map(
    model
      .resolve(root)
      .all('control')
      .map(({ id, name }) => [id, name]),
  );
  for (const key of columns.flatMap(({ groups }) => [...groups.keys()]))
    if (!names.has(key)) names.set(key, key.slice(1));
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...names]
    .map(([key, name]): MatrixRow => {
      const cells = withVariants(columns.map(({ id, groups }) => cellOf(model, root, id, key, groups.get(key))));
      return { key, name, cells, differs: cells.some(({ state }) => state !== 'same') };
    })
    .sort((a, b) => compare(a.name, b.name));
}
