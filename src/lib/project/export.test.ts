import { addRevision } from '$lib/model/edits/add';
import { describe, expect, test } from 'vitest';
import { commitExport, planExport } from './export';
import { Designer, objectText, panelText } from './test-designer';

const ROOT = `${panelText('Main')}\n${objectText('Arm')}\n${objectText('Lamp')}`;
const mission = (object: string) => `extends = "LM5"\n[[change]]\npanel = "Main"\nobject = "${object}"\nset.z = 1\n`;

describe('export refuses', () => {
  test('an error that the files do not have, and says where', () => {
    const designer = new Designer({ 'LM5.toml': ROOT });
    designer.set('LM5', 'Main/Lamp', { name: 'Arm' });
    expect(designer.plan()).toMatchObject({
      changes: [],
      refusals: [{ code: 'duplicate-name', file: 'LM5.toml', line: 15 }],
    });
  });

  test('to make an orphan of a mission’s entry', () => {
    const designer = new Designer({ 'LM5.toml': ROOT, 'LM10.rev.toml': mission('Arm') });
    designer.remove('LM5', 'Main/Arm');
    expect(designer.plan().refusals).toMatchObject([{ code: 'orphan-change', file: 'LM10.rev.toml' }]);
  });

  test('to put a new revision over a file', () => {
    const designer = new Designer({
      'LM5.toml': ROOT,
      'Rig.toml': 'mine = true',
      'panelwright.toml': 'target = "standalone"',
    });
    designer.model.apply(addRevision(designer.model, 'rig', []).changes);
    expect(designer.plan()).toMatchObject({ changes: [], refusals: [{ code: 'output-clash' }] });
  });

  test('no error that was there before, even on something renamed', () => {
    const faulty = ROOT.replace('height = 128', 'height = 128\nneighbor.up = "Nowhere"');
    const designer = new Designer({ 'LM5.toml': faulty });
    designer.set('LM5', 'Main', { name: 'Front' });
    expect(designer.export()).toEqual({ 'LM5.toml': faulty.replace('Main', 'Front') });
  });
});

test.each([mission('Gone'), 'extends = "LM5"\n[[change'])(
  'a faulty mission does not block the others: %j',
  (faulty) => {
    const designer = new Designer({
      'LM5.toml': ROOT,
      'Bad.rev.toml': faulty,
      'Child.rev.toml': 'extends = "Bad"',
      'Good.rev.toml': mission('Arm'),
    });
    designer.set('LM5', 'Main/Arm', { 'pos2d.x': 70 });
    expect(designer.plan().unbuilt.map(({ name }) => name)).toEqual(['Bad', 'Child']);
    expect(Object.keys(designer.export())).toEqual(['LM5.toml', 'Good.toml']);
  },
);

test('only the chosen revisions are built', () => {
  const designer = new Designer({ 'LM5.toml': ROOT, 'A.rev.toml': mission('Arm'), 'B.rev.toml': mission('Gone') });
  const plan = planExport(designer.project, designer.model, [designer.revision('A')]);
  expect(plan).toMatchObject({ changes: [{ path: 'A.toml' }], problems: [], unbuilt: [] });
});

test.each([
  ['changed', 'LM5.toml', `${ROOT}# Mine\n`],
  ['deleted', 'LM5.toml', undefined],
  ['made', 'LM10.toml', 'mine = true'],
])('nothing is written if a file was %s since it was read', (_, path, text) => {
  const designer = new Designer({ 'LM5.toml': ROOT, 'LM10.rev.toml': mission('Arm') });
  designer.set('LM5', 'Main/Arm', { 'pos2d.x': 70 });
  const { changes } = designer.plan();
  designer.folder.write(new Map([[path, text === undefined ? undefined : new TextEncoder().encode(text)]]));
  const before = new Map(designer.folder.files);
  expect(commitExport(designer.folder, changes)).toMatchObject([{ code: 'changed-on-disk', file: path }]);
  expect(designer.folder.files).toEqual(before);
});
