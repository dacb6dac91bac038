import { checkProject } from '$lib/project/check';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';

test.each([
  ['[[0, 0], [16, 0]]', []],
  ['[[0, 0]]', ['frame-count']],
  ['[[0, 0], [17, 0]]', ['frame-outside']],
  ['[[-1, 0], [0, 0], [0, 0]]', ['frame-count', 'frame-outside']],
])('16 px frames at %s in a 32 px sheet, for two positions, give %j', (frames, codes) => {
  const root = `${panelText('Main')}${objectText('Arm')}width = 16\nframes = ${frames}\n[controls.Arm]\nkind = "toggle"\n`;
  const problems = checkProject(new Designer({ 'Base.toml': root }).project).map(({ problem }) => problem);
  expect(problems).toMatchObject(codes.map((code) => ({ code, severity: 'warning', line: 13 })));
});
