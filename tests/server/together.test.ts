import { History } from '$lib/collab/history';
import { lookUp } from '$lib/model/address';
import { Checker } from '$lib/model/checks/checker';
import { addObject } from '$lib/model/edits/add';
import { deleteRevision, setParents } from '$lib/model/edits/graph';
import { removeEntities } from '$lib/model/edits/remove';
import { setFields } from '$lib/model/edits/set';
import type { Change, Model } from '$lib/model/model';
import { isError } from '$lib/model/problems';
import { revisionNamed } from '$lib/model/revisions';
import { surroundingsOf } from '$lib/project/project';
import { objectText, panelText } from '$lib/project/test-designer';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { openOffice } from './office';

const FILES = {
  'Base.toml': panelText('Main') + objectText('Arm') + objectText('Horn') + panelText('Side'),
  'A.rev.toml': 'extends = "Base"\n',
  'B.rev.toml': 'extends = "Base"\n',
};

type Edit = (model: Model) => Change[];
const revision = (model: Model, name = 'Base') => revisionNamed(model.revisions, name)?.id ?? '';
const panel = (model: Model, name = 'Main') => model.resolve(revision(model)).find('panel', name) ?? '';
const object = (model: Model, name = 'Arm') =>
  lookUp(model.resolve(revision(model)), { type: 'object', panel: 'Main', name }) ?? '';
const xOf = (model: Model) => model.resolve(revision(model)).entity(object(model))?.fields.get('pos2d.x');
const set =
  (key: string, value: string | number, name = 'Arm', into = 'Base'): Edit =>
  (model) =>
    setFields(model, revision(model, into), [object(model, name)], [[key, value]]);
const remove =
  (target: (model: Model) => string): Edit =>
  (model) =>
    removeEntities(model, revision(model), [target(model)]);
const add =
  (name: string, to = 'Main'): Edit =>
  (model) =>
    addObject(model, revision(model), panel(model, to), { name, 'pos2d.x': 0, 'pos2d.y': 0, width: 4, height: 4 })
      .changes;
const adopt =
  (child: string, parent: string): Edit =>
  (model) =>
    setParents(model, revision(model, child), [revision(model, parent)]);

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  return () => void vi.useRealTimers();
});

async function meet() {
  const office = await openOffice(FILES);
  onTestFinished(() => office.close());
  const seat = async (name: string) => {
    const desk = await office.join(name);
    const { connection } = desk;
    const history = new History(connection);
    return Object.assign(desk, {
      model: connection.model,
      do: (edit: Edit) => connection.act('Edit', () => history.perform('Edit', edit(connection.model), undefined)),
      undo: () => connection.act('Undo', () => history.undo()),
    });
  };
  const [ann, bob] = [await seat('Ann'), await seat('Bob')];
  const errors = () => {
    const [seen, ...others] = [ann.model, bob.model, office.document.model].map((model) =>
      new Checker(model, surroundingsOf(office.copy.project))
        .reports()
        .filter(isError)
        .map(({ code, message }) => `${code}: ${message}`)
        .sort(),
    );
    expect(others, 'everyone sees the same').toEqual([seen, seen]);
    return seen;
  };
  return { office, ann, bob, errors };
}

describe.each(['in the same instant', 'while apart'])('%s', (when) => {
  async function clash(first: Edit, second: Edit) {
    const meeting = await meet();
    const { office, ann, bob } = meeting;
    if (when === 'while apart') bob.unplug();
    ann.do(first);
    bob.do(second);
    await office.settle();
    return meeting;
  }

  test.each(['Ann', 'Bob'])('x is a number on both after %s undoes one of two values', async (who) => {
    const { office, ann, bob } = await clash(set('pos2d.x', 2), set('pos2d.x', 3));
    const [before, [undoer, own]] = [xOf(ann.model), who === 'Ann' ? ([ann, 2] as const) : ([bob, 3] as const)];
    undoer.undo();
    await office.settle();
    expect([xOf(ann.model), xOf(bob.model)]).toEqual(Array(2).fill(before === own ? 10 : before));
  });

  test('one name twice is a problem, and both objects stay', async () => {
    const { ann, errors } = await clash(add('Twin'), set('name', 'Twin'));
    expect(errors()).toEqual([expect.stringMatching(/^duplicate-name: .*Twin/)]);
    const objects = ann.model.resolve(revision(ann.model)).all('object');
    expect(objects.map(({ name }) => name).sort()).toEqual(['Horn', 'Twin', 'Twin']);
  });

  test('a cycle of parents is a problem', async () => {
    const { errors } = await clash(adopt('A', 'B'), adopt('B', 'A'));
    expect(errors()).toContainEqual(expect.stringMatching(/^revision-cycle/));
  });

  describe.each(['first', 'second'])('with the deletion %s', (order) => {
    const meetDeletion = (deletion: Edit, edit: Edit) =>
      order === 'first' ? clash(deletion, edit) : clash(edit, deletion);

    test.each([
      ['object', remove(object)],
      ['panel', remove(panel)],
    ])('an edit keeps a deleted %s until someone decides', async (_, deletion) => {
      const { ann, errors } = await meetDeletion(deletion, set('pos2d.x', 77));
      expect([errors(), xOf(ann.model)]).toEqual([[expect.stringMatching(/^merge-conflict/)], 77]);
    });

    test('a new object keeps its deleted panel', async () => {
      const { ann, errors } = await meetDeletion(
        remove((model) => panel(model, 'Side')),
        add('New', 'Side'),
      );
      expect(errors()).toEqual([expect.stringMatching(/^merge-conflict: .*Side/)]);
      expect(ann.model.resolve(revision(ann.model)).objectsOf(panel(ann.model, 'Side'))).toHaveLength(1);
    });

    test('an edit keeps its deleted revision', async () => {
      const { ann, errors } = await meetDeletion(
        (model) => deleteRevision(model, revision(model, 'A')),
        set('pos2d.x', 77, 'Arm', 'A'),
      );
      expect(errors()).toEqual([expect.stringMatching(/^merge-conflict/)]);
      expect(ann.model.get(revision(ann.model, 'A'), object(ann.model), 'pos2d.x')).toBe(77);
    });

    test('a mission’s change to an object that the root deletes is an orphan', async () => {
      const { errors } = await meetDeletion(remove(object), set('pos2d.x', 77, 'Arm', 'A'));
      expect(errors()).toEqual([expect.stringMatching(/^orphan-change: .*Arm/)]);
    });

    test('edits to other things pass, and nobody is sent back', async () => {
      const { office, errors } = await meetDeletion(remove(object), set('pos2d.x', 77, 'Horn'));
      expect([errors(), office.closings]).toEqual([[], []]);
    });
  });
});

test('an edit that was stored and never acknowledged does not conflict with its sender’s next', async () => {
  const { office, ann, bob, errors } = await meet();
  ann.do(set('pos2d.x', 2));
  for (const deliver of ann.cable.up.splice(0)) deliver();
  await office.work();
  ann.unplug();
  ann.do(set('pos2d.x', 3));
  await office.settle();
  expect([errors(), xOf(bob.model)]).toEqual([[], 3]);
});

// Yjs would decide by the random ids of the two connections.
test('an edit that lay in a dead connection never overtakes its sender’s later one', { repeats: 7 }, async () => {
  const { office, ann, bob, errors } = await meet();
  ann.do(set('pos2d.x', 2));
  const late = ann.cable.up.splice(0);
  ann.cable.close = () => {};
  ann.unplug();
  ann.do(set('pos2d.x', 3));
  await office.settle();
  for (const deliver of late) deliver();
  await office.settle();
  expect([errors(), xOf(bob.model)]).toEqual([[], 3]);
});
