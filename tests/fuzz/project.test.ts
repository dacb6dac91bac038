import { readFileSync } from 'node:fs';
import { catalog } from '$lib/catalog';
import { readClipping } from '$lib/formats/toml/clipping';
import { TomlError } from '$lib/formats/toml/errors';
import { EditError } from '$lib/model/edits/draft';
import { paste } from '$lib/model/edits/paste';
import { applyEdit, editable } from '$lib/model/edits/rebind';
import { setFields } from '$lib/model/edits/set';
import { compile } from '$lib/model/evaluate';
import { parseExpression, renameInExpression } from '$lib/model/expression';
import { readCases } from '$lib/project/cases';
import { planExport } from '$lib/project/export';
import { ProjectError } from '$lib/project/folder';
import { openProject } from '$lib/project/project';
import { runCase } from '$lib/runtime/cases';
import { Run } from '$lib/runtime/run';
import { expect, test } from 'vitest';
import { Artworks, painted, panelPainter } from '../../src/cli/picture';
import { FILES, problemsIn, TEXTS, type Files } from '../files/project';
import type { Dice } from '../property/dice';
import { MemoryFolder } from '../support/memory-project';
import { BOTH, fuzz } from './fuzz';
import { asFile, mutateText, mutateToml } from './mutations';
import { expectLocated, resultOf } from './outcomes';

const example = (path: string) => readFileSync(new URL(`../../examples/${path}`, import.meta.url), 'utf8');
const tablesOf = (...paths: string[]) =>
  paths.flatMap((path) =>
    example(path)
      .split(/^(?=\[)/m)
      .slice(1),
  );

/** Between them, these have every kind of control and most kinds of system. */
const TABLES = tablesOf(
  'gallery/Gallery/displays.toml',
  'gallery/Gallery/switches.toml',
  'lander/Lander/Base/systems.toml',
  'test-stand/Stand/engine.toml',
  'test-stand/Stand/logic.toml',
  'test-stand/Stand/piping.toml',
  'test-stand/Stand/styles.toml',
);
const SAMPLES: [path: string, text: string][] = [
  ...Object.entries(TEXTS),
  [
    'panelwright.toml',
    `${TEXTS['panelwright.toml']}roots = ["Root"]\n[[accept]]\ncode = "overlap"\npanel = "Main"\nreason = "a"\n`,
  ],
  [
    'Late.rev.toml',
    example('lander/Lander/Rover.rev.toml')
      .replace(/extends = .*/, 'extends = ["Root"]')
      .replaceAll('MainPanel', 'Main'),
  ],
  ['lamp.test.toml', example('test-stand/cases/abort.test.toml')],
];

function someTables(dice: Dice) {
  const start = dice.int(0, TABLES.length - 1);
  return TABLES.slice(start, start + 4).join('');
}

function mutatedFile(dice: Dice): [path: string, text: string] {
  if (dice.chance(0.5)) return ['Mö dule/main.toml', TEXTS['Mö dule/main.toml'] + mutateToml(dice, someTables(dice))];
  const [path, text] = dice.pick(SAMPLES);
  return [path, mutateToml(dice, text)];
}

/** As `render`, `test`, `set` and `export` would, which all work on a project with errors. */
function use(files: Files, dice: Dice) {
  const project = openProject(new MemoryFolder(files), catalog);
  const model = project.snapshot.model.copy();
  const revision = dice.pickIfAny([...model.revisions.keys()]) ?? '';
  const view = model.resolve(revision);
  new Run(catalog, view).step();
  for (const panel of view.all('panel'))
    painted({ x: 0, y: 0, width: 8, height: 8 }, panelPainter(project, view, panel, new Artworks()));
  for (const each of readCases(project)) if ('content' in each) runCase(catalog, view, each.content);
  const object = dice.pickIfAny(view.all('object'));
  if (object)
    resultOf(() => applyEdit(editable(model), setFields(model, revision, [object.id], new Map([['z', 3]]))), EditError);
  planExport(project, model);
}

test('a project opens whatever one of its files says, and each problem has its line', async () => {
  const count = await fuzz(1.5, mutatedFile, ([path, text], dice) => {
    const files = { ...FILES, [path]: asFile(dice, text) };
    const problems = problemsIn(files);
    for (const problem of problems) expectLocated(problem, files[problem.file]);
    resultOf(() => use(files, dice), ProjectError);
    return problems.length === 0;
  });
  expect(count).toEqual(BOTH);
});

test('any text on the clipboard is pasted, or refused with its line', async () => {
  const { snapshot, textures } = openProject(new MemoryFolder(FILES), catalog);
  const [revision] = snapshot.model.revisions.keys();
  const to = { revision, panel: snapshot.model.resolve(revision).all('panel')[0].id, textures };
  const count = await fuzz(
    3,
    (dice) => mutateToml(dice, dice.chance(0.5) ? someTables(dice) : dice.pick(SAMPLES)[1]),
    (text) => {
      const read = resultOf(() => readClipping(catalog, text), TomlError);
      if (read instanceof TomlError) expectLocated({ ...read.at, message: read.message }, text);
      if (!read || read instanceof TomlError) return false;
      return !(resultOf(() => paste(snapshot.model, to, read.clipping), EditError) instanceof EditError);
    },
  );
  expect(count).toEqual(BOTH);
});

test('an expression gives a value, or a reason', async () => {
  const samples = [
    'MainBus.volts > 20.5 && !(`CB-07` == \'IN\' || Größe != "O\\"N")',
    "clamp(convert(Tank.pressure, 'psi') * -2 % 7, min(0, 1e3), abs(x)) <= (a ? 1 : b ? 2 : 3)",
  ];
  const count = await fuzz(
    10,
    (dice) => mutateText(dice, dice.pick(samples)),
    (text) => {
      expect(renameInExpression(text, (name) => name)).toBe(text);
      const expression = parseExpression(text);
      if (expression instanceof Error) expectLocated({ line: 1, message: expression.message }, text);
      else expect(typeof compile(expression, () => () => 1)()).toMatch(/number|string|boolean|undefined/);
      return !(expression instanceof Error);
    },
  );
  expect(count).toEqual(BOTH);
});
