// From an edit until each other editor's document has it, on our server with its SQLite store and on the stock one.
// Each server has a process of its own. The editors share this one, are the same for both, and show no presence. They
// take turns to move one of 1,500 objects, at a rate that makes 5,000 deliveries a second, which two cores can carry.
// After a round to warm up, the servers alternate. A figure is the median of the rounds' p95 over all deliveries.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { catalog } from '$lib/catalog';
import { readDocument, seedDocument } from '$lib/collab/document';
import type { ProjectInfo } from '$lib/collab/protocol';
import { setFields } from '$lib/model/edits/set';
import type { Id } from '$lib/model/ids';
import type { Change, Model } from '$lib/model/model';
import { rectOf } from '$lib/model/placement';
import { revisionNamed } from '$lib/model/revisions';
import { Textures } from '$lib/model/textures';
import { Server } from '../tests/support/server';
import { projectOf, ROOT, sceneOf, USUAL, writeFolder } from './support/cockpit';
import { Editor, type Room } from './support/editors';
import { median, percentile, type Benchmark, type Comparison } from './support/report';
import { startStockServer } from './support/stock-server';

const DELIVERIES_A_SECOND = 5000;
const ROUNDS = 5;
const ROUND_SECONDS = 4;
const PATIENCE_MS = 10_000;

interface Move {
  readonly object: Id;
  readonly changes: readonly Change[];
}

/** The editors of one server. */
class Team {
  readonly #sentAt = new Map<Id, number>();
  #delays: number[] = [];

  private constructor(private readonly editors: readonly Editor[]) {
    for (const editor of editors)
      editor.onEdit(([change]) =>
        this.#delays.push(performance.now() - (this.#sentAt.get(change?.entity ?? '') ?? NaN)),
      );
  }

  static async join(room: Room, size: number): Promise<Team> {
    const editors: Editor[] = [];
    while (editors.length < size) {
      const editor = new Editor(room);
      editors.push(editor);
      await editor.isInSync;
    }
    return new Team(editors);
  }

  /** Returns the p95 in milliseconds. Throws unless everyone got every move, and ours has acknowledged them all. */
  async round(moves: readonly Move[], model: Model): Promise<number> {
    const { editors } = this;
    this.#delays = [];
    const start = performance.now();
    for (const [index, { object, changes }] of moves.entries()) {
      await setTimeout(Math.max(0, start + (index * ROUND_SECONDS * 1000) / moves.length - performance.now()));
      this.#sentAt.set(object, performance.now());
      editors[index % editors.length]?.edit(changes, model);
    }
    const due = moves.length * (editors.length - 1);
    const isDone = (): boolean => this.#delays.length === due && !editors.some(({ hasUnsaved }) => hasUnsaved);
    for (const last = performance.now(); !isDone(); await setTimeout(50)) {
      if (performance.now() - last > PATIENCE_MS)
        throw new Error(`${this.#delays.length} of ${due} deliveries arrived, or an edit was not acknowledged.`);
    }
    if (this.#delays.some(Number.isNaN)) throw new Error('Something arrived that nobody had sent.');
    return percentile(this.#delays, 0.95);
  }

  leave(): void {
    for (const { wire } of this.editors) wire.close();
  }
}

/** Gives the next moves, each of another object by one pixel. */
function moverOf(model: Model): (count: number) => Move[] {
  const revision = revisionNamed(model.revisions, ROOT)?.id ?? '';
  let made = 0;
  return (count) => {
    const objects = model.resolve(revision).all('object');
    return Array.from({ length: count }, () => {
      const object = objects[made++ % objects.length];
      if (!object) throw new Error('The document has no objects.');
      const { x, y } = rectOf(object, new Textures());
      const place = Object.entries({ 'pos2d.x': x + 1, 'pos2d.y': y + 1 });
      return { object: object.id, changes: model.apply(setFields(model, revision, [object.id], place)) };
    });
  };
}

/** Puts our server's document into the stock one, and returns it as a model. */
async function copyDocument(from: Room, to: Room): Promise<Model> {
  const [reader, writer, witness] = [new Editor(from), new Editor(to), new Editor(to)];
  await Promise.all([reader, writer, witness].map(({ isInSync }) => isInSync));
  const model = readDocument(reader.wire.doc, catalog);
  const arrived = new Promise((resolve) => witness.onEdit(resolve));
  seedDocument(writer.wire.doc, model.contents());
  await arrived;
  for (const { wire } of [reader, writer, witness]) wire.close();
  return model;
}

async function measure(ourRoom: Room, stockRoom: Room, size: number): Promise<Comparison> {
  const model = await copyDocument(ourRoom, stockRoom);
  const nextMoves = moverOf(model);
  const rate = DELIVERIES_A_SECOND / size;
  const [ourTeam, stockTeam] = [await Team.join(ourRoom, size), await Team.join(stockRoom, size)];
  const [ours, theirs]: [number[], number[]] = [[], []];
  for (let round = 0; round <= ROUNDS; round++) {
    const moves = nextMoves(rate * ROUND_SECONDS);
    ours.push(await ourTeam.round(moves, model));
    theirs.push(await stockTeam.round(moves, model));
  }
  for (const team of [ourTeam, stockTeam]) team.leave();
  return {
    work: `An edit reaches a peer, stored first: p95 with ${size} editors and ${rate} edits a second`,
    unit: 'ms',
    ours: median(ours.slice(1)),
    against: 'y-websocket’s server',
    theirs: median(theirs.slice(1)),
    atMost: 1.5,
  };
}

const run: Benchmark = async (report) => {
  // Each editor's provider listens for the process's exit.
  process.setMaxListeners(0);
  for (const size of [50, 200]) {
    const folder = writeFolder(projectOf(sceneOf(USUAL)));
    const data = mkdtempSync(join(tmpdir(), 'panelwright-bench-'));
    const [server, stock] = [new Server(folder, data), await startStockServer()];
    // A closed socket throws outside this function.
    const stop = (): void => {
      stock.stop();
      void server.stop();
    };
    process.once('exit', stop);
    try {
      const project = await (await server.start()).home();
      const { epoch } = (await (await fetch(`${server.url}/api/projects/${project}`)).json()) as ProjectInfo;
      const ourRoom = { origin: server.url, project, epoch, isOurs: true };
      report(await measure(ourRoom, { ...ourRoom, origin: stock.url, isOurs: false }, size));
    } finally {
      stock.stop();
      await server.stop();
      for (const path of [folder, data]) rmSync(path, { recursive: true });
    }
  }
};
export default run;
