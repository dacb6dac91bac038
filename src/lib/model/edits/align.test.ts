import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { groupBy } from '../maps';
import { Textures } from '../textures';
import { aligned, blocksOf, distributed, type Block } from './align';
import { groupObjects, groupOf, ungroupObjects } from './group';

function block(id: string, x: number, width: number): Block {
  const rect = { x, y: 5, width, height: 10 };
  return { rect, members: [[id, rect]] };
}

const xsOf = (positions: ReturnType<typeof aligned>) => Object.fromEntries(positions.map(([id, { x }]) => [id, x]));

test('aligning moves only what is not level yet, in whole pixels', () => {
  const blocks = [block('a', 0, 10), block('b', 20, 21)];
  const frame = { x: 0, y: 0, width: 41, height: 100 };
  expect([0, 0.5, 1].map((share) => xsOf(aligned(blocks, frame, 'x', share)))).toEqual([
    { b: 0 },
    { a: 15, b: 10 },
    { a: 31 },
  ]);
  expect(aligned(blocks.slice(1), frame, 'y', 1)).toEqual([['b', { x: 20, y: 90 }]]);
});

test('distributing leaves equal gaps, and its rounding does not add up', () => {
  const blocks = [block('d', 100, 10), block('b', 12, 30), block('a', 0, 10), block('c', 50, 10)];
  expect(xsOf(distributed(blocks, 'x'))).toEqual({ b: 27, c: 73 });
});

test('a whole group moves as one, gets a name that no mission uses, and ungroups without a trace', () => {
  const designer = new Designer({
    'Base.toml': [panelText('Main'), objectText('A', 10), objectText('B', 50), objectText('C', 100)].join('\n'),
    'Late.rev.toml': 'extends = "Base"\n\n[[change]]\npanel = "Main"\nobject = "C"\nset.group = "Group1"\n',
  });
  designer.export();
  const [base, a, b] = [designer.revision('Base'), designer.id('Base', 'Main/A'), designer.id('Base', 'Main/B')];
  designer.edit(groupObjects(designer.model, base, [a, b]));
  const objects = designer.view('Base').all('object');
  expect(objects.map(groupOf)).toEqual(['Group2', 'Group2', undefined]);

  const frame = { x: 0, y: 0, width: 256, height: 128 };
  const left = (chosen: typeof objects) =>
    aligned(blocksOf(chosen, groupBy(objects, groupOf), new Textures([])), frame, 'x', 0).map(([, { x }]) => x);
  expect([left(objects), left(objects.slice(1))]).toEqual([
    [0, 40, 0],
    [0, 0],
  ]);

  designer.edit(ungroupObjects(designer.model, base, [a, b]));
  expect(designer.export()).toEqual({});
});
