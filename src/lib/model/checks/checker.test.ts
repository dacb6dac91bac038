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

test('edits in the middle of the checks leave the same findings as checking afterwards', () => {
  const controls = ['A', 'B', 'C'].map((name) => `[controls.${name}]\nkind = "toggle"\n`).join('');
  const files = {
    'Base.toml': panelText('Main') + objectText('A') + objectText('B', 12) + objectText('C', 200) + controls,
    'Late.rev.toml': 'extends = "Base"\n[[change]]\npanel = "Main"\nobject = "C"\nset.pos2d.x = 100\n',
  };
  let pauses = 0;
  for (let isDone = false; !isDone; pauses++) {
    const designer = new Designer(files);
    const make = () => new Checker(designer.model, surroundingsOf(designer.project));
    const checker = make();
    designer.model.onChange((impact) => checker.update(impact));
    const advance = (steps: number) => checker.advance(() => steps-- > 0);
    isDone = advance(pauses);
    designer.set('Base', 'Main/B', { 'pos2d.x': 202 });
    advance(pauses % 7);
    designer.add('Base', 'Main', 'D', { 'pos2d.x': 101, 'pos2d.y': 20, width: 9, height: 40 }, { kind: 'toggle' });
    designer.set('Base', 'control:A', { saved_name: 'B' });
    const told = (each: Checker) => each.reports().map(({ message, revisions }) => [message, revisions]);
    expect(told(checker)).toEqual(told(make()));
    expect(checker.reports().filter(({ code }) => code === 'overlap')).toHaveLength(2);
  }
  expect(pauses).toBeGreaterThan(10);
});
