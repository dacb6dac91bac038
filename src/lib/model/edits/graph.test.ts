import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { describe, expect, test } from 'vitest';
import { addRevision } from './add';
import { deleteRevision, duplicateRevision, renameRevision, setParents } from './graph';
import { invert } from './undo';

const ROOT = `# The factory's build.\n${panelText('Main')}${objectText('Arm')}[controls.Arm]\nkind = "toggle"\n`;
const ROVER = `# For the rover.
extends = "Base"
missions = ["Apollo 15"]

[[add]]
panel = "Main"
object = "Deploy"
set.pos2d.x = 100
set.pos2d.y = 0
set.texture = "switch.dds"
`;
const LATE = `extends = "Rover" # the last one

# Out of the elbow's way.
[[change]]
panel = "Main"
object = "Deploy"
set.pos2d.x = 150
`;

function project(more: Record<string, string> = {}) {
  const designer = new Designer({ 'Base.toml': ROOT, 'Rover.rev.toml': ROVER, 'Late.rev.toml': LATE, ...more });
  designer.export();
  const { model } = designer;
  const id = (name: string) => designer.revision(name);
  return {
    designer,
    rename: (name: string, to: string) => designer.edit(renameRevision(model, id(name), to)),
    reparent: (name: string, ...parents: string[]) => designer.edit(setParents(model, id(name), parents.map(id))),
    remove: (name: string) => designer.edit(deleteRevision(model, id(name))),
  };
}

describe('renaming a revision', () => {
  test('moves its file and its build, and its children follow', () => {
    const { designer, rename } = project();
    rename('Rover', 'J/Rover');
    expect(designer.export()).toMatchObject({
      'J/Rover.rev.toml': ROVER,
      'Rover.rev.toml': undefined,
      'J/Rover.toml': expect.stringContaining('"Deploy"'),
      'Rover.toml': undefined,
      'Late.rev.toml': LATE.replace('"Rover"', '"J/Rover"'),
    });
  });

  test('moves a root’s entry file with the edits that it has', () => {
    const { designer, rename } = project();
    rename('Base', 'Factory');
    designer.set('Factory', 'Main/Arm', { 'pos2d.x': 11 });
    expect(designer.export()).toMatchObject({
      'Factory.toml': ROOT.replace('x = 10', 'x = 11'),
      'Base.toml': undefined,
    });
  });

  test('lets two swap their names', () => {
    const { designer, rename } = project();
    rename('Rover', 'Spare');
    rename('Late', 'Rover');
    rename('Spare', 'Late');
    expect(designer.export()).toMatchObject({
      'Late.rev.toml': ROVER,
      'Rover.rev.toml': LATE.replace('"Rover"', '"Late"'),
    });
  });

  test('never writes over another file, nor over itself in another letter case', () => {
    const { designer, rename } = project({ 'Notes.toml': 'todo = "paint"\n' });
    expect(() => rename('Rover', 'late')).toThrow('There is already a revision Late.');
    rename('Rover', 'ROVER');
    rename('Base', 'Notes');
    expect(designer.plan().refusals.map(({ code, message }) => `${code}: ${message}`)).toEqual([
      'output-clash: Base.toml cannot become Notes.toml, because Notes.toml is in the way.',
      'output-clash: Rover.rev.toml cannot become ROVER.rev.toml, because Rover.rev.toml is in the way.',
    ]);
  });
});

describe('other parents', () => {
  test('leave an entry without a target as an orphan, which the old ones bind again', () => {
    const { designer, reparent } = project();
    reparent('Late', 'Base');
    expect(designer.errors()).toEqual([
      'orphan-change: Late changes object "Deploy" on "Main", which came from Rover.',
    ]);
    reparent('Late', 'Rover');
    expect([designer.errors(), designer.export()]).toEqual([[], {}]);
  });

  test('that have something at the same address take the entry, as the file would', () => {
    const { designer, reparent } = project({ 'Other.rev.toml': ROVER.replace('y = 0', 'y = 70') });
    reparent('Late', 'Other');
    expect(designer.fields('Late', 'Main/Deploy')).toMatchObject({ 'pos2d.x': 150, 'pos2d.y': 70 });
    expect(designer.export()['Late.rev.toml']).toBe(LATE.replace('"Rover"', '"Other"'));
  });

  test('that rename a control carry the revision’s links and bindings along', () => {
    const { designer, reparent } = project({
      'Renamed.rev.toml': 'extends = "Base"\n[[change]]\ncontrol = "Arm"\nset.name = "Master"\n',
    });
    designer.add('Late', 'Main', 'Light', { 'pos2d.y': 90 }, { kind: 'lamp', 'bind.lit': "Arm == 'UP'" });
    reparent('Late', 'Rover', 'Renamed');
    expect(designer.fields('Late', 'control:Light')['bind.lit']).toBe("Master == 'UP'");
    expect(designer.errors()).toEqual([]);
  });

  test('that add what the revision adds leave it only its differences', () => {
    const { designer, reparent } = project({ 'Other.rev.toml': ROVER.replace('y = 0', 'y = 70') });
    reparent('Other', 'Rover');
    expect(designer.export()['Other.rev.toml']).toMatch(
      /"\]\n\n\[\[change]]\npanel = "Main"\nobject = "Deploy"\nset.pos2d.y = 70\n$/,
    );
  });

  test('that each add one address give one object, until one of them renames it', () => {
    const { designer } = project({ 'Other.rev.toml': ROVER });
    designer.edit(
      addRevision(
        designer.model,
        'Both',
        ['Rover', 'Other'].map((name) => designer.revision(name)),
      ).changes,
    );
    expect([designer.namesOn('Both', 'Main'), designer.errors()]).toEqual([['Arm', 'Deploy'], []]);
    designer.set('Other', 'Main/Deploy', { name: 'Stow' });
    expect([designer.namesOn('Both', 'Main'), designer.errors()]).toEqual([['Arm', 'Deploy', 'Stow'], []]);
    expect(designer.fields('Late', 'Main/Deploy')['pos2d.x']).toBe(150);
  });

  test('are refused if they make a cycle, have two roots, or are none', () => {
    const { reparent } = project({ 'Trainer.toml': panelText('Desk') });
    expect(() => reparent('Rover', 'Late')).toThrow('Late inherits from Rover, so it cannot be its parent too.');
    expect(() => reparent('Late', 'Rover', 'Trainer')).toThrow('different roots: Base and Trainer');
    expect(() => reparent('Late')).toThrow('Late needs at least one parent.');
  });
});

describe('deleting a revision', () => {
  test('hands its children to its parents, and keeps their entries', () => {
    const { designer, remove } = project();
    remove('Rover');
    expect(designer.errors()).toEqual([
      'orphan-change: Late changes object "Deploy" on "Main", which came from Rover.',
    ]);
    const undo = designer.problems('orphan-change')[0].choose('Add it to Late');
    expect(designer.fields('Late', 'Main/Deploy')).toMatchObject({ 'pos2d.x': 150, 'pos2d.y': 0 });
    designer.edit(invert(designer.model, undo));
    designer.problems('orphan-change')[0].choose('Drop the change');
    expect(designer.export()).toMatchObject({
      'Rover.rev.toml': undefined,
      'Rover.toml': undefined,
      'Late.rev.toml': 'extends = "Base" # the last one\n',
    });
  });

  test('can be undone and done again after an export', () => {
    const { designer, remove } = project();
    const steps = remove('Late');
    designer.export();
    designer.reread();
    const undone = designer.edit(invert(designer.model, steps));
    expect(designer.export()['Late.rev.toml']).toBe(LATE);
    designer.edit(invert(designer.model, undone));
    expect(designer.export()).toEqual({ 'Late.rev.toml': undefined, 'Late.toml': undefined });
  });

  test('frees its name at once', () => {
    const { designer, remove } = project();
    remove('Late');
    designer.edit(addRevision(designer.model, 'Late', [designer.revision('Base')]).changes);
    expect(designer.export()['Late.rev.toml']).toBe('extends = "Base"\n');
  });
});

test('a duplicate has the same text without the missions, and is edited apart', () => {
  const { designer } = project();
  designer.edit(duplicateRevision(designer.model, designer.revision('Rover'), 'Twin').changes);
  expect(designer.export()['Twin.rev.toml']).toBe(ROVER.replace(/missions.*\n/, ''));
  designer.set('Twin', 'Main/Deploy', { 'pos2d.y': 5 });
  expect(designer.fields('Rover', 'Main/Deploy')['pos2d.y']).toBe(0);
});
