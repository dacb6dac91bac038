import { surroundingsOf } from '$lib/project/project';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { Checker } from './checker';

test('a binding is checked again when a namesake takes over the name that it has come to use', () => {
  const designer = new Designer({
    'Base.toml': `${panelText('Main')}${objectText('Level')}${objectText('Light', 50)}[controls.Level]\nkind = "gauge"\n[controls.Arm]\nkind = "toggle"\n[controls.Light]\nkind = "lamp"\nbind.lit = "Arm.state"\n`,
    'Late.rev.toml': 'extends = "Base"\n[[change]]\ncontrol = "Arm"\nset.name = "Master"\n',
  });
  const checker = new Checker(designer.model, surroundingsOf(designer.project));
  designer.model.onChange((impact) => checker.update(impact));
  expect(checker.reports()).toEqual([]);
  designer.set('Late', 'control:Level', { name: 'Master' });
  expect(
    checker
      .reports()
      .map(({ code }) => code)
      .sort(),
  ).toEqual(['duplicate-name', 'unknown-signal']);
});

test('a fault in a template names the same user, whichever was edited last', () => {
  const users =
    '[controls.A]\nkind = "lamp"\n[controls.B]\ntemplate = "Odd"\n[templates.Odd]\nkind = "lamp"\ndefault = "DIM"\n';
  const designer = new Designer({ 'Base.toml': panelText('Main') + objectText('A') + objectText('B', 50) + users });
  const checker = new Checker(designer.model, surroundingsOf(designer.project));
  designer.model.onChange((impact) => checker.update(impact));
  expect(checker.reports()).toMatchObject([{ message: expect.stringContaining('control "B"') }]);
  designer.set('Base', 'control:A', { template: 'Odd' });
  expect(checker.reports()).toMatchObject([{ message: expect.stringContaining('control "A"') }]);
});
