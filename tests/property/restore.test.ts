import { catalog } from '$lib/catalog';
import { differences } from '$lib/model/differences';
import { EditError } from '$lib/model/edits/draft';
import { restoreProject } from '$lib/model/edits/go-back';
import { invert } from '$lib/model/edits/undo';
import type { Model, Step } from '$lib/model/model';
import { revisionsChanged } from '$lib/model/since';
import { openProject } from '$lib/project/project';
import { resolvedJson } from '$lib/project/resolved';
import { Designer } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { Dice, namer } from './dice';
import { EDITS } from './edits';
import { GRAPH_EDITS } from './graph-edits';
import { randomProject, textsOf } from './projects';

const first = Number(process.env.PROPERTY_SEED ?? 1972);
const runs = Number(process.env.PROPERTY_RUNS ?? 2);
const ALL_EDITS = Object.values({ ...EDITS, ...GRAPH_EDITS });

function everyRevision(model: Model) {
  return Object.fromEntries(
    [...model.revisions.values()].map(({ id, name, missions, abstract }) => [
      name,
      { missions, abstract, ...resolvedJson(model.resolve(id)) },
    ]),
  );
}

test.each(Array.from({ length: runs }, (_, index) => first + index))(
  'after random edits and exports, a restore exports as the project was (seed %i)',
  (seed) => {
    const dice = new Dice(seed);
    const designer = new Designer(textsOf(randomProject(seed, [], 3, 'graph')));
    const { model } = designer;
    const history: Step[][] = [];
    function work(edits: number) {
      for (let count = 0; count < edits; count++) {
        const revision = dice.pick([...model.revisions.keys()]);
        const [fresh, known] = [namer(dice, `n${history.length}_`), designer.errors()];
        try {
          const steps = designer.edit(dice.pick(ALL_EDITS)({ dice, fresh, model, revision, history }));
          const isSound = designer.errors().every((error) => known.includes(error));
          history.push(isSound ? steps : designer.edit(invert(model, steps)));
        } catch (error) {
          if (!(error instanceof EditError)) throw error;
        }
        if (dice.chance(0.2) && designer.plan().refusals.length === 0) designer.export();
      }
    }

    work(3);
    const [past, pastErrors] = [model.copy(), designer.errors()];
    work(8);
    const later = everyRevision(model);
    const listed = revisionsChanged(past, model).map(({ revision }) => revision.id);
    for (const id of model.revisions.keys())
      if (differences(past.resolve(id), model.resolve(id)).length > 0) expect(listed).toContain(id);

    const steps = designer.edit(restoreProject(model, past));
    expect(everyRevision(model)).toEqual(everyRevision(past));
    if (pastErrors.length === 0) {
      designer.export();
      expect(everyRevision(openProject(designer.folder, catalog).snapshot.model)).toEqual(everyRevision(past));
    }
    designer.edit(invert(model, steps));
    expect(everyRevision(model), 'undo').toEqual(later);
  },
);
