import { catalog } from '$lib/catalog';
import { readClipping, writeClipping } from '$lib/formats/toml/clipping';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { describe, expect, test } from 'vitest';
import { clip } from './clipping';
import type { CopyOptions } from './copies';
import { cutOf, pasteCut, type Cut } from './cut';
import { nextName } from './naming';
import { gridOffsets, paste, repeat } from './paste';
import { removeEntities } from './remove';
import { invert } from './undo';

const ARM = '[controls.Arm]\nkind = "toggle"\npositions = ["OFF", "ON"]\nsaved_name = "MasterArm"\n';
const LIGHT = '[controls.Light]\nkind = "lamp"\nbind.lit = "Arm == \'ON\' && Bus.powered"\n';
const ROOT = [
  panelText('Main'),
  `# Guarded on the pad.\n${objectText('Arm')}group = "Pyro"\nremark = 1.50\n`,
  `${objectText('Light', 60)}group = "Pyro"\n`,
  panelText('Side'),
  ARM,
  LIGHT,
  '[systems.Bus]\nkind = "bus"\n',
].join('\n');
const MISSION = 'extends = "Base"\n\n[[change]]\npanel = "Main"\nobject = "Arm"\nset.z = 3\n';

const open = (files = {}) => new Designer({ 'Base.toml': ROOT, 'M.rev.toml': MISSION, ...files });
const empty = () => new Designer({ 'Base.toml': panelText('Main') });

function to(designer: Designer, panel = 'Main', revision = 'Base') {
  const { textures } = designer.project;
  return { revision: designer.revision(revision), panel: designer.id(revision, panel), textures };
}

function copied(designer: Designer, addresses: string[], revision = 'Base') {
  const ids = addresses.map((address) => designer.id(revision, address));
  return writeClipping(catalog, clip(designer.view(revision), ids));
}

const read = (text: string) => readClipping(catalog, text)?.clipping ?? [];

function pasteInto(designer: Designer, text: string, panel?: string, options?: CopyOptions) {
  return designer.edit(paste(designer.model, to(designer, panel), read(text), options).changes);
}

function cut(designer: Designer, address: string, revision = 'Base') {
  const [text, ids, from] = [
    copied(designer, [address], revision),
    [designer.id(revision, address)],
    designer.revision(revision),
  ];
  const removal = removeEntities(designer.model, from, ids);
  const kept = JSON.parse(JSON.stringify(cutOf(designer.model, from, ids, removal))) as Cut;
  const steps = designer.edit(removal);
  const pasteOn = (panel: string, into = revision) =>
    designer.edit(pasteCut(designer.model, to(designer, panel, into), read(text), kept).changes);
  return { steps, pasteOn };
}

test('a copy has its own control and group, and bindings among the copies follow them', () => {
  const designer = open();
  pasteInto(designer, copied(designer, ['Main/Arm', 'Main/Light']));
  expect(designer.fields('Base', 'Main/Arm_02')).toEqual({
    ...designer.fields('Base', 'Main/Arm'),
    name: 'Arm_02',
    'pos2d.x': 26,
    'pos2d.y': 36,
    group: 'Pyro_02',
  });
  expect(designer.fields('Base', 'Main/Light_02').group).toBe('Pyro_02');
  expect(designer.fields('Base', 'control:Light_02')['bind.lit']).toBe("Arm_02 == 'ON' && Bus.powered");
  expect(designer.fields('Base', 'control:Arm_02').saved_name).toBeUndefined();
  expect(designer.view('Base').all('system')).toHaveLength(1);
});

test('another project gets all that the copy needs, and exports the very text that was copied', () => {
  const text = copied(open(), ['Main/Light']);
  const other = empty();
  pasteInto(other, text);
  expect(other.errors()).toEqual([]);
  expect(other.export()['Base.toml']).toBe(`${panelText('Main')}\n${text}`);
  expect(text).toContain(ARM.split('\n')[0]);
});

test('a template is shared where it is equal, and comes along under a new name where it differs', () => {
  const linked =
    '[[panels.objects]]\nname = "Plate"\npos2d.x = 1\npos2d.y = 2\ntexture = "switch.dds"\ntemplate = "T"\nderived = ["texture"]\n';
  const source = new Designer({
    'Base.toml': `${panelText('Main')}\n${linked}\n[templates.T]\ntexture = "switch.dds"\n`,
  });
  const text = copied(source, ['Main/Plate']);
  expect(text).toContain(linked);
  pasteInto(source, text);
  expect(source.view('Base').all('template')).toHaveLength(1);

  const other = new Designer({ 'Base.toml': `${panelText('Main')}\n[templates.T]\ntexture = "back.dds"\n` });
  pasteInto(other, text);
  expect(other.fields('Base', 'Main/Plate')).toMatchObject({ template: 'T_02', texture: 'switch.dds' });
});

test('a copy has its own control even where its template names the original’s', () => {
  const designer = open({ 'Base.toml': `${ROOT}\n[templates.T]\ncontrol = "Arm"\n` });
  designer.set('Base', 'Main/Arm', { template: 'T' });
  pasteInto(designer, copied(designer, ['Main/Arm']));
  expect(designer.fields('Base', 'Main/Arm_02')).toMatchObject({ template: 'T', control: 'Arm_02' });
});

test('placing again shows the same control, under the same name where that is free', () => {
  const designer = open();
  const text = copied(designer, ['Main/Arm']);
  for (const panel of ['Side', 'Main']) pasteInto(designer, text, panel, { sharesControls: true });
  const placements = designer.view('Base').placementsOf(designer.id('Base', 'control:Arm'));
  expect(placements.map(({ name }) => name)).toEqual(['Arm', 'Arm', 'Arm_02']);
  expect(designer.view('Base').all('control')).toHaveLength(2);
});

describe('cut and paste', () => {
  test('moves the very object, with its comment and what a mission changes in it', () => {
    const designer = open();
    cut(designer, 'Main/Arm').pasteOn('Side');
    expect(designer.fields('M', 'Side/Arm').z).toBe(3);
    expect(designer.export()['Base.toml']).toMatch(/name = "Side"[^]*# Guarded on the pad\.\n.*\nname = "Arm"/);
  });

  test.each(['Base', 'M'])('in place leaves the files of %s as they were', (revision) => {
    const designer = open();
    designer.export();
    for (const address of ['Main/Arm', 'Main/Light']) cut(designer, address, revision).pasteOn('Main');
    expect(designer.export()).toEqual({});
  });

  test('into a mission keeps the name and the control', () => {
    const designer = open({ 'M.rev.toml': 'extends = "Base"\n' });
    cut(designer, 'Main/Arm').pasteOn('Side', 'M');
    expect(designer.view('M').entity(designer.id('M', 'Side/Arm'))?.control).toBe(designer.id('Base', 'control:Arm'));
  });

  test('is still a move after an export in between', () => {
    const designer = open({ 'M.rev.toml': 'extends = "Base"\n' });
    const { pasteOn } = cut(designer, 'Main/Light');
    designer.export();
    designer.reread();
    pasteOn('Side');
    expect(designer.namesOn('Base', 'Side')).toEqual(['Light']);
    expect(designer.export()['Base.toml']).toContain(LIGHT);
  });

  test('to another panel in a mission is one change', () => {
    const designer = open();
    cut(designer, 'Main/Arm', 'M').pasteOn('Side');
    expect(designer.export()['M.rev.toml']).toBe(MISSION.replace('set.z', 'set.panel = "Side"\nset.z'));
  });

  test('copies once the cut is undone', () => {
    const designer = open();
    const { steps, pasteOn } = cut(designer, 'Main/Arm');
    designer.edit(invert(designer.model, steps));
    pasteOn('Side');
    expect([designer.namesOn('Base', 'Main'), designer.namesOn('Base', 'Side')]).toEqual([
      ['Arm', 'Light'],
      ['Arm_02'],
    ]);
  });
});

test('a repeat counts past the names that this revision and its missions have, in any letter case', () => {
  const designer = open();
  designer.add('Base', 'Main', 'CB_01', {}, { kind: 'breaker' });
  designer.add('Base', 'Side', 'CB_07');
  designer.add('M', 'Main', 'cb_09');
  const clipping = clip(designer.view('Base'), [designer.id('Base', 'Main/CB_01')]);
  const { changes, objects } = repeat(designer.model, to(designer), clipping, gridOffsets(10, 2, { x: 64, y: 30 }));
  designer.edit(changes);
  const copies = objects.map((id) => designer.view('Base').entity(id));
  expect(copies.map((copy) => Number(copy?.name.slice(3)))).toEqual([
    2, 3, 4, 5, 6, 8, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22,
  ]);
  expect(new Set(copies.map((copy) => copy?.control)).size).toBe(19);
  expect(designer.fields('Base', 'Main/CB_22')).toMatchObject({ 'pos2d.x': 1 + 9 * 64, 'pos2d.y': 32 });
});

test('names count on', () => {
  const names = ['CB_09', 'CB99', 'RCS_1_CB', 'O2Valve', 'Quad_1_Jet2'];
  expect(names.map(nextName)).toEqual(['CB_10', 'CB100', 'RCS_2_CB', 'O2Valve_02', 'Quad_1_Jet3']);
});

describe('pasted text', () => {
  const FAN = objectText('Fan');
  test.each([
    ['CRLF and a BOM', `\uFEFF${FAN.replaceAll('\n', '\r\n')}`],
    ['a whole file', `format = 1\n\n${panelText('Other')}\n${FAN}`],
    ['code fences', `\`\`\`toml\n${FAN}\`\`\`\n`],
    ['no header', FAN.replace(/.*\n/, '')],
    [
      'an entry',
      '[[add]]\npanel = "Other"\nobject = "Fan"\nset.pos2d = { x = 10, y = 20 }\nset.texture = "switch.dds"',
    ],
  ])('may have %s', (_, text) => {
    const designer = empty();
    pasteInto(designer, text);
    expect(designer.export()['Base.toml']).toBe(`${panelText('Main')}\n${FAN}`);
  });

  test('without its control gets a copy of the one that is here', () => {
    const designer = open();
    pasteInto(designer, objectText('Arm', 100));
    expect(designer.fields('Base', 'control:Arm_02').kind).toBe('toggle');
  });

  test.each([
    [FAN.replace('"Fan"', 'Fan'), 2, 'A text has no quotes.'],
    [FAN.replace('[[panels.objects]]', '[panels.objects]'), 1, 'objects is not an array of tables.'],
    [MISSION, 3, 'A [[change]] entry holds no whole object.'],
    [`[[panels]]\n${FAN}[[panels]]\n${FAN}`, 8, 'This object is on a second panel.'],
  ])('is refused with its line: %#', (text, line, message) => {
    expect(() => read(text)).toThrow(expect.objectContaining({ message, at: expect.objectContaining({ line }) }));
  });

  test('that is no TOML is not called faulty TOML', () => {
    expect(['', 'See you at eight', 'CB_01\t64\r\n'].map((text) => readClipping(catalog, text))).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

test('a copy shares an equal font, and brings along one that differs', () => {
  const font = (characters: string) =>
    `[fonts.Digits]\ntexture = "switch.dds"\ncharacters = "${characters}"\ncell.width = 8\ncell.height = 8\n`;
  const label =
    '[[panels.areas]]\nname = "Note"\nkind = "label"\nfont = "Digits"\npos2d = { x = 1, y = 1 }\nwidth = 9\nheight = 9\n';
  const source = new Designer({ 'Base.toml': panelText('Main') + label + font('01') });
  const text = copied(source, ['Main/Note']);
  const fontsAfterPaste = (designer: Designer) => {
    pasteInto(designer, text);
    return designer
      .view('Base')
      .all('font')
      .map(({ name }) => name);
  };
  expect(fontsAfterPaste(source)).toEqual(['Digits']);
  expect(fontsAfterPaste(new Designer({ 'Base.toml': panelText('Main') + font('AB') }))).toEqual([
    'Digits',
    'Digits_02',
  ]);
});
