import { checkProject } from '$lib/project/check';
import { surroundingsOf } from '$lib/project/project';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { Checker } from './checker';

const problemsOf = (files: Record<string, string>) =>
  checkProject(new Designer(files).project).map(({ problem }) => problem);

test('an entry with a misspelt panel blames the panel, and suggests the right one', () => {
  const mission = 'extends = "Base"\n\n[[remove]]\npanel = "Mainpanel"\nobject = "Arm"\n';
  expect(
    problemsOf({ 'Base.toml': panelText('MainPanel') + objectText('Arm'), 'Late.rev.toml': mission }),
  ).toMatchObject([
    {
      code: 'orphan-change',
      message: 'Late removes object "Arm" on "Mainpanel", but that panel is not in Base.',
      remedy: expect.stringContaining('Did you mean "MainPanel"?'),
    },
  ]);
});

test('a missing template is one error, and does not make its copies stale', () => {
  const root = `${panelText('Main')}${objectText('Arm')}template = "Gone"\nderived = ["texture"]\n`;
  expect(problemsOf({ 'Base.toml': root })).toMatchObject([{ code: 'unknown-template' }]);
});

test('once the missing panel is there, the kept findings blame the object instead', () => {
  const mission = 'extends = "Base"\n\n[[remove]]\npanel = "Side"\nobject = "Arm"\n';
  const designer = new Designer({ 'Base.toml': panelText('Main'), 'Late.rev.toml': mission });
  const checker = new Checker(designer.model, surroundingsOf(designer.project));
  designer.model.onChange((impact) => checker.update(impact));
  expect(checker.reports()[0].message).toContain('but that panel is not in Base');
  designer.set('Base', 'Main', { name: 'Side' });
  expect(checker.reports()[0].message).toBe('Late removes object "Arm" on "Side", which is not in Base.');
});
