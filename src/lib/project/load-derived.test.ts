import { describe, expect, test } from 'vitest';
import { Designer, objectText, panelText } from './test-designer';

const ROOT = `${panelText('Main')}neighbor.right = "Side"
${objectText('Arm', 10)}color_key = "#ff00ff"
${objectText('Lamp', 50)}
${panelText('Side')}
[controls.Arm]
kind = "toggle"
spring = "down"

[controls.Lamp]
kind = "lamp"
bind.lit = "Arm == 'UP'"
`;

/** Each mission is its `extends` and then its entries. */
function open(missions: Record<string, string[]>, root = ROOT) {
  const files = Object.entries(missions).map(([name, [parents, ...entries]]) => [
    `${name}.rev.toml`,
    [`extends = ${JSON.stringify(parents?.split(' '))}`, ...entries].join('\n'),
  ]);
  return new Designer({ 'LM5.toml': root, ...Object.fromEntries(files) });
}

const on = (type: string, object: string, ...lines: string[]) =>
  [`[[${type}]]`, 'panel = "Main"', `object = "${object}"`, ...lines].join('\n');
const NEW = ['set.pos2d = { x = 1, y = 2 }', 'set.texture = "switch.dds"'];

describe('addresses', () => {
  test('are bound before any entry applies, so two names can swap', () => {
    const designer = open({
      LM10: [
        'LM5',
        on('change', 'Arm', 'set.name = "Lamp"'),
        on('change', 'Lamp', 'set.name = "Arm"'),
        on('change', 'Arm', 'set.z = 1'),
      ],
    });
    expect(designer.fields('LM10', 'Main/Lamp')).toMatchObject({ 'pos2d.x': 10, z: 1, control: 'Arm' });
    expect(designer.errors()).toEqual([]);
  });

  test('adds come last, so one can replace what is removed', () => {
    const designer = open({ LM10: ['LM5', on('add', 'Arm', ...NEW), on('remove', 'Arm')] });
    expect(designer.namesOn('LM10', 'Main')).toEqual(['Lamp', 'Arm']);
    expect(designer.fields('LM10', 'Main/Arm')).not.toHaveProperty('color_key');
    expect(designer.errors()).toEqual([]);
  });

  test('nth picks among equal names', () => {
    const designer = open(
      { LM10: ['LM5', on('change', 'Arm', 'nth = 2', 'set.name = "Spare"')] },
      ROOT.replace('name = "Lamp"', 'name = "Arm"'),
    );
    expect(designer.fields('LM10', 'Main/Spare')['pos2d.x']).toBe(50);
  });

  test('adding an inherited name is an error', () => {
    expect(open({ LM10: ['LM5', on('add', 'Arm', ...NEW)] }).errors()).toEqual([
      'duplicate-name: Object "Arm" on "Main" has a name that is already taken.',
    ]);
  });
});

describe('fields', () => {
  test('are leaves', () => {
    const designer = open({ LM10: ['LM5', on('change', 'Arm', 'set.pos2d = { x = 0 }', 'unset = ["color_key"]')] });
    expect(designer.fields('LM10', 'Main/Arm')).toEqual({
      name: 'Arm',
      'pos2d.x': 0,
      'pos2d.y': 20,
      texture: 'switch.dds',
    });
  });

  test('that a changed kind lacks are left out', () => {
    const designer = open({ LM10: ['LM5', '[[change]]\ncontrol = "Arm"\nset.kind = "breaker"'] });
    expect(designer.fields('LM10', 'control:Arm')).toEqual({ name: 'Arm', kind: 'breaker', positions: ['OUT', 'IN'] });
  });
});

describe('references', () => {
  const renames = [
    '[[change]]\npanel = "Side"\nset.name = "Aft"',
    '[[change]]\ncontrol = "Arm"\nset.name = "Master Arm"',
  ];

  test('follow their entity through a descendant’s renames', () => {
    const designer = open({ LM10: ['LM5', ...renames] });
    expect(designer.fields('LM10', 'Main')['neighbor.right']).toBe('Aft');
    expect(designer.fields('LM10', 'Main/Arm').control).toBe('Master Arm');
    expect(designer.fields('LM10', 'control:Lamp')['bind.lit']).toBe("`Master Arm` == 'UP'");
    expect(designer.errors()).toEqual([]);
  });

  test('use the names that result in the revision that writes them', () => {
    const add = on('add', 'Rover', ...NEW).replace('Main', 'Aft');
    const designer = open({
      LM10: ['LM5', add, on('change', 'Lamp', 'set.panel = "Aft"'), ...renames],
      LM11: ['LM10', '[[change]]\npanel = "Aft"\nset.name = "Rear"'],
    });
    expect(designer.namesOn('LM11', 'Rear')).toEqual(['Lamp', 'Rover']);
    expect(designer.errors()).toEqual([]);
  });
});

describe('several parents', () => {
  const x = (value: number) => on('change', 'Arm', `set.pos2d.x = ${value}`);

  test('apply each ancestor once, and before its descendants', () => {
    const designer = open({
      A: ['LM5', x(1)],
      B: ['A', x(2)],
      C: ['A', on('change', 'Arm', 'set.z = 1')],
      D: ['B C A'],
    });
    expect(designer.fields('D', 'Main/Arm')).toMatchObject({ 'pos2d.x': 2, z: 1 });
    expect(designer.errors()).toEqual([]);
  });

  test('that disagree are an error until the child decides, even for the value that it already shows', () => {
    const designer = open({ A: ['LM5', x(1)], B: ['LM5', x(2)], C: ['A B'] });
    expect(designer.errors()).toEqual(['revision-conflict: pos2d.x of object "Arm" on "Main" is 1 in A, but 2 in B.']);
    designer.set('C', 'Main/Arm', { 'pos2d.x': 2 });
    expect(designer.errors()).toEqual([]);
    expect(designer.export()['C.rev.toml']).toBe(`extends = ["A","B"]\n\n${x(2)}`);
  });

  test.each([
    ['A B', '', 1, ['Lamp']],
    ['B A', '', 1, ['Lamp']],
    ['A B', on('remove', 'Arm'), 0, ['Lamp']],
    ['B A', on('change', 'Arm'), 0, ['Arm', 'Lamp']],
  ])('where one removes what the other changes: %s with %j', (parents, entry, errors, names) => {
    const designer = open({ A: ['LM5', on('remove', 'Arm')], B: ['LM5', x(2)], C: [parents, entry] });
    expect(designer.errors()).toEqual(
      Array(errors).fill('revision-conflict: A removes object "Arm" on "Main", which B changes.'),
    );
    expect(designer.namesOn('C', 'Main')).toEqual(names);
  });

  test('where one removes the panel of an object that the other changes', () => {
    const designer = open({ A: ['LM5', '[[remove]]\npanel = "Main"'], B: ['LM5', x(2)], C: ['A B'] });
    expect(designer.errors()).toEqual(['revision-conflict: A removes panel "Main", which B changes.']);
  });

  test('a child that keeps such a panel can change its objects', () => {
    const designer = open({
      A: ['LM5', '[[remove]]\npanel = "Main"'],
      B: ['LM5', x(2)],
      C: ['A B', '[[change]]\npanel = "Main"'],
    });
    designer.set('C', 'Main/Lamp', { z: 1 });
    expect(designer.export()['C.toml']).toContain(`${objectText('Lamp', 50)}z = 1`);
  });

  test('that add one address add one entity', () => {
    const designer = open({
      A: ['LM5', on('add', 'Rover', ...NEW)],
      B: ['LM5', on('add', 'Rover', ...NEW, 'set.z = 1')],
      C: ['A B'],
    });
    expect(designer.namesOn('C', 'Main')).toEqual(['Arm', 'Lamp', 'Rover']);
    expect(designer.fields('C', 'Main/Rover').z).toBe(1);
    expect(designer.errors()).toEqual([]);
  });

  test('must share a root', () => {
    const designer = new Designer({
      'A.toml': panelText('One'),
      'B.toml': panelText('Two'),
      'C.rev.toml': 'extends = ["A", "B"]',
    });
    expect(designer.errors()).toEqual(['revision-conflict: The parents of C lead to different roots: A and B.']);
  });

  test('may not lead back to the revision', () => {
    const designer = open({ A: ['LM5 B', x(1)], B: ['A'] });
    expect(designer.errors()).toEqual([
      'revision-cycle: A inherits from itself: A extends B extends A.',
      'revision-cycle: B inherits from itself: B extends A extends B.',
    ]);
    expect(designer.export()).toEqual({});
  });
});
