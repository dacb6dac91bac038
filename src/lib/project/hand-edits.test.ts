import { translateIds } from '$lib/model/matcher';
import { merge } from '$lib/model/merge';
import { describe, expect, test } from 'vitest';
import { checkModel } from './check';
import { Designer, objectText, panelText } from './test-designer';

const [ARM, LAMP] = [objectText('Arm', 10), objectText('Lamp', 50)];
const ROOT = [panelText('Main'), ARM, LAMP, panelText('Side')].join('\n');
const MISSION = 'extends = "LM5"\n\n[[change]]\npanel = "Main"\nobject = "Lamp"\nset.z = 1\n';

function open(files: Record<string, string> = {}) {
  const designer = new Designer({ 'LM5.toml': ROOT, ...files });
  const replace = (old: string, text: string, path = 'LM5.toml') =>
    designer.editByHand(path, (was) => was.replace(old, text));
  const choose = (label: string) => {
    const fixes = checkModel(designer.project, designer.model).flatMap((report) => report.fixes ?? []);
    designer.model.apply(fixes.find((fix) => fix.label === label)?.changes ?? []);
  };
  return { designer, replace, choose };
}

test('a comment or another spelling is no edit', () => {
  expect(open().replace('pos2d.x = 10', '# Measured\npos2d.x = 0xA')).toEqual([]);
});

test('edits merge field by field', () => {
  const { designer, replace } = open();
  designer.set('LM5', 'Main/Arm', { 'pos2d.y': 99 });
  replace('x = 10', 'x = 11 # by hand');
  expect(designer.export()).toEqual({
    'LM5.toml': ROOT.replace('x = 10\npos2d.y = 20', 'x = 11 # by hand\npos2d.y = 99'),
  });
});

test.each([
  ['Keep 70', 70],
  ['Take 11', 11],
])('a conflict keeps both values until someone chooses: %s', (label, x) => {
  const { designer, replace, choose } = open();
  designer.set('LM5', 'Main/Arm', { 'pos2d.x': 70 });
  replace('x = 10', 'x = 11');
  expect(designer.plan().refusals.map(({ message }) => message)).toEqual([
    'pos2d.x of object "Arm" on "Main" is 70 in the shared project, but 11 in a file or in edits made offline.',
  ]);
  choose(label);
  designer.export();
  expect(designer.folder.text('LM5.toml')).toBe(ROOT.replace('x = 10', `x = ${x}`));
});

test('a sole leftover with equal other fields is a rename', () => {
  const { designer, replace } = open();
  designer.set('LM5', 'Main/Arm', { z: 4 });
  replace('"Arm"', '"Master"');
  expect(designer.fields('LM5', 'Main/Master').z).toBe(4);
  expect(designer.errors()).toEqual([]);
});

test('a rename in the editor meets a move by hand', () => {
  const { designer, replace } = open();
  designer.set('LM5', 'Main/Arm', { name: 'Master' });
  replace('x = 10', 'x = 11');
  expect(designer.fields('LM5', 'Main/Master')['pos2d.x']).toBe(11);
});

test('duplicates match in order', () => {
  const { designer, replace } = open({ 'LM5.toml': ROOT.replace('Lamp', 'Arm') });
  designer.set('LM5', 'Main/Arm#2', { z: 4 });
  replace('x = 50', 'x = 51');
  expect(designer.fields('LM5', 'Main/Arm#2')).toMatchObject({ 'pos2d.x': 51, z: 4 });
});

test('objects that are inserted and reordered by hand stay so, ahead of one that the editor adds', () => {
  const { designer, replace } = open();
  designer.add('LM5', 'Main', 'Mine');
  replace(`${ARM}\n${LAMP}`, [objectText('A'), LAMP, objectText('B'), ARM].join('\n'));
  expect(designer.namesOn('LM5', 'Main').filter((name) => name !== 'Mine')).toEqual(['A', 'Lamp', 'B', 'Arm']);
  expect(designer.export()['LM5.toml']).toContain([objectText('A'), LAMP].join('\n'));
});

describe('a deletion', () => {
  test('on disk arrives', () => {
    const { designer, replace } = open();
    replace(ARM, '');
    expect(designer.namesOn('LM5', 'Main')).toEqual(['Lamp']);
    expect(designer.export()).toEqual({});
  });

  test('on disk does not win over an edit unasked', () => {
    const { designer, replace, choose } = open();
    designer.set('LM5', 'Main/Arm', { z: 4 });
    replace(`${ARM}\n`, '');
    expect(designer.errors()).toEqual([
      'merge-conflict: Object "Arm" on "Main" was deleted in one place and changed in another.',
    ]);
    choose('Keep it');
    expect(designer.export()).toEqual({ 'LM5.toml': ROOT.replace(ARM, `${ARM}z = 4\n`) });
  });

  test('in the editor does not win over an edit on disk unasked', () => {
    const { designer, replace, choose } = open();
    designer.remove('LM5', 'Main/Arm');
    replace('x = 10', 'x = 11');
    expect(designer.fields('LM5', 'Main/Arm')['pos2d.x']).toBe(11);
    choose('Delete it');
    expect(designer.export()).toEqual({ 'LM5.toml': ROOT.replace(`${ARM}\n`, '') });
  });

  test('of a panel on disk does not take an edited or new object unasked', () => {
    const { designer, replace } = open();
    designer.add('LM5', 'Side', 'Rover');
    replace(panelText('Side'), '');
    expect(designer.namesOn('LM5', 'Side')).toEqual(['Rover']);
    expect(designer.errors()).toEqual([
      'merge-conflict: Panel "Side" was deleted in one place and changed in another.',
    ]);
  });

  test('of a panel in the editor does not take an object edited on disk unasked', () => {
    const { designer, replace, choose } = open();
    designer.remove('LM5', 'Main');
    replace('x = 10', 'x = 11');
    expect(designer.namesOn('LM5', 'Main')).toEqual(['Arm', 'Lamp']);
    expect(designer.errors()).toEqual([
      'merge-conflict: Panel "Main" was deleted in one place and changed in another.',
    ]);
    choose('Delete it');
    expect(designer.export()).toEqual({ 'LM5.toml': panelText('Side') });
  });

  test('of a mission’s file does not take unexported edits', () => {
    const { designer } = open({ 'LM10.rev.toml': MISSION });
    designer.set('LM10', 'Main/Arm', { z: 4 });
    designer.folder.files.delete('LM10.rev.toml');
    designer.reread();
    expect(designer.fields('LM10', 'Main/Lamp').z).toBe(1);
    expect(designer.errors()).toEqual([
      'merge-conflict: Revision "LM10" was deleted in one place and changed in another.',
    ]);
  });

  test('by a mission’s file does not win over an edit in that mission unasked', () => {
    const { designer, choose } = open({ 'LM10.rev.toml': MISSION });
    designer.set('LM10', 'Main/Arm', { z: 4 });
    designer.editByHand('LM10.rev.toml', (text) => `${text}\n[[remove]]\npanel = "Main"\nobject = "Arm"\n`);
    expect(designer.fields('LM10', 'Main/Arm').z).toBe(4);
    expect(designer.errors()).toEqual([
      'merge-conflict: Object "Arm" on "Main" was deleted in one place and changed in another.',
    ]);
    choose('Delete it');
    expect(designer.namesOn('LM10', 'Main')).toEqual(['Lamp']);
    expect(designer.export()).not.toHaveProperty(['LM10.rev.toml']);
  });

  test('that is taken back gives the mission its target again', () => {
    const { designer, replace } = open({ 'LM10.rev.toml': MISSION });
    const id = designer.id('LM5', 'Main/Lamp');
    replace(LAMP, '');
    expect(designer.errors()).toEqual([
      'orphan-change: LM10 changes object "Lamp" on "Main", which was deleted from LM5.',
    ]);
    designer.editByHand('LM5.toml', () => ROOT);
    expect([designer.id('LM5', 'Main/Lamp'), designer.fields('LM10', 'Main/Lamp').z]).toEqual([id, 1]);
    expect(designer.errors()).toEqual([]);
  });
});

test('a broken file is held back until it is mended, and is not written over', () => {
  const { designer, replace } = open();
  designer.set('LM5', 'Main/Lamp', { z: 4 });
  expect(replace('x = 10', 'x = = 11')).toEqual([]);
  expect(designer.plan()).toMatchObject({ changes: [], refusals: [{ code: 'toml-syntax', line: 10 }] });
  replace('= =', '=');
  expect(designer.export()).toEqual({ 'LM5.toml': ROOT.replace('x = 10', 'x = 11').replace(LAMP, `${LAMP}z = 4\n`) });
});

test('edits from another epoch return by address', () => {
  const { designer: away } = open({ 'LM10.rev.toml': MISSION });
  away.set('LM5', 'Main/Arm', { name: 'Master', panel: 'Side' });
  away.set('LM10', 'Main/Lamp', { z: 2 });
  away.add('LM10', 'Side', 'Rover');
  const { designer } = open({ 'LM5.toml': ROOT.replace('x = 10', 'x = 11'), 'LM10.rev.toml': MISSION });

  const base = away.project.snapshot.model;
  const translate = translateIds(base, designer.model);
  designer.model.apply(merge(translate(base), translate(away.model), designer.model));
  expect(designer.namesOn('LM10', 'Side')).toEqual(['Master', 'Rover']);
  expect(designer.fields('LM10', 'Side/Master')['pos2d.x']).toBe(11);
  expect(designer.fields('LM10', 'Main/Lamp').z).toBe(2);
  expect(designer.errors()).toEqual([]);
});

test('a file that is caught empty in the middle of being saved is held back, and leaves no conflict behind', () => {
  const root = `${panelText('Main')}\n${objectText('Arm')}`;
  const designer = new Designer({ 'Base.toml': root });
  designer.set('Base', 'Main/Arm', { 'pos2d.x': 11 });
  expect(designer.editByHand('Base.toml', () => '')).toEqual([]);
  expect(designer.errors()).toEqual(['unreadable-file: The file has become empty.']);
  designer.editByHand('Base.toml', () => root);
  expect(designer.export()).toEqual({ 'Base.toml': root.replace('x = 10', 'x = 11') });
});
