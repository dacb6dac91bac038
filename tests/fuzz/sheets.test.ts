import { catalog } from '$lib/catalog';
import { columnsFor } from '$lib/editor/table/columns';
import { readPasted } from '$lib/editor/table/pasted';
import { csvOf, planCsv } from '$lib/editor/table/sheets';
import { CsvError } from '$lib/formats/csv';
import { readScenario, ScenarioError, writeScenario } from '$lib/formats/scenario';
import { EditError } from '$lib/model/edits/draft';
import { applyUpdates } from '$lib/model/edits/updates';
import { openProject } from '$lib/project/project';
import { perform } from '$lib/runtime/actions';
import { Run } from '$lib/runtime/run';
import { loadSwitches, saveSwitches } from '$lib/runtime/saved-switches';
import { expect, test } from 'vitest';
import { FILES } from '../files/project';
import { MemoryFolder } from '../support/memory-project';
import { BOTH, fuzz } from './fuzz';
import { asFile, mutateText } from './mutations';
import { expectLocated, resultOf } from './outcomes';

const { model } = openProject(new MemoryFolder(FILES), catalog).snapshot;
const [revision] = model.revisions.keys();
const view = model.resolve(revision);
const objects = view.all('object');
const SHEETS = [csvOf(view, objects, false), `sep=;\r\nTitle\r\n\r\n${csvOf(view, objects, true).slice(1)}`];

test('a CSV file gives changes that can be made, and a row for each fault', async () => {
  const count = await fuzz(
    5,
    (dice) => asFile(dice, mutateText(dice, dice.pick(SHEETS))),
    (bytes) => {
      const plan = resultOf(() => planCsv(view, view.all('panel')[0], bytes), CsvError);
      if (plan instanceof CsvError) return false;
      for (const fault of plan.faults) expect(fault).toMatch(/^Row [1-9]/);
      resultOf(() => applyUpdates(model, revision, plan.updates), EditError);
      return true;
    },
  );
  expect(count).toEqual(BOTH);
});

test('pasted text is a sheet, or a block of at least one cell', async () => {
  const samples = [...SHEETS, 'X\tY\r\n1,5\t"a\nb"\r\n\r\n\'=1\t2\r\n', 'A;1;2\nB;3;4'];
  const count = await fuzz(
    5,
    (dice) => mutateText(dice, dice.pick(samples)),
    (text, dice) => {
      const pasted = readPasted(catalog, text, columnsFor(view, objects).slice(dice.int(0, 6)));
      if ('block' in pasted) expect(pasted.block[0].length).toBeGreaterThan(0);
      return 'block' in pasted;
    },
  );
  expect(count).toEqual(BOTH);
});

test('a scenario passes through byte for byte and takes a switch, or its fault has a line', async () => {
  const ship = (name: string) =>
    `${name}:ProjectApollo/LEM\r\n  PANELSWITCHES_BEGIN\r\n  Größe 1 0 ; on\r\n\tDial 7.5 7.25\n  Other 3\r\n  PANELSWITCHES_END\r\nEND\r\n`;
  const count = await fuzz(
    5,
    (dice) => asFile(dice, mutateText(dice, `BEGIN_SHIPS\r\n${ship('Mondfähre')}${ship('Eagle')}END_SHIPS`)),
    (bytes) => {
      const scenario = resultOf(() => readScenario(bytes), ScenarioError);
      if (scenario instanceof ScenarioError) {
        expectLocated({ line: scenario.line, message: scenario.message }, bytes);
        return false;
      }
      const [block] = scenario.blocks;
      expect(Buffer.from(writeScenario(scenario, block, [])).equals(bytes)).toBe(true);
      const run = new Run(catalog, view);
      const { settings, remarks } = loadSwitches(run, block.switches);
      for (const { line, text } of remarks) expectLocated({ line, message: text }, bytes);
      perform(run, { type: 'set', settings: [...settings, { signal: { name: 'Größe', member: '' }, value: 'ON' }] });
      const [saved] = readScenario(writeScenario(scenario, block, saveSwitches(run, block.switches))).blocks;
      expect(saveSwitches(run, saved.switches)).toEqual([]);
      return true;
    },
  );
  expect(count).toEqual(BOTH);
});
