import { join } from 'node:path';
import { blankDds } from '$lib/formats/image/blank-dds';
import { describe, expect, it } from 'vitest';
import { tempFolder } from '../support/cli';
import { TEXTURES } from '../support/memory-project';
import { withoutLoader } from './available';
import { expectProblems, object, panel, problemsOf, unmarked, type Files } from './cases';
import { loadLikeTheSimulator } from './loader';

const ROOT = 'LM/LM5.toml';

/** `silent` covers both what the simulator reads well and what it misreads without a word. */
type Reaction = 'silent' | 'logs' | 'crashes';
type Case = [title: string, files: string | Files, simulator: Reaction, ...problems: string[]];

/** Keeps the list of panels from being empty when the panel under test is dropped. */
const HOME = panel('Home');
const A = (...lines: string[]) => HOME + panel('A', ...lines);
const O = (...lines: string[]) => HOME + object('O', ...lines);
const including = (...files: string[]) => `include = [${files.join(', ')}]\n`;

const DROPS_PANEL = 'error wrong-type: The simulator drops the panel.';
const DROPS_OBJECT = 'error wrong-type: The simulator drops the object.';

const SYNTAX: Case[] = [
  ['a line break in an inline table', A('neighbor = {‸\nup = "Home" }'), 'crashes', 'error toml-syntax: one line'],
  ['a final comma in an inline table', A('neighbor = { up = "Home", ‸}'), 'crashes', 'error toml-syntax: final comma'],
  ['the escape \\e', A('name = "A\\‸e"'), 'crashes', 'error toml-syntax: backslash'],
  ['the escape \\x41', A('name = "\\‸x41"'), 'crashes', 'error toml-syntax: backslash'],
  ['a time without seconds', A('at = 07:32‸'), 'crashes', 'error toml-syntax: seconds'],
  ['a bare key that is not ASCII', A('h‸öhe = 1'), 'crashes', 'error toml-syntax: in quotes'],
  ['a key given twice', HOME + '‸width = 256\n', 'crashes', 'error toml-syntax: already defined'],
  ['a Windows path', A('texture = "LM\\‸Main.dds"'), 'crashes', 'error toml-syntax: use /'],
  ['a byte order mark', `\uFEFF${HOME}`, 'silent'],
  ['CRLF', HOME.replaceAll('\n', '\r\n'), 'silent'],
  ['a final comma in an array', { [ROOT]: including('"a.toml",') + HOME, 'a.toml': panel('A') }, 'silent'],
  ['an inline table', O('-pos2d.x', '-pos2d.y', 'pos2d = { x = 1, y = 2 }'), 'silent'],
  ['a sub-table', panel('Home', 'neighbor.down = "A"') + panel('A', '[panels.neighbor]\nup = "Home"'), 'silent'],
];

const wide = (value: string, side: number): Files => ({
  [ROOT]: A(`width = ${value}`, 'texture = "wide.dds"'),
  'textures/wide.dds': blankDds(side, 128, '#000000'),
});

const NUMBERS: Case[] = [
  ['width = 30', wide('30', 32), 'silent'],
  ['width = 0x1E', wide('0x1E', 32), 'silent'],
  ['width = 1_920', wide('1_920', 2048), 'silent'],
  ['width = -5', A('‸width = -5'), 'silent', 'error bad-value: at least 1'],
  ['width = 30.0', wide('30.0', 32), 'silent'],
  ['width = 1e3', wide('1e3', 1024), 'silent'],
  ...['30.5', 'nan', 'inf', '"30"'].map((value): Case => [
    `width = ${value}`,
    A(`‸width = ${value}`),
    'logs',
    DROPS_PANEL,
  ]),
  ['width = true', A('‸width = true'), 'silent', 'error wrong-type: reads it as 1'],
  ['width = 3000000000', A('‸width = 3000000000'), 'silent', 'error wrong-type: cuts it short'],

  ...['fov_override', 'camera_offset_2d.x'].flatMap((key): Case[] => [
    ...['30', '0x1E', '1_920', '-5', '30.0', '1e3', '30.5', '3000000000'].map((value): Case => [
      `${key} = ${value}`,
      A(`${key} = ${value}`),
      'silent',
    ]),
    ...['nan', 'inf'].map((value): Case => [
      `${key} = ${value}`,
      A(`‸${key} = ${value}`),
      'silent',
      'warning bad-value: finite',
    ]),
    [`${key} = true`, A(`‸${key} = true`), 'silent', 'error wrong-type: The simulator ignores it.'],
    [`${key} = "30"`, A(`‸${key} = "30"`), 'silent', 'error wrong-type: Write 30, without quotes.'],
  ]),

  ['pos2d.x = 30', O('pos2d.x = 30'), 'silent'],
  ['pos2d.x = 0x1E', O('pos2d.x = 0x1E'), 'silent'],
  ['pos2d.x = 1_920', O('‸pos2d.x = 1_920'), 'silent', 'warning out-of-bounds: x 1920 to 1952'],
  ['pos2d.x = -5', O('‸pos2d.x = -5'), 'silent', 'warning out-of-bounds: x -5 to 27'],
  ['pos2d.x = 30.0', O('‸pos2d.x = 30.0'), 'logs', 'error wrong-type: without a point or an exponent'],
  ['pos2d.x = 1e3', O('‸pos2d.x = 1e3'), 'logs', 'error wrong-type: Write 1000.'],
  ...['30.5', 'nan', 'inf', 'true', '"30"'].map((value): Case => [
    `pos2d.x = ${value}`,
    O(`‸pos2d.x = ${value}`),
    'logs',
    DROPS_OBJECT,
  ]),
  ['pos2d.x = 3000000000', O('‸pos2d.x = 3000000000'), 'crashes', 'error wrong-type: crashes the simulator'],
];

const KEYS: Case[] = [
  ...['name', 'width', 'height', 'texture', 'camera_direction'].flatMap((key): Case[] => [
    [
      `a panel without ${key}`,
      `${HOME}‸${panel('A', `-${key}`)}`,
      'logs',
      `error missing-key: no ${key}. The simulator drops the panel.`,
    ],
    [`a panel with a list as ${key}`, A(`‸${key} = [1]`), 'logs', DROPS_PANEL],
  ]),
  ...['name', 'pos2d.x', 'pos2d.y', 'texture'].flatMap((key): Case[] => [
    [`an object with a list as ${key}`, O(`‸${key} = [1]`), 'logs', DROPS_OBJECT],
  ]),
  ...['name', 'texture'].map((key): Case => [
    `an object without ${key}`,
    `${HOME}‸${object('O', `-${key}`)}`,
    'logs',
    `error missing-key: no ${key}. The simulator drops the object.`,
  ]),
  ['an object without pos2d.x', O('-pos2d.x', '‸pos2d.y = 8'), 'logs', 'error missing-key: no pos2d.x'],
  ['an object without pos2d.y', O('-pos2d.y', '‸pos2d.x = 8'), 'logs', 'error missing-key: no pos2d.y'],
  ['a table as width', A('-width', '‸width.px = 256'), 'logs', DROPS_PANEL],
  ['an unknown direction', A('‸camera_direction = "aft"'), 'logs', DROPS_PANEL],
  ['a direction in capitals', A('‸camera_direction = "Forward"'), 'logs', 'error wrong-type: Did you mean "forward"?'],
  ...['forward', 'backward', 'up', 'down', 'left', 'right', 'lpd', 'dynamic'].map((direction): Case => [
    `the direction ${direction}`,
    A(`camera_direction = "${direction}"`),
    'silent',
  ]),
  ['an array as a vector', A('‸camera_offset_2d = [1, 2, 3]'), 'silent', 'error wrong-type: camera_offset_2d.x'],
  ['an array as pos2d', O('-pos2d.x', '-pos2d.y', '‸pos2d = [8, 8]'), 'logs', DROPS_OBJECT],
  ['a text as neighbor', A('‸neighbor = "Home"'), 'silent', 'error wrong-type: neighbor.up'],
  ['a number as a neighbour', A('‸neighbor.up = 0'), 'silent', 'error wrong-type: The simulator ignores it.'],
  ['the British spelling', A('‸neighbour.up = "Home"'), 'silent', 'warning unknown-key: Did you mean "neighbor.up"?'],
  [
    'objects in single brackets',
    HOME + '‸[panels.objects]\nname = "O"\n',
    'silent',
    'error wrong-type: [[panels.objects]]',
  ],
  ['objects as a list of texts', A('‸objects = ["O"]'), 'silent', 'error wrong-type: [[panels.objects]]'],
  ['an empty list of objects', A('objects = []'), 'silent'],
  ['two objects with one name', O() + object('O', '‸name = "O"'), 'silent', 'error duplicate-name'],
  [
    'an object whose texture is absent',
    O('‸texture = "swich.dds"'),
    'silent',
    'warning missing-texture: "switch.dds"?',
  ],
  [
    'include below the first header',
    { [ROOT]: panel('Home', 'neighbor.up = "A"', '‸include = ["a.toml"]'), 'a.toml': panel('A') },
    'logs',
    'error misplaced-key: Move include to the top',
  ],
  [
    'a root without panels',
    { [ROOT]: `‸${including('"a.toml"')}`, 'a.toml': HOME },
    'logs',
    'warning missing-key: no panels of its own',
  ],
  [
    'a root with panels = []',
    { [ROOT]: `‸${including('"a.toml"')}panels = []`, 'a.toml': HOME },
    'logs',
    'warning missing-key: no panels of its own',
  ],
  [
    'an include without panels',
    { [ROOT]: including('‸"a.toml"') + HOME, 'a.toml': '' },
    'logs',
    'warning missing-key: under definitions',
  ],
  [
    'an include with panels = []',
    { [ROOT]: including('‸"a.toml"') + HOME, 'a.toml': 'panels = []' },
    'logs',
    'warning missing-key: has no panels',
  ],
  [
    'panels in single brackets',
    { [ROOT]: including('"a.toml"') + HOME, 'a.toml': panel('A').replace('[[panels]]', '‸[panels]') },
    'logs',
    'error wrong-type: double brackets',
  ],
];

const LINKED = panel('Home', 'neighbor.up = "A"');

const LOADING: Case[] = [
  ['an unknown key at the top', `‸colour = 1\n${HOME}`, 'silent', 'warning unknown-key'],
  ['an unknown table', `${HOME}‸[notes]\nby = "me"`, 'silent', 'warning unknown-key'],
  ['a misspelt optional key', A('‸fov_overide = 30'), 'silent', 'warning unknown-key: "fov_override"?'],
  ['an unknown key of an object', O('‸frame = 1'), 'silent', 'warning unknown-key: "frames"?'],
  [
    'an include relative to its file',
    { [ROOT]: including('‸"LM5/a.toml"') + LINKED, 'LM/LM5/a.toml': panel('A', 'neighbor.up = "Home"') },
    'logs',
    'error missing-include: Did you mean "LM/LM5/a.toml"?',
  ],
  [
    'an include in an included file',
    {
      [ROOT]: including('"b.toml"') + LINKED,
      'b.toml': `‸${including('"a.toml"')}${panel('B')}`,
      'a.toml': panel('A'),
    },
    'logs',
    'error nested-include: List those files in LM/LM5.toml.',
  ],
  [
    'an include that is no array',
    { [ROOT]: `‸include = "a.toml"\n${HOME}`, 'a.toml': panel('A') },
    'silent',
    'error wrong-type: Write include = ["a.toml"].',
  ],
  ['an include that does not exist', including('‸"gone.toml"') + HOME, 'logs', 'error missing-include: does not exist'],
  ['an include that is no text', including('‸5') + HOME, 'crashes', 'error wrong-type: crashes the simulator'],
  [
    'an include listed twice',
    { [ROOT]: including('"a.toml"', '‸"A.toml"') + HOME, 'a.toml': panel('A') },
    'silent',
    'error duplicate-name: loaded twice',
  ],
  [
    'a syntax error in an include',
    { [ROOT]: including('"a.toml"') + LINKED, 'a.toml': panel('A', 'width = ‸wide') },
    'logs',
    'error toml-syntax',
  ],
  [
    'a syntax error in the root',
    { [ROOT]: including('"a.toml"') + panel('Home', 'width = ‸wide'), 'a.toml': panel('A', 'neighbor.up = "Home"') },
    'crashes',
    'error toml-syntax',
  ],
  [
    'a background that is absent',
    A('‸texture = "bak.dds"'),
    'logs',
    'error missing-texture: drops the panel. Did you mean "back.dds"?',
  ],
  [
    'a path with an accidental escape',
    A('‸texture = "LM\\back.dds"'),
    'logs',
    'error missing-texture: Use / in a path.',
  ],
  ['a panel name twice in one file', HOME + panel('', '‸name = "Home"'), 'logs', 'error duplicate-name'],
  [
    'a panel name in the root and an include',
    { [ROOT]: including('"a.toml"') + panel('', '‸name = "Home"'), 'a.toml': HOME },
    'logs',
    'error duplicate-name',
  ],
  [
    'a panel name in two includes',
    { [ROOT]: including('"a.toml"', '"b.toml"') + HOME, 'a.toml': panel('A'), 'b.toml': panel('', '‸name = "A"') },
    'silent',
    'error duplicate-name: links to the wrong panels',
  ],
  ['a neighbour that is unknown', A('‸neighbor.up = "home"'), 'logs', 'error unknown-neighbor: Did you mean "Home"?'],
  [
    'a neighbour that is dropped',
    panel('Home', '‸neighbor.up = "A"') + panel('A', '‸width = "wide"'),
    'logs',
    'warning unknown-neighbor: Mend the errors of "A".',
    DROPS_PANEL,
  ],
  [
    'links forwards and across files',
    { [ROOT]: including('"a.toml"') + LINKED, 'a.toml': panel('A', 'neighbor.up = "Home"') },
    'silent',
  ],
  ['no panel at all', '‸panels = []', 'crashes', 'error no-panels: crash'],
  ['no panel that survives', `‸${panel('A', '‸width = "wide"')}`, 'crashes', 'error no-panels: crash', DROPS_PANEL],
];

const derived = (entry: string): Files => ({
  [ROOT]: HOME + panel('AotZoom') + panel('Last'),
  'LM/LM10.rev.toml': `extends = "LM/LM5"\n${entry}`,
});

const LUNAR_MODULE: Case[] = [
  [
    'a background that is not padded',
    { [ROOT]: A('width = 257', '‸texture = "back.dds"') },
    'silent',
    'warning unpadded-texture: Pad "back.dds" to 512x128',
  ],
  [
    'a background that is too large',
    A('height = 64', '‸texture = "back.dds"'),
    'silent',
    'warning unpadded-texture: Crop "back.dds" to 256x64',
  ],
  [
    'a background that is no picture',
    { [ROOT]: A('‸texture = "bad.dds"'), 'textures/bad.dds': 'text' },
    'silent',
    'error bad-texture: not a DDS',
  ],
  [
    'a telescope without AotZoom',
    panel('', '‸name = "AotPanel"') + panel('AOTZoom'),
    'silent',
    'error required-panel: "AotZoom"',
  ],
  [
    'AotZoom renamed by a mission',
    derived('[[change]]\npanel = "AotZoom"\n‸set.name = "Scope"'),
    'silent',
    'error required-panel',
  ],
  [
    'AotZoom removed by a mission',
    derived('‸‸[[remove]]\npanel = "AotZoom"'),
    'silent',
    'error required-panel',
    'warning panel-order',
  ],
  [
    'a removal that renumbers panels',
    derived('‸[[remove]]\npanel = "Home"'),
    'silent',
    'warning panel-order: saved flights',
  ],
  ['a removal of the last panel', derived('[[remove]]\npanel = "Last"'), 'silent'],
];

const filesOf = (files: Case[1]): Files => (typeof files === 'string' ? { [ROOT]: files } : files);

function simulate(files: Files) {
  const folder = tempFolder({ ...TEXTURES, ...unmarked(files) });
  return loadLikeTheSimulator(folder, join(folder, 'textures'), ROOT);
}

describe.each(Object.entries({ SYNTAX, NUMBERS, KEYS, LOADING, LUNAR_MODULE }))('%s', (_, cases) => {
  it.each(cases)('%s', (_, files, __, ...problems) => {
    expectProblems(filesOf(files), problems);
  });

  it.skipIf(withoutLoader).each(cases)('%s, to the simulator', (_, files, reaction) => {
    const { errors } = simulate(filesOf(files));
    expect(errors.length === 0 ? 'silent' : errors.at(-1)?.startsWith('crash') ? 'crashes' : 'logs').toBe(reaction);
    if (errors.length > 0) expect(problemsOf(filesOf(files))).not.toEqual([]);
  });
});

describe('a file that is not UTF-8', () => {
  const text = panel('Home', '# 30°');

  it.each([
    ['Windows-1252', Buffer.from(text, 'latin1'), 7, 5],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le'), 1, 1],
  ])('is named as %s', (encoding, bytes, line, column) => {
    expect(problemsOf({ [ROOT]: bytes })).toMatchObject([
      {
        severity: 'error',
        code: 'toml-syntax',
        file: ROOT,
        line,
        column,
        message: expect.stringContaining(encoding),
        remedy: 'Save the file as UTF-8.',
      },
    ]);
  });

  it.skipIf(withoutLoader)('is lost to the simulator', () => {
    expect(simulate({ [ROOT]: Buffer.from(text, 'latin1') }).panels).toEqual([]);
  });
});

it('reports many faults in one run', () => {
  expectProblems(
    {
      'a.toml': panel('A', '‸camera_direction = "aft"') + object('O', '‸pos2d.x = 8.0') + object('', '‸name = "O"'),
      'b.toml': panel('B', 'width = ‸wide'),
      [ROOT]:
        including('"a.toml"', '"b.toml"', '‸"gone.toml"', '‸7') +
        panel('Home', '‸neighbor.up = "Nowhere"', '‸fov = 30') +
        panel('', '‸name = "Home"', '‸texture = "gone.dds"'),
    },
    [
      'error wrong-type',
      'error wrong-type',
      'error duplicate-name',
      'error toml-syntax',
      'error missing-include',
      'error wrong-type',
      'error unknown-neighbor',
      'warning unknown-key',
      'error duplicate-name',
      'error missing-texture',
    ],
  );
});
