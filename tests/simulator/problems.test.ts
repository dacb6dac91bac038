import { catalog } from '$lib/catalog';
import { MAX_FILE_BYTES } from '$lib/model/limits';
import { checkProject } from '$lib/project/check';
import { generatedHeading } from '$lib/project/generated';
import { openProject } from '$lib/project/project';
import { describe, expect, it } from 'vitest';
import { MemoryFolder } from '../support/memory-project';
import { area, expectProblems, object, panel, problemsOf, type Files } from './cases';

type Case = [title: string, files: string | Files, ...problems: string[]];

const HOME = panel('Home');
const named =
  (group: string) =>
  (name: string, ...lines: string[]) =>
    [`[${group}.${name}]`, ...lines, ''].join('\n');
const [control, system, template] = [named('controls'), named('systems'), named('templates')];
const POWER = control('Power', 'kind = "toggle"', 'positions = ["OFF", "ON"]');
const BUS = system('Bus', 'kind = "bus"');
const lit = (binding: string) =>
  HOME + object('Lamp') + POWER + BUS + control('Lamp', 'kind = "lamp"', `‸bind.lit = "${binding}"`);
const mission = (text: string): Files => ({ 'Base.toml': HOME + object('Power') + POWER, 'M.rev.toml': text });
const EXTENDS = 'extends = "Base"\n';
const MOVE = '[[change]]\npanel = "Home"\nobject = "Power"\nset.pos2d.x = 9\n';
const ADD_LAMP = '[[add]]\ncontrol = "Lamp"\nset.kind = "lamp"\nset.bind.lit = "Power.state"\n';

const TYPING: Case[] = [
  ['conflict markers', `${HOME}‸<<<<<<< HEAD\n`, 'error toml-syntax: git conflict markers'],
  ['curly quotes', panel('A', 'name = ‸“A”'), 'error toml-syntax: straight quotes'],
  ['a no-break space', panel('A', 'width =‸\u00a0256'), 'error toml-syntax: no-break space'],
  ['a decimal comma', panel('A', 'fov_override = 30‸,5'), 'error toml-syntax: decimal comma'],
  ['True', HOME + control('R', 'wrap = ‸True'), 'error toml-syntax: lower case'],
  ['a text without quotes', panel('A', 'name = ‸Main'), 'error toml-syntax: no quotes'],
  ['a text without its last quote', panel('A', 'name = "Main‸'), 'error toml-syntax: closing quote'],
  ['a colour without quotes', HOME + object('O', 'color_key = ‸#ff00ff'), 'error toml-syntax: no quotes'],
  ['a leading zero', panel('A', 'width = ‸0256'), 'error toml-syntax: leading zero'],
  ['a key without a value', panel('A', 'width =‸', '', 'z = 1'), 'error toml-syntax: no value'],
  ['a key alone', panel('A', 'width‸', '', 'z = 1'), 'error toml-syntax: no equals sign'],
  ['a header that lacks a bracket', HOME.replace(']]', ']‸'), 'error toml-syntax: brackets'],
  ['a space in a header', `${HOME}[controls.Main ‸power]`, 'error toml-syntax: Put it in quotes'],
  [
    'an inline table left open',
    panel('A', 'neighbor = { up = "A"‸', '', 'z = 1'),
    'error toml-syntax: close it with }',
  ],
  ['a list left open', HOME + object('O', 'frames = [[0, 0]', '‸z = 1'), 'error toml-syntax: closing bracket'],
  ['a minus sign from a word processor', panel('A', 'fov_override = ‸−5'), 'error toml-syntax: Retype it as -.'],
  ['carriage returns alone', '[[panels]]‸\rname = "A"', 'error toml-syntax: line ends'],
  ['a Markdown fence', `‸\`\`\`toml\n${HOME}`, 'error toml-syntax: code fence'],
  ['a list with a quote missing', HOME + control('C', 'positions = [‸OFF", "ON"]'), 'error toml-syntax: each end'],
  ['a slip below very many empty lines', `${'\n'.repeat(300_000)}‸x`, 'error toml-syntax'],
  ['a colon', panel('A', 'width‸: 256'), 'error toml-syntax: key = value'],
  ['a comment of another language', `‸// main\n${HOME}`, 'error toml-syntax: begins with #'],
  ['a list without a comma', `include = [\n"a.toml"\n‸"b.toml"\n]\n${HOME}`, 'error toml-syntax: comma'],
];

const FILES: Case[] = [
  ['format = 1', `format = 1\n${HOME}`],
  ['format = 2', `‸format = 2\n${HOME}`, 'error newer-format: Update Panelwright.'],
  ['format as a text', `‸format = "1"\n${HOME}`, 'error wrong-type: Write format = 1.'],
  ['format below a header', panel('A', '‸format = 1'), 'warning misplaced-key'],
  ['an include outside the panel root', `include = [‸"../a.toml"]\n${HOME}`, 'error missing-include: outside'],
  [
    'an include without its ending',
    { 'Base.toml': `include = [‸"a"]\n${HOME}`, 'a.toml': panel('A') },
    'error missing-include: "a.toml"?',
  ],
  [
    'panels under definitions',
    { 'Base.toml': `definitions = [‸"a.toml"]\n${HOME}`, 'a.toml': panel('A') },
    'error misplaced-key',
  ],
  [
    'a generated include',
    {
      'Base.toml': `include = [‸"a.toml"]\n${HOME}`,
      'a.toml': `${generatedHeading('a.toml', 'M.rev.toml')}\n${panel('A')}`,
    },
    'warning generated-include',
  ],
  ['[[panel]]', HOME.replace('[[panels]]', '‸[[panel]]'), 'warning unused-file: Did you mean "panels"?'],
  [
    'a link to panels in single brackets',
    {
      'a.toml': panel('A').replace('[[panels]]', '‸[panels]'),
      'Base.toml': `include = ["a.toml"]\n${panel('Home', 'neighbor.up = "A"')}`,
    },
    'error wrong-type: double brackets',
  ],
  ['[[objects]]', `${HOME}‸[[objects]]\nname = "O"`, 'warning unknown-key: [[panels.objects]]'],
  [
    'definitions that nobody lists',
    { 'Base.toml': HOME, 'c.toml': `‸${POWER}` },
    'warning unused-file: under definitions',
  ],
  ['a mission without .rev', { 'Base.toml': HOME, 'M.toml': `‸${EXTENDS}` }, 'warning unused-file: .rev.toml'],
  ['another program’s file', { 'Base.toml': HOME, 'Cargo.toml': '[package]\nname = "x"' }],
  ['a broken file that nobody lists', { 'Base.toml': HOME, 'x.toml': 'a = ‸b' }, 'error toml-syntax'],
  ['controls in double brackets', `${HOME}‸[[controls]]\nname = "C"`, 'error wrong-type: single brackets'],
  [
    'broken definitions, which placements need',
    {
      'Base.toml': `definitions = ["c.toml"]\n${HOME}${area('Lamp', 'label = "A"')}${area('B', 'pos2d.x = 30', 'control = "Lamp"', 'label = "B"')}`,
      'c.toml': control('Lamp', 'kind = ‸lamp'),
    },
    'error toml-syntax',
  ],
  [
    'a misspelt include, beside a link that is really wrong',
    {
      'Base.toml': `include = [‸"mian.toml"]\n${panel('Home', 'neighbor.up = "A"', '‸neighbor.down = "Z9"')}`,
      'main.toml': panel('A'),
    },
    'error missing-include: "main.toml"?',
    'error unknown-neighbor',
  ],
  [
    'a misspelt key include, which is no error by itself',
    { 'Base.toml': `‸includes = ["a.toml"]\n${panel('Home', '‸neighbor.up = "A"')}`, 'a.toml': panel('A') },
    'warning unknown-key: "include"?',
    'error unknown-neighbor',
  ],
];

const FIELDS: Case[] = [
  ['a panel past the limit', HOME + panel('A', '‸width = 20000'), 'error too-large: at most 16384'],
  ['an area without a size', `${HOME}‸${area('A', '-width')}`, 'error missing-key: no width'],
  ['an area with a texture', HOME + area('A', '‸texture = "switch.dds"'), 'error misplaced-key: [[panels.objects]]'],
  ['a colour by name', HOME + object('O', '‸color_key = "magenta"'), 'error wrong-type: "#ff00ff"'],
  ['frames that are no pairs', HOME + object('O', '‸frames = [0, 34]'), 'error wrong-type: pairs'],
  [
    'an unknown control',
    HOME + area('A', '‸control = "Powr"', 'label = "A"') + POWER,
    'error unknown-control: "Power"?',
  ],
  ['no control, on purpose', `${HOME + object('Power', 'control = ""')}‸${POWER}`, 'warning unused-control'],
  [
    'a control without a kind',
    `${HOME}‸${control('C', 'positions = ["A", "B"]')}`,
    'error missing-key: "toggle", "five_position"',
  ],
  [
    'an unknown kind',
    HOME + area('G', 'label = "A"') + control('G', '‸kind = "guage"', 'max = 5'),
    'error wrong-type: "gauge"?',
  ],
  [
    'a key of another kind',
    HOME + object('Power') + POWER + '‸wrap = true',
    'warning unknown-key: A toggle does not have it.',
  ],
  [
    'a control’s key on its placement',
    HOME + object('Power', '‸default = "ON"') + POWER,
    'warning unknown-key: belongs to the control',
  ],
  ['a kind’s key without a control', HOME + area('Lmap', '‸label = "A"'), 'warning unknown-key: no control "Lmap"'],
  ['format as a key of someone’s own', HOME + object('O', '‸format = "%d"'), 'warning unknown-key'],
  ['full-width letters', HOME + panel('A', '‸camera_direction = "ｕｐ"'), 'error wrong-type: Did you mean "up"?'],
  ['an unknown default', HOME + POWER + '‸default = "On"', 'error wrong-type: Did you mean "ON"?'],
  [
    'positions as one text',
    HOME + control('C', 'kind = "toggle"', '‸positions = "ON"', 'default = "ON"'),
    'error wrong-type: in brackets',
  ],
  ['one position', HOME + control('C', 'kind = "rotary"', '‸positions = ["A"]'), 'error bad-value: at least 2'],
  [
    'a position twice',
    HOME + control('C', 'kind = "toggle"', '‸positions = ["A", "A"]'),
    'error bad-value: two positions',
  ],
  [
    'a flag in quotes',
    HOME + control('C', 'kind = "thumbwheel"', '‸horizontal = "true"'),
    'error wrong-type: without quotes',
  ],
  [
    'a scale upside down',
    HOME + control('G', 'kind = "gauge"', 'min = 5', '‸max = 1'),
    'error bad-value: greater than min',
  ],
  [
    'an unknown template',
    HOME + object('O', '-texture', '‸template = "Levr"') + template('Lever', 'width = 9'),
    'error unknown-template: "Lever"?',
  ],
  [
    'a fault in a template, once',
    HOME + area('A', 'template = "T"') + area('B', 'pos2d.x = 30', 'template = "T"') + template('T', '‸z = "top"'),
    'error wrong-type',
  ],
  [
    'a stale copy',
    HOME +
      object('O', 'template = "T"', 'derived = ["texture"]', '‸texture = "back.dds"') +
      template('T', 'texture = "switch.dds"'),
    'warning stale-derived',
  ],
  [
    'a wire to nothing',
    HOME + system('L', 'kind = "load"', 'resistance_ohms = 1', '‸from = "Bus"'),
    'error unknown-system',
  ],
  [
    'a wire to a load',
    HOME + system('L', 'kind = "load"', 'resistance_ohms = 1', '‸from = "L"'),
    'error unknown-system: a battery, supply, inverter or bus',
  ],
  [
    'a system named like a control',
    `${HOME + POWER}‸${system('Power', 'kind = "bus"')}`,
    'error duplicate-name: from the control',
  ],
  ['a binding with a single =', lit("Power = 'ON'"), 'error bad-expression'],
  ['an unknown signal', lit('Buss.powered'), 'error unknown-signal: "Bus"?'],
  ['an unknown member', lit('Bus.amps'), 'error unknown-signal: Bus.volts, Bus.powered'],
  ['a position without quotes', lit('Power == ON'), 'error unknown-signal: goes in quotes'],
  ['an unknown position', lit("Power == 'On'"), "warning unknown-signal: 'OFF', 'ON'"],
  ...['!Power', 'Bus.powered && Power', 'Power ? 1 : 0'].map((binding): Case => [
    binding,
    lit(binding),
    "error bad-expression: Power == 'ON'",
  ]),
];

const REVISIONS: Case[] = [
  ['no extends', mission(`‸${MOVE}${ADD_LAMP}`), 'error missing-key: extends'],
  ['an unknown parent', mission(`‸extends = "Bsae"\n${MOVE}${ADD_LAMP}`), 'error unknown-revision: "Base"?'],
  ['a parent in another case', mission(`extends = "base"\n${MOVE}`)],
  [
    'an empty parent',
    { 'M5.toml': '', 'M6.rev.toml': '‸extends = "M5"' },
    'error unknown-revision: no such revision. A revision',
  ],
  ['its own parent', mission(`‸extends = "M"\n${MOVE}`), 'error revision-cycle'],
  [
    'two roots',
    { ...mission('‸extends = ["Base", "Other"]'), 'Other.toml': panel('Other') },
    'error revision-conflict: different roots',
  ],
  ['missions as one text', mission(`${EXTENDS}‸missions = "Apollo 15"`), 'error wrong-type: ["Apollo 15"]'],
  ['a change of nothing', mission(`${EXTENDS}‸${MOVE.replace('Power', 'Powr')}`), 'error orphan-change: "Power"?'],
  ['a field without set', mission(`${EXTENDS}${MOVE}‸z = 1`), 'warning unknown-key: "set.z"?'],
  ['a faulty value', mission(`${EXTENDS}${MOVE}‸set.pos2d.y = 9.0`), 'error wrong-type: Write 9.'],
  [
    'an inherited name added',
    mission(`${EXTENDS}‸[[add]]\ncontrol = "Power"\nset.kind = "button"`),
    'error duplicate-name',
  ],
  ['panels in a mission', mission(`${EXTENDS}‸${HOME}`), 'error misplaced-key: [[add]]'],
  ['a file in the way of a build', { ...mission(`‸${EXTENDS}`), 'M.toml': HOME }, 'error output-clash'],
  [
    'a broken root',
    { ...mission(EXTENDS + MOVE), 'Base.toml': HOME + object('Power', 'z = ‸top') },
    'error toml-syntax',
  ],
];

describe.each(Object.entries({ TYPING, FILES, FIELDS, REVISIONS }))('%s', (_, cases) => {
  it.each(cases)('%s', (_, files, ...problems) => {
    expectProblems(typeof files === 'string' ? { 'Base.toml': files } : files, problems);
  });
});

it('reports an inherited problem once, with every revision that it reaches', () => {
  expect(problemsOf({ 'Base.toml': panel('Home', 'fov = 1'), 'M.rev.toml': EXTENDS })).toMatchObject([
    { revision: 'Base', revisions: ['Base', 'M'] },
  ]);
});

it('does not parse a file past the limit', () => {
  expect(problemsOf({ 'Base.toml': new Uint8Array(MAX_FILE_BYTES + 1) })).toMatchObject([
    { code: 'too-large', file: 'Base.toml' },
  ]);
});

it('reports a file that cannot be opened', () => {
  const folder = new MemoryFolder({ 'Base.toml': HOME });
  folder.read = () => {
    throw new Error('Permission is denied.');
  };
  expect(checkProject(openProject(folder, catalog))).toMatchObject([
    { problem: { severity: 'error', code: 'unreadable-file', file: 'Base.toml', message: 'Permission is denied.' } },
  ]);
});
