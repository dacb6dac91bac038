import { checkProject } from '$lib/project/check';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';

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
