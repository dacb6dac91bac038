import { describe as describeAddress } from '$lib/model/address';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { differences, verbOf, type Difference } from './differences';

const ROOT = `${panelText('Main')}neighbor.left = "Side"\n${objectText('Arm')}${objectText('Lamp', 60)}${panelText('Side')}${objectText('Hatch')}
[controls.Arm]
kind = "toggle"
[controls.Lamp]
kind = "lamp"
bind.lit = "Arm == 'UP'"
`;

function withMissions() {
  return new Designer({ 'Base.toml': ROOT, 'A.rev.toml': 'extends = "Base"', 'B.rev.toml': 'extends = "Base"' });
}

function lines(found: Difference[]) {
  return found.map((difference) => {
    const fields = difference.change === 'changed' ? difference.fields : [];
    const values = fields.map(({ key, before, after }) => ` ${key} ${before}>${after}`);
    return `${verbOf(difference)} ${describeAddress(difference.address)}${values.join('')}`;
  });
}

function between(designer: Designer, a: string, b: string) {
  return lines(differences(designer.view(a), designer.view(b)));
}

test('a revision that says nothing has no differences', () => {
  expect(between(withMissions(), 'Base', 'A')).toEqual([]);
});

test('each panel comes with its objects, and the definitions last', () => {
  const designer = withMissions();
  designer.set('A', 'control:Arm', { saved_name: 'Old' });
  designer.remove('A', 'Side/Hatch');
  designer.add('A', 'Main', 'Rover');
  designer.set('A', 'Main/Lamp', { 'pos2d.x': 0 });
  designer.set('A', 'Main', { width: 200 });
  expect(between(designer, 'Base', 'A')).toEqual([
    'changed panel "Main" width 256>200',
    'moved object "Lamp" on "Main" pos2d.x 60>0',
    'added object "Rover" on "Main"',
    'removed object "Hatch" on "Side"',
    'changed control "Arm" saved_name undefined>Old',
  ]);
  expect(between(designer, 'A', 'B')).toContain('removed object "Rover" on "Main"');
});

test('a rename is one difference, although links and bindings follow it', () => {
  const designer = withMissions();
  designer.set('A', 'control:Arm', { name: 'Master' });
  designer.set('A', 'Side', { name: 'Left' });
  expect(between(designer, 'Base', 'A')).toEqual([
    'renamed panel "Left" name Side>Left',
    'renamed control "Master" name Arm>Master',
  ]);
});

test('what two missions each add under one name is compared field by field', () => {
  const designer = withMissions();
  designer.add('A', 'Main', 'Rover', {}, { kind: 'toggle' });
  designer.add('B', 'Main', 'Rover', { 'pos2d.y': 9 }, { kind: 'toggle' });
  expect(between(designer, 'A', 'B')).toEqual(['moved object "Rover" on "Main" pos2d.y 2>9']);
});

test('a placement that loses its control says so, and a removed panel stands for its objects', () => {
  const designer = withMissions();
  designer.remove('A', 'control:Lamp', 'Side');
  expect(between(designer, 'Base', 'A')).toEqual([
    'changed panel "Main" neighbor.left Side>undefined',
    expect.stringMatching(/^changed object "Lamp" on "Main" control Lamp>undefined/),
    'removed panel "Side"',
    'removed control "Lamp"',
  ]);
});

test('two projects are compared by address, with their order of panels and their pictures', () => {
  const before = new Designer({ 'Base.toml': panelText('Main') + objectText('Arm') + panelText('Side') });
  const after = new Designer({ 'Base.toml': panelText('Side') + objectText('Arm') + panelText('Main') });
  expect(lines(differences(before.view('Base'), after.view('Base')))).toEqual([
    'changed panel "Side" index 1>0',
    'moved object "Arm" on "Side" panel Main>Side',
    'changed panel "Main" index 0>1',
  ]);
  const again = new Designer({ 'Base.toml': before.folder.text('Base.toml') });
  expect(lines(differences(before.view('Base'), again.view('Base'), (name) => name === 'switch.dds'))).toEqual([
    'repainted object "Arm" on "Main"',
  ]);
});
