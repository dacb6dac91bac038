import { addPanel, addRevision } from '$lib/model/edits/add';
import { describe, expect, test } from 'vitest';
import { Designer, objectText, PANEL_KEYS, panelText } from './test-designer';

const MAIN = panelText('Main');
const SIDE = panelText('Side');

function rewritten(text: string, edit: (designer: Designer) => unknown) {
  const designer = new Designer({ 'LM5.toml': text });
  edit(designer);
  return designer.export()['LM5.toml'];
}

test('without an edit, nothing is written', () => {
  expect(new Designer({ 'LM5.toml': `\uFEFF${MAIN}\r\n${objectText('Arm')}# end` }).export()).toEqual({});
});

describe('a new object', () => {
  const addLamp = (designer: Designer) => designer.add('LM5', 'Main', 'Lamp');

  test('goes last in its panel, ahead of the areas, in the plain style if it is the first', () => {
    const area = '\n[[panels.areas]]\nname = "Hit"\npos2d.x = 0\npos2d.y = 0\nwidth = 5\nheight = 5\n';
    expect(rewritten(`${MAIN}${area}\n${SIDE}`, addLamp)).toBe(`${MAIN}
[[panels.objects]]
name = "Lamp"
pos2d.x = 1
pos2d.y = 2
texture = "switch.dds"
${area}\n${SIDE}`);
  });

  test('takes its neighbour’s order of keys, indent, alignment, quotes and line ends', () => {
    const crlf = (text: string) => text.replaceAll('\n', '\r\n');
    const before = `${MAIN}
  [[panels.objects]] # stiff
  texture = 'switch.dds'
  name    = 'Arm'
  pos2d   = {x=10, y=20}
`;
    expect(rewritten(crlf(before), addLamp)).toBe(
      crlf(`${before}
  [[panels.objects]]
  texture = 'switch.dds'
  name    = 'Lamp'
  pos2d   = {x=1, y=2}
`),
    );
  });

  test('has sub-tables where its neighbour has', () => {
    const before = `${MAIN}
[[panels.objects]]
name = "Arm"
texture = "switch.dds"
[panels.objects.pos2d]
x = 10
y = 20
`;
    expect(rewritten(before, addLamp)).toBe(`${before}
[[panels.objects]]
name = "Lamp"
texture = "switch.dds"
[panels.objects.pos2d]
x = 1
y = 2
`);
  });

  test('joins an inline array', () => {
    const arm = '  { name = "Arm", pos2d = { x = 10, y = 20 }, texture = "switch.dds" }, # stiff\n';
    const lamp = '  { name = "Lamp", pos2d = { x = 1, y = 2 }, texture = "switch.dds" },\n';
    expect(rewritten(`${MAIN}objects = [\n${arm}]\n`, addLamp)).toBe(`${MAIN}objects = [\n${arm}${lamp}]\n`);
  });

  test('starts an inline array where another panel has one, with a line for each object', () => {
    const side = `\n${SIDE}objects = [\n  { name = "Arm", pos2d.x = 10, pos2d.y = 20, texture = "switch.dds" },\n]\n`;
    expect(rewritten(MAIN + side, addLamp)).toBe(`${MAIN}objects = [
  { name = "Lamp", pos2d.x = 1, pos2d.y = 2, texture = "switch.dds" },
]
${side}`);
  });

  test('fills an empty list', () => {
    expect(rewritten(`${MAIN}objects = [] # to do\n`, addLamp)).toBe(`${MAIN}objects = [
  { name = "Lamp", pos2d.x = 1, pos2d.y = 2, texture = "switch.dds" },
] # to do
`);
  });
});

describe('a new control', () => {
  const addLamp = (designer: Designer) => designer.add('LM5', 'Main', 'Größe 1', {}, { kind: 'lamp' });

  test.each([
    ['', '\n[controls."Größe 1"]\nkind = "lamp"\n'],
    ["\n[controls.Arm]\nkind = 'toggle'\n", '\n[controls."Größe 1"]\nkind = \'lamp\'\n'],
    ['\n[controls]\nArm = { kind = "toggle" }\n', '"Größe 1" = { kind = "lamp" }\n'],
    ['\n[controls]\nArm.kind = "toggle"\n', '"Größe 1".kind = "lamp"\n'],
  ])('goes to the last file of definitions, after %j', (present, added) => {
    const text = `# Switches\n${present}`;
    const designer = new Designer({
      'LM5.toml': `definitions = ["a.toml", "b.toml"]\n${MAIN}`,
      'a.toml': '',
      'b.toml': text,
    });
    addLamp(designer);
    expect(designer.export()['b.toml']).toBe(text + added);
  });
});

test('a new panel goes last in the entry file, above the definitions', () => {
  const controls = '\n# Controls\n\n[controls.Arm]\nkind = "toggle"\n';
  const fields = { name: 'Side', width: 256, height: 128, texture: 'back.dds', camera_direction: 'forward' };
  const text = rewritten(`${MAIN}\n${objectText('Arm')}${controls}`, (designer) =>
    designer.model.apply(addPanel(designer.model, designer.revision('LM5'), fields).changes),
  );
  expect(text).toBe(`${MAIN}\n${objectText('Arm')}\n${SIDE}${controls}`);
});

describe('comments', () => {
  const arm = `# Arms the engine.
[[panels.objects]] # guarded
name = "Arm"
# Measured from the photograph.
pos2d.x = 0x10 # roughly
pos2d.y = 20
texture = 'switch.dds'
checked = 1969-07-20
frames = [
  [0, 0], # off
  [16, 0], # on
]
`;
  const before = `${MAIN}\n# --- Top row ---\n\n${arm}\n${objectText('Lamp')}\n${SIDE}`;

  test('go with a deleted object, unless they stand apart', () => {
    expect(rewritten(before, (designer) => designer.remove('LM5', 'Main/Arm'))).toBe(
      `${MAIN}\n# --- Top row ---\n\n${objectText('Lamp')}\n${SIDE}`,
    );
  });

  test('travel with an object to another panel, as do its spelling and unknown keys', () => {
    expect(rewritten(before, (designer) => designer.set('LM5', 'Main/Arm', { panel: 'Side' }))).toBe(
      `${MAIN}\n# --- Top row ---\n\n${objectText('Lamp')}\n${SIDE}\n${arm}`,
    );
  });

  test('gather above an object that becomes inline, with the line ends of its new file', () => {
    const side = (more: string) =>
      `${SIDE}objects = [\n  { name = "B", pos2d.x = 1, pos2d.y = 2, texture = "switch.dds" },\n${more}]\n`.replaceAll(
        '\n',
        '\r\n',
      );
    const main = `include = ["side.toml"]\n${MAIN}\n# Arms the engine.\n${objectText('Arm').replace('10', '10 # roughly')}`;
    const designer = new Designer({ 'LM5.toml': main, 'side.toml': side('') });
    designer.set('LM5', 'Main/Arm', { panel: 'Side' });
    expect(designer.export()['side.toml']).toBe(
      side(
        '  # Arms the engine.\n  # roughly\n  { name = "Arm", pos2d.x = 10, pos2d.y = 20, texture = "switch.dds" },\n',
      ),
    );
  });

  test('below the last key stay with their table when another is put after it', () => {
    const text = `${MAIN}${objectText('Arm')}# z = 1\n`;
    expect(rewritten(text, (designer) => designer.add('LM5', 'Main', 'Lamp'))).toContain(`${text}\n[[panels.objects]]`);
  });

  test('travel between inline arrays', () => {
    const item = (name: string) => `  { name = "${name}", pos2d.x = 1, pos2d.y = 2, texture = "switch.dds" },`;
    const moved = `  # Arms the engine.\n${item('Arm')} # guarded\n`;
    const text = (main: string, side: string) =>
      `${MAIN}objects = [\n${main}${item('A')}\n]\n\n${SIDE}objects = [\n${item('B')}\n${side}]\n`;
    expect(rewritten(text(moved, ''), (designer) => designer.set('LM5', 'Main/Arm', { panel: 'Side' }))).toBe(
      text('', moved),
    );
  });
});

test('an object that loses its texture becomes an area', () => {
  const values = { texture: undefined, width: 8, height: 9 };
  const text = rewritten(`${MAIN}\n# Why\n${objectText('Arm')}\n${objectText('Lamp')}`, (designer) =>
    designer.set('LM5', 'Main/Arm', values),
  );
  expect(text).toBe(`${MAIN}\n${objectText('Lamp')}
# Why
[[panels.areas]]
name = "Arm"
pos2d.x = 10
pos2d.y = 20
width = 8
height = 9
`);
});

test('objects and areas have the same order before and after export, also where a mission swaps them', () => {
  const designer = new Designer({
    'LM5.toml': `${MAIN}${objectText('Arm')}${objectText('Lamp')}`,
    'LM10.rev.toml': 'extends = "LM5"',
  });
  designer.set('LM5', 'Main/Arm', { texture: undefined, width: 8, height: 8 });
  designer.set('LM10', 'Main/Arm', { texture: 'switch.dds' });
  expect(designer.namesOn('LM10', 'Main')).toEqual(['Lamp', 'Arm']);
  expect(designer.export()['LM10.toml']).toMatch(/"Lamp"[^]*"Arm"/);
});

describe('a rename', () => {
  const before = `${MAIN}\n${objectText('Arm')}
[controls.Arm] # guarded
kind = "toggle"

['controls'.'Lamp']
kind = "lamp"
bind.lit = "Arm  ==  'Arm'"
`;

  test('of an object writes its control, so that the link holds', () => {
    expect(rewritten(before, (designer) => designer.set('LM5', 'Main/Arm', { name: 'Left' }))).toBe(
      before.replace('name = "Arm"', 'name = "Left"').replace('"switch.dds"\n', '"switch.dds"\ncontrol = "Arm"\n'),
    );
  });

  test('of a control reaches its placements and bindings', () => {
    expect(rewritten(before, (designer) => designer.set('LM5', 'control:Arm', { name: 'CB-1' }))).toBe(
      before
        .replace('controls.Arm', 'controls.CB-1')
        .replace('"Arm  ==', '"`CB-1`  ==')
        .replace('"switch.dds"\n', '"switch.dds"\ncontrol = "CB-1"\n'),
    );
  });

  test('keeps the quotes of the key', () => {
    expect(rewritten(before, (designer) => designer.set('LM5', 'control:Lamp', { name: 'Light' }))).toBe(
      before.replace("'Lamp'", "'Light'"),
    );
  });
});

describe('templates', () => {
  const text = (keys: string, texture = 'switch.dds') => `${MAIN}
[[panels.objects]]
name = "Arm"
pos2d.x = 10
pos2d.y = 20
${keys}

[templates.Switch]
texture = "${texture}"
width = 16
`;
  const linked = (texture: string) => `texture = "${texture}"\ntemplate = "Switch"\nderived = ["texture"]`;

  test('the simulator’s keys are written out, and only those', () => {
    expect(rewritten(text('template = "Switch"'), () => {})).toBe(text(linked('switch.dds')));
  });

  test('a standalone project needs no copies', () => {
    const files = { 'LM5.toml': text('template = "Switch"'), 'panelwright.toml': 'target = "standalone"' };
    expect(new Designer(files).export()).toEqual({});
  });

  test('a stale copy is no override, and export refreshes it', () => {
    const designer = new Designer({ 'LM5.toml': text(linked('old.dds')) });
    expect(designer.fields('LM5', 'Main/Arm').texture).toBe('switch.dds');
    expect(designer.project.snapshot.problems.map(({ code }) => code)).toEqual(['stale-derived']);
    expect(designer.export()).toEqual({ 'LM5.toml': text(linked('switch.dds')) });
  });

  test('an edit to the template reaches the copies', () => {
    const edited = rewritten(text(linked('switch.dds')), (designer) =>
      designer.set('LM5', 'template:Switch', { texture: 'back.dds' }),
    );
    expect(edited).toBe(text(linked('back.dds'), 'back.dds'));
  });

  test('an override leaves derived', () => {
    const edited = rewritten(text(linked('switch.dds')), (designer) =>
      designer.set('LM5', 'Main/Arm', { texture: 'back.dds' }),
    );
    expect(edited).toBe(text('texture = "back.dds"\ntemplate = "Switch"'));
  });

  test('a mission that changes the template is built with new copies', () => {
    const designer = new Designer({
      'LM5.toml': text(linked('switch.dds')),
      'LM10.rev.toml': 'extends = "LM5"\n[[change]]\ntemplate = "Switch"\nset.texture = "back.dds"\n',
    });
    expect(designer.export()['LM10.toml']).toContain(text(linked('back.dds'), 'back.dds'));
  });
});

describe('two roots that include one file', () => {
  const root = (name: string) => `include = ["shared.toml"]\n\n${panelText(name)}neighbor.left = "Main"\n`;
  const shared = `${MAIN}\n${objectText('Arm')}\n${SIDE}`;
  const open = () => new Designer({ 'A.toml': root('OnlyA'), 'B.toml': root('OnlyB'), 'shared.toml': shared });

  test('both see an edit, which is written once', () => {
    const designer = open();
    designer.set('B', 'Main/Arm', { 'pos2d.x': 70 });
    expect(designer.fields('A', 'Main/Arm')['pos2d.x']).toBe(70);
    expect(designer.export()).toEqual({ 'shared.toml': shared.replace('x = 10', 'x = 70') });
  });

  test('both get the control of a new object', () => {
    const designer = open();
    designer.add('A', 'Side', 'Rover', {}, { kind: 'breaker' });
    expect(designer.fields('B', 'control:Rover').kind).toBe('breaker');
    expect(Object.keys(designer.export())).toEqual(['shared.toml']);
  });

  test('a rename reaches the other root’s links', () => {
    const designer = open();
    designer.set('A', 'Main', { name: 'Front' });
    expect(designer.export()['B.toml']).toBe(root('OnlyB').replace('"Main"', '"Front"'));
  });

  test('a removed panel takes the other root’s links along', () => {
    const designer = open();
    designer.remove('A', 'Main');
    expect(designer.export()['B.toml']).toBe(root('OnlyB').replace('neighbor.left = "Main"\n', ''));
  });

  test('an object that leaves the file and returns has the same fields in both', () => {
    const designer = open();
    designer.set('A', 'Main/Arm', { z: 3 });
    designer.set('A', 'Main/Arm', { panel: 'OnlyA' });
    expect(designer.namesOn('B', 'Main')).toEqual([]);
    designer.set('A', 'OnlyA/Arm', { z: undefined });
    designer.set('A', 'OnlyA/Arm', { panel: 'Side' });
    expect(designer.fields('B', 'Side/Arm')).toEqual(designer.fields('A', 'Side/Arm'));
  });
});

test('an include that loses its last panel is listed as definitions', () => {
  const designer = new Designer({
    'LM5.toml': `include = ["side.toml"]\n\n${MAIN}`,
    'side.toml': `${SIDE}\n[controls.Arm]\nkind = "toggle"\n`,
  });
  designer.remove('LM5', 'Side');
  expect(designer.export()).toEqual({
    'LM5.toml': `definitions = ["side.toml"]\n\n${MAIN}`,
    'side.toml': '[controls.Arm]\nkind = "toggle"\n',
  });
});

describe('a standalone root without panels', () => {
  const open = () =>
    new Designer({
      'Stand.toml': `[[panels]]\nname = "Main"\n${PANEL_KEYS}\n`,
      'panelwright.toml': 'target = "standalone"',
    });

  test('is still a root after export, and takes a panel again', () => {
    const designer = open();
    designer.remove('Stand', 'Main');
    expect(designer.export()).toEqual({ 'Stand.toml': 'panels = []\n' });
    expect(designer.export()).toEqual({});
    designer.model.apply(
      addPanel(designer.model, designer.revision('Stand'), { name: 'New', width: 9, height: 9, color: '#000000' })
        .changes,
    );
    expect(designer.export()).toEqual({
      'Stand.toml': '[[panels]]\nname = "New"\nwidth = 9\nheight = 9\ncolor = "#000000"\n',
    });
  });

  test('can be new', () => {
    const designer = open();
    designer.model.apply(addRevision(designer.model, 'Rig', []).changes);
    expect(designer.export()).toEqual({ 'Rig.toml': 'panels = []\n' });
  });
});
