import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import type { Connection } from '$lib/collab/connection';
import { stepsOf, unpack, type Row } from '$lib/collab/packing';
import type { HistoryPage } from '$lib/collab/past';
import { changeText } from '$lib/editor/history/wording';
import { addRevision } from '$lib/model/edits/add';
import { restoreProject } from '$lib/model/edits/go-back';
import { deleteRevision, renameRevision } from '$lib/model/edits/graph';
import { applyEdit } from '$lib/model/edits/rebind';
import { removeEntities } from '$lib/model/edits/remove';
import { setFields } from '$lib/model/edits/set';
import { Model, type Change } from '$lib/model/model';
import { revisionNamed } from '$lib/model/revisions';
import type { Value } from '$lib/model/value';
import { MOST } from '$lib/server/history/describe';
import { PAGE } from '$lib/server/history/history';
import { VISIT_GAP_MS } from '$lib/server/history/visits';
import { Records } from '$lib/server/store/records';
import { afterEach, expect, test, vi } from 'vitest';
import { tempFolder } from '../support/cli';
import { onBothStores } from '../support/stores';
import { host } from './host';
import { eventually } from './session';

const LOU = { id: 'local', name: 'Lou' };
const NAMES = ['Valve', 'Pump', ...Array.from({ length: 20 }, (_, index) => `Lamp${index}`)];
const area = (name: string) =>
  `\n[[panels.areas]]\nname = "${name}"\npos2d = { x = 10, y = 2 }  # measured\nwidth = 10\nheight = 10\n`;
const FILES = {
  'panelwright.toml': 'target = "standalone"\n',
  'Stand.toml': `[[panels]]\nname = "Main"\nwidth = 100\nheight = 50\ncolor = "#000000"\n${NAMES.map(area).join('')}`,
  'Hot.rev.toml': 'extends = "Stand"\n\n[[change]]\npanel = "Main"\nobject = "Valve"\nset.pos2d.y = 0\n',
  'Cold.rev.toml': 'extends = "Stand"\n\n[[remove]]\npanel = "Main"\nobject = "Pump"\n',
};

function designerOn(connection: Connection) {
  const { model } = connection;
  const revision = (name: string) => revisionNamed(model.revisions, name)?.id ?? '';
  const id = (name: string) => [...model.mentions.named(name)][0] ?? '';
  async function perform(label: string, changes: readonly Change[]) {
    connection.act(label, () => applyEdit(connection, changes));
    await eventually(() => expect(connection.saveState).toBe('saved'));
  }
  const set = (name: string, values: Record<string, Value>, within = 'Stand') =>
    perform('Set', setFields(model, revision(within), [id(name)], Object.entries(values)));
  return { connection, model, revision, id, perform, set };
}

async function stand(data: string) {
  const dir = tempFolder();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(dir, name), text);
  const server = await host(dir, data);
  const { invitation, token } = await server.invite('Ana', 'editor');
  const room = await server.room();
  return {
    dir,
    server,
    room,
    anaId: invitation.id,
    ana: designerOn(await server.connect(token)),
    lou: designerOn(await server.connect()),
    modelAt: async (sequence: number) =>
      new Model(catalog, stepsOf(unpack<Row[]>(await room.history.documentAt(sequence)))),
    files: () =>
      Object.fromEntries(
        readdirSync(dir, { recursive: true, encoding: 'utf8' })
          .filter((name) => name.endsWith('.toml'))
          .map((name) => [name, readFileSync(join(dir, name), 'utf8')]),
      ),
  };
}

afterEach(() => void vi.restoreAllMocks());

onBothStores((newData) => {
  test('the history says who changed what, in the names and values of that time', async () => {
    const { room, ana, lou, anaId, modelAt } = await stand(await newData());
    const valve = ana.id('Valve');
    await ana.set('Valve', { 'pos2d.x': 14 }, 'Hot');
    await lou.set('Valve', { name: 'Vent', 'pos2d.x': NaN });
    await ana.perform('Delete', removeEntities(ana.model, ana.revision('Stand'), NAMES.slice(2).map(ana.id)));

    const { entries, next } = JSON.parse(JSON.stringify(await room.history.page({}))) as HistoryPage;
    expect(next).toBeUndefined();
    const told = entries.map(({ author, label, revisions, changes, more }) => [
      `${author.name}, ${label}, ${revisions}`,
      changes.slice(0, 1).map(changeText).join(),
      more,
    ]);
    expect(told).toEqual([
      ['Ana, Delete, Stand', 'Lamp0 on Main removed', 20 - MOST.changes],
      ['Lou, Set, Stand', 'Vent on Main: name "Valve" → "Vent", x 10 → NaN', 0],
      ['Ana, Set, Hot', 'Valve on Main: x 10 → 14', 0],
      ['The files, First opened, ', '', 0],
    ]);
    const found = async (query: object) => (await room.history.page(query)).entries;
    expect(await found({ person: anaId, entities: [valve] })).toEqual([entries[2]]);
    expect(await found({ after: entries[1].sequence })).toEqual([entries[0]]);
    expect((await found({ entities: [ana.id('Lamp19')] }))[0].changes[0].name).toBe('Lamp19');
    expect((await modelAt(entries[1].sequence)).get(ana.revision('Stand'), valve, 'pos2d.x')).toBeNaN();

    await expect(room.history.page({ before: 'x' })).rejects.toMatchObject({ status: 400 });
    await expect(room.history.documentAt(NaN)).rejects.toMatchObject({ status: 400 });
    await expect(room.history.documentAt(1e9)).rejects.toMatchObject({ status: 404 });
  });

  test('a long history comes in pages, without a gap', async () => {
    const { room, lou, modelAt } = await stand(await newData());
    const [revision, entity] = [lou.revision('Stand'), lou.id('Valve')];
    const count = 2 * PAGE.entries + 30;
    await room.document.turn((turn) => {
      for (let value = 11; value <= 10 + count; value++)
        turn.edit([{ revision, entity, field: 'width', value }], { author: LOU, label: 'Resize' });
    });
    const pages = [await room.history.page({})];
    while (pages.at(-1)?.next) pages.push(await room.history.page({ before: pages.at(-1)?.next }));
    expect(pages.map(({ entries }) => entries.length)).toEqual([PAGE.entries, PAGE.entries, 31]);
    const widths = pages.flatMap(({ entries }) => entries.flatMap(({ changes }) => changes[0]?.fields[0].before ?? []));
    expect(widths).toEqual(Array.from({ length: count }, (_, index) => String(9 + count - index)));
    expect((await modelAt(1)).get(revision, entity, 'width')).toBe(10);
  });

  test('a restore exports the files as they were, across renames, deletions, revisions and exports', async () => {
    const { dir, server, room, lou, modelAt, files } = await stand(await newData());
    const { model, revision, id, perform } = lou;
    await server.export();
    const [first, then] = [files(), await room.history.sequence()];

    await lou.set('Valve', { name: 'Vent' });
    await perform('Delete', removeEntities(model, revision('Stand'), [id('Lamp3')]));
    await perform('New revision', addRevision(model, 'Warm', [revision('Hot')]).changes);
    await perform('Delete revision', deleteRevision(model, revision('Cold')));
    await server.export();
    await perform('Rename revision', renameRevision(model, revision('Hot'), 'Hotter'));
    await server.export();
    const [second, later] = [files(), await room.history.sequence()];
    expect(Object.keys(second).filter((name) => name.includes('.rev'))).toEqual(['Hotter.rev.toml', 'Warm.rev.toml']);

    await perform('Restore', restoreProject(model, await modelAt(then)));
    await server.export();
    expect(files()).toEqual(first);
    await perform('Restore', restoreProject(model, await modelAt(later)));
    await server.export();
    expect(files()).toEqual(second);

    // A pull brings a panel in a file of its own.
    mkdirSync(join(dir, 'Stand'));
    writeFileSync(join(dir, 'Stand/aft.toml'), '[[panels]]\nname = "Aft"\nwidth = 9\nheight = 9\ncolor = "#000000"\n');
    writeFileSync(join(dir, 'Stand.toml'), `include = ["Stand/aft.toml"]\n\n${second['Stand.toml']}`);
    await server.export();
    await eventually(() => expect(id('Aft')).not.toBe(''));
    await perform('Restore', restoreProject(model, await modelAt(later)));
    await server.export();
    expect(Object.keys(files())).toEqual(Object.keys(second));
    expect(files()['Stand.toml'].trim()).toBe(second['Stand.toml'].trim());
  });

  test('named versions are announced, checked, and kept over a restart', async () => {
    const data = await newData();
    const { dir, server, room, ana, lou } = await stand(data);
    await lou.set('Valve', { width: 11 });
    const { notesVersion } = ana.connection.status;
    const now = await room.versions.create({ name: ' Review ' }, LOU);
    await eventually(() => expect(ana.connection.status.notesVersion).not.toBe(notesVersion));
    expect(now).toMatchObject({ name: 'Review', sequence: await room.history.sequence(), namedBy: LOU });
    const start = await room.versions.create({ name: 'Start', sequence: 1 }, LOU);
    const slip = await room.versions.create({ name: 'Slip' }, LOU);
    await room.versions.rename(start.id, '<b>First</b>');
    await room.versions.remove(slip.id);

    for (const request of [{}, { name: ' ' }, { name: 'a\nb' }, { name: 'x'.repeat(81) }, { name: 'A', sequence: -1 }])
      await expect(room.versions.create(request, LOU)).rejects.toMatchObject({ status: 400 });
    await expect(room.versions.create({ name: 'A', sequence: 1e6 }, LOU)).rejects.toMatchObject({ status: 404 });
    await expect(room.versions.rename(slip.id, 'Back')).rejects.toMatchObject({ status: 404 });

    await server.stop();
    const { versions } = await (await host(dir, data)).room();
    expect((await versions.list()).map(({ name }) => name)).toEqual(['Review', '<b>First</b>']);
  });

  test('what a person missed lasts for the visit, and a failure to store it harms nothing', async () => {
    const { room, ana, lou, anaId } = await stand(await newData());
    const { visits } = room;
    expect(await visits.note(LOU, true)).toBeUndefined();
    await ana.set('Valve', { width: 11 });
    expect(await visits.note(LOU, false), 'seen while here').toBeUndefined();
    const left = await room.history.sequence();
    await lou.set('Pump', { width: 12 });
    expect(await visits.note(LOU, true), 'own edits').toBeUndefined();

    await ana.set('Valve', { width: 13 });
    const absence = await visits.note(LOU, true);
    expect(absence).toMatchObject({ since: { sequence: left + 1 }, edits: 1, people: [{ id: anaId, name: 'Ana' }] });
    expect(await visits.note(LOU, true), 'a reload').toEqual(absence);

    await ana.set('Valve', { width: 14 });
    vi.spyOn(Records.prototype, 'put').mockRejectedValueOnce(new Error('The disk is full.'));
    const longer = { since: absence?.since, edits: 2 };
    expect(await visits.note(LOU, true)).toMatchObject(longer);
    expect(await visits.note(LOU, true)).toMatchObject(longer);

    await ana.set('Valve', { width: 15 });
    vi.spyOn(Date, 'now').mockReturnValue(Date.now() + VISIT_GAP_MS + 1000);
    expect(await visits.note(LOU, false), 'the next visit').toMatchObject({ since: { sequence: left + 3 }, edits: 1 });
  });
});
