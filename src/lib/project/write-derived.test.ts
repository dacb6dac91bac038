import { addRevision } from '$lib/model/edits/add';
import { resetField } from '$lib/model/edits/set';
import { describe, expect, test } from 'vitest';
import { Designer, objectText, panelText } from './test-designer';

const ROOT = `${panelText('Main')}neighbor.right = "Side"
${objectText('Arm')}color_key = "#ff00ff"
spare = true
${objectText('Lamp')}
${panelText('Side')}
[controls.Arm]
kind = "toggle"
`;
const TOP = 'extends = "LM5"\n';
const ARM = '\n[[change]]\npanel = "Main"\nobject = "Arm"\n';

function rewritten(text: string, edit: (designer: Designer) => unknown) {
  const designer = new Designer({ 'LM5.toml': ROOT, 'LM10.rev.toml': text });
  edit(designer);
  designer.export();
  return designer.folder.text('LM10.rev.toml');
}

test('a new revision records ordinary edits, and leaves the root alone', () => {
  const designer = new Designer({ 'LM5.toml': ROOT });
  designer.model.apply(addRevision(designer.model, 'LM10', [designer.revision('LM5')], ['Apollo 15']).changes);
  designer.add('LM10', 'Side', 'Rover', {}, { kind: 'breaker' });
  designer.remove('LM10', 'Main/Lamp');
  designer.set('LM10', 'Main/Arm', { 'pos2d.x': 70, 'pos2d.y': 20, color_key: undefined });
  designer.set('LM10', 'Side', { name: 'Aft' });

  const written = designer.export();
  expect(Object.keys(written)).toEqual(['LM10.rev.toml', 'LM10.toml', 'LM5.missions.toml']);
  expect(written['LM10.rev.toml']).toBe(`extends = "LM5"
missions = ["Apollo 15"]

[[change]]
panel = "Main"
object = "Arm"
set.pos2d.x = 70
unset = ["color_key"]

[[change]]
panel = "Side"
set.name = "Aft"

[[remove]]
panel = "Main"
object = "Lamp"

[[add]]
panel = "Aft"
object = "Rover"
set.pos2d.x = 1
set.pos2d.y = 2
set.texture = "switch.dds"

[[add]]
control = "Rover"
set.kind = "breaker"
`);
});

describe('the diff is as small as it can be', () => {
  test('0, false and "" are values', () => {
    const values = { 'pos2d.x': 0, control: '', spare: false };
    expect(rewritten(TOP, (designer) => designer.set('LM10', 'Main/Arm', values))).toBe(
      `${TOP}${ARM}set.pos2d.x = 0\nset.control = ""\nset.spare = false\n`,
    );
  });

  test('a value that is inherited or the default anyway is not written, nor is an unset of nothing', () => {
    const text = rewritten(TOP, (designer) => {
      designer.set('LM10', 'Main/Arm', { 'pos2d.x': 10, z: undefined, panel: 'Main' });
      designer.set('LM10', 'control:Arm', { spring: 'none' });
    });
    expect(text).toBe(TOP);
  });

  test('an entry goes with its last difference', () => {
    const text = rewritten(`${TOP}${ARM}set.pos2d.x = 70\nset.panel = "Side"\nunset = ["color_key"]\n`, (designer) => {
      const [revision, arm] = [designer.revision('LM10'), designer.id('LM10', 'Side/Arm')];
      designer.set('LM10', 'Side/Arm', { 'pos2d.x': 10 });
      for (const key of ['color_key', 'panel']) designer.model.apply(resetField(designer.model, revision, [arm], key));
    });
    expect(text).toBe(TOP);
  });

  test('a key of a table that is unset as a whole is written, even with the parent’s value', () => {
    const before = `${TOP}\n[[change]]\npanel = "Main"\nunset = ["neighbor"]\n`;
    expect(rewritten(before, (designer) => designer.set('LM10', 'Main', { 'neighbor.right': 'Side' }))).toBe(
      before.replace('unset', 'set.neighbor.right = "Side"\nunset'),
    );
  });

  test('of a table and a value with one key, the later one is written', () => {
    expect(rewritten(TOP, (designer) => designer.set('LM10', 'Main/Arm', { 'wiring.pin': 3, wiring: 'none' }))).toBe(
      `${TOP}${ARM}set.wiring = "none"\n`,
    );
  });

  test('an add that is removed again leaves nothing', () => {
    const text = rewritten(TOP, (designer) => {
      designer.add('LM10', 'Main', 'Rover', {}, { kind: 'breaker' });
      designer.export();
      designer.remove('LM10', 'Main/Rover');
    });
    expect(text).toBe(TOP);
  });
});

test('a new entry has its address first, whatever its neighbour addresses', () => {
  const before = `${TOP}\n[[change]]\ncontrol = 'Arm'\nset = { spring = 'up' }\n`;
  expect(rewritten(before, (designer) => designer.set('LM10', 'Main/Arm', { z: 1 }))).toBe(
    `${before}\n[[change]]\npanel = 'Main'\nobject = 'Arm'\nset = { z = 1 }\n`,
  );
});

test('of two entries about one object, each keeps its own keys, and an emptied one goes', () => {
  const before = `${TOP}${ARM}set.z = 1\nunset = ["spare"]\n${ARM}unset = ["color_key"]\n${ARM}set.pos2d.x = 70\n`;
  const values = { 'pos2d.x': 10, spare: true, width: 9 };
  expect(rewritten(before, (designer) => designer.set('LM10', 'Main/Arm', values))).toBe(
    `${TOP}${ARM}set.width = 9\nset.z = 1\n${ARM}unset = ["color_key"]\n`,
  );
});

test('a rename in the root rewrites the missions’ addresses', () => {
  const before = `${TOP}${ARM}set.z = 1 # on top\n`;
  expect(rewritten(before, (designer) => designer.set('LM5', 'Main', { name: 'Front' }))).toBe(
    before.replace('Main', 'Front'),
  );
});

test.each(['control:Arm', 'Main/Arm'])(
  'renaming %s leaves it a picture in a mission without the control',
  (address) => {
    const before = `${TOP}\n[[remove]]\ncontrol = "Arm"\n`;
    expect(rewritten(before, (designer) => designer.set('LM5', address, { name: 'Master' }))).toContain(
      'unset = ["control"]',
    );
  },
);

test('an orphan stays in the file while other entries come', () => {
  const before = `${TOP}\n# From the old layout\n[[change]]\npanel = "Main"\nobject = "Arn"\nset.z = 1\n`;
  const designer = new Designer({ 'LM5.toml': ROOT, 'LM10.rev.toml': before });
  expect(designer.errors()).toEqual(['orphan-change: LM10 changes object "Arn" on "Main", which is not in LM5.']);
  designer.set('LM10', 'Main/Arm', { z: 2 });
  expect(designer.export()).toEqual({ 'LM10.rev.toml': `${before}${ARM}set.z = 2\n` });
});
