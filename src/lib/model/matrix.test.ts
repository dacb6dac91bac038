import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { controlMatrix } from './matrix';

test('each control has a cell for each mission, and equal variants have equal numbers', () => {
  const names = ['Arm', 'Dial', 'Same', 'Hatch'];
  const designer = new Designer({
    'Base.toml': [
      panelText('Main') +
        names
          .slice(0, 3)
          .map((name, index) => objectText(name, 40 * index))
          .join(''),
      panelText('Side') + objectText('Hatch'),
      ...names.map((name) => `[controls.${name}]\nkind = "toggle"\n`),
    ].join(''),
    ...Object.fromEntries(['A', 'B', 'C'].map((name) => [`${name}.rev.toml`, 'extends = "Base"'])),
  });
  designer.set('A', 'Main/Arm', { 'pos2d.y': 60 });
  designer.set('B', 'control:Arm', { name: 'Master' });
  designer.set('C', 'Main/Arm', { 'pos2d.y': 60 });
  designer.remove('A', 'Main/Dial');
  designer.remove('C', 'Side');
  for (const name of ['A', 'B']) designer.add(name, 'Main', 'Rover', {}, { kind: 'breaker' });

  const { model } = designer;
  const rows = controlMatrix(model, designer.revision('Base'), [...model.revisions.values()]);
  expect(
    rows.map(({ name, differs, cells }) => [name, differs, ...cells.map(({ state, variant = '' }) => state + variant)]),
  ).toEqual([
    ['Arm', true, 'same', 'moved1', 'changed2', 'moved1'],
    ['Dial', true, 'same', 'removed', 'same', 'same'],
    ['Hatch', true, 'same', 'same', 'same', 'removed'],
    ['Rover', true, 'absent', 'added', 'added', 'absent'],
    ['Same', false, 'same', 'same', 'same', 'same'],
  ]);
});
