import { addRevision } from '$lib/model/edits/add';
import { expect, test } from 'vitest';
import { Designer, objectText, panelText } from './test-designer';

const THEIRS = `extends = "Base"

[[change]]
panel = "Main"
object = "Arm"
set.z = 1

[[add]]
control = "Light"
set.kind = "lamp"
set.bind.lit = "Arm == 'UP'"
`;

function team() {
  const designer = new Designer({
    'Base.toml': `${panelText('Main')}${objectText('Arm')}[controls.Arm]\nkind = "toggle"\n`,
    'Mine.rev.toml': 'extends = "Base"\n',
    'Theirs.rev.toml': THEIRS,
  });
  designer.export();
  return designer;
}

test('a teammate’s unfinished missions neither block an export nor ride along', () => {
  const designer = team();
  designer.set('Theirs', 'control:Light', { 'bind.lit': 'NotYet' });
  designer.edit(addRevision(designer.model, 'Draft', [designer.revision('Mine')]).changes);
  designer.set('Base', 'Main', { fov_override: 60 });
  designer.set('Mine', 'Main/Arm', { 'pos2d.x': 5 });
  expect(designer.plan().refusals).toMatchObject([{ code: 'unknown-signal' }]);
  expect(Object.keys(designer.export('Mine')).sort()).toEqual(['Base.toml', 'Mine.rev.toml', 'Mine.toml']);
  expect(designer.fields('Theirs', 'control:Light')['bind.lit']).toBe('NotYet');
});

test('a file that is left out follows a rename above it, and takes nothing else', () => {
  const designer = team();
  designer.set('Theirs', 'Main/Arm', { z: 7 });
  designer.set('Base', 'Main/Arm', { name: 'Lever' });
  designer.set('Base', 'control:Arm', { name: 'Master' });
  expect(designer.export('Mine')['Theirs.rev.toml']).toBe(
    THEIRS.replace('"Arm"', '"Lever"').replace('Arm ==', 'Master =='),
  );
});

test('an export that would break a file that is left out is refused', () => {
  const designer = team();
  designer.remove('Theirs', 'Main/Arm');
  designer.remove('Base', 'Main/Arm');
  expect(designer.plan('Mine').refusals).toMatchObject([{ code: 'orphan-change', revisions: ['Theirs'] }]);
});
