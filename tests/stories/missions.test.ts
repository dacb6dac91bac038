import { freshName } from '$lib/model/edits/add';
import { applyToMissions } from '$lib/model/edits/share';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tempFolder } from '../support/cli';
import { commitAll, git } from '../support/git';

function reached(designer: Designer, { revisions }: { revisions: readonly string[] }) {
  return revisions.map((id) => designer.model.revisions.get(id)?.name);
}

test('a lamp is added once for five of six missions, and is written in one place', () => {
  const missions = [10, 11, 12, 13, 14, 15].map((number) => `LM${number}`);
  const designer = new Designer({
    'LM5.toml': panelText('Main') + objectText('Arm'),
    ...Object.fromEntries(missions.map((name) => [`${name}.rev.toml`, 'extends = "LM5"\n'])),
  });
  const five = missions.filter((name) => name !== 'LM13');
  designer.add('LM10', 'Main', 'AltLamp', { 'pos2d.x': 100 }, { kind: 'lamp' });
  const lamp = [{ entity: designer.id('LM10', 'Main/AltLamp') }];
  const takers = five.map((name) => designer.revision(name));
  designer.edit(applyToMissions(designer.model, takers[0], lamp, takers, { name: 'AltLamp' }).changes);
  designer.export();

  const sources = designer.folder.list('').filter((path) => /\.rev\.toml$|^LM5/.test(path));
  expect(sources.filter((path) => designer.folder.text(path).includes('object = "AltLamp"'))).toEqual([
    'AltLamp.rev.toml',
  ]);
  expect(designer.folder.text('AltLamp.rev.toml')).toBe(`extends = "LM5"
abstract = true

[[add]]
panel = "Main"
object = "AltLamp"
set.pos2d.x = 100
set.pos2d.y = 2
set.texture = "switch.dds"

[[add]]
control = "AltLamp"
set.kind = "lamp"
`);
  for (const name of five) expect(designer.folder.text(`${name}.rev.toml`)).toBe('extends = ["LM5", "AltLamp"]\n');
  expect(missions.filter((name) => designer.folder.text(`${name}.toml`).includes('"AltLamp"'))).toEqual(five);
  expect(designer.folder.stat('AltLamp.toml')).toBeUndefined();
});

test('a rotary in the place of two switches is no overlap, and a child that moves one of them is an orphan', () => {
  const controls = '[controls.Pump1]\nkind = "toggle"\n[controls.Pump2]\nkind = "toggle"\n';
  const designer = new Designer({
    'LM5.toml': panelText('Main') + objectText('Pump1', 10) + objectText('Pump2', 42) + controls,
    'LM10.rev.toml': 'extends = "LM5"\n',
    'LM11.rev.toml': 'extends = "LM10"\n[[change]]\npanel = "Main"\nobject = "Pump2"\nset.pos2d.x = 150\n',
  });
  const rotary = { kind: 'rotary', positions: ['1', '2'] };
  designer.add('LM10', 'Main', 'PumpSelect', { 'pos2d.x': 20, 'pos2d.y': 20, width: 30, height: 16 }, rotary);
  expect(designer.problems('overlap').map(({ message }) => message)).toEqual([
    'Object "PumpSelect" on "Main" covers 22x16 px of "Pump1", and takes the clicks there.',
    'Object "PumpSelect" on "Main" covers 8x16 px of "Pump2", and takes the clicks there.',
  ]);

  designer.remove('LM10', 'Main/Pump1', 'Main/Pump2');
  expect(designer.problems('overlap')).toEqual([]);
  expect(designer.errors()).toEqual(['orphan-change: LM11 changes object "Pump2" on "Main", which LM10 removes.']);
  expect(reached(designer, designer.problems('orphan-change')[0])).toEqual(['LM11']);
});

test('a control that fits the root is out of bounds only in the revision that narrows its panel', () => {
  const designer = new Designer({
    'LM5.toml': `${panelText('Main').replace('256', '1920')}${objectText('Edge', 1880)}width = 34\n`,
    'LM10.rev.toml': 'extends = "LM5"\n',
    'LM11.rev.toml': 'extends = "LM5"\n',
  });
  expect(designer.problems('out-of-bounds')).toEqual([]);
  designer.set('LM10', 'Main', { width: 1900 });
  const [problem, ...others] = designer.problems('out-of-bounds');
  expect(others).toEqual([]);
  expect(problem.message).toContain("spans x 1880 to 1914 and y 20 to 36, beyond the panel's 1900x128");
  expect(reached(designer, problem)).toEqual(['LM10']);
});

describe('two git branches each add a switch with the default name', () => {
  const FILES = {
    'LM5.toml': 'include = ["main.toml", "side.toml"]\ndefinitions = ["controls.toml"]\n',
    'main.toml': panelText('Main'),
    'side.toml': panelText('Side'),
    'controls.toml': '[controls.Arm]\nkind = "breaker"\n',
    'Left.rev.toml': 'extends = "LM5"\nabstract = true\n',
    'Right.rev.toml': 'extends = "LM5"\nabstract = true\n',
    'Both.rev.toml': 'extends = ["Left", "Right"]\n',
  };
  type Where = [revision: string, panel: string];

  function merged(...branches: Where[]) {
    const dir = tempFolder();
    const save = ({ folder }: Designer) => {
      for (const path of Object.keys(FILES)) writeFileSync(join(dir, path), folder.text(path));
      commitAll(dir);
    };
    save(new Designer(FILES));
    git(dir, 'tag', 'start');
    for (const [index, [revision, panel]] of branches.entries()) {
      git(dir, 'checkout', '--quiet', '-b', `branch${index}`, 'start');
      const designer = new Designer(FILES);
      const name = freshName(designer.model, designer.revision(revision), 'Switch');
      designer.add(revision, panel, name, { 'pos2d.x': 50 * index }, { kind: 'toggle' });
      designer.export();
      save(designer);
    }
    try {
      git(dir, 'merge', '--quiet', '--no-edit', 'branch0');
    } catch {
      expect(git(dir, 'status', '--porcelain')).toContain('UU');
    }
    const files = readdirSync(dir).filter((path) => path.endsWith('.toml'));
    return new Designer(Object.fromEntries(files.map((path) => [path, readFileSync(join(dir, path), 'utf8')])));
  }

  test('on one panel, git’s conflict is reported, and so is keeping both', () => {
    const designer = merged(['LM5', 'Main'], ['LM5', 'Main']);
    expect(designer.errors()).toEqual([expect.stringMatching(/^toml-syntax: .*conflict/i)]);
    designer.editByHand(
      'main.toml',
      () => panelText('Main') + objectText('Switch001', 0) + objectText('Switch001', 50),
    );
    expect(designer.errors()).toEqual([expect.stringMatching(/^duplicate-name: Object "Switch001" on "Main"/)]);
  });

  test('on two panels, git leaves them one control, which is reported and can be parted', () => {
    const designer = merged(['LM5', 'Main'], ['LM5', 'Side']);
    const [clash] = designer.problems('duplicate-name');
    expect(clash.message).toMatch(/^Object "Switch001" on "Side" shares its control with the one on "Main"\./);
    clash.choose('Give it its own control');
    expect(designer.problems('duplicate-name')).toEqual([]);
    const view = designer.view('LM5');
    expect(view.all('object').map(({ control }) => view.nameOf(control ?? ''))).toEqual(['Switch001', 'Switch002']);
  });

  test('in a root and a mission, the clash is reported', () => {
    expect(merged(['LM5', 'Main'], ['Both', 'Side']).errors()).toEqual([
      expect.stringMatching(/^duplicate-name: Control "Switch001"/),
    ]);
  });

  test('in two shared changes, both exist, and the mission that takes both has the clash', () => {
    const designer = merged(['Left', 'Main'], ['Right', 'Main']);
    expect(['Left', 'Right'].map((name) => designer.fields(name, 'Main/Switch001')['pos2d.x'])).toEqual([0, 50]);
    expect(designer.errors()).toEqual([
      'revision-conflict: pos2d.x of object "Switch001" on "Main" is 0 in Left, but 50 in Right.',
    ]);
  });
});
