import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { ANCHORS } from '../layout';
import { moveObjects } from './set';

const SIZE = 'width = 30\nheight = 10\n';
const ROOT = panelText('Main').replace('256', '2000').replace('128', '1000') + objectText('Arm', 1870) + SIZE;

function project(root = ROOT) {
  const designer = new Designer({ 'Base.toml': root, 'Wide.rev.toml': 'extends = "Base"\n' });
  const rect = (revision = 'Base') => {
    const fields = designer.fields(revision, 'Main/Arm');
    return ['pos2d.x', 'pos2d.y', 'width', 'height'].map((key) => fields[key]);
  };
  return { designer, rect };
}

test.each([
  ['top_left', 1000, 500],
  ['top', 985, 500],
  ['top_right', 970, 500],
  ['left', 1000, 495],
  ['center', 985, 495],
  ['right', 970, 495],
  ['bottom_left', 1000, 490],
  ['bottom', 985, 490],
  ['bottom_right', 970, 490],
])('the anchor %s at the middle of the grid puts the corner at %d, %d', (anchor, x, y) => {
  const { designer, rect } = project();
  designer.set('Base', 'Main/Arm', { anchor, 'grid.x': 500, 'grid.y': 500 });
  expect(rect()).toEqual([x, y, 30, 10]);
});

test('choosing any anchor, or none again, leaves the object where it is', () => {
  const { designer, rect } = project();
  for (const anchor of [...ANCHORS, undefined]) {
    designer.set('Base', 'Main/Arm', { anchor });
    expect([anchor, rect()]).toEqual([anchor, [1870, 20, 30, 10]]);
  }
  expect(designer.export()).not.toHaveProperty(['Base.toml']);
});

test('it follows the panel’s size, and the simulator gets whole pixels in every build', () => {
  const { designer, rect } = project();
  designer.set('Base', 'Main/Arm', { anchor: 'top_right' });
  designer.set('Base', 'Main/Arm', { 'grid.height': 15.5 });
  designer.set('Wide', 'Main', { width: 3001, height: 2000 });
  expect([rect(), rect('Wide')]).toEqual([
    [1870, 20, 30, 16],
    [2821, 40, 30, 31],
  ]);
  const written = designer.export();
  expect(written['Base.toml']).toContain('pos2d.x = 1870\npos2d.y = 20\n');
  expect(written['Base.toml']).toContain(
    'anchor = "top_right"\ngrid.x = 950.0\ngrid.y = 20.0\ngrid.height = 15.5\nderived = ["pos2d.x", "pos2d.y"]\n',
  );
  expect(written['Wide.toml']).toContain('pos2d.x = 2821\npos2d.y = 40\n');
  expect(written['Wide.rev.toml']).not.toContain('Arm');
});

test('a drag and a resize keep it on the grid, to the pixel', () => {
  const { designer, rect } = project();
  designer.set('Base', 'Main/Arm', { anchor: 'center', 'grid.width': 15 });
  for (const x of [0, 1, 777, 1969]) {
    designer.edit(
      moveObjects(designer.model, designer.revision('Wide'), [[designer.id('Wide', 'Main/Arm'), { x, y: 20 }]]),
    );
    expect(rect('Wide')).toEqual([x, 20, 30, 10]);
  }
  designer.set('Wide', 'Main/Arm', { width: 41 });
  expect(rect('Wide')).toEqual([1969, 20, 41, 10]);
  expect(designer.export()['Wide.rev.toml']).toMatch(/object = "Arm"\nset.grid.x = [\d.]+\nset.grid.width = 20.5\n$/);
});

test('a file typed with a grid alone is an error until export has written the pixels', () => {
  const { designer } = project(ROOT.replace(/pos2d\.x.*\npos2d\.y.*/, 'grid.x = 100\ngrid.y = 100'));
  expect(designer.errors()).toContain(
    'missing-key: pos2d.x of object "Arm" on "Main" is only in its layout, which the simulator does not read.',
  );
  expect(designer.export()['Base.toml']).toContain('pos2d.x = 200\npos2d.y = 100\n');
  expect(designer.errors()).toEqual([]);
});

test('pixels that are typed beside a grid win, and that is said', () => {
  const { designer, rect } = project(`${ROOT}grid.x = 100\n`);
  expect(rect()[0]).toBe(1870);
  expect(designer.problems('bad-value')).toMatchObject([{ severity: 'warning', field: 'grid.x' }]);
});

test('an anchor off the corner needs a size', () => {
  const { designer } = project(ROOT.replace(SIZE, ''));
  expect(() => designer.set('Base', 'Main/Arm', { anchor: 'center' })).toThrow('Give "Arm" a width');
});
