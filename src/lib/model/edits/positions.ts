import type { Entity } from '../entity';
import { renamePositions } from '../expression';
import type { Id } from '../ids';
import { positionsOf } from '../positions';
import { reachOf } from '../revisions';
import type { Value } from '../value';
import { holdersOf, type Draft } from './draft';
import { setField } from './field';

/** The new name of each position that has kept its number, and lost its name to one that is new. */
function renamedPositions(before: readonly string[], after: readonly string[]): Map<string, string> {
  return new Map(
    before.flatMap((old, index): [string, string][] => {
      const name = after[index];
      return name !== undefined && !after.includes(old) && !before.includes(name) ? [[old, name]] : [];
    }),
  );
}

function carryIntoRevision(
  draft: Draft,
  revision: Id,
  writer: Id,
  control: Id,
  names: ReadonlyMap<string, string>,
): void {
  const { model } = draft;
  const view = model.resolve(writer);
  if (!view.exists(control) || view.depthOf(control, 'positions') > view.lineage.indexOf(revision)) return;
  const ancestors = view.lineage.map((ancestor) => model.resolve(ancestor).nameOf(control));
  const users = new Set([control, ...[...new Set(ancestors)].flatMap((name) => [...model.mentions.referrers(name)])]);
  for (const user of [...users].flatMap((id) => view.entity(id) ?? [])) {
    for (const [key, value] of user.written) {
      // A descendant inherits the new text, unless it has one of its own.
      if (typeof value !== 'string' || (writer !== revision && view.originOf(user.id, key) !== writer)) continue;
      const type = user.specs.get(key)?.type;
      const own = type === 'position' && user.id === control ? names.get(value) : undefined;
      const renamed = type === 'expression' ? renamePositions(value, view.nameOf(control), names) : (own ?? value);
      if (renamed === value) continue;
      if (writer === revision) setField(draft, writer, user, key, renamed);
      else draft.put(writer, user.id, key, renamed);
    }
  }
}

/** A position that is renamed stays the default, and the bindings that test for it go on doing so. */
export function followPositions(
  draft: Draft,
  revision: Id,
  entity: Entity,
  values: ReadonlyMap<string, Value | undefined>,
): void {
  const names = renamedPositions(positionsOf(entity.fields), positionsOf(values));
  for (const holder of names.size > 0 ? holdersOf(draft.model, revision, entity.id) : []) {
    for (const { id } of reachOf(draft.model.revisions, holder)) carryIntoRevision(draft, holder, id, entity.id, names);
  }
}
