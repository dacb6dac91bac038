import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { describe, expect, test } from 'vitest';
import { differences } from '../differences';
import { revisionsChanged } from '../since';
import { addRevision } from './add';
import { restoreDifference, restoreProject, restoreRevision, revisionFault, writersOf } from './go-back';
import { deleteRevision, renameRevision } from './graph';
import { moveToParent } from './lift';
import { renameTogether } from './rename';
import { invert } from './undo';

const FILES = {
  'Base.toml': [
    `${panelText('Main')}neighbor.left = "Side"\n`,
    objectText('Arm'),
    objectText('Light', 40),
    panelText('Side'),
    objectText('Fan'),
    objectText('Pump', 40),
    '[controls.Arm]\nkind = "toggle"\n',
    '[controls.Fan]\nkind = "toggle"\n',
    '[controls.Light]\nkind = "lamp"\nbind.lit = "Arm.state == 1"\n',
  ].join('\n'),
  'A.rev.toml': `extends = "Base"

[[change]]
control = "Light"
set.bind.lit = "Arm.state == 0"

[[add]]
panel = "Main"
object = "Extra"
set = { pos2d = { x = 1, y = 2 }, texture = "switch.dds" }
`,
  'B.rev.toml': 'extends = "A"\n\n[[change]]\npanel = "Main"\nobject = "Extra"\nset.pos2d.x = 9\n',
};

function project() {
  const designer = new Designer(FILES);
  const { model } = designer;
  const past = model.copy();
  const differing = (name: string) => differences(past.resolve(designer.revision(name)), designer.view(name));
  const find = (revision: string, name: string) => {
    const found = differing(revision).find(({ address }) => address.name === name);
    if (!found) throw new Error(`${name} does not differ.`);
    return found;
  };
  return {
    designer,
    model,
    past,
    left: (name: string) => differing(name).map(({ change, address }) => `${change} ${address.type} ${address.name}`),
    writers: (revision: string, name: string) =>
      writersOf(model, past, designer.revision(revision), find(revision, name)),
    restoreOne: (revision: string, name: string) =>
      designer.edit(restoreDifference(model, past, designer.revision(revision), find(revision, name))),
    renameArm() {
      const arm = designer.view('Base').entity(designer.id('Base', 'Main/Arm'));
      if (arm) designer.edit(renameTogether(model, designer.revision('Base'), arm, 'Master'));
    },
  };
}

describe('the whole project', () => {
  test('can be undone when it takes an addition back out of a parent', () => {
    const { designer, model, past, left } = project();
    const extra = designer.id('A', 'Main/Extra');
    designer.edit(moveToParent(model, designer.revision('A'), [{ entity: extra }], designer.revision('Base')));
    const steps = designer.edit(restoreProject(model, past));
    expect([left('Base'), left('A'), left('B')]).toEqual([[], [], []]);
    designer.edit(invert(model, steps));
    expect(left('Base')).toEqual(['added object Extra']);
  });

  test('can be undone when it brings a parent back', () => {
    const { designer, model, past, left } = project();
    designer.edit(deleteRevision(model, designer.revision('A')));
    const steps = designer.edit(restoreProject(model, past));
    expect(left('B')).toEqual([]);
    designer.edit(invert(model, steps));
    expect([...model.revisions.values()].map(({ name }) => name)).toEqual(['Base', 'B']);
  });

  test('takes back a root that has come on disk, and brings it back with its files', () => {
    const { designer, model, past } = project();
    const names = () => [...model.revisions.values()].map(({ name }) => name);
    designer.folder.put('Other/aft.toml', `${panelText('Aft')}\n${objectText('Hatch')}`);
    designer.editByHand('Other.toml', () => `include = ["Other/aft.toml"]\n\n${panelText('Fore')}`);
    const later = model.copy();
    for (const [state, expected] of [
      [past, ['Base', 'A', 'B']],
      [later, ['Base', 'Other', 'A', 'B']],
    ] as const) {
      designer.edit(restoreProject(model, state));
      designer.export();
      designer.reread();
      expect(names()).toEqual(expected);
    }
    expect(designer.namesOn('Other', 'Aft')).toEqual(['Hatch']);
    expect(designer.errors()).toEqual([]);
  });

  test('says which revisions differ, and not one that overrides the edit', () => {
    const { designer, model, past } = project();
    designer.set('A', 'Main/Extra', { 'pos2d.x': 5 });
    designer.edit(addRevision(model, 'C', [designer.revision('Base')]).changes);
    const listed = revisionsChanged(past, model).map(({ change, revision }) => `${change} ${revision.name}`);
    expect(listed).toEqual(['changed A', 'added C']);
  });
});

describe('one revision', () => {
  test('keeps what it inherits, and follows a rename there', () => {
    const { designer, model, past, renameArm } = project();
    renameArm();
    designer.set('A', 'control:Light', { 'bind.lit': 'Fan.state == 1' });
    designer.remove('A', 'Main/Extra');
    designer.edit(renameRevision(model, designer.revision('A'), 'Z'));
    designer.edit(restoreRevision(model, past, designer.revision('Z')));
    expect(designer.fields('A', 'control:Light')['bind.lit']).toBe('Master.state == 0');
    expect(designer.namesOn('B', 'Main')).toEqual(['Master', 'Light', 'Extra']);
    expect(designer.errors()).toEqual([]);
    expect(designer.export()['A.rev.toml']).toBe(FILES['A.rev.toml'].replace('Arm.', 'Master.'));
  });

  test('takes a rename back in those that inherit from it too', () => {
    const { designer, model, past, renameArm, left } = project();
    renameArm();
    designer.set('A', 'Main/Extra', { 'pos2d.y': 7 });
    designer.edit(restoreRevision(model, past, designer.revision('Base')));
    expect([left('Base'), left('A')]).toEqual([[], ['changed object Extra']]);
    expect(designer.errors()).toEqual([]);
  });

  test('says why it cannot be restored by itself', () => {
    const { designer, model, past } = project();
    designer.edit(addRevision(model, 'C', [designer.revision('Base')]).changes);
    designer.edit(deleteRevision(model, designer.revision('A')));
    expect(['Base', 'B', 'C'].map((name) => revisionFault(model, past, designer.revision(name)))).toEqual([
      'Base itself has not been edited since.',
      'B inherited from A, which has been deleted since.',
      'C did not exist then.',
    ]);
  });
});

describe('one difference', () => {
  test('is taken back where it was made, and the others stay', () => {
    const { designer, left, writers, restoreOne } = project();
    designer.set('Base', 'Main/Arm', { 'pos2d.x': 99 });
    designer.set('Base', 'Main/Light', { 'pos2d.x': 77 });
    expect(writers('B', 'Arm')).toEqual([designer.revision('Base')]);
    restoreOne('B', 'Arm');
    expect([left('Base'), left('B')]).toEqual([['changed object Light'], ['changed object Light']]);
  });

  test('keeps a renamed object with its control', () => {
    const { designer, left, restoreOne, renameArm } = project();
    renameArm();
    restoreOne('Base', 'Master');
    expect(left('A')).toEqual([]);
    expect(designer.export()).not.toHaveProperty(['Base.toml']);
  });

  test('brings a panel back with its objects and their controls, even after an export', () => {
    const { designer, left, restoreOne } = project();
    designer.remove('Base', 'Side');
    designer.export();
    restoreOne('Base', 'Side');
    expect(left('Base')).toEqual(['changed panel Main']);
    restoreOne('Base', 'Main');
    expect(designer.export()['Base.toml']).toBe(FILES['Base.toml']);
  });

  test('removes an addition with its control, and takes back a removal', () => {
    const { designer, left, restoreOne } = project();
    designer.add('A', 'Main', 'New', {}, { kind: 'toggle' });
    designer.remove('A', 'Side/Pump');
    restoreOne('A', 'New');
    restoreOne('A', 'Pump');
    expect(left('A')).toEqual([]);
    expect(designer.export()).not.toHaveProperty(['A.rev.toml']);
  });
});
