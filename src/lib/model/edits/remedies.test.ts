import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { describe, expect, test } from 'vitest';
import { retarget } from './remedies';
import { restoreEntities } from './restore';

const ARM = objectText('Arm');
const CONTROL = '[controls.Arm]\nkind = "toggle"\n';
const ROOT = `${panelText('Main')}neighbor.left = "Side"\n${ARM}${objectText('Dial', 90)}${panelText('Side')}${CONTROL}`;
const entry = (type: string, body = '') => `\n[[${type}]]\npanel = "Main"\nobject = "Arm"\n${body}`;
const CHILD = `extends = "Mid"\n\n# Nearer the hand.${entry('change', 'set.pos2d.x = 50\n')}`;

function withChild(mid: string) {
  return new Designer({ 'Base.toml': ROOT, 'Mid.rev.toml': `extends = "Base"\n${mid}`, 'Child.rev.toml': CHILD });
}

describe('an orphan whose target a parent removes', () => {
  const orphaned = () => withChild(`${entry('remove')}\n[[remove]]\ncontrol = "Arm"\n`);

  test('can have it restored there, with its control', () => {
    const designer = orphaned();
    designer.problems('orphan-change')[0].choose('Restore it in Mid');
    expect(designer.fields('Child', 'Main/Arm')['pos2d.x']).toBe(50);
    const written = designer.export();
    expect([written['Mid.rev.toml'], 'Child.rev.toml' in written]).toEqual(['extends = "Base"\n', false]);
  });

  test('can have it for itself alone', () => {
    const designer = orphaned();
    designer.problems('orphan-change')[0].choose('Add it to Child');
    expect([designer.namesOn('Mid', 'Main'), designer.errors()]).toEqual([['Dial'], []]);
    expect(designer.fields('Child', 'Main/Arm')).toMatchObject({ 'pos2d.x': 50, 'pos2d.y': 20 });
    expect(designer.fields('Child', 'control:Arm').kind).toBe('toggle');
  });

  test('can be pointed at another, and keeps its comment', () => {
    const designer = orphaned();
    const [{ origin, entity }] = designer.problems('orphan-change');
    designer.edit(retarget(designer.model, origin, entity, designer.id('Mid', 'Main/Dial')));
    expect(designer.export()['Child.rev.toml']).toBe(CHILD.replace('"Arm"', '"Dial"'));
  });
});

test.each([
  ['set.name = "Master"\n', 'which Mid renames to "Master"', 'Point it at object "Master" on "Main"', 'Main/Master'],
  ['set.panel = "Side"\n', 'which is on "Side" since Mid', 'Point it at object "Arm" on "Side"', 'Side/Arm'],
])('an orphan is offered its target after a parent’s %s', (body, cause, label, address) => {
  const designer = withChild(entry('change', body));
  const [orphan] = designer.problems('orphan-change');
  expect(orphan.message).toBe(`Child changes object "Arm" on "Main", ${cause}.`);
  orphan.choose(label);
  expect([designer.fields('Child', address)['pos2d.x'], designer.errors()]).toEqual([50, []]);
});

test('what was deleted from a root by hand is restored with its control', () => {
  const designer = withChild('');
  designer.editByHand('Base.toml', (text) => text.replace(ARM, '').replace(CONTROL, ''));
  designer.problems('orphan-change')[0].choose('Restore it in Base');
  expect(designer.errors()).toEqual([]);
  expect(designer.export()['Base.toml']).toMatch(/name = "Arm"[^]*\[controls.Arm]/);
});

test('an addition on a panel that a parent removes can have the panel back', () => {
  const designer = withChild('');
  designer.add('Child', 'Side', 'Hatch');
  designer.remove('Mid', 'Side');
  const [orphan] = designer.problems('orphan-change');
  expect(orphan.message).toBe('Child puts "Hatch" on panel "Side", which Mid removes.');
  orphan.choose('Restore the panel in Mid');
  expect([designer.errors(), designer.fields('Child', 'Main')['neighbor.left']]).toEqual([[], 'Side']);
});

test('removing a panel leaves a child’s own link to it, as a problem', () => {
  const designer = withChild('');
  designer.set('Child', 'Main', { 'neighbor.up': 'Side' });
  designer.remove('Base', 'Side');
  expect(designer.fields('Child', 'Main')['neighbor.up']).toBe('Side');
  designer.problems('unknown-neighbor')[0].choose('Remove the link');
  expect(designer.errors()).toEqual([]);
});

test('a ghost is restored as the parents have it', () => {
  const designer = withChild('');
  const arm = designer.id('Child', 'Main/Arm');
  designer.remove('Child', 'Main/Arm');
  designer.edit(restoreEntities(designer.model, designer.revision('Child'), [arm]));
  expect(designer.export()['Child.rev.toml']).toBe('extends = "Mid"\n');
});

describe('two parents that disagree', () => {
  const between = (left: string, right: string) =>
    new Designer({
      'Base.toml': ROOT,
      'Left.rev.toml': `extends = "Base"\n${left}`,
      'Right.rev.toml': `extends = "Base"\n${right}`,
      'Both.rev.toml': 'extends = ["Left", "Right"]\n',
    });
  const [moved, unset] = [entry('change', 'set.pos2d.x = 0\n'), entry('change', 'unset = ["z"]\n')];

  test.each([
    [moved, entry('change', 'set.pos2d.x = 50\n'), 'Take Left’s', moved],
    [entry('change', 'set.pos2d.x = 50\n'), moved, 'Take Right’s', moved],
    [unset, entry('change', 'set.z = 1\n'), 'Take Left’s', unset],
    [entry('remove'), moved, 'Remove it, as Left does', entry('remove')],
    [entry('remove'), moved, 'Keep it, as Right does', entry('change')],
  ])('are decided in the child: %#', (left, right, label, decision) => {
    const designer = between(left, right);
    designer.problems('revision-conflict')[0].choose(label);
    expect(designer.export()['Both.rev.toml']).toBe(`extends = ["Left", "Right"]\n${decision}`);
    designer.reread();
    expect(designer.errors()).toEqual([]);
  });

  test('leave a working switch if it is kept, although one of them removes its control too', () => {
    const designer = between(`${entry('remove')}[[remove]]\ncontrol = "Arm"\n`, moved);
    designer.problems('revision-conflict')[0].choose('Keep it, as Right does');
    expect(designer.view('Both').entity(designer.id('Both', 'Main/Arm'))?.kind?.name).toBe('toggle');
  });
});

test('a cycle is cut at either link, and its entries find their targets', () => {
  const designer = new Designer({ 'Base.toml': ROOT, 'Mid.rev.toml': 'extends = "Child"\n', 'Child.rev.toml': CHILD });
  const [cycle] = designer.problems('revision-cycle');
  expect(cycle.fixes?.map(({ label }) => label).sort()).toEqual(['Let Child extend Base', 'Let Mid extend Base']);
  cycle.choose('Let Mid extend Base');
  expect([designer.errors(), designer.fields('Child', 'Main/Arm')['pos2d.x']]).toEqual([[], 50]);
  expect(designer.export()).not.toHaveProperty(['Child.rev.toml']);
});

test('a misspelt parent is offered the right one', () => {
  const designer = withChild('');
  designer.editByHand('Child.rev.toml', (text) => text.replace('"Mid"', '"Mod"'));
  designer.problems('unknown-revision')[0].choose('Extend Mid');
  expect(designer.export()['Child.rev.toml']).toBe(CHILD);
});
