import { Model } from '$lib/model/model';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { returnEdits } from './rejoin';

test('an unsaved edit that a teammate’s update has covered still comes back, as a conflict', () => {
  const designer = new Designer({ 'Base.toml': panelText('Main') + objectText('Arm') });
  const unsaved = designer.set('Base', 'Main/Arm', { 'pos2d.x': 11 });
  designer.set('Base', 'Main/Arm', { 'pos2d.x': 12 });
  const remote = new Model(designer.model.catalog, designer.model.contents());
  designer.model.apply(returnEdits(designer.model, unsaved, remote, false));
  expect(designer.errors()).toEqual([expect.stringMatching(/^merge-conflict: .* is 12 .* 11/)]);
});
