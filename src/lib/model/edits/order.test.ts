import { Designer, objectText, panelText } from '$lib/project/test-designer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { intersection, rectOf } from '../placement';
import { byDrawingOrder, layerOf } from '../stacking';
import { Textures } from '../textures';
import { reorderObjects } from './order';

const TEXTURES = new Textures([]);
const MOVES = {
  front: { way: 1, isStep: false },
  forward: { way: 1, isStep: true },
  backward: { way: -1, isStep: true },
  back: { way: -1, isStep: false },
} as const;

/** Objects 32 px wide, by name and `x`. */
function panelOf(places: Record<string, number>) {
  const objects = Object.entries(places).map(([name, x]) => objectText(name, x));
  const designer = new Designer({
    'Base.toml': [panelText('Main'), ...objects].join('\n'),
    'Late.rev.toml': 'extends = "Base"\n',
  });
  const entities = (revision = 'Base') => designer.view(revision).all('object');
  return {
    designer,
    entities,
    layers: (revision = 'Base') =>
      Object.fromEntries(
        entities(revision).flatMap(({ name, fields }) => (fields.has('z') ? [[name, fields.get('z')]] : [])),
      ),
    order: () =>
      entities()
        .sort((a, b) => byDrawingOrder(layerOf(designer.view('Base'), a), layerOf(designer.view('Base'), b)))
        .map(({ name }) => name)
        .join(''),
    move(names: string, move: keyof typeof MOVES, revision = 'Base') {
      const ids = [...names].map((name) => designer.id(revision, `Main/${name}`));
      designer.edit(reorderObjects(designer.model, designer.revision(revision), ids, TEXTURES, MOVES[move]));
    },
  };
}

test.each([
  ['A', 'front', 'BCDA', { A: 1 }],
  ['AC', 'front', 'BDAC', { A: 1, C: 1 }],
  ['D', 'front', 'ABCD', {}],
  ['C', 'back', 'CABD', { C: -1 }],
  ['C', 'forward', 'ABDC', { C: 1 }],
  ['A', 'forward', 'BACD', { B: -1 }],
  ['D', 'backward', 'ABDC', { C: 1 }],
  ['A', 'backward', 'ABCD', {}],
] as const)('in a pile, %s %s gives %s', (names, move, order, layers) => {
  const pile = panelOf({ A: 0, B: 1, C: 2, D: 3 });
  pile.move(names, move);
  expect([pile.order(), pile.layers()]).toEqual([order, layers]);
});

test('a step passes what does not overlap, and a step back leaves no line', () => {
  const panel = panelOf({ A: 0, B: 100, C: 10 });
  panel.move('A', 'forward');
  expect(panel.layers()).toEqual({ A: 1 });
  panel.move('A', 'backward');
  expect(panel.layers()).toEqual({});
});

test('a revision overrides an inherited layer with 0', () => {
  const panel = panelOf({ A: 0, B: 10 });
  panel.move('A', 'front');
  panel.move('A', 'back', 'Late');
  expect([panel.layers(), panel.layers('Late')]).toEqual([{ A: 1 }, { A: 0 }]);
});

test('a step swaps one overlapping pair and no other', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...'ABCDE'), fc.constantFrom('forward', 'backward')), {
    maxLength: 6,
  });
  fc.assert(
    fc.property(fc.array(fc.nat(70), { minLength: 5, maxLength: 5 }), steps, (xs, moves) => {
      const panel = panelOf(Object.fromEntries(xs.map((x, index) => ['ABCDE'[index], x])));
      const pairs = panel
        .entities()
        .flatMap((a, _, all) =>
          all
            .filter((b) => a !== b && intersection(rectOf(a, TEXTURES), rectOf(b, TEXTURES)))
            .map((b) => a.name + b.name),
        );
      const covered = () => pairs.filter(([a, b]) => panel.order().indexOf(a) < panel.order().indexOf(b));
      for (const [name, move] of moves) {
        const before = covered();
        const side = move === 'forward' ? 0 : 1;
        panel.move(name, move);
        const after = covered();
        const swapped = before.filter((pair) => !after.includes(pair)).map((pair) => pair[side]);
        expect(swapped).toEqual(before.some((pair) => pair[side] === name) ? [name] : []);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});
