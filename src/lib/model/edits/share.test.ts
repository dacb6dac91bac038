import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { describe, expect, test } from 'vitest';
import { addPanel } from './add';
import { moveToParent } from './lift';
import { applyToMissions, homesFor } from './share';
import { takeBack } from './take-back';
import { invert } from './undo';

const ROOT = `${panelText('Main')}neighbor.left = "Side"\n\n${objectText('Arm')}\n${panelText('Side')}\n[controls.Arm]\nkind = "toggle"\n`;
const ARM = '\n[[change]]\npanel = "Main"\nobject = "Arm"\n';

function project(files: Record<string, string> = {}) {
  const designer = new Designer({
    'Base.toml': ROOT,
    'J.rev.toml': 'extends = "Base"\nabstract = true\n',
    'A.rev.toml': 'extends = ["Base", "J"]\n',
    'B.rev.toml': 'extends = ["Base", "J"]\n',
    'C.rev.toml': 'extends = "Base"\n',
    ...files,
  });
  designer.export();
  const { model } = designer;
  const id = (name: string) => designer.revision(name);
  const piece = (address: string, ...keys: string[]) => [
    { entity: designer.id('A', address), keys: keys.length > 0 ? keys : undefined },
  ];
  type Pieces = ReturnType<typeof piece>;
  return {
    designer,
    piece,
    moveUp: (pieces: Pieces, to: string) => designer.edit(moveToParent(model, id('A'), pieces, id(to))),
    share: (pieces: Pieces, ...missions: string[]) =>
      designer.edit(applyToMissions(model, id('A'), pieces, missions.map(id), { name: 'Shared' }).changes),
    sources: () => Object.fromEntries(Object.entries(designer.export()).filter(([path]) => /rev|Base/.test(path))),
  };
}

describe('moving to a parent', () => {
  test('takes one field and its comment, and leaves a sibling’s own value', () => {
    const { piece, moveUp, sources } = project({
      'A.rev.toml': `extends = ["Base", "J"]\n${ARM}set.pos2d.x = 70 # clear of the guard\nset.z = 0\n`,
      'B.rev.toml': `extends = ["Base", "J"]\n${ARM}set.pos2d.x = 70\n`,
    });
    moveUp(piece('Main/Arm', 'pos2d.x', 'pos2d.y'), 'J');
    expect(sources()).toEqual({
      'A.rev.toml': `extends = ["Base", "J"]\n${ARM}set.z = 0\n`,
      'J.rev.toml': `extends = "Base"\nabstract = true\n${ARM}set.pos2d.x = 70 # clear of the guard\n`,
    });
  });

  test('keeps the entry where a nearer parent would otherwise decide', () => {
    const { designer, piece, moveUp } = project({ 'J.rev.toml': `extends = "Base"\n${ARM}set.pos2d.x = 50\n` });
    designer.set('A', 'Main/Arm', { 'pos2d.x': 70 });
    moveUp(piece('Main/Arm'), 'Base');
    expect(['Base', 'B', 'A'].map((name) => designer.fields(name, 'Main/Arm')['pos2d.x'])).toEqual([70, 50, 70]);
  });

  test('brings an addition into a root with its comments, its control and what its binding reads', () => {
    const { designer, piece, moveUp, sources } = project({
      'A.rev.toml': `extends = ["Base", "J"]

# Warns of a dry tank.
[[add]]
panel = "Side"
object = "Low"
set.pos2d.x = 1 # at the edge
set.pos2d.y = 2
set.texture = "switch.dds"

[[add]]
control = "Low"
set.kind = "lamp"
set.bind.lit = "Tank.volts < 5"

[[add]]
system = "Tank"
set.kind = "battery"
`,
    });
    moveUp(piece('Side/Low'), 'Base');
    const written = sources();
    expect(written['A.rev.toml']).toBe('extends = ["Base", "J"]\n');
    expect(written['Base.toml']).toContain(
      '# Warns of a dry tank.\n[[panels.objects]]\nname = "Low"\npos2d.x = 1 # at the edge\n',
    );
    expect(designer.fields('C', 'control:Low')['bind.lit']).toBe('Tank.volts < 5');
    expect(designer.errors()).toEqual([]);
  });

  test('writes a binding in the parent’s names', () => {
    const { designer, piece, moveUp } = project();
    designer.set('A', 'control:Arm', { name: 'Master' });
    designer.add('A', 'Side', 'Light', {}, { kind: 'lamp', 'bind.lit': "Master == 'UP'" });
    moveUp(piece('Side/Light'), 'J');
    expect(['B', 'A'].map((name) => designer.fields(name, 'control:Light')['bind.lit'])).toEqual([
      "Arm == 'UP'",
      "Master == 'UP'",
    ]);
  });

  test('is refused where the parent lacks what the change is about', () => {
    const { designer, piece, moveUp } = project();
    designer.add('J', 'Side', 'Light');
    designer.set('A', 'Side/Light', { z: 1 });
    expect(() => moveUp(piece('Side/Light'), 'Base')).toThrow('Base has no object "Light" on "Side". It comes from J.');
  });

  test('takes a removed panel with the links that went with it', () => {
    const { designer, piece, moveUp, sources } = project();
    const side = piece('Side');
    designer.remove('A', 'Side');
    moveUp(side, 'J');
    expect(Object.keys(sources())).toEqual(['J.rev.toml']);
    expect([designer.view('B').all('panel').length, designer.errors()]).toEqual([1, []]);
  });

  test('leaves the control of a removed object, which the revision still has', () => {
    const { designer, piece, moveUp } = project();
    const arm = piece('Main/Arm');
    designer.remove('A', 'Main/Arm');
    moveUp(arm, 'Base');
    expect([designer.namesOn('Base', 'Main'), designer.fields('A', 'control:Arm').kind]).toEqual([[], 'toggle']);
  });

  test('takes a new panel with its objects', () => {
    const { designer, piece, moveUp } = project();
    const fields = { name: 'Bay', width: 256, height: 128, texture: 'back.dds', camera_direction: 'up' };
    designer.edit(addPanel(designer.model, designer.revision('A'), fields).changes);
    designer.add('A', 'Bay', 'Latch');
    moveUp(piece('Bay'), 'J');
    expect(designer.namesOn('B', 'Bay')).toEqual(['Latch']);
  });

  test('leaves the object editable where it came from, also after undo and redo', () => {
    const { designer, piece, moveUp } = project();
    designer.add('A', 'Side', 'Light');
    const undone = designer.edit(invert(designer.model, moveUp(piece('Side/Light'), 'J')));
    expect([designer.namesOn('A', 'Side'), designer.namesOn('B', 'Side')]).toEqual([['Light'], []]);
    designer.edit(invert(designer.model, undone));
    designer.set('A', 'Side/Light', { 'pos2d.x': 9 });
    expect(['A', 'B'].map((name) => designer.fields(name, 'Side/Light')['pos2d.x'])).toEqual([9, 1]);
  });
});

describe('applying to missions', () => {
  test('offers the ancestors that reach just those', () => {
    const { designer } = project();
    const homes = (...names: string[]) =>
      homesFor(
        designer.model,
        designer.revision('A'),
        names.map((name) => designer.revision(name)),
      ).map(({ name }) => name);
    expect([homes('B'), homes('C'), homes('Base')]).toEqual([['J'], [], ['Base']]);
  });

  test('replaces a chosen mission’s own value, and leaves the others alone', () => {
    const { designer, piece, share, sources } = project({ 'C.rev.toml': `extends = "Base"\n${ARM}set.pos2d.x = 5\n` });
    designer.set('A', 'Main/Arm', { 'pos2d.x': 70 });
    share(piece('Main/Arm'), 'C');
    expect(sources()).toEqual({
      'Shared.rev.toml': `extends = "Base"\nabstract = true\n${ARM}set.pos2d.x = 70\n`,
      'A.rev.toml': 'extends = ["Base", "J", "Shared"]\n',
      'C.rev.toml': 'extends = ["Base", "Shared"]\n',
    });
    expect(designer.fields('B', 'Main/Arm')['pos2d.x']).toBe(10);
  });

  test('decides the conflict with a parent that only one of them has', () => {
    const { designer, piece, share } = project({ 'J.rev.toml': `extends = "Base"\n${ARM}set.pos2d.x = 50\n` });
    designer.set('A', 'Main/Arm', { 'pos2d.x': 70 });
    share(piece('Main/Arm'), 'C');
    expect(['A', 'B', 'C'].map((name) => designer.fields(name, 'Main/Arm')['pos2d.x'])).toEqual([70, 50, 70]);
    expect(designer.errors()).toEqual([]);
  });

  test('leaves a mission that removes the object without it, and without a conflict', () => {
    const { designer, piece, share } = project({
      'Bare.rev.toml': 'extends = "Base"\nabstract = true\n[[remove]]\npanel = "Main"\nobject = "Arm"\n',
      'C.rev.toml': 'extends = "Bare"\n',
    });
    designer.set('A', 'Main/Arm', { 'pos2d.x': 70 });
    share(piece('Main/Arm'), 'C');
    expect([designer.namesOn('C', 'Main'), designer.errors()]).toEqual([[], []]);
  });

  test('turns a copy that a mission had into its differences', () => {
    const { designer, piece, share, sources } = project();
    designer.add('A', 'Side', 'Light', {}, { kind: 'lamp' });
    designer.add('C', 'Side', 'Light', { 'pos2d.y': 40 }, { kind: 'lamp' });
    share(piece('Side/Light'), 'C');
    expect(sources()['C.rev.toml']).toBe(
      'extends = ["Base", "Shared"]\n\n[[change]]\npanel = "Side"\nobject = "Light"\nset.pos2d.y = 40\n',
    );
  });

  test('says what has to be shared first', () => {
    const { designer, piece, share } = project();
    designer.add('J', 'Side', 'Light');
    designer.set('A', 'Side/Light', { z: 1 });
    expect(() => share(piece('Side/Light'), 'C')).toThrow('The change needs "Light", which J adds.');
  });

  test('is one undo step', () => {
    const { designer, piece, share } = project();
    designer.add('A', 'Side', 'Light', {}, { kind: 'lamp' });
    designer.export();
    designer.edit(invert(designer.model, share(piece('Side/Light'), 'B', 'C')));
    expect(designer.export()).toEqual({});
  });
});

test('taking changes back leaves no entry, whatever they were', () => {
  const { designer, piece } = project();
  const pieces = ['control:Arm', 'Main/Arm', 'Side'].flatMap((address) => piece(address));
  designer.set('A', 'control:Arm', { name: 'Master' });
  designer.set('A', 'Main/Arm', { name: 'Lever', z: 2 });
  designer.add('A', 'Main', 'Light', {}, { kind: 'lamp', 'bind.lit': "Master == 'UP'" });
  designer.remove('A', 'Side');
  designer.edit(takeBack(designer.model, designer.revision('A'), [...pieces, ...piece('Main/Light')]));
  expect(designer.export()).toEqual({});
});

test('an undo after an export gives the files back as they were typed, unless they were edited since', () => {
  const typed = `extends = ["Base", "J"]\n\n# Apart.\n\n# Touching.${ARM}set.z = 1\nset.pos2d.x = 0x46\n`;
  const { designer, piece, moveUp, sources } = project({ 'A.rev.toml': typed });
  const steps = moveUp(piece('Main/Arm'), 'J');
  sources();
  const undone = designer.edit(invert(designer.model, steps));
  expect(sources()).toEqual({ 'A.rev.toml': typed, 'J.rev.toml': 'extends = "Base"\nabstract = true\n' });

  const redone = designer.edit(invert(designer.model, undone));
  sources();
  designer.editByHand('A.rev.toml', (text) => `# Newer.\n${text}`);
  designer.edit(invert(designer.model, redone));
  expect(sources()['A.rev.toml']).toMatch(/^# Newer\.\n[^]*set\.z = 1/);
});

test('a switch that a moved binding reads goes along with its placement', () => {
  const { designer, piece, moveUp } = project();
  designer.add('A', 'Side', 'Boom', { 'pos2d.x': 90 }, { kind: 'toggle' });
  designer.add('A', 'Side', 'Ready', {}, { kind: 'lamp', 'bind.lit': "Boom == 'UP'" });
  moveUp(piece('Side/Ready'), 'J');
  expect(designer.namesOn('B', 'Side')).toEqual(['Boom', 'Ready']);
});

describe('renamed positions', () => {
  function renamed() {
    const made = project();
    made.designer.add('Base', 'Side', 'Ready', {}, { kind: 'lamp', 'bind.lit': "Arm == 'UP'" });
    made.designer.export();
    made.designer.set('A', 'control:Arm', { positions: ['DOWN', 'LIVE'] });
    return made;
  }

  test('take their bindings back when they are reset', () => {
    const { designer, piece } = renamed();
    designer.edit(takeBack(designer.model, designer.revision('A'), piece('control:Arm', 'positions')));
    expect(designer.export()).toEqual({});
  });

  test('move to a parent with their frames, and leave nothing behind', () => {
    const { designer, piece, moveUp, sources } = renamed();
    designer.set('A', 'Main/Arm', {
      frames: [
        [0, 0],
        [0, 0],
      ],
    });
    moveUp(piece('control:Arm', 'positions'), 'Base');
    expect(Object.keys(sources())).toEqual(['Base.toml']);
    expect(designer.fields('C', 'control:Ready')['bind.lit']).toBe("Arm == 'LIVE'");
  });
});
