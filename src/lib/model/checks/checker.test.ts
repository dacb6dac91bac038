import { surroundingsOf } from '$lib/project/project';
import { Designer, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { Checker } from './checker';

test('a binding is checked again when a namesake takes over the name that it has come to use', () => {
  const designer = new Designer({
    'Base.toml': `${panelText('Main')}[controls.Level]\nkind = "gauge"\n[controls.Arm]\nkind = "toggle"\n[controls.Light]\nkind = "lamp"\nbind.lit = "Arm.state"\n`,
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
