import { surroundingsOf } from '$lib/project/project';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { Checker } from './checker';

const CONTROLS = '[controls.Left]\nkind = "toggle"\n[controls.Right]\nkind = "toggle"\n';

function twoSwitches() {
  const designer = new Designer({
    'Base.toml': panelText('Main') + objectText('Left', 100) + objectText('Right', 132) + CONTROLS,
    'Late.rev.toml': 'extends = "Base"\n',
  });
  const checker = new Checker(designer.model, surroundingsOf(designer.project));
  designer.model.onChange((impact) => checker.update(impact));
  return { designer, found: () => checker.reports().filter(({ code }) => code === 'overlap') };
}

test('touching edges, a picture and a second placement of one control are no overlap', () => {
  const { designer, found } = twoSwitches();
  designer.add('Base', 'Main', 'Plate', { 'pos2d.x': 110, 'pos2d.y': 20 });
  designer.add('Base', 'Main', 'LeftAgain', { 'pos2d.x': 90, 'pos2d.y': 20, control: 'Left' });
  expect(found()).toEqual([]);
});

test('an overlap names both and the winner, where the one that moved is written, until it moves away', () => {
  const { designer, found } = twoSwitches();
  expect(found()).toEqual([]);
  designer.set('Late', 'Main/Left', { 'pos2d.x': 101 });
  const late = designer.revision('Late');
  expect(found()).toMatchObject([
    {
      message: 'Object "Right" on "Main" covers 1x16 px of "Left", and takes the clicks there.',
      origin: late,
      entity: designer.id('Late', 'Main/Left'),
      revisions: [late],
    },
  ]);
  designer.set('Base', 'Main/Left', { z: 1 });
  expect(found()).toMatchObject([{ message: expect.stringMatching(/^Object "Left" on "Main" covers/) }]);
  designer.set('Base', 'Main/Left', { 'pos2d.y': 100 });
  expect(found()).toEqual([]);
});
