import { Checker } from '$lib/model/checks/checker';
import { checkMechanics } from '$lib/model/checks/mechanics';
import { differences } from '$lib/model/differences';
import { addObject } from '$lib/model/edits/add';
import { deleteRevision, duplicateRevision, renameRevision, setAbstract, setParents } from '$lib/model/edits/graph';
import { moveToParent } from '$lib/model/edits/lift';
import { ownKeys, type Piece } from '$lib/model/edits/pieces';
import { applyEdit, editable, entriesOf } from '$lib/model/edits/rebind';
import { restoreEntities } from '$lib/model/edits/restore';
import { applyToMissions, homesFor } from '$lib/model/edits/share';
import { EXISTS } from '$lib/model/keys';
import type { Change, Model } from '$lib/model/model';
import { isError } from '$lib/model/problems';
import { Textures } from '$lib/model/textures';
import { expect } from 'vitest';
import type { Desk } from './edits';

function after(model: Model, changes: readonly Change[]) {
  const copy = model.copy();
  applyEdit(editable(copy), changes);
  return copy;
}

function reportsOf(model: Model) {
  return new Checker(model, { target: 'standalone', textures: new Textures(), checkMechanics }).reports();
}

function somePieces({ dice, model, revision }: Desk): Piece[] {
  const entries = model.revisions.get(revision)?.isRoot ? [] : entriesOf(model, revision);
  return dice
    .shuffled(entries)
    .slice(0, dice.int(1, 2))
    .map(([entity]) => ({
      entity,
      keys: dice.chance(0.5) ? undefined : dice.some(ownKeys(model, revision, entity), 0.6),
    }));
}

/** Moving a change elsewhere never alters the revision that it came from, unless that has errors. */
function expectSourceUnchanged({ model, revision }: Desk, changes: readonly Change[]) {
  const moved = after(model, changes);
  const isFaulty = (state: Model) => reportsOf(state).some((r) => isError(r) && r.revisions.includes(revision));
  if (isFaulty(model) || isFaulty(moved)) return changes;
  const found = differences(model.resolve(revision), moved.resolve(revision));
  const real = found.filter(({ fields }) => fields.some(({ key }) => key !== 'index'));
  expect(
    real.map(({ change, address, fields }) => ({ change, address, fields })),
    'the source looks as it did',
  ).toEqual([]);
  return changes;
}

/** Edits whose purpose is to change revisions other than the open one and its descendants. */
export const FAR_REACHING_EDITS = {
  moveToParent: (desk: Desk) => {
    const { dice, model, revision } = desk;
    const ancestor = dice.pickIfAny(model.revisions.get(revision)?.lineage.slice(0, -1) ?? []);
    return ancestor ? expectSourceUnchanged(desk, moveToParent(model, revision, somePieces(desk), ancestor)) : [];
  },
  applyToMissions: (desk: Desk) => {
    const { dice, model, revision } = desk;
    const builds = [...model.revisions.values()].filter(({ isRoot, abstract }) => !isRoot && !abstract);
    const missions = dice.some(builds, 0.5).map(({ id }) => id);
    const into = homesFor(model, revision, missions)[0]?.id ?? { name: `LM/Shared${model.layers.size}` };
    return expectSourceUnchanged(desk, applyToMissions(model, revision, somePieces(desk), missions, into).changes);
  },
  remedy: ({ dice, model }: Desk) => {
    const settled = ['orphan-change', 'revision-conflict'];
    const offered = reportsOf(model).filter(({ code }) => settled.includes(code));
    const labels = offered.flatMap(({ fixes = [] }) => fixes).sort((a, b) => a.label.localeCompare(b.label));
    return dice.pickIfAny(labels)?.changes ?? [];
  },
};

export const GRAPH_EDITS = {
  ...FAR_REACHING_EDITS,
  reparent: ({ dice, model, revision }: Desk) => {
    const others = [...model.revisions.keys()].filter((id) => id !== revision);
    return setParents(model, revision, dice.shuffled(others).slice(0, dice.int(1, 3)));
  },
  renameRevision: ({ dice, model, revision }: Desk) =>
    renameRevision(model, revision, dice.pick(['LM/Größe', 'Other/LM 12', 'LM/LM10', 'LM/LM11', 'LM/Spare'])),
  duplicateRevision: ({ model, revision }: Desk) => {
    const { id, changes } = duplicateRevision(model, revision, `LM/Copy${model.layers.size}`);
    const both = after(model, changes);
    expect(differences(both.resolve(revision), both.resolve(id)), 'a duplicate is equal').toEqual([]);
    return changes;
  },
  deleteRevision: ({ model, revision }: Desk) => deleteRevision(model, revision),
  toggleAbstract: ({ model, revision }: Desk) => {
    const { isRoot, abstract } = model.revisions.get(revision) ?? {};
    return isRoot ? [] : setAbstract(revision, !abstract);
  },
  restore: ({ dice, model, revision }: Desk) => {
    const removed = entriesOf(model, revision).filter(([, record]) => record.get(EXISTS) === 'removed');
    const ids = dice.some(removed, 0.7).map(([id]) => id);
    return restoreEntities(model, revision, ids);
  },
  /** Under a name that other revisions are likely to use as well. */
  addCommon: ({ dice, model, revision }: Desk) => {
    const fields = { name: 'Common', 'pos2d.x': dice.pick([5, 9]), 'pos2d.y': 0, width: 16, height: 16 };
    const [panel] = model.resolve(revision).all('panel');
    return panel ? addObject(model, revision, panel.id, fields, { kind: 'breaker' }).changes : [];
  },
};
