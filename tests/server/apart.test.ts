// Two people who edit apart, and what their merged work exports as.
import { catalog } from '$lib/catalog';
import { catchUp } from '$lib/collab/rejoin';
import { Checker } from '$lib/model/checks/checker';
import { renameRevision, setParents } from '$lib/model/edits/graph';
import { moveToParent } from '$lib/model/edits/lift';
import { invert } from '$lib/model/edits/undo';
import { merge } from '$lib/model/merge';
import type { Model } from '$lib/model/model';
import { openProject, surroundingsOf } from '$lib/project/project';
import { resolvedJson } from '$lib/project/resolved';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { describe, expect, test } from 'vitest';

type Work = (designer: Designer) => unknown;

const CONTROL = '[controls.Arm]\nkind = "breaker"\n';
const ARM = '[[panels.areas]]\nname = "Arm"\npos2d.x = 10\npos2d.y = 20\nwidth = 8\nheight = 8\n';

/** Both start from the files. The first has saved by the time that the second comes back. */
function apart(files: Record<string, string>, first: Work, second: Work) {
  const designer = new Designer(files);
  const { model } = designer;
  const base = model.copy();
  second(designer);
  const returning = model.copy();
  model.apply(catchUp(model, base));
  first(designer);
  model.apply(merge(base, returning, model));
  return designer;
}

function expectExportAsShown(designer: Designer) {
  const everyRevision = (model: Model) =>
    Object.fromEntries([...model.revisions.values()].map(({ id, name }) => [name, resolvedJson(model.resolve(id))]));
  expect(designer.errors()).toEqual([]);
  designer.export();
  expect(everyRevision(openProject(designer.folder, catalog).snapshot.model)).toEqual(everyRevision(designer.model));
}

const panelsOf = (designer: Designer) =>
  designer
    .view('Base')
    .all('panel')
    .map(({ name }) => name);

describe.each(['first', 'second'])('with the deletion %s', (order) => {
  const FILES = {
    'Base.toml': `include = ["side.toml"]\n${panelText('Main')}neighbor.left = "Side"\n${CONTROL}`,
    'side.toml': panelText('Side') + ARM,
  };
  const dispute = (address: string, edit: Work = (designer) => designer.set('Base', 'Side/Arm', { z: 1 })) => {
    const deletion: Work = (designer) => designer.remove('Base', address);
    return order === 'first' ? apart(FILES, deletion, edit) : apart(FILES, edit, deletion);
  };

  test.each(['Side', 'Side/Arm'])('a kept %s has its file, its links and its control', (address) => {
    const designer = dispute(address);
    expect(designer.errors()).toEqual([expect.stringMatching(/^merge-conflict/)]);
    designer.problems('merge-conflict')[0].choose('Keep it');
    expect(designer.export()).toEqual({ 'side.toml': `${FILES['side.toml']}z = 1\n` });
  });

  test('a link follows the new name of a kept panel', () => {
    const designer = dispute('Side', (other) => other.set('Base', 'Side', { name: 'Left' }));
    expect(designer.errors()).toHaveLength(1);
    expect(designer.fields('Base', 'Main')['neighbor.left']).toBe('Left');
  });

  test.each(['Side', 'Side/Arm'])('what was kept with %s goes with it after all', (address) => {
    const designer = dispute(address);
    designer.problems('merge-conflict')[0].choose('Delete it');
    expect(designer.view('Base').all('control')).toEqual([]);
    expectExportAsShown(designer);
  });
});

describe('the lists of files', () => {
  const FILES = {
    'Base.toml': `include = ["a.toml", "b.toml"]\n${panelText('Main')}`,
    'a.toml': panelText('A'),
    'b.toml': panelText('B'),
  };

  test('take two people’s deletions without a conflict', () => {
    const designer = apart(
      FILES,
      (ann) => ann.remove('Base', 'A'),
      (bob) => bob.remove('Base', 'B'),
    );
    expectExportAsShown(designer);
    expect(designer.folder.text('Base.toml')).toBe(`definitions = ["a.toml", "b.toml"]\n${panelText('Main')}`);
  });

  test('include a file again, in its place, when its panel comes back after an export', () => {
    const designer = new Designer(FILES);
    const steps = designer.remove('Base', 'A');
    const exported = designer.model.copy();
    designer.export();
    designer.model.apply(merge(exported, designer.project.snapshot.model, designer.model));
    designer.edit(invert(designer.model, steps));
    expect(designer.export()).toEqual({ 'Base.toml': FILES['Base.toml'], 'a.toml': FILES['a.toml'] });
  });

  test('a panel that outlives its file’s listing shows where it will be written', () => {
    const designer = new Designer(FILES);
    designer.set('Base', 'A', { fov_override: 50 });
    designer.folder.files.delete('a.toml');
    designer.editByHand('Base.toml', (text) => text.replace('"a.toml", ', ''));
    designer.problems('merge-conflict')[0].choose('Keep it');
    expect(panelsOf(designer)).toEqual(['B', 'A', 'Main']);
    expectExportAsShown(designer);
  });
});

describe('two roots that share a file', () => {
  const FILES = {
    'Base.toml': `include = ["side.toml"]\n${panelText('Main')}`,
    'Twin.toml': `include = ["side.toml"]\n${panelText('Other')}`,
    'side.toml': panelText('Side') + objectText('Arm'),
  };

  test.each([
    ['Keep 1', 1],
    ['Take 2', 2],
  ])('settle a conflict together, with "%s"', (label, z) => {
    const designer = apart(
      FILES,
      (ann) => ann.set('Base', 'Side/Arm', { z: 1 }),
      (bob) => bob.set('Twin', 'Side/Arm', { z: 2 }),
    );
    designer.problems('merge-conflict')[1].choose(label);
    expect(designer.fields('Base', 'Side/Arm').z).toBe(z);
    expectExportAsShown(designer);
  });

  describe.each(['Take Base’s', 'Take Twin’s'])('are at odds until "%s"', (label) => {
    test.each([
      ['Side/Arm', 'pos2d.x', 99],
      ['Side/Arm', '$exists', 'deleted'],
      ['Side', '$exists', 'deleted'],
    ])('where only one has %s with %s = %s', (address, field, value) => {
      const designer = new Designer(FILES);
      const checker = new Checker(designer.model, surroundingsOf(designer.project));
      designer.model.onChange((impact) => checker.update(impact));
      const shown = () => checker.reports().filter(({ code }) => code === 'merge-conflict');
      expect(shown()).toEqual([]);
      const ids = [designer.id('Twin', address), ...(address === 'Side' ? [designer.id('Twin', 'Side/Arm')] : [])];
      designer.edit(ids.map((entity) => ({ revision: designer.revision('Twin'), entity, field, value })));
      expect(shown().map(({ message }) => message)).toEqual([expect.stringContaining('both read it from side.toml')]);
      designer.problems('merge-conflict')[0].choose(label);
      expect(shown()).toEqual([]);
      expectExportAsShown(designer);
    });
  });
});

test('unknown keys are written alike, in whatever order they arrived', () => {
  const [ann, bob] = [
    { pin: 1, plug: 2 },
    { plug: 2, pin: 1 },
  ].map((values) => {
    const designer = new Designer({ 'Base.toml': panelText('Main'), 'A.rev.toml': 'extends = "Base"\n' });
    designer.set('A', 'Main', values);
    return designer.export();
  });
  expect(ann).toEqual(bob);
});

describe('revisions, ids and addresses', () => {
  const FILES = {
    'Base.toml': panelText('Main'),
    'A.rev.toml': 'extends = "Base"\n',
    'B.rev.toml': 'extends = "Base"\n',
    'Both.rev.toml': 'extends = ["A", "B"]\n',
  };
  const ADD = '[[add]]\npanel = "Main"\nobject = "Arm"\nset = { pos2d = { x = 1, y = 2 }, texture = "switch.dds" }\n';
  const WITH_ARM = { ...FILES, 'A.rev.toml': FILES['A.rev.toml'] + ADD };

  test('a root with children cannot share its name with a derived revision', () => {
    const rename = (name: string) => (designer: Designer) =>
      designer.edit(renameRevision(designer.model, designer.revision(name), 'New'));
    expect(apart(FILES, rename('Base'), rename('A')).errors()).toEqual([
      'duplicate-name: Two revisions are called New.',
    ]);
  });

  test.each([
    ['Keep "One"', 'One.toml'],
    ['Take "Two"', 'Two.toml'],
  ])('two new names of a revision are one conflict, and after %s its file has that name', (label, file) => {
    const rename = (name: string) => (designer: Designer) =>
      designer.edit(renameRevision(designer.model, designer.revision('Base'), name));
    const designer = apart(FILES, rename('One'), rename('Two'));
    expect(designer.errors()).toHaveLength(1);
    designer.problems('merge-conflict')[0].choose(label);
    expectExportAsShown(designer);
    expect(designer.folder.text(file)).toBe(FILES['Base.toml']);
  });

  test('a conflict of parents shows their names', () => {
    const adopt = (name: string) => (designer: Designer) =>
      designer.edit(setParents(designer.model, designer.revision('Both'), [designer.revision(name)]));
    const [{ fixes = [] }] = apart(FILES, adopt('A'), adopt('B')).problems('merge-conflict');
    expect(fixes.map(({ label }) => label)).toEqual(['Keep ["A"]', 'Take ["B"]']);
  });

  test('an addition that one moves to the parent and another edits becomes a change', () => {
    const designer = apart(
      WITH_ARM,
      (ann) =>
        ann.edit(
          moveToParent(ann.model, ann.revision('A'), [{ entity: ann.id('A', 'Main/Arm') }], ann.revision('Base')),
        ),
      (bob) => bob.set('A', 'Main/Arm', { z: 1 }),
    );
    designer.problems('merge-conflict')[0].choose('Keep it');
    designer.problems('duplicate-name')[0].choose('Keep only what differs');
    expect(['Base', 'A'].map((name) => designer.fields(name, 'Main/Arm').z ?? 0)).toEqual([0, 1]);
    expectExportAsShown(designer);
  });

  test('siblings’ additions of one address are a problem, even where their child has removed one', () => {
    const designer = apart(
      FILES,
      (ann) => [ann.add('A', 'Main', 'Arm'), ann.remove('Both', 'Main/Arm')],
      (bob) => bob.add('B', 'Main', 'Arm'),
    );
    designer.problems('merge-conflict')[0].choose('Go by the addresses');
    expectExportAsShown(designer);
  });

  test('an orphan whose target is back under another name is written with that name', () => {
    const change = '[[change]]\npanel = "Main"\nobject = "Arm"\nset.z = 1\n';
    const designer = new Designer({ ...WITH_ARM, 'Both.rev.toml': FILES['Both.rev.toml'] + change });
    const both = designer.revision('Both');
    designer.edit(setParents(designer.model, both, [designer.revision('B')]));
    designer.set('A', 'Main/Arm', { name: 'Safe' });
    // As it arrives from a teammate, to whom the entry was no orphan.
    designer.model.apply([{ revision: both, entity: both, field: 'extends', value: [designer.revision('A')] }]);
    expectExportAsShown(designer);
  });
});
