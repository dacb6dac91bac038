import { catalog } from '$lib/catalog';
import { History } from '$lib/collab/history';
import { CLOSE } from '$lib/collab/protocol';
import { catchUp, reverted } from '$lib/collab/rejoin';
import { Checker } from '$lib/model/checks/checker';
import { EditError } from '$lib/model/edits/draft';
import { deleteRevision } from '$lib/model/edits/graph';
import { removeEntities } from '$lib/model/edits/remove';
import { Model } from '$lib/model/model';
import { identityOf, isError } from '$lib/model/problems';
import { sameValue } from '$lib/model/value';
import { openProject, surroundingsOf } from '$lib/project/project';
import { resolvedJson } from '$lib/project/resolved';
import { writeSources } from '$lib/project/write-sources';
import { SharedDocument } from '$lib/server/sync/shared-document';
import { afterEach, expect, test, vi } from 'vitest';
import { openOffice } from '../server/office';
import { Dice, namer } from './dice';
import { EDITS } from './edits';
import { GRAPH_EDITS } from './graph-edits';
import { randomProject, textsOf } from './projects';

// Yjs decides between two values by ids that it draws at random, from a function that it keeps when it is loaded.
const fate = vi.hoisted(() => {
  const fate = { state: 1 };
  crypto.getRandomValues = (array) => {
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    bytes.forEach((_, index) => (bytes[index] = (fate.state = (fate.state * 48271) % 2147483647) >> 8));
    return array;
  };
  return fate;
});

const FIRST_SEED = Number(process.env.PROPERTY_SEED ?? 1969);
const SEEDS = Number(process.env.PROPERTY_RUNS ?? 200);
const MOVES = 40;
/** The history's own undo stands in for the one that reaches back at random. */
const ALL_EDITS = Object.entries({ ...EDITS, ...GRAPH_EDITS }).filter(([name]) => name !== 'undo');

const offices: Awaited<ReturnType<typeof openOffice>>[] = [];
afterEach(() => void vi.useRealTimers());

function everyRevision(model: Model) {
  return Object.fromEntries(
    [...model.revisions.values()].map(({ id, name }) => [name, resolvedJson(model.resolve(id))]),
  );
}

/** An edit that is refused with a sentence is no edit. */
function attempt(edit: () => void) {
  try {
    edit();
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
  }
}

function differencesOf(a: Model, b: Model) {
  return catchUp(a, b).filter(
    ({ revision, entity, field, value }) => !sameValue(a.get(revision, entity, field), value),
  );
}

async function workADay(seed: number, count: Record<string, number>, log: string[]) {
  fate.state = seed;
  const dice = new Dice(seed);
  const office = await openOffice(textsOf(randomProject(seed, [], 1 + (seed % 2), 'graph')));
  offices.push(office);
  const { document, copy } = office;
  const first = document.model.copy();
  const errorsOf = (model: Model) => new Checker(model, surroundingsOf(copy.project)).reports().filter(isError);
  const team = [];
  for (const name of ['Ann', 'Bob', 'Cy', 'Di', 'Ed']) {
    const desk = await office.join(name);
    team.push(Object.assign(desk, { name, history: new History(desk.connection), fresh: namer(dice, name) }));
  }

  for (let move = 0; move < MOVES; move++) {
    const desk = dice.pick(team);
    const { connection, history, fresh, name } = desk;
    const { model } = connection;
    const luck = dice.int(1, 100);
    if (luck <= 40) {
      const [label, edit] = dice.pick(ALL_EDITS);
      const revision = dice.pick([...model.revisions.values()]);
      log.push(`${name}: ${label} in ${revision.name}`);
      const changes = () => edit({ dice, fresh, model, revision: revision.id, history: [] });
      attempt(() => connection.act(label, () => history.perform(label, changes(), undefined)));
    } else if (luck <= 50) {
      const way = dice.chance(0.7) ? 'undo' : 'redo';
      log.push(`${name}: ${way} ${connection.act(way, () => history[way]())?.label}`);
    } else if (luck <= 58) {
      log.push(`${name} is cut off`);
      desk.unplug(dice.chance(0.5));
    } else if (luck <= 68) {
      desk.isAway = false;
      vi.advanceTimersByTime(dice.pick([200, 2000]));
      await office.work();
    } else {
      for (const { up, down } of dice.shuffled(office.cables))
        for (const queue of [up, down]) for (const deliver of queue.splice(0, dice.pick([0, 1, 2, 99, 99]))) deliver();
      await office.work();
    }
  }
  await office.settle();
  count.sentBack += Number(office.closings.includes(CLOSE.overtaken));
  expect(office.closings.filter((code) => code !== CLOSE.overtaken)).toEqual([]);

  const reopened = await SharedDocument.open(office.store, 'office');
  const models = [reopened.model, ...team.map(({ connection }) => connection.model)];
  const exportOf = (model: Model) => {
    const { texts, obstacles } = writeSources(copy.project, model);
    return { texts: Object.fromEntries(texts), obstacles: obstacles.map(({ message }) => message).sort() };
  };
  const exported = exportOf(document.model);
  for (const model of models) {
    expect(differencesOf(model, document.model), 'the same fields').toEqual([]);
    expect(exportOf(model), 'the same export').toEqual(exported);
  }
  const { connection, history } = dice.pick(team);
  const checker = new Checker(connection.model, surroundingsOf(copy.project));
  connection.model.onChange((impact) => checker.update(impact));
  const errors = () => checker.reports().filter(isError);
  const shown = errors();
  expect(shown.map(identityOf).sort(), 'the same problems').toEqual(errorsOf(reopened.model).map(identityOf).sort());
  const events = await office.store.document('office').events(0, document.sequence, 1000);
  const past = new Model(catalog, [...document.model.contents(), ...events.flatMap(({ steps }) => reverted(steps))]);
  expect(differencesOf(past, first), 'the history leads back to the start').toEqual([]);

  // Sound: what stands in the way is on show, and with its remedies taken the files say what the document says.
  count.conflicts += Number(shown.some(({ code }) => code === 'merge-conflict'));
  for (let left = 20, open = shown; left > 0 && open.length > 0; left--, open = errors()) {
    const { fixes = [], origin, entity, message } = dice.pick(open);
    const remedy = dice.pickIfAny(fixes);
    log.push(remedy?.label ?? `Deleted over: ${message}`);
    const { model } = connection;
    const deletion = () =>
      entity === origin ? deleteRevision(model, origin) : removeEntities(model, origin, [entity]);
    attempt(() => connection.act('Remedy', () => history.perform('Remedy', remedy?.changes ?? deletion(), undefined)));
  }
  await office.settle();
  const plan = copy.plan();
  if (plan.refusals.length > 0) {
    expect(errors(), `a refusal has a cause: ${plan.refusals[0].message}`).not.toEqual([]);
  } else {
    count.written++;
    const wanted = everyRevision(document.model);
    await document.turn((turn) => copy.commit(turn, plan, { id: 'local', name: 'Lou' }));
    expect(everyRevision(openProject(office.folder, catalog).snapshot.model), 'the export reads back').toEqual(wanted);
    expect(copy.unexported, 'nothing is left to export').toBe(0);
  }
}

test('five editors who edit, undo and lose their connections end with one sound project', { timeout: 0 }, async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  const count = { written: 0, conflicts: 0, sentBack: 0 };
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const log = [`Seed ${seed}`];
    await workADay(seed, count, log).catch((cause) => {
      throw new Error(log.join('\n'), { cause });
    });
    await offices.pop()?.close();
  }
  // A few seeds, as when one is replayed, say nothing about shares.
  if (SEEDS < 100) return;
  // Days on which nobody meets, or after which nothing can be written, would prove nothing.
  // Over 1,200 seeds, 99% were written, 36% had a conflict, and on 29% somebody was sent back.
  expect(count.written / SEEDS).toBeGreaterThan(0.95);
  expect(count.conflicts / SEEDS).toBeGreaterThan(0.25);
  expect(count.sentBack / SEEDS).toBeGreaterThan(0.2);
});
