import { Designer, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { addPart, renamePart } from './parts';

const ROOT = `${panelText('Main')}
[systems]
Orbit = { kind = "space" }
Hull = { kind = "base", place = "Orbit", shapes.main.size_m = [1, 1, 1], attachments.front.position_m = [0, 0, 1] }
Nose = { kind = "link", parent = "Hull", shapes.main.size_m = [1, 1, 1], attachments.front.position_m = [0, 0, 1] }
Bumper = { kind = "contact_point", body = "Nose", shape = "main" }
`;

test('an assembly stays whole while points are added and parts are renamed', () => {
  const designer = new Designer({ 'Base.toml': ROOT });
  const [{ model }, base] = [designer, designer.revision('Base')];
  const [hull, nose] = ['Hull', 'Nose'].map((name) => designer.view('Base').find('system', name) ?? '');
  for (const id of [hull, nose]) designer.edit(addPart(model, base, id, 'attachments').changes);
  designer.edit(renamePart(model, base, hull, 'attachments', 'front', 'bow'));
  designer.edit(renamePart(model, base, hull, 'shapes', 'main', 'keel'));
  expect(designer.fields('Base', 'system:Nose')).toMatchObject({ parent_point: 'bow', point: 'front' });
  expect(designer.fields('Base', 'system:Bumper').shape).toBe('main');
  designer.edit(renamePart(model, base, nose, 'shapes', 'main', 'cone'));
  expect(designer.fields('Base', 'system:Bumper').shape).toBe('cone');
  expect(designer.errors()).toEqual([]);
});
