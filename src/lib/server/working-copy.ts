import { randomUUID } from 'node:crypto';
import { catalog } from '$lib/catalog';
import { observeDocument, readDocument, writeDocument } from '$lib/collab/document';
import type { PendingRevision } from '$lib/collab/protocol';
import type { Id } from '$lib/model/ids';
import { groupBy } from '$lib/model/maps';
import { differs, merge, recordsOf } from '$lib/model/merge';
import { Model } from '$lib/model/model';
import { commitExport, planExport, type ExportPlan } from '$lib/project/export';
import type { Folder } from '$lib/project/folder';
import { load } from '$lib/project/load';
import { openProject, type Project } from '$lib/project/project';
import { readSettings } from '$lib/project/settings';
import { readSources } from '$lib/project/sources';
import { readTextures } from '$lib/project/texture-files';
import * as Y from 'yjs';
import { decodeBase, encodeBase } from './base';
import { Refusal } from './refusal';
import type { Store } from './store';

/** Past this many updates, the log is folded into one when the project is next opened. */
const COMPACT_ABOVE_UPDATES = 200;

/** The store did not take something. The copy in memory may be ahead of it, and must not be used further. */
export class StoreFailure extends Error {}

/** Gets an update that is stored, and may be passed on. `from` is what `receive` was given with it. */
export type UpdateListener = (update: Uint8Array, from: unknown) => void;

/** One project's shared document, kept in step with its store and its folder. */
export class WorkingCopy {
  readonly doc = new Y.Doc();
  readonly epoch: string;
  readonly model: Model;
  #project: Project;
  readonly #unexported = new Set<string>();

  constructor(
    private readonly id: string,
    folder: Folder,
    private readonly store: Store,
    private readonly onUpdate: UpdateListener,
  ) {
    const stored = store.load(id);
    this.epoch = stored?.epoch ?? randomUUID();
    this.doc.transact(() => stored?.updates.forEach((update) => Y.applyUpdate(this.doc, update)));
    const base = stored && decodeBase(stored.base, catalog);
    this.model = new Model(catalog, readDocument(this.doc));
    this.#project = openProject(folder, catalog, base && { sources: base.sources, models: [base.model, this.model] });

    if (base) {
      this.#adopt(this.#project, base.model);
    } else {
      // The files are read into the document once, here. Two seeds of one project would undo each other's edits.
      writeDocument(this.doc, this.model.apply(this.#project.snapshot.model.contents()));
    }
    if (!stored || stored.updates.length > COMPACT_ABOVE_UPDATES) {
      const document = {
        epoch: this.epoch,
        updates: [Y.encodeStateAsUpdate(this.doc)],
        base: encodeBase(this.#project.snapshot),
      };
      this.#storing(() => store.replace(id, document));
    }
    observeDocument(this.doc, (changes) => {
      for (const { revision, entity } of this.model.apply(changes)) this.#recount(revision, entity);
    });
  }

  get project(): Project {
    return this.#project;
  }

  /** How many entities differ from the files. */
  get unexported(): number {
    return this.#unexported.size;
  }

  /** Every revision of the document or the files, by its present name, with its share of what is unexported. */
  get revisions(): PendingRevision[] {
    const counts = groupBy(this.#unexported, (key) => key.slice(0, key.indexOf('/')));
    const all = new Map([...this.#project.snapshot.model.revisions, ...this.model.revisions]);
    return [...all.values()].map(({ id, name }) => ({
      id,
      name,
      unexported: counts.get(id)?.length ?? 0,
      isDeleted: !this.model.revisions.has(id),
    }));
  }

  /** Stores an editor's update, and only then applies it and passes it on. Throws if it is malformed. */
  receive(update: Uint8Array, from: unknown): void {
    const { structs, ds } = Y.decodeUpdate(update);
    if (structs.length === 0 && ds.clients.size === 0) return;
    this.#storing(() => this.store.append(this.id, [update]));
    Y.applyUpdate(this.doc, update);
    this.onUpdate(update, from);
  }

  /** Merges in whatever has changed on disk. Returns whether anything has. */
  refresh(): boolean {
    const before = this.#project;
    const { folder, snapshot } = before;
    const settings = readSettings(folder);
    const textures = readTextures(folder, settings, before.textures);
    const sources = readSources(folder, settings, snapshot.sources);
    const same = <T>(a: readonly T[], b: readonly T[]): boolean =>
      a.length === b.length && new Set([...a, ...b]).size === a.length;

    if (
      JSON.stringify(settings) !== JSON.stringify(before.settings) ||
      !same([...sources.values()], [...snapshot.sources.values()])
    ) {
      this.#adopt(
        { ...before, settings, textures, snapshot: load(sources, settings, catalog, [snapshot.model, this.model]) },
        snapshot.model,
      );
    } else if (!same(textures.all, before.textures.all)) {
      this.#project = { ...before, textures };
    }
    return this.#project !== before;
  }

  plan(only?: readonly Id[]): ExportPlan {
    return planExport(this.#project, this.model, only);
  }

  /** Writes a plan that was made from the document as it is now. */
  commit({ changes, exported, result }: ExportPlan): void {
    const [overtaken] = commitExport(result.folder, changes);
    if (overtaken) throw new Refusal(409, `${overtaken.file} changed on disk just now, so nothing was written.`);
    // The files may say the same thing more simply than the document did, and the document follows.
    this.#adopt(result, exported);
  }

  /** Makes `project` the base, and brings in what it has changed since `base`. The two are stored together. */
  #adopt(project: Project, base: Model): void {
    const updates: Uint8Array[] = [];
    const collect = (update: Uint8Array): void => void updates.push(update);
    this.doc.on('update', collect);
    writeDocument(this.doc, this.model.apply(merge(base, project.snapshot.model, this.model)));
    this.doc.off('update', collect);
    this.#storing(() => this.store.append(this.id, updates, encodeBase(project.snapshot)));

    this.#project = project;
    this.#unexported.clear();
    for (const [revision, entity] of recordsOf(project.snapshot.model, this.model)) this.#recount(revision, entity);
    for (const update of updates) this.onUpdate(update, undefined);
  }

  #recount(revision: string, entity: string): void {
    const key = `${revision}/${entity}`;
    if (differs(this.#project.snapshot.model, this.model, revision, entity)) this.#unexported.add(key);
    else this.#unexported.delete(key);
  }

  #storing(write: () => void): void {
    try {
      write();
    } catch (cause) {
      throw new StoreFailure(`The work cannot be stored: ${(cause as Error).message}`, { cause });
    }
  }
}
