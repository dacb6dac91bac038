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

/** `switch.dds` is 32x16, and `back.dds` is 256x128. */
function problemsOf(control: string, placement: string) {
  const root = `${panelText('Main')}${objectText('Arm')}width = 16\n${placement}\n[controls.Arm]\n${control}\n`;
  return checkProject(new Designer({ 'Base.toml': root }).project).map(({ problem }) => problem);
}

test.each([
  ['button', 'lit_frames'],
  ['talkback', 'transition_frames'],
])('a %s has its %s checked against its own texture', (kind, key) => {
  expect(problemsOf(`kind = "${kind}"`, `${key} = [[0, 0], [16, 0]]`)).toEqual([]);
  expect(problemsOf(`kind = "${kind}"`, `${key} = [[0, 0], [17, 0]]`)).toMatchObject([
    {
      code: 'frame-outside',
      severity: 'warning',
      line: 13,
      message: expect.stringContaining(`16x16 frame at 17, 0 in ${key} of`),
    },
  ]);
});

const GUARDED = 'kind = "toggle"\nguard.type = "resetting"';

test.each([
  ['[[0, 0], [240, 112]]', '', []],
  ['[[0, 0], [241, 0]]', '', ['frame-outside']],
  ['[[0, 0], [156, 0]]', 'guard.width = 100', []],
  ['[[0, 0], [157, 0]]', 'guard.width = 100', ['frame-outside']],
  ['[[0, 0], [0, 29]]', 'guard.height = 100', ['frame-outside']],
  ['[[0, -1], [0, 0]]', '', ['frame-outside']],
])('a guard’s frames at %s are checked against the guard’s sheet and size: %s %j', (frames, size, codes) => {
  const problems = problemsOf(GUARDED, `guard.frames = ${frames}\nguard.texture = "back.dds"\n${size}`);
  expect(problems).toMatchObject(
    codes.map((code) => ({
      code,
      line: 13,
      message: expect.stringContaining('"back.dds", which is 256x128'),
      remedy: 'Correct the frame, or guard.width and guard.height.',
    })),
  );
});

test('each list of frames has its own warning', () => {
  const lists = ['frames', 'lit_frames', 'guard.frames'].map((key) => `${key} = [[0, 0], [300, 0]]\n`).join('');
  const problems = problemsOf('kind = "button"\nguard.type = "resetting"', `${lists}guard.texture = "back.dds"`);
  expect(problems).toMatchObject([13, 14, 15].map((line) => ({ code: 'frame-outside', line })));
});

test('a guard without a sheet is not measured against the switch’s', () => {
  expect(problemsOf(GUARDED, 'guard.frames = [[0, 0], [300, 0]]')).toEqual([]);
});
