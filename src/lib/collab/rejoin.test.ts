import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { Outbox } from './outbox';
import { returnWork } from './rejoin';

test('an unsaved edit that a teammate’s update has covered still comes back, as a conflict', () => {
  const designer = new Designer({ 'Base.toml': panelText('Main') + objectText('Arm') });
  const outbox = new Outbox();
  outbox.add({ label: 'Move', steps: designer.set('Base', 'Main/Arm', { 'pos2d.x': 11 }) });
  outbox.noteOthers(designer.set('Base', 'Main/Arm', { 'pos2d.x': 12 }));
  designer.model.apply(returnWork(outbox.work(designer.model, 'e'), designer.model, 'e'));
  expect(designer.errors()).toEqual([expect.stringMatching(/^merge-conflict: .* is 12 .* 11/)]);
});
