import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import { Catalog, type Kind } from '$lib/model/catalog';
import { EVERY_FILE_KEYS } from '$lib/project/root-files';
import { Ajv } from 'ajv';
import { parse } from 'smol-toml';
import { describe, expect, it } from 'vitest';
import { generatedFiles } from '../../scripts/generate/files';
import { area, object, panel } from '../simulator/cases';
import { makeCheckout } from '../support/checkout';
import { copyLander, panelwright, removeAfterTest } from '../support/cli';
import { corpus } from '../support/corpus';

const files = generatedFiles(catalog);
const schemaOf = (name: string, from = files) => JSON.parse(from.get(`schemas/${name}.schema.json`) ?? '');
// Rules under `if` narrow a type that is stated once, outside them.
const compile = (name: string, from = files) => new Ajv({ strictTypes: false }).compile(schemaOf(name, from));
const validators = {
  panel: compile('panel'),
  revision: compile('revision'),
  settings: compile('settings'),
  case: compile('case'),
  missions: compile('missions'),
};

function errorsIn(schema: keyof typeof validators, text: string) {
  const validate = validators[schema];
  // The parser's tables have no prototype, which the validator's comparisons need.
  return validate(structuredClone(parse(text))) ? [] : (validate.errors ?? []);
}

const BY_ENDING = [
  ['.test.toml', 'case'],
  ['.rev.toml', 'revision'],
  ['.missions.toml', 'missions'],
] as const;

function validateFolder(dir: string) {
  const paths = readdirSync(dir, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.toml'));
  for (const path of paths) {
    const schema = BY_ENDING.find(([ending]) => path.endsWith(ending))?.[1] ?? 'panel';
    const errors = errorsIn(schema, readFileSync(join(dir, path), 'utf8'));
    expect([path, errors]).toEqual([path, []]);
  }
  return paths.length;
}

it.each([...files])('%s is up to date, or else run npm run generate', (path, text) => {
  expect(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')).toBe(text);
});

it('takes a new kind into the schemas and the reference', () => {
  const slider: Kind = {
    name: 'slider',
    label: 'Slider',
    help: 'It slides.',
    fields: [{ key: 'stops', label: 'Stops', help: 'How many.', type: 'integer', default: 7 }],
    signals: { stop: { type: 'text', help: 'Where it is.' } },
  };
  const extended = generatedFiles(new Catalog([...catalog.controls.values(), slider], [...catalog.systems.values()]));
  const validate = compile('panel', extended);
  expect(['slider', 'toggle'].map((kind) => validate({ controls: { A: { kind, stops: 3 } } }))).toEqual([true, false]);
  expect(extended.get('docs/format.md')).toContain('| `stops` | integer | `7` | How many. |');
});

describe('the schemas accept', () => {
  it('the example and what export builds from it', () => {
    const dir = copyLander();
    panelwright(['export', dir]);
    expect(validateFolder(dir)).toBe(51);
  });

  it.skipIf(!corpus)('the real checkout', () => {
    expect(validateFolder(removeAfterTest(makeCheckout()))).toBe(6);
  });

  it('every key that the loader reads at the top of a file', () => {
    expect(Object.keys(schemaOf('panel').properties)).toEqual(expect.arrayContaining(EVERY_FILE_KEYS));
  });

  it.each([
    ['panel', panel('A', '-texture', '-camera_direction', 'color = "#202020"')],
    ['panel', panel('A') + area('G', 'kind = "gauge"', 'max = 5', 'label = "G"', 'bind.value = "1"')],
    ['panel', `${panel('A') + object('O', 'template = "T"', 'derived = ["texture"]')}[controls.O]\ntemplate = "T"`],
    ['panel', '[templates.T]\nkind = "load"\nwidth = 3'],
    [
      'revision',
      'extends = ["A", "B"]\nchange = [{ panel = "P", object = "O", nth = 2, set.panel = "Q", unset = ["z"] }]',
    ],
    ['revision', 'extends = "A"\nadd = [{ system = "S", set = { kind = "bus", template = "T" } }]'],
    ['settings', 'format = 1\ntarget = "standalone"\npanel_root = "p"\ntexture_dirs = ["t"]\nroots = ["A"]'],
  ] as const)('%s: %j', (schema, text) => {
    expect(errorsIn(schema, text)).toEqual([]);
  });
});

describe('the schemas refuse', () => {
  const HOME = panel('A');
  const change = (body: string) => `extends = "A"\n[[change]]\n${body}`;

  it.each([
    ['panel', 'format = 2', '/format'],
    ['panel', 'include = "a.toml"', '/include'],
    ['panel', panel('A', 'include = ["a.toml"]'), '/panels/0'],
    ['panel', panel('A', '-width'), '/panels/0'],
    ['panel', panel('A', 'width = "256"'), '/panels/0/width'],
    ['panel', panel('A', 'camera_direction = "Forward"'), '/panels/0/camera_direction'],
    ['panel', panel('A', 'neighbor.top = "A"'), '/panels/0/neighbor'],
    ['panel', panel('A', 'camera_offset_2d = [1, 2, 3]'), '/panels/0/camera_offset_2d'],
    ['panel', HOME + object('O', 'pos2d.x = 1.5'), '/panels/0/objects/0/pos2d/x'],
    ['panel', HOME + object('O', '-pos2d.y'), '/panels/0/objects/0/pos2d'],
    ['panel', HOME + object('O', '-texture'), '/panels/0/objects/0'],
    ['panel', HOME + object('O', 'color_key = "magenta"'), '/panels/0/objects/0/color_key'],
    ['panel', HOME + object('O', 'frames = [[0]]'), '/panels/0/objects/0/frames/0'],
    ['panel', HOME + area('O', 'texture = "a.dds"'), '/panels/0/areas/0/texture'],
    ['panel', '[controls.C]\nkind = "togle"', '/controls/C/kind'],
    ['panel', '[controls.C]\nkind = "toggle"\nwrap = true', '/controls/C'],
    ['panel', '[controls.C]\nkind = "rotary"', '/controls/C'],
    ['panel', '[controls.C]\nkind = "lamp"\nbind.value = "1"', '/controls/C/bind'],
    ['panel', '[systems.S]\nkind = "load"\nfrom = "Bus"', '/systems/S'],
    ['revision', 'missions = ["Apollo 15"]', ''],
    ['revision', change('object = "O"'), '/change/0'],
    ['revision', change('panel = "P"\ncontrol = "C"'), '/change/0'],
    ['revision', change('panel = "P"\nwidth = 3'), '/change/0'],
    ['revision', change('panel = "P"\nset.pos2d.x = 3'), '/change/0/set'],
    ['revision', change('panel = "P"\nobject = "O"\nset.pos2d.x = "3"'), '/change/0/set/pos2d/x'],
    ['settings', 'target = "orbiter"', '/target'],
    ['settings', 'texture_dir = ["t"]', ''],
  ] as const)('%s: %j', (schema, text, where) => {
    expect(errorsIn(schema, text)[0]?.instancePath).toBe(where);
  });
});
